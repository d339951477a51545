import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./process.mjs";

const STAMPS = path.join(ROOT, "build", "stamps");

/**
 * Every file at or under a path, in a fixed order.
 * @param {string} target
 * @returns {string[]}
 */
export function filesUnder(target) {
	if (!existsSync(target)) return [];
	if (!statSync(target).isDirectory()) return [target];
	return readdirSync(target)
		.sort()
		.flatMap((name) => filesUnder(path.join(target, name)));
}

/** @param {string[]} paths */
function fingerprint(paths) {
	const hash = createHash("sha256");
	for (const file of paths.flatMap((entry) => filesUnder(path.resolve(ROOT, entry)))) {
		hash.update(`${path.relative(ROOT, file)}\0`).update(readFileSync(file));
	}
	return hash.digest("hex");
}

/**
 * Runs a build step unless its inputs and outputs are byte for byte as it last left them.
 * @param {string} name
 * @param {{ inputs: string[], outputs: string[] }} files
 * @param {(outputsIntact: boolean) => void} build
 */
export function unlessFresh(name, { inputs, outputs }, build) {
	const stamp = path.join(STAMPS, name);
	const [lastInputs, lastOutputs] = existsSync(stamp) ? readFileSync(stamp, "utf8").split("\n") : [];
	const currentInputs = fingerprint(inputs);
	const outputsIntact = lastOutputs === fingerprint(outputs);
	if (outputsIntact && lastInputs === currentInputs) return;

	mkdirSync(STAMPS, { recursive: true });
	build(outputsIntact);
	writeFileSync(stamp, `${currentInputs}\n${fingerprint(outputs)}`);
}
