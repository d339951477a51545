import { spawnSync } from "node:child_process";
import path from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/** The checkout, or the installed package. */
export const ROOT = path.resolve(path.dirname(fileURLToPath(import.meta.url)), "..", "..");

/** A failure that its message explains in full, so it is shown without a stack trace. */
export class Failure extends Error {}

/**
 * Reports progress on standard error, which leaves standard output to the program being run.
 * @param {string} message
 */
export function say(message) {
	console.error(message);
}

/**
 * Runs a set-up or build step, with all its output on standard error.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function runStep(command, args, options = {}) {
	const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ["inherit", 2, 2], ...options });
	if (status !== 0) {
		const cause = error?.message ?? `exit code ${status}`;
		throw new Failure(`${[path.basename(command), ...args].join(" ")} failed (${cause}).`);
	}
}

/**
 * Runs npm. Windows can start it only through a shell, unless npm itself told us where its script is.
 * @param {string[]} args
 * @param {string} [cwd]
 */
export function runNpm(args, cwd = ROOT) {
	const script = process.env.npm_execpath;
	if (script?.endsWith("npm-cli.js")) runStep(process.execPath, [script, ...args], { cwd });
	else runStep("npm", args, { cwd, shell: process.platform === "win32" });
}

/**
 * Resolves a path that the user typed. npm moves to the package root and keeps their folder in INIT_CWD.
 * @param {string} typed
 */
export function userPath(typed) {
	return path.resolve(process.env.INIT_CWD ?? process.cwd(), typed);
}

/**
 * Parses a command line. An unknown or incomplete option fails with its cause and the command's usage text.
 * @template {import("node:util").ParseArgsConfig} Config
 * @param {Config} config
 * @param {string} usage
 */
export function parseArguments(config, usage) {
	try {
		return parseArgs(config);
	} catch (error) {
		throw new Failure(`${/** @type {Error} */ (error).message}\n\n${usage}`);
	}
}

/**
 * Runs a command's body and exits with the code that it returns.
 * @param {() => number | void | Promise<number | void>} body
 */
export async function main(body) {
	try {
		process.exitCode = (await body()) ?? 0;
	} catch (error) {
		if (!(error instanceof Failure)) throw error;
		say(error.message);
		process.exitCode = 1;
	}
}
