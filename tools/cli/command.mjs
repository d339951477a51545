import { spawnSync } from "node:child_process";
import { chmodSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { Failure, ROOT, say } from "../lib/process.mjs";
import { tool } from "../lib/toolchain.mjs";

const HELP = `Reads and edits the attributes in .rbxl, .rbxlx, .rbxm and .rbxmx files.

  attribute-kit list FILE [--json]
      Shows each instance's attributes, with stored tables decoded.

  attribute-kit set FILE PATH NAME VALUE (--out FILE | --in-place) [--retype] [--key KEY] [--server-authority]
      Changes one attribute and nothing else. PATH is as list shows it.
      VALUE is JSON, or Luau as list shows it: 5, true, 'Vector3.new(0.1, 2, 3)', '{ Gold = 5 }'. nil removes it.
      For an attribute that holds a string, VALUE is the text itself.
      --retype allows a value of another type than the one there.
      --key changes that entry of the map NAME.
      --server-authority stores the value within Roblox's attribute limits, as is done in a place that has them.

  attribute-kit check FILE [--server-authority]
      Reports damaged values and dangling references.
      In a place that has Roblox's attribute limits, or with --server-authority, it also reports what is over them.

  attribute-kit convert FILE (--out FILE | --in-place)
      Moves the values that are over those limits to overflow storage. Run it before you turn on server
      authority or NextGenerationReplication, because Roblox then deletes the long ones.

Exit code: 0 if all is well, 1 if check found a problem, 2 if the command could not be carried out.

  attribute-kit play FILE [options]
      Runs a script, a place or a Rojo project without Studio. See attribute-kit play --help.`;

const PREFIX = "attribute-kit: ";

/** @type {Record<string, { operands: string[], flags: string[] }>} */
const COMMANDS = {
	list: { operands: ["FILE"], flags: ["--json"] },
	set: {
		operands: ["FILE", "PATH", "NAME", "VALUE"],
		flags: ["--out", "--in-place", "--retype", "--key", "--server-authority"],
	},
	check: { operands: ["FILE"], flags: ["--server-authority"] },
	convert: { operands: ["FILE"], flags: ["--out", "--in-place"] },
};

/**
 * Not `parseArgs`, which would take the value -5 or the name -test for an option.
 * @param {string[]} args
 */
function readArguments([command, ...rest]) {
	if (!Object.hasOwn(COMMANDS, command)) throw new Failure(`there is no command "${command}"; try --help`);
	const expected = COMMANDS[command];
	/** @type {string[]} */
	const operands = [];
	/** @type {Record<string, string | true>} */
	const flags = {};
	while (rest.length > 0) {
		const word = /** @type {string} */ (rest.shift());
		const [flag, ...inline] = word.split("=");
		if (word === "--") operands.push(...rest.splice(0));
		else if (!word.startsWith("--")) operands.push(word);
		else if (["--out", "--key"].includes(flag) && expected.flags.includes(flag))
			flags[flag] = inline.join("=") || (rest.shift() ?? "");
		else if (expected.flags.includes(word)) flags[word] = true;
		else throw new Failure(`${command} has no option ${word}; try --help`);
	}
	if (operands.length !== expected.operands.length) {
		throw new Failure(`${command} takes ${expected.operands.join(" ")}, but got ${operands.length} argument(s)`);
	}
	if (flags["--key"] === "") throw new Failure("--key takes the key of an entry");
	return { command, operands, flags };
}

/** @param {string} file */
function statOf(file) {
	try {
		return statSync(file, { bigint: true });
	} catch {
		return undefined;
	}
}

/**
 * @param {string} command
 * @param {string} input
 * @param {Record<string, string | true>} flags
 * @param {string} folder
 */
function outputOf(command, input, { "--out": out, "--in-place": inPlace }, folder) {
	if (out === "" || Boolean(out) === Boolean(inPlace))
		throw new Failure(`${command} needs either --out FILE or --in-place`);
	if (typeof out !== "string") return realpathSync(input);

	const file = path.resolve(folder, out);
	const [source, existing] = [statOf(input), statOf(file)];
	if (existing && existing.ino === source?.ino && existing.dev === source.dev) {
		throw new Failure("--out names the input file; use --in-place to overwrite it");
	}
	if (existing && !existing.isFile()) throw new Failure(`${file} is not a file`);
	if (path.extname(file).toLowerCase() !== path.extname(input).toLowerCase()) {
		throw new Failure(`--out must end in ${path.extname(input)}, as the input does`);
	}
	return existing ? realpathSync(file) : file;
}

/**
 * @param {string[]} args
 * @param {string} folder
 */
function run(args, folder) {
	const { command, operands, flags } = readArguments(args);
	const file = path.resolve(folder, operands[0]);
	if (!statOf(file)?.isFile()) throw new Failure(`there is no file at ${file}`);
	if (!/\.rbx[lm]x?$/i.test(file)) throw new Failure(`${file} is not a .rbxl, .rbxlx, .rbxm or .rbxmx file`);
	const out = COMMANDS[command].flags.includes("--out") ? outputOf(command, file, flags, folder) : undefined;
	const mode = out && statOf(out)?.mode;

	const { status, stderr } = spawnSync(tool("lune"), ["run", "tools/cli/main.luau"], {
		cwd: ROOT,
		input: JSON.stringify({ command, file, out, operands: operands.slice(1), flags }),
		stdio: ["pipe", "inherit", "pipe"],
		encoding: "utf8",
	});
	// The rest is Lune's own logging.
	const messages = (stderr ?? "").split("\n").filter((line) => line.startsWith(PREFIX));
	messages.forEach((message) => say(message));
	if (status === 0 && out && mode) chmodSync(out, Number(mode));
	if (status === 0 || status === 2) return status;
	if (status === 3) return 1;
	throw new Failure(`Lune stopped while reading ${file}: ${stderr?.trim().split("\n")[0]}`);
}

/**
 * @param {string[]} args
 * @param {string} folder what relative paths start from
 * @returns {number} the exit code
 */
export function runFileTool(args, folder) {
	const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
	if (args.length === 0 || options.includes("--help") || args[0] === "-h") {
		console.log(HELP);
		return args.length === 0 ? 2 : 0;
	}
	try {
		tool("lune");
	} catch (error) {
		say(/** @type {Error} */ (error).message);
		return 2;
	}
	try {
		return run(args, folder);
	} catch (error) {
		if (!(error instanceof Failure)) throw error;
		say(PREFIX + error.message.replace(/\p{Cc}/gu, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`));
		return 2;
	}
}
