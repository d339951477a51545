import { statSync } from "node:fs";
import path from "node:path";
import { Failure, parseArguments } from "../lib/process.mjs";

export const USAGE = `Usage: attribute-kit play FILE [options]

Runs FILE on the headless engine. It is one of:
  SCRIPT.luau                   a server Script, in a place that holds ReplicatedStorage.AttributeKit
  PLACE.rbxl, PLACE.rbxlx       a place, with its scripts
  NAME.project.json             a Rojo project of a place

  --place FILE                  run SCRIPT in this place or Rojo project
  --seconds SECONDS             shut the server down after that much game time
  --signals deferred|immediate  the place's signal behaviour (default: deferred)
  --replication next            limit attributes, as NextGenerationReplication does
  --authority server            limit attributes, and silence attribute signals on clients' characters
  --client FILE.luau            also run FILE on a client; repeat it for more clients
  --join-after SECONDS          let the clients join that late (default: 0)
  --load FILE                   first put a model's roots, or a place's Workspace children, under Workspace
  --save FILE                   save Workspace's contents at the end: .rbxm, .rbxmx, .rbxl or .rbxlx
  --native                      compile the server scripts marked --!native, as Roblox can

Exit code: 0 if all is well, else 1.`;

/** @param {string} file */
export const isProject = (file) => /\.project\.jsonc?$/i.test(file);
/** @param {string} file */
const isRobloxFile = (file) => /\.rbx[lm]x?$/i.test(file);

/** @param {string[]} args */
function parse(args) {
	return parseArguments(
		{
			args,
			allowPositionals: true,
			options: {
				place: { type: "string" },
				seconds: { type: "string" },
				signals: { type: "string", default: "deferred" },
				replication: { type: "string" },
				authority: { type: "string" },
				client: { type: "string", multiple: true, default: [] },
				"join-after": { type: "string", default: "0" },
				load: { type: "string", multiple: true, default: [] },
				save: { type: "string" },
				native: { type: "boolean" },
				help: { type: "boolean", short: "h" },
			},
		},
		USAGE,
	);
}

/** @param {string} file */
function existing(file) {
	if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Failure(`There is no file at ${file}.`);
	return file;
}

/** @param {string} file */
function robloxFile(file) {
	if (!isRobloxFile(file)) throw new Failure(`${file} must end in .rbxm, .rbxmx, .rbxl or .rbxlx.`);
	return file;
}

/** @param {string} file */
function scriptFile(file) {
	if (/\.tsx?$/i.test(file)) throw new Failure(`${file} is TypeScript. Compile it, and play the Rojo project.`);
	if (!/\.luau?$/i.test(file)) throw new Failure(`${file} is not a script: it must end in .luau or .lua.`);
	return existing(file);
}

/** @param {string} file */
function placeFile(file) {
	if (isProject(file) || isRobloxFile(file)) return existing(file);
	throw new Failure(`${file} is not a place: it must end in .rbxl, .rbxlx or .project.json.`);
}

/** @param {string} file */
function saveTarget(file) {
	const folder = path.dirname(robloxFile(file));
	if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
		throw new Failure(`There is no folder ${folder} to save in.`);
	}
	return file;
}

/**
 * @param {string} option
 * @param {string} typed
 */
function secondsIn(option, typed) {
	const seconds = typed.trim() === "" ? NaN : Number(typed);
	if (!Number.isFinite(seconds) || seconds < 0) {
		throw new Failure(`${option} takes a number of seconds, not "${typed}".`);
	}
	return seconds;
}

/**
 * @param {string[]} args
 * @param {string} folder what relative paths start from
 * @returns the run that they describe, or nothing if they ask for help
 */
export function readOptions(args, folder) {
	const { values, positionals } = parse(args);
	if (values.help) return undefined;
	const resolve = (/** @type {string} */ typed) => path.resolve(folder, typed);
	const isPlace = (/** @type {string} */ typed) => isProject(typed) || isRobloxFile(typed);

	const scripts = positionals.filter((typed) => !isPlace(typed));
	const places = [...positionals.filter(isPlace), ...(values.place === undefined ? [] : [values.place])];
	if (scripts.length + places.length === 0) throw new Failure(USAGE);
	if (scripts.length > 1) throw new Failure(`A run takes one script, not ${scripts.join(" and ")}.`);
	if (places.length > 1) throw new Failure(`A run takes one place, not ${places.join(" and ")}.`);
	if (values.signals !== "deferred" && values.signals !== "immediate") {
		throw new Failure(`--signals takes deferred or immediate, not ${values.signals}.`);
	}
	if (values.replication !== undefined && values.replication !== "next") {
		throw new Failure(`--replication takes next, not ${values.replication}.`);
	}
	if (values.authority !== undefined && values.authority !== "server") {
		throw new Failure(`--authority takes server, not ${values.authority}.`);
	}
	if (values.authority === "server" && values.signals === "immediate") {
		throw new Failure("Server authority always defers signals, so leave out --signals immediate.");
	}

	return {
		script: scripts.map(resolve).map(scriptFile).at(0),
		place: places.map(resolve).map(placeFile).at(0),
		clients: values.client.map(resolve).map(scriptFile),
		load: values.load.map(resolve).map(robloxFile).map(existing),
		save: values.save === undefined ? undefined : saveTarget(resolve(values.save)),
		seconds: values.seconds === undefined ? undefined : secondsIn("--seconds", values.seconds),
		joinAfter: secondsIn("--join-after", values["join-after"]),
		signals: values.signals,
		replication: values.replication,
		authority: values.authority,
		native: values.native,
	};
}
