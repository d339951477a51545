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
/** The limit for a name and for a string value. Roblox counts characters, so counting bytes errs on the safe side. */
export const MAX_STRING_BYTES = 50;
/**
 * The limit for all attributes of one instance together. Roblox does not publish how it counts this total, so the
 * library uses the size of the attribute blob.
 */
export const MAX_TOTAL_BYTES = 1024;
/** How much of the total an instance's non-plain values may take when a place is converted. See `keysOverLimits`. */
const MAX_NON_PLAIN_BYTES = 64;

const BLOB_HEADER_BYTES = 4;
const ENTRY_HEADER_BYTES = 5;
const STRING_HEADER_BYTES = 4;
/**
 * The blob sizes of common types. `valueBytes` measures other types by writing a blob. A CFrame's size depends on its
 * rotation, so the largest size is used.
 */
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

/** Returns how many bytes a value adds to the total, not counting its name. */
export function valueBytes(stored: unknown): number {
	if (typeIs(stored, "string")) return STRING_HEADER_BYTES + stored.size();
	const fixed = FIXED_VALUE_BYTES[typeOf(stored)];
	if (fixed !== undefined) return fixed;
	const blob = writeAttributeBlob([{ Name: "A", Value: stored as AttributeValue }]);
	return buffer.len(blob) - BLOB_HEADER_BYTES - ENTRY_HEADER_BYTES - "A".size();
}

function entryBytes(key: string, stored: unknown): number {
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

/** Returns why an attribute's name or string value is too long, or undefined if neither is. */
export function whyOversized(key: string, stored: unknown): string | undefined {
	if (key.size() > MAX_STRING_BYTES) {
		return `its stored name is ${key.size()} characters long, and the limit is ${MAX_STRING_BYTES}`;
	}
	if (typeIs(stored, "string") && stored.size() > MAX_STRING_BYTES) {
		return `its stored text is ${stored.size()} bytes long, and the limit is ${MAX_STRING_BYTES}`;
	}
}

const isUserKey = memoize((key: string) => !isLibraryKey(key));

/**
 * Returns whether this is a plain value, which other scripts can read without the library: a native value that is
 * stored under the user's own name and is not a long string.
 */
export function isPlainValue(key: string, stored: unknown): boolean {
	if (!isUserKey(key)) return false;
	return !typeIs(stored, "string") || (stored.size() <= MAX_STRING_BYTES && !isMarked(stored));
}

/** Returns whether, in a place with limits, the value can be an attribute of an instance that has `attributes`. */
export function fitsAsAttribute(attributes: Attributes, key: string, stored: unknown): boolean {
	return isPlainValue(key, stored) && key.size() <= MAX_STRING_BYTES && hasRoomFor(attributes, key, stored);
}

/** Detects Roblox's own Instance attribute: an InstanceHandle in a game, and a stand-in Instance in the file tool. */
function isInstanceAttribute(stored: unknown): boolean {
	return typeIs(stored, "InstanceHandle") || typeIs(stored, "Instance");
}

/**
 * Returns the keys that must move to overflow storage for an instance to meet the limits. Oversized attributes move
 * first, then the non-plain values, and last the plain values from largest to smallest. `Instance` attributes and
 * attributes that only Roblox may write cannot move.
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

	const nonPlainKeys = movable.filter((key) => remaining.has(key) && !isPlainValue(key, attributes.get(key)));
	if (isOverTotals() || nonPlainKeys.reduce((sum, key) => sum + bytesOf(key), 0) > MAX_NON_PLAIN_BYTES) {
		for (const key of nonPlainKeys) remaining.delete(key);
	}

	const largestFirst = movable.filter((key) => remaining.has(key));
	largestFirst.sort((a, b) => (bytesOf(a) === bytesOf(b) ? a < b : bytesOf(a) > bytesOf(b)));
	for (const key of largestFirst) {
		if (!isOverTotals()) break;
		remaining.delete(key);
	}
	return movable.filter((key) => !remaining.has(key));
}
