import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import process from "node:process";
import { Failure, ROOT, say } from "./process.mjs";
import { COMPILER, installPackages, MODEL_ARGS, rojoBuild } from "./steps.mjs";

/** The first release, which speed and the outcome of fights are compared with. */
export const RELEASE = "c1dab82";
/** The last commit without abilities, which a unit that uses none is compared with. */
export const BEFORE_ABILITIES = "ee2ae2f";
/** The last commit that called the engine's attributes directly, which the storage module is compared with. */
export const BEFORE_STORAGE = "7c12a95";

const SOURCES = ["src", "luau", "test/tsconfig.json", "tsconfig.json", "package.json", "default.project.json"];

/** @param {string[]} args */
function git(...args) {
	const { status, stdout } = spawnSync("git", args, { cwd: ROOT });
	if (status !== 0) throw new Failure("This needs an earlier commit, so a clone with its whole history.");
	return stdout;
}

/** Builds a commit's model from the repository's history, once, as `build/NAME.rbxm`. */
export function buildReleaseModel(commit = RELEASE, name = "release") {
	const [folder, model] = [name, `${name}.rbxm`].map((file) => path.join(ROOT, "build", file));
	if (existsSync(model)) return model;
	installPackages();
	say(`Compiling commit ${commit}.`);
	rmSync(folder, { recursive: true, force: true });
	for (const file of `${git("ls-tree", "-r", "--name-only", commit, ...SOURCES)}`.trim().split("\n")) {
		mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
		writeFileSync(path.join(folder, file), git("show", `${commit}:${file}`));
	}
	// The compiler wants the folder, but the specs are not needed.
	mkdirSync(path.join(folder, "test", "specs"));
	symlinkSync(path.join(ROOT, "node_modules"), path.join(folder, "node_modules"), "junction");

	const { status, stdout, stderr } = spawnSync(process.execPath, [COMPILER, ...MODEL_ARGS], {
		cwd: folder,
		encoding: "utf8",
	});
	if (status !== 0) throw new Failure(stdout + stderr);
	rojoBuild(path.join(folder, "luau", "default.project.json"), model);
	rmSync(folder, { recursive: true });
	return model;
}
