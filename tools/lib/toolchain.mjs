import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import process from "node:process";
import { Failure, ROOT, runStep, say } from "./process.mjs";

/** @typedef {{ name: string, version: string, minutes: number, repository?: string }} Tool */

/** How long `cargo install` takes on two cores. */
const BUILD_MINUTES = { lune: 6, rojo: 4 };
export const EXE = process.platform === "win32" ? ".exe" : "";

/** @type {Map<string, string>} */
const found = new Map();

/**
 * @param {"lune" | "rojo"} name
 * @returns {Tool}
 */
function pinnedTool(name) {
	const manifest = readFileSync(path.join(ROOT, "aftman.toml"), "utf8");
	const pin = new RegExp(`^${name} = "(.+)@(.+)"`, "m").exec(manifest);
	if (!pin) throw new Failure(`aftman.toml does not pin ${name}.`);
	return { name, repository: pin[1], version: pin[2], minutes: BUILD_MINUTES[name] };
}

/** The per-user folder that holds tools built from source. */
function cacheFolder() {
	if (process.env.ATTRIBUTE_KIT_CACHE) return process.env.ATTRIBUTE_KIT_CACHE;
	/** @type {Record<string, string | undefined>} */
	const byPlatform = { win32: process.env.LOCALAPPDATA, darwin: path.join(homedir(), "Library", "Caches") };
	const base = byPlatform[process.platform] ?? (process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache"));
	return path.join(base, "attribute-kit");
}

/**
 * Asked from ROOT, because Rokit's and Aftman's shims choose a version by the nearest aftman.toml.
 * @param {string} command
 */
export function versionOf(command) {
	const { status, stdout } = spawnSync(command, ["--version"], { cwd: ROOT, encoding: "utf8" });
	return status === 0 ? /\d+\.\d+\.\d+\S*/.exec(stdout)?.[0] : undefined;
}

/** @param {Tool} tool */
function installWithManager(tool) {
	for (const manager of ["rokit", "aftman"]) {
		if (!versionOf(manager)) continue;
		const home = process.env[`${manager.toUpperCase()}_ROOT`] ?? path.join(homedir(), `.${manager}`);
		const shim = path.join(home, "bin", tool.name + EXE);
		if (versionOf(shim) === tool.version) return shim;

		say(`Installing ${tool.name} ${tool.version} with ${manager}; this takes a few seconds.`);
		// Without a terminal nobody can answer the manager's question whether to trust the pinned tools.
		const args = process.stdin.isTTY ? ["install"] : ["install", "--no-trust-check"];
		spawnSync(manager, args, { cwd: ROOT, stdio: ["inherit", 2, 2] });
		if (versionOf(shim) === tool.version) return shim;
		say(`${manager} did not provide ${tool.name} ${tool.version}.`);
	}
	return undefined;
}

/**
 * The folder in the cache where a crate is, or would be, installed.
 * @param {Tool} tool
 */
export function crateFolder(tool) {
	return path.join(cacheFolder(), `${tool.name}-${tool.version}`);
}

/**
 * @param {Tool} tool
 * @returns {boolean} false when there is no cargo to build with
 */
function buildCrate(tool) {
	if (!versionOf("cargo")) return false;
	const folder = crateFolder(tool);
	say(`Building ${tool.name} ${tool.version} with cargo into ${folder}.`);
	say(`This happens once and takes about ${tool.minutes} min on two cores.`);
	runStep("cargo", ["install", "--locked", "--force", tool.name, "--version", tool.version, "--root", folder]);
	return true;
}

/** @param {Tool} tool */
function locate(tool) {
	const built = path.join(crateFolder(tool), "bin", tool.name + EXE);
	const command =
		[tool.name, built].find((candidate) => versionOf(candidate) === tool.version) ??
		installWithManager(tool) ??
		(buildCrate(tool) ? built : undefined);
	if (command) return command;

	throw new Failure(
		[
			`${tool.name} ${tool.version} is needed. Install one of these, then run this command again:`,
			"  - Rokit (https://github.com/rojo-rbx/rokit), which downloads it in seconds",
			`  - ${tool.name} ${tool.version} itself (https://github.com/${tool.repository}/releases), on your PATH`,
			`  - Rust (https://rustup.rs), which builds it in about ${tool.minutes} minutes`,
		].join("\n"),
	);
}

/**
 * The command that runs the pinned version of a tool, installed first if need be.
 * @param {"lune" | "rojo"} name
 */
export function tool(name) {
	const command = found.get(name) ?? locate(pinnedTool(name));
	found.set(name, command);
	return command;
}

/** The Luau linter: the pinned version from the PATH, or else one built with cargo. */
export function selene() {
	const crate = { name: "selene", version: "0.31.0", minutes: 3 };
	if (versionOf("selene") === crate.version) return "selene";
	const built = path.join(crateFolder(crate), "bin", `selene${EXE}`);
	if (existsSync(built) || buildCrate(crate)) return built;
	throw new Failure(
		`Linting Luau needs selene ${crate.version} on your PATH, or Rust (https://rustup.rs) to build it.`,
	);
}
