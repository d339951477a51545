import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { runEngine } from "../lib/engine.mjs";
import { Failure, ROOT } from "../lib/process.mjs";
import { tool } from "../lib/toolchain.mjs";
import { isProject, readOptions, USAGE } from "./options.mjs";

/**
 * What differs between the installed package and a checkout.
 * @typedef {object} Setting
 * @property {string} folder what relative paths start from
 * @property {() => string} baseplate gives the place in which a script runs by itself
 * @property {() => unknown} [beforeProject] builds what a Rojo project may refer to
 */

/**
 * @param {string} project
 * @param {(place: string) => number} play
 */
function withProjectBuilt(project, play) {
	const rojo = tool("rojo");
	const folder = mkdtempSync(path.join(tmpdir(), "attribute-kit-play-"));
	// Ctrl+C reaches the child too. Outliving it lets the folder be removed.
	process.once("SIGINT", () => {});
	try {
		const place = path.join(folder, "project.rbxl");
		const { status, stderr } = spawnSync(rojo, ["build", project, "--output", place], {
			cwd: ROOT,
			encoding: "utf8",
			env: { ...process.env, RUST_BACKTRACE: "0" },
		});
		if (status !== 0) throw new Failure(`Rojo could not build ${project}:\n${stderr?.trimEnd()}`);
		process.stderr.write(stderr);
		return play(place);
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
}

/**
 * @param {string[]} args
 * @param {Setting} setting
 * @returns {number} the exit code
 */
export function runPlay(args, { folder, baseplate, beforeProject }) {
	const options = readOptions(args, folder);
	if (!options) {
		console.log(USAGE);
		return 0;
	}
	// What is loaded takes the baseplate's place.
	const emptyWorkspace = options.load.length > 0 && !options.place;
	const play = (/** @type {string} */ place) => runEngine({ ...options, emptyWorkspace, place }).status;
	if (!options.place || !isProject(options.place)) return play(options.place ?? baseplate());
	beforeProject?.();
	return withProjectBuilt(options.place, play);
}
