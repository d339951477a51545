import { createHash } from "node:crypto";
import path from "node:path";
import { runEngine } from "./engine.mjs";
import { Failure, ROOT } from "./process.mjs";
import { AGAINST_MODEL } from "./revisions.mjs";
import { buildPlaceIn } from "./steps.mjs";

/** @typedef {"AttributeKit" | "Against"} Model */
/** @typedef {{ seeds: number[], moves: number }} Fights */

export const SIGNAL_MODES = ["deferred", "immediate"];
export const GOLDEN_FOLDER = path.join(ROOT, "test", "fights", "golden");

const LINES_BEFORE = 6;

/**
 * The fights of seeds 1 to `count`.
 * @param {number} count
 * @returns {Fights}
 */
export function firstFights(count) {
	return { seeds: Array.from({ length: count }, (_, index) => index + 1), moves: 120 };
}

export function buildFightPlace() {
	return buildPlaceIn("test/fights", [AGAINST_MODEL]);
}

/**
 * Gives each seed's trace. Only one model is loaded in a run, as two would share a registry of references.
 * @param {Model} model
 * @param {string} signals
 * @param {Fights} fights
 */
export function playFights(model, signals, { seeds, ...options }) {
	const args = [JSON.stringify({ model, seeds, options })];
	const { status, stdout, stderr } = runEngine({ place: buildFightPlace(), signals, args }, "pipe");
	const traces = stdout.split(/^=== \d+\n/m).slice(1);
	if (status !== 0 || traces.length !== seeds.length) throw new Failure(`${model}, ${signals} signals: ${stderr}`);
	return new Map(seeds.map((seed, index) => [seed, traces[index]]));
}

/**
 * What the files in the golden folder hold for one signal mode, by name: short fights in full, and digests of long ones.
 * @param {string} signals
 */
export function recordGolden(signals) {
	const readable = playFights("AttributeKit", signals, { seeds: [101, 102], moves: 70 });
	const digests = [...playFights("AttributeKit", signals, firstFights(40))].map(
		([seed, trace]) => `seed ${seed}: ${createHash("sha256").update(trace).digest("hex").slice(0, 16)}\n`,
	);
	const files = new Map([...readable].map(([seed, trace]) => [`${signals}-${seed}.txt`, trace]));
	return files.set(`${signals}-digests.txt`, digests.join(""));
}

/**
 * The first line in which two traces differ, after the start of its move and the lines before it. Nothing if none does.
 * @param {string} expected
 * @param {string} actual
 */
export function firstDifference(expected, actual) {
	if (expected === actual) return undefined;
	const [before, after] = [expected.split("\n"), actual.split("\n")];
	let index = 0;
	while (before[index] === after[index]) index++;

	const from = Math.max(0, index - LINES_BEFORE);
	let move = index - 1;
	while (move > 0 && !before[move].startsWith("# ")) move--;
	const opening = move >= 0 && move < from ? [...before.slice(move, Math.min(move + 2, from)), "..."] : [];
	return [
		`line ${index + 1}:`,
		...[...opening, ...before.slice(from, index)].map((line) => `  ${line}`),
		...before.slice(index, index + 2).map((line) => `- ${line}`),
		...after.slice(index, index + 2).map((line) => `+ ${line}`),
	].join("\n");
}
