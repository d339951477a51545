import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import path from "node:path";
import { performance } from "node:perf_hooks";
import process from "node:process";
import { toChart, toComparison, toMarkdown } from "./bench/report.mjs";
import { runEngine } from "./lib/engine.mjs";
import { Failure, main, parseArguments, ROOT, say } from "./lib/process.mjs";
import { AGAINST_MODEL, buildAgainstModel } from "./lib/revisions.mjs";
import { buildPlaceIn, buildPlayPlace, buildPlugin, compilePackage } from "./lib/steps.mjs";

const GROUPS = [
	"attributes",
	"limits",
	"shapes",
	"stats",
	"combat",
	"traffic",
	"abilities",
	"crowds",
	"growth",
	"references",
	"plugin",
	"memory",
	"file",
];

/** The file tool always runs compiled, and memory and traffic do not depend on the mode. */
const SAME_IN_BOTH_MODES = ["file", "memory", "traffic"];

const USAGE = `Usage: npm run bench -- [GROUP | --write | --against REV]

  GROUP          run one group: ${GROUPS.join(", ")}
  --write        run every group, and rewrite the figures and the chart in docs/performance.md
  --against REV  race stats and combat in this checkout against that commit`;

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
	const lines = play({ place: buildPlaceIn("bench", [buildPlugin(), AGAINST_MODEL]), native, args: [group] })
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

/** @param {string[]} groups */
function measure(groups) {
	const results = { interpreted: {}, compiled: {} };
	for (const group of groups) {
		say(`Measuring ${group}.`);
		Object.assign(results.compiled, group === "file" ? measureFileTool() : measureGroup(group, true));
		if (!SAME_IN_BOTH_MODES.includes(group)) Object.assign(results.interpreted, measureGroup(group, false));
	}
	return results;
}

await main(() => {
	const { values, positionals } = parseArguments(
		{ allowPositionals: true, options: { against: { type: "string" }, write: { type: "boolean" } } },
		USAGE,
	);
	const choices = Object.keys(values).length + positionals.length;
	if (choices > 1 || !positionals.every((group) => GROUPS.includes(group))) throw new Failure(USAGE);

	if (values.against !== undefined) {
		buildAgainstModel(values.against);
		return console.log(toComparison(measure(["against"]), values.against));
	}
	const results = measure(positionals.length > 0 ? positionals : GROUPS);
	console.log(toMarkdown(results));
	if (values.write) writeDocs(results);
});
