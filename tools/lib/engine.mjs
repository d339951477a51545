import { spawnSync } from "node:child_process";
import { ROOT } from "./process.mjs";
import { tool } from "./toolchain.mjs";

/**
 * @typedef {object} Run
 * @property {string} place
 * @property {string} [script]
 * @property {string} [signals]
 * @property {string} [replication] "next" turns on the attribute limits
 * @property {string} [authority] "server" turns on the attribute limits and silences signals on characters
 * @property {string[]} [clients]
 * @property {number} [joinAfter]
 * @property {number} [seconds] the game time at which the server shuts down
 * @property {string[]} [load]
 * @property {boolean} [emptyWorkspace]
 * @property {string} [save]
 * @property {boolean} [native]
 * @property {string[]} [args]
 * @property {boolean} [withoutControl] leaves out `shared.Headless`
 */

/**
 * Runs a place on the headless engine.
 * @param {Run} run
 * @param {"inherit" | "pipe"} [output]
 */
export function runEngine(run, output = "inherit") {
	const { status, stdout, stderr } = spawnSync(tool("lune"), ["run", "tools/engine/main.luau", JSON.stringify(run)], {
		cwd: ROOT,
		stdio: ["ignore", output, output],
		encoding: "utf8",
		maxBuffer: 2 ** 28,
	});
	return { status: status ?? 1, stdout, stderr };
}
