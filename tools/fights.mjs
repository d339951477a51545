import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { firstDifference, firstFights, GOLDEN_FOLDER, playFights, recordGolden, SIGNAL_MODES } from "./lib/fights.mjs";
import { Failure, main, parseArguments, ROOT, say } from "./lib/process.mjs";
import { buildAgainstModel } from "./lib/revisions.mjs";

const USAGE = `Usage: npm run fights -- [COUNT] [--against REV] | --write

Plays COUNT seeded fights (default: 100) on this checkout and on another commit, and compares their traces.

  --against REV  the commit to compare with (default: HEAD, which shows what uncommitted edits change)
  --write        record the golden traces from this checkout instead`;

const SHOWN_PER_MODE = 3;
const TRACE_FOLDER = path.join(ROOT, "build", "fights");

/** @param {string} folder */
function empty(folder) {
	rmSync(folder, { recursive: true, force: true });
	mkdirSync(folder, { recursive: true });
}

function writeGolden() {
	const files = SIGNAL_MODES.flatMap((signals) => [...recordGolden(signals)]);
	empty(GOLDEN_FOLDER);
	for (const [name, text] of files) writeFileSync(path.join(GOLDEN_FOLDER, name), text);
	say(`Recorded ${files.length} files.`);
}

/**
 * Says whether every fight agrees. The traces of those that it shows are kept, for a diff tool.
 * @param {string} revision
 * @param {string} signals
 * @param {import("./lib/fights.mjs").Fights} fights
 */
function compare(revision, signals, fights) {
	const [other, current] = [playFights("Against", signals, fights), playFights("AttributeKit", signals, fights)];
	const differing = fights.seeds.filter((seed) => other.get(seed) !== current.get(seed));
	for (const seed of differing.slice(0, SHOWN_PER_MODE)) {
		const [expected = "", actual = ""] = [other.get(seed), current.get(seed)];
		console.log(`Seed ${seed}, ${signals} signals (- ${revision}, + now), ${firstDifference(expected, actual)}\n`);
		writeFileSync(path.join(TRACE_FOLDER, `${signals}-${seed}-against.txt`), expected);
		writeFileSync(path.join(TRACE_FOLDER, `${signals}-${seed}-now.txt`), actual);
	}
	const count = fights.seeds.length;
	const others = differing.length > 0 ? ` These differ: ${differing.join(" ")}. See build/fights.` : "";
	console.log(`With ${signals} signals, ${count - differing.length} of ${count} fights agree.${others}`);
	return differing.length === 0;
}

await main(() => {
	const { values, positionals } = parseArguments(
		{ allowPositionals: true, options: { against: { type: "string" }, write: { type: "boolean" } } },
		USAGE,
	);
	const count = Number(positionals[0] ?? 100);
	const isMixed = values.write && (values.against !== undefined || positionals.length > 0);
	if (isMixed || positionals.length > 1 || !Number.isInteger(count) || count < 1) throw new Failure(USAGE);

	if (values.write) return writeGolden();
	const revision = values.against ?? "HEAD";
	buildAgainstModel(revision);
	empty(TRACE_FOLDER);
	const agreed = SIGNAL_MODES.map((signals) => compare(revision, signals, firstFights(count)));
	return agreed.every(Boolean) ? 0 : 1;
});
