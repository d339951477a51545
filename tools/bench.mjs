import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import path from "node:path";
import { performance } from "node:perf_hooks";
import process from "node:process";
import { toChart, toMarkdown } from "./bench/report.mjs";
import { runEngine } from "./lib/engine.mjs";
import { Failure, main, ROOT, say } from "./lib/process.mjs";
import { BEFORE_ABILITIES, BEFORE_STORAGE, buildReleaseModel } from "./lib/release.mjs";
import { buildPlaceIn, buildPlayPlace, buildPlugin, compilePackage } from "./lib/steps.mjs";

const GROUPS = [
	"attributes",
	"limits",
	"shapes",
	"stats",
	"combat",
	"release",
	"unused",
	"abilities",
	"crowds",
	"growth",
	"references",
	"plugin",
	"memory",
	"file",
];

/** @param {import("./lib/engine.mjs").Run} run */
function play(run) {
	const { status, stdout, stderr } = runEngine(run, "pipe");
	if (status !== 0) throw new Failure(stderr);
	return stdout;
}

/**
 * @param {string} group
 * @param {boolean} native
 */
function measureGroup(group, native) {
	const lines = play({ place: buildPlaceIn("bench", [buildPlugin()]), native, args: [group] })
		.trim()
		.split("\n");
	return Object.fromEntries(lines.map((line) => JSON.parse(line)).map(({ id, figures }) => [id, figures]));
}

/** @param {string} file */
function millisecondsToList(file) {
	const start = performance.now();
	const { status } = spawnSync(process.execPath, ["tools/cli/bin.mjs", "list", file], { cwd: ROOT, stdio: "ignore" });
	if (status !== 0) throw new Failure(`The file tool could not list ${file}.`);
	return performance.now() - start;
}

/** The time that `list` takes for each instance, less the time that it takes to start. */
function measureFileTool() {
	compilePackage();
	const files = [1, 2000, 20000].map((size) => {
		const save = path.join(ROOT, "build", `level-${size}.rbxl`);
		play({ place: buildPlayPlace(), script: "bench/level.luau", args: [`${size}`], save });
		return save;
	});
	// In rounds, as the small file's share is a difference that a busy moment would swamp.
	const rounds = Array.from({ length: 15 }, () => files.map(millisecondsToList));
	const [startUp, small, large] = files.map((_, index) => Math.min(...rounds.map((times) => times[index])));
	return { file: { ratio: (large - startUp) / 10 / (small - startUp) } };
}

/** @param {import("./bench/report.mjs").Results} results */
function writeDocs(results) {
	const page = path.join(ROOT, "docs", "performance.md");
	const machine = `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, ${process.platform}.`;
	const figures = `<!-- figures -->\n\n${machine}\n\n${toMarkdown(results)}\n\n<!-- end of figures -->`;
	writeFileSync(
		page,
		readFileSync(page, "utf8").replace(/<!-- figures -->[^]*<!-- end of figures -->/, () => figures),
	);
	writeFileSync(path.join(ROOT, "docs", "performance.svg"), toChart(results));
}

// `npm run bench -- GROUP` runs one group. `npm run bench -- --write` also updates docs/performance.md and its chart.
await main(() => {
	const [wanted] = process.argv.slice(2);
	const isAll = wanted === undefined || wanted === "--write";
	if (!isAll && !GROUPS.includes(wanted))
		throw new Failure(`Usage: npm run bench -- [--write | ${GROUPS.join(" | ")}]`);

	buildReleaseModel();
	buildReleaseModel(BEFORE_ABILITIES, "before");
	buildReleaseModel(BEFORE_STORAGE, "direct");
	const results = { interpreted: {}, compiled: {} };
	for (const group of isAll ? GROUPS : [wanted]) {
		say(`Measuring ${group}.`);
		// The file tool always runs compiled, and memory is the same either way.
		Object.assign(results.compiled, group === "file" ? measureFileTool() : measureGroup(group, true));
		if (group !== "file" && group !== "memory") Object.assign(results.interpreted, measureGroup(group, false));
	}
	console.log(toMarkdown(results));
	if (wanted === "--write") writeDocs(results);
});
