//!native
//!optimize 2
import type { Table } from "../../support/tables";

/** The keys of a record. Records with the same keys share one, also from one text to the next. */
export interface KeySet {
	/** In byte order. */
	readonly keys: readonly string[];
	/** Their tokens, once they have opened a text and so are known to need nothing but themselves. */
	tokens?: string;
	/** The text in which it was last written, and its number there. */
	text: number;
	index: number;
}

/** Leads, key by key in the order that a table happens to list them, to its `KeySet` under `FOUND`. */
type Trail = Map<defined, Trail>;

const FOUND = {};
/** Roughly the bytes of keys that are remembered between texts. */
const MOST_REMEMBERED = 8192;
const MOST_FIELDS = 64;

let trails: Trail = new Map();
/** By a summary of their keys, which two sets can share. */
let sets = new Map<string, KeySet[]>();
let remembered = 0;

/** The key set of a table like ones that have been seen, without sorting. */
export function recallKeySet(value: Table): KeySet | undefined {
	let trail: Trail | undefined = trails;
	for (const [key] of value) {
		trail = trail.get(key);
		if (!trail) return undefined;
	}
	return trail.get(FOUND) as KeySet | undefined;
}

function layTrail(value: Table, found: KeySet): void {
	let trail = trails;
	for (const [key] of value) {
		const onward: Trail = trail.get(key) ?? new Map();
		trail.set(key, onward);
		trail = onward;
	}
	trail.set(FOUND, found as unknown as Trail);
}

/** The key set of a table with these keys, which it sorts. */
export function findKeySet(value: Table, keys: string[]): KeySet {
	table.sort(keys);
	const count = keys.size();
	const isDictionary = count > MOST_FIELDS;
	const summary = isDictionary ? `${count}${keys[0]}${keys[count.idiv(2)]}${keys[count - 1]}` : keys.join("\0");
	remembered += isDictionary ? math.huge : summary.size() + count * 8;

	const alike = sets.get(summary) ?? [];
	for (const known of alike) {
		if (known.keys.size() !== count || !keys.every((key, index) => known.keys[index] === key)) continue;
		// Only now, as a dictionary's keys are seldom seen twice.
		layTrail(value, known);
		return known;
	}
	const found: KeySet = { keys, text: 0, index: 0 };
	alike.push(found);
	sets.set(summary, alike);
	return found;
}

/** Call between texts. */
export function trimKeySets(): void {
	if (remembered <= MOST_REMEMBERED) return;
	trails = new Map();
	sets = new Map();
	remembered = 0;
}
