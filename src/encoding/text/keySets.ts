//!native
//!optimize 2
import type { Table } from "../../support/tables";

/**
 * The keys of a record, which is a table with only string keys. Records with the same keys share one cached `KeySet`,
 * even across different texts.
 */
export interface KeySet {
	/** The keys, sorted in byte order. */
	readonly keys: readonly string[];
	/** The encoded keys, cached when the keys are the first strings of a text and so refer to no earlier string. */
	tokens?: string;
	/** The id of the last text in which this key set was written. */
	text: number;
	/** The number of this key set within the text that `text` identifies. */
	index: number;
}

/**
 * A node of a trie. Following a table's keys in iteration order leads to a node that holds the table's `KeySet` under
 * `KEY_SET_SLOT`.
 */
type TrieNode = Map<defined, TrieNode>;

const KEY_SET_SLOT = {};
/** Roughly how many bytes of keys may stay cached between texts. */
const MAX_CACHED_BYTES = 8192;
/** A record with more keys than this is treated as a dictionary, and causes the cache to be emptied after its text. */
const MAX_RECORD_FIELDS = 64;

let trieRoot: TrieNode = new Map();
/** The cached key sets, by a summary of their keys. Different key sets can have the same summary. */
let keySetsBySummary = new Map<string, KeySet[]>();
let cachedBytes = 0;

/** Looks up a table's key set in the trie, without sorting the keys. Returns undefined on a cache miss. */
export function getCachedKeySet(value: Table): KeySet | undefined {
	let node: TrieNode | undefined = trieRoot;
	for (const [key] of value) {
		node = node.get(key);
		if (!node) return undefined;
	}
	return node.get(KEY_SET_SLOT) as KeySet | undefined;
}

function addToTrie(value: Table, keySet: KeySet): void {
	let node = trieRoot;
	for (const [key] of value) {
		const child: TrieNode = node.get(key) ?? new Map();
		node.set(key, child);
		node = child;
	}
	node.set(KEY_SET_SLOT, keySet as unknown as TrieNode);
}

/** Finds or creates the key set of a table that has these keys. Sorts `keys` in place. */
export function findKeySet(value: Table, keys: string[]): KeySet {
	table.sort(keys);
	const count = keys.size();
	const isDictionary = count > MAX_RECORD_FIELDS;
	const summary = isDictionary ? `${count}${keys[0]}${keys[count.idiv(2)]}${keys[count - 1]}` : keys.join("\0");
	cachedBytes += isDictionary ? math.huge : summary.size() + count * 8;

	const candidates = keySetsBySummary.get(summary) ?? [];
	for (const candidate of candidates) {
		if (candidate.keys.size() !== count || !keys.every((key, index) => candidate.keys[index] === key)) continue;
		// A key set enters the trie only when it is seen again, because a dictionary's keys are seldom seen twice.
		addToTrie(value, candidate);
		return candidate;
	}
	const keySet: KeySet = { keys, text: 0, index: 0 };
	candidates.push(keySet);
	keySetsBySummary.set(summary, candidates);
	return keySet;
}

/** Empties the cache if it has grown too large. Call this function only between texts, never during an encoding. */
export function trimKeySets(): void {
	if (cachedBytes <= MAX_CACHED_BYTES) return;
	trieRoot = new Map();
	keySetsBySummary = new Map();
	cachedBytes = 0;
}
