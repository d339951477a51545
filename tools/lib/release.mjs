import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import process from "node:process";
import { Failure, ROOT, say } from "./process.mjs";
import { COMPILER, installPackages, MODEL_ARGS, rojoBuild } from "./steps.mjs";

/** The first release, which speed and the outcome of fights are compared with. */
export const RELEASE = "c1dab82";

const SOURCES = ["src", "luau", "test/tsconfig.json", "tsconfig.json", "package.json", "default.project.json"];

/** @param {string[]} args */
function git(...args) {
	const { status, stdout } = spawnSync("git", args, { cwd: ROOT });
	if (status !== 0) throw new Failure(`This needs commit ${RELEASE}, so a clone with its whole history.`);
	return stdout;
}

/** Builds that release's model from the repository's history, once, as `build/release.rbxm`. */
export function buildReleaseModel() {
	const [folder, model] = ["release", "release.rbxm"].map((name) => path.join(ROOT, "build", name));
	if (existsSync(model)) return model;
	installPackages();
	say(`Compiling commit ${RELEASE}.`);
	rmSync(folder, { recursive: true, force: true });
	for (const file of `${git("ls-tree", "-r", "--name-only", RELEASE, ...SOURCES)}`.trim().split("\n")) {
		mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
		writeFileSync(path.join(folder, file), git("show", `${RELEASE}:${file}`));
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
