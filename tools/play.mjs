import { statSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { runEngine } from "./lib/engine.mjs";
import { Failure, main, ROOT, userPath } from "./lib/process.mjs";
import { buildModel, buildPlayPlace, rojoBuild } from "./lib/steps.mjs";

const USAGE = `Usage: npm run play -- SCRIPT.luau [options]

Runs SCRIPT as a server Script on the headless engine, in a place that holds ReplicatedStorage.AttributeKit.

  --signals deferred|immediate  the place's signal behaviour (default: deferred)
  --client FILE.luau            also run FILE on a client; repeat it for more clients
  --join-after SECONDS          let the clients join that late (default: 0)
  --load FILE                   first put a model's roots, or a place's Workspace children, under Workspace
  --save FILE                   save Workspace's contents at the end: .rbxm, .rbxmx, .rbxl or .rbxlx
  --native                      compile the server scripts marked --!native, as Roblox can
  --place FILE                  run this place or Rojo project instead, with its own scripts; SCRIPT is then optional`;

function readArguments() {
	try {
		return parseArgs({
			allowPositionals: true,
			options: {
				signals: { type: "string", default: "deferred" },
				client: { type: "string", multiple: true, default: [] },
				"join-after": { type: "string", default: "0" },
				load: { type: "string", multiple: true, default: [] },
				save: { type: "string" },
				native: { type: "boolean" },
				place: { type: "string" },
				help: { type: "boolean", short: "h" },
			},
		});
	} catch (error) {
		throw new Failure(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
	}
}

/** @param {string} typed */
function existingFile(typed) {
	const file = userPath(typed);
	if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Failure(`There is no file at ${file}.`);
	return file;
}

/** @param {string} typed */
function robloxFile(typed) {
	if (!/\.rbx[lm]x?$/i.test(typed)) throw new Failure(`${typed} must end in .rbxm, .rbxmx, .rbxl or .rbxlx.`);
	return typed;
}

/** @param {string} typed */
function saveTarget(typed) {
	const file = userPath(robloxFile(typed));
	const folder = path.dirname(file);
	if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
		throw new Failure(`There is no folder ${folder} to save in.`);
	}
	return file;
}

/** @param {string | undefined} typed */
function placeFile(typed) {
	if (typed === undefined) return buildPlayPlace();
	if (!typed.endsWith(".project.json")) return existingFile(robloxFile(typed));
	const project = existingFile(typed);
	const output = path.join(ROOT, "build", "project.rbxl");
	buildModel();
	rojoBuild(project, output);
	return output;
}

await main(() => {
	const { values, positionals } = readArguments();
	if (values.help) return console.log(USAGE);
	if (positionals.length > 1 || (positionals.length === 0 && !values.place)) throw new Failure(USAGE);
	if (values.signals !== "deferred" && values.signals !== "immediate") {
		throw new Failure(`--signals takes deferred or immediate, not ${values.signals}.`);
	}
	const joinAfter = Number(values["join-after"]);
	if (!Number.isFinite(joinAfter) || joinAfter < 0) {
		throw new Failure(`--join-after takes a number of seconds, not ${values["join-after"]}.`);
	}

	return runEngine({
		script: positionals.map(existingFile)[0],
		clients: values.client.map(existingFile),
		load: values.load.map((file) => existingFile(robloxFile(file))),
		save: values.save === undefined ? undefined : saveTarget(values.save),
		signals: values.signals,
		native: values.native,
		joinAfter,
		// What is loaded takes the baseplate's place.
		emptyWorkspace: values.load.length > 0 && !values.place,
		place: placeFile(values.place),
	}).status;
});
