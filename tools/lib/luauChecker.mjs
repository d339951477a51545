// Luau's own type checker, `luau-analyze`. The crate luau-analyzer-sys holds its source, but only builds a library that
// has the old solver, so the program is built here with Luau's own CMake project.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { Failure, runStep, say } from "./process.mjs";
import { crateFolder, EXE, versionOf } from "./toolchain.mjs";

const CRATE = { name: "luau-analyzer-sys", version: "0.1.1", minutes: 5 };
const PROGRAM = `luau-analyze${EXE}`;

/**
 * Has cargo download the crate, and gives the folder of Luau's source in it.
 * @param {string} workFolder
 */
function downloadSource(workFolder) {
	const manifest = path.join(workFolder, "Cargo.toml");
	const sections = [
		'[package]\nname = "download"\nversion = "0.0.0"\nedition = "2021"',
		'[lib]\npath = "lib.rs"',
		`[dependencies]\n${CRATE.name} = "=${CRATE.version}"`,
		"[workspace]",
	];
	writeFileSync(manifest, sections.join("\n"));
	const args = ["metadata", "--format-version", "1", "--manifest-path", manifest];
	const { status, stdout, stderr } = spawnSync("cargo", args, { encoding: "utf8" });
	if (status !== 0) throw new Failure(`cargo could not download ${CRATE.name}: ${stderr}`);

	/** @type {{ packages: { name: string, manifest_path: string }[] }} */
	const { packages } = JSON.parse(stdout);
	const crate = packages.find(({ name }) => name === CRATE.name);
	if (!crate) throw new Failure(`cargo did not list ${CRATE.name}.`);
	return path.join(path.dirname(crate.manifest_path), "luau");
}

/** @param {string} command where the program goes */
function build(command) {
	const workFolder = path.join(path.dirname(command), "work");
	say(`Building Luau's type checker into ${path.dirname(command)}.`);
	say(`This happens once and takes about ${CRATE.minutes} min on two cores.`);
	mkdirSync(workFolder, { recursive: true });
	// The tests check a few small files, so an unoptimised build, which compiles much sooner, is fast enough.
	const options = ["-DLUAU_BUILD_TESTS=OFF", "-DCMAKE_CXX_FLAGS_DEBUG=-DNDEBUG", "-DCMAKE_BUILD_TYPE=Debug"];
	const output = `-DCMAKE_RUNTIME_OUTPUT_DIRECTORY_DEBUG=${workFolder}`;
	runStep("cmake", ["-S", downloadSource(workFolder), "-B", workFolder, ...options, output]);
	runStep("cmake", ["--build", workFolder, "--target", "Luau.Analyze.CLI", "-j", `${availableParallelism()}`]);
	copyFileSync(path.join(workFolder, PROGRAM), command);
	rmSync(workFolder, { recursive: true });
}

/** The command that runs the checker, which is built first if need be. Without cargo and CMake there is none. */
export function luauChecker() {
	const command = path.join(crateFolder(CRATE), PROGRAM);
	if (existsSync(command)) return command;
	if (!versionOf("cargo") || !versionOf("cmake")) return undefined;
	build(command);
	return command;
}
