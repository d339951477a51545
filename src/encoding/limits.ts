//!native
//!optimize 2
// The limits on attributes in a place with Roblox's `NextGenerationReplication`, which server authority turns on.
import { memoize } from "../support/memoize";
import { sortedKeys } from "../support/tables";
import { writeAttributeBlob } from "./blob";
import { isEngineOwned, isLibraryKey } from "./names";
import { isMarked } from "./stored";

/** An instance's attributes by key. */
export type Attributes = ReadonlyMap<string, unknown>;

export const MAX_ATTRIBUTE_COUNT = 64;
/** The limit for a name and for a string value. Roblox counts characters, and counting bytes is the safe reading. */
export const MAX_STRING_BYTES = 50;
/** Roblox does not publish how it counts this total, so the size of the attribute blob stands in for it. */
export const MAX_TOTAL_BYTES = 1024;
/** The part of the total that the library's own records may take in a converted place. */
const MAX_RECORD_BYTES = 64;

const BLOB_HEADER_BYTES = 4;
const ENTRY_HEADER_BYTES = 5;
const STRING_HEADER_BYTES = 4;
/** The blob writer measures the other types. A CFrame counts at its largest, as its size depends on its rotation. */
const FIXED_VALUE_BYTES: Record<string, number | undefined> = {
	boolean: 1,
	number: 8,
	CFrame: 49,
	Color3: 12,
	Instance: 4,
	InstanceHandle: 4,
	Vector2: 8,
	Vector3: 12,
};

/** How much of the total a value takes, without its name. */
export function valueBytes(stored: unknown): number {
	if (typeIs(stored, "string")) return STRING_HEADER_BYTES + stored.size();
	const fixed = FIXED_VALUE_BYTES[typeOf(stored)];
	if (fixed !== undefined) return fixed;
	const blob = writeAttributeBlob([{ Name: "A", Value: stored as AttributeValue }]);
	return buffer.len(blob) - BLOB_HEADER_BYTES - ENTRY_HEADER_BYTES - "A".size();
}

export function entryBytes(key: string, stored: unknown): number {
	return ENTRY_HEADER_BYTES + key.size() + valueBytes(stored);
}

export function totalBytes(attributes: Attributes): number {
	let total = BLOB_HEADER_BYTES;
	for (const [key, stored] of attributes) total += entryBytes(key, stored);
	return total;
}

/** Whether an instance with these attributes stays within the count and the total after one write. */
export function hasRoomFor(attributes: Attributes, key: string, stored: unknown): boolean {
	const replaced = attributes.get(key);
	if (replaced === undefined && attributes.size() >= MAX_ATTRIBUTE_COUNT) return false;
	const freed = replaced === undefined ? 0 : entryBytes(key, replaced);
	return totalBytes(attributes) - freed + entryBytes(key, stored) <= MAX_TOTAL_BYTES;
}

/** Why an attribute breaks a limit by itself, whatever else its instance holds. */
export function whyOversized(key: string, stored: unknown): string | undefined {
	if (key.size() > MAX_STRING_BYTES) {
		return `its stored name is ${key.size()} characters long, and the limit is ${MAX_STRING_BYTES}`;
	}
	if (typeIs(stored, "string") && stored.size() > MAX_STRING_BYTES) {
		return `its stored text is ${stored.size()} bytes long, and the limit is ${MAX_STRING_BYTES}`;
	}
}

const isUserKey = memoize((key: string) => !isLibraryKey(key));

/** Whether this is a native value under the user's own name, and not a long string. Other scripts can read those. */
export function isPlainValue(key: string, stored: unknown): boolean {
	if (!isUserKey(key)) return false;
	return !typeIs(stored, "string") || (stored.size() <= MAX_STRING_BYTES && !isMarked(stored));
}

/** Whether a limited place keeps this value as an attribute, on an instance that has these attributes. */
export function fitsAsAttribute(attributes: Attributes, key: string, stored: unknown): boolean {
	return isPlainValue(key, stored) && key.size() <= MAX_STRING_BYTES && hasRoomFor(attributes, key, stored);
}

/** Roblox's own Instance attribute is a handle in a game, and a stand-in for an Instance in the file tool. */
function isInstanceAttribute(stored: unknown): boolean {
	return typeIs(stored, "InstanceHandle") || typeIs(stored, "Instance");
}

/**
 * The attributes that must move to overflow storage for an instance to meet the limits. Plain values move last, the
 * largest first. `Instance` attributes and those that only Roblox may write cannot move.
 */
export function keysOverLimits(attributes: Attributes): string[] {
	const remaining = table.clone(attributes) as Map<string, unknown>;
	const movable = sortedKeys(attributes).filter(
		(key) => !isEngineOwned(key) && !isInstanceAttribute(attributes.get(key)),
	);
	const bytesOf = (key: string): number => entryBytes(key, attributes.get(key));
	const isOverTotals = (): boolean =>
		remaining.size() > MAX_ATTRIBUTE_COUNT || totalBytes(remaining) > MAX_TOTAL_BYTES;

	for (const key of movable) {
		if (whyOversized(key, attributes.get(key)) !== undefined) remaining.delete(key);
	}

	const records = movable.filter((key) => remaining.has(key) && !isPlainValue(key, attributes.get(key)));
	if (isOverTotals() || records.reduce((sum, key) => sum + bytesOf(key), 0) > MAX_RECORD_BYTES) {
		for (const key of records) remaining.delete(key);
	}

	const largestFirst = movable.filter((key) => remaining.has(key));
	largestFirst.sort((a, b) => (bytesOf(a) === bytesOf(b) ? a < b : bytesOf(a) > bytesOf(b)));
	for (const key of largestFirst) {
		if (!isOverTotals()) break;
		remaining.delete(key);
	}
	return movable.filter((key) => !remaining.has(key));
}
