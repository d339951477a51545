import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import process from "node:process";
import { Failure, ROOT, say } from "./process.mjs";
import { COMPILER, installPackages, MODEL_ARGS, rojoBuild } from "./steps.mjs";

/** The benchmark's place and the fights' place hold this model as `ReplicatedStorage.Against`, if it has been built. */
export const AGAINST_MODEL = "build/against.rbxm";

const SOURCES = ["src", "luau", "test/tsconfig.json", "tsconfig.json", "package.json", "default.project.json"];

/** @param {string[]} args */
function git(...args) {
	const { status, stdout, stderr } = spawnSync("git", args, { cwd: ROOT });
	if (status !== 0) throw new Failure(`git ${args.join(" ")} failed: ${stderr}`);
	return stdout;
}

/** @param {string} revision */
function commitOf(revision) {
	const args = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`];
	const { status, stdout } = spawnSync("git", args, { cwd: ROOT, encoding: "utf8" });
	if (status === 0) return stdout.trim();
	throw new Failure(`This clone has no commit "${revision}". In a shallow clone, fetch that commit first.`);
}

/**
 * @param {string} commit
 * @param {string} model the file to build
 */
function buildModelOf(commit, model) {
	const folder = path.join(path.dirname(model), commit);
	installPackages();
	say(`Compiling commit ${commit.slice(0, 7)}.`);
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
}

/**
 * Makes `AGAINST_MODEL` the library as it is at a Git revision. Each commit is compiled only once.
 * @param {string} revision
 */
export function buildAgainstModel(revision) {
	const commit = commitOf(revision);
	const model = path.join(ROOT, "build", "revisions", `${commit}.rbxm`);
	if (!existsSync(model)) buildModelOf(commit, model);
	copyFileSync(model, path.join(ROOT, AGAINST_MODEL));
}
