import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import process from "node:process";
import { BASEPLATE } from "../cli/dispatch.mjs";
import { baseplateXml } from "./baseplate.mjs";
import { unlessFresh } from "./freshness.mjs";
import { ROOT, runNpm, runStep, say } from "./process.mjs";
import { tool } from "./toolchain.mjs";

export const COMPILER = path.join(ROOT, "node_modules", "roblox-ts", "out", "CLI", "cli.js");
export const MODEL_ARGS = ["-p", "test", "--type", "model", "--rojo", "default.project.json", "-i", "include"];

const COMPILER_INPUTS = ["src", "tsconfig.json", "package.json", "package-lock.json"];
const MODEL_INPUTS = ["build/compiled/src", "luau", "include", "package-lock.json", "aftman.toml"];

/** @param {string} folder */
export function manifestIn(folder) {
	const file = path.join(folder, "package.json");
	return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

export function installPackages() {
	const { dependencies, devDependencies } = manifestIn(ROOT);
	const isInstalled = Object.entries({ ...dependencies, ...devDependencies }).every(
		([name, version]) => manifestIn(path.join(ROOT, "node_modules", name)).version === version,
	);
	if (isInstalled) return;
	say("Installing npm packages; this takes under a minute.");
	runNpm(["ci", "--include=dev", "--ignore-scripts"]);
}

/**
 * @param {string} name
 * @param {string[]} args
 * @param {{ inputs: string[], outputs: string[] }} files the first output is the compiler's outDir
 */
function compile(name, args, files) {
	installPackages();
	unlessFresh(name, files, (outputsIntact) => {
		say(`Compiling the ${name} with roblox-ts.`);
		// An incremental build trusts its earlier output, so output that something else touched has to go.
		if (!outputsIntact) rmSync(path.join(ROOT, files.outputs[0]), { recursive: true, force: true });
		runStep(process.execPath, [COMPILER, ...args]);
	});
}

/** Compiles `out/`, the content of the npm package, and the place that its `play` uses. It needs nothing but Node. */
export function compilePackage() {
	compile("package", ["--type", "package", "--rojo", "tools/package.project.json"], {
		inputs: COMPILER_INPUTS,
		outputs: ["out"],
	});
	unlessFresh("baseplate", { inputs: ["out", "luau", "tools/lib/baseplate.mjs"], outputs: [BASEPLATE] }, () => {
		writeFileSync(path.join(ROOT, BASEPLATE), baseplateXml());
	});
}

export function compileModel() {
	compile("model", MODEL_ARGS, {
		inputs: [
			...COMPILER_INPUTS,
			"headless.d.ts",
			"test/specs",
			"test/tsconfig.json",
			"default.project.json",
			"luau/default.project.json",
		],
		outputs: ["build/compiled", "include"],
	});
}

/**
 * @param {string} project
 * @param {string} output
 */
export function rojoBuild(project, output) {
	mkdirSync(path.dirname(path.resolve(ROOT, output)), { recursive: true });
	runStep(tool("rojo"), ["build", project, "--output", output]);
}

/**
 * @param {string} project
 * @param {string} output
 * @param {string[]} inputs
 */
function rojoBuildUnlessFresh(project, output, inputs) {
	unlessFresh(path.basename(output), { inputs: [project, ...inputs], outputs: [output] }, () => {
		rojoBuild(project, output);
	});
	return path.join(ROOT, output);
}

export function buildModel() {
	compileModel();
	return rojoBuildUnlessFresh("luau/default.project.json", "AttributeKit.rbxm", MODEL_INPUTS);
}

export function buildPlugin() {
	compile("plugin", ["-p", "plugin", "--type", "model", "--rojo", "plugin/default.project.json", "-i", "include"], {
		inputs: [...COMPILER_INPUTS, "plugin/src", "plugin/tsconfig.json", "plugin/default.project.json"],
		outputs: ["build/plugin", "include"],
	});
	const inputs = ["build/plugin", "include", "package-lock.json", "aftman.toml"];
	return rojoBuildUnlessFresh("plugin/default.project.json", "AttributeKitPlugin.rbxm", inputs);
}

/** The place that holds the library and its specs. */
export function buildSpecPlace() {
	compileModel();
	const inputs = [
		...MODEL_INPUTS,
		"build/compiled/test",
		"test/run-specs.server.luau",
		"test/guest.server.luau",
		"examples/duel",
		buildPlugin(),
	];
	return rojoBuildUnlessFresh("default.project.json", "build/specs.rbxl", inputs);
}

/** A baseplate with AttributeKit.rbxm in ReplicatedStorage. */
export function buildPlayPlace() {
	return rojoBuildUnlessFresh("tools/engine/play.project.json", "build/play.rbxl", [buildModel()]);
}

/**
 * @param {string} folder one that holds a Rojo project which uses AttributeKit.rbxm
 * @param {string[]} [otherInputs] what else the project uses from outside its folder
 */
export function buildPlaceIn(folder, otherInputs = []) {
	const output = `build/${path.basename(folder)}.rbxl`;
	return rojoBuildUnlessFresh(`${folder}/default.project.json`, output, [folder, buildModel(), ...otherInputs]);
}

/** AttributeKit.rbxm beside the npm packages that docs/libraries.md has recipes for. */
export function buildLibrariesPlace() {
	return buildPlaceIn("test/libraries", ["include", "package-lock.json"]);
}
