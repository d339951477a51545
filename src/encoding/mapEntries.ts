// The stored form of an AttributeMap. Each entry is one attribute, whose name is built from the map's name and the key.
import { describe, quote } from "../support/errors";
import { bookkeepingKey, escapeName, LONGEST_NAME, startsWith, unescapeName } from "./names";

const MAP_PREFIX = bookkeepingKey("Map.");
/** Marks a hashed key. No escaped key starts with two underscores. */
const HASH_PREFIX = "__";
const HASH_LENGTH = 16;

/** The maximum length of a map's name after escaping. This limit leaves room for a hashed key. */
const MAX_MAP_NAME_LENGTH = LONGEST_NAME - MAP_PREFIX.size() - "/".size() - HASH_PREFIX.size() - HASH_LENGTH;

function escapeMapName(name: string): string {
	return escapeName(name, "[^A-Za-z0-9.-]+");
}

export function whyNotAMapName(name: unknown): string | undefined {
	if (!typeIs(name, "string") || name === "") return `expected a non-empty string as the name, got ${describe(name)}`;
	const size = escapeMapName(name).size();
	if (size > MAX_MAP_NAME_LENGTH) {
		return `the name ${quote(name)} takes ${size} characters, and a map's limit is ${MAX_MAP_NAME_LENGTH}`;
	}
}

/** Returns the prefix that the attribute names of this map's entries share. No other attribute has the prefix. */
export function prefixOf(mapName: string): string {
	return `${MAP_PREFIX}${escapeMapName(mapName)}/`;
}

function hashOf(key: string): string {
	let [first, second] = [0, 0];
	for (const index of $range(1, key.size())) {
		const [byte] = key.byte(index);
		first = (first * 65599 + byte + 1) % 4294967291;
		second = (second * 1000003 + byte + 1) % 4294967279;
	}
	return "%08X%08X".format(first, second);
}

/**
 * Returns the name of the attribute that stores an entry. A key that is too long for an attribute name is replaced by
 * its hash, and `packEntry` then stores the key in a list with the value.
 */
export function entryAttributeOf(prefix: string, key: string): string {
	const plain = key.size() <= LONGEST_NAME ? prefix + escapeName(key) : undefined;
	return plain !== undefined && plain.size() <= LONGEST_NAME ? plain : prefix + HASH_PREFIX + hashOf(key);
}

export function isHashed(prefix: string, attribute: string): boolean {
	return startsWith(attribute, prefix + HASH_PREFIX);
}

/** Returns what to store in an entry's attribute: the value, or `[key, value]` if the key is hashed. */
export function packEntry(prefix: string, attribute: string, key: string, value: unknown): unknown {
	return value !== undefined && isHashed(prefix, attribute) ? [key, value] : value;
}

/**
 * Recovers an entry's key and value from its attribute's name and stored value. The result has no key if the attribute
 * is not the one in which that key would be stored.
 */
export function unpackEntry(prefix: string, attribute: string, stored: unknown): { key?: string; value?: unknown } {
	const list = typeIs(stored, "table") ? (stored as unknown[]) : [];
	const [key, value] = isHashed(prefix, attribute) ? list : [unescapeName(attribute.sub(prefix.size() + 1)), stored];
	return typeIs(key, "string") && key !== "" && entryAttributeOf(prefix, key) === attribute ? { key, value } : {};
}

export function isEntryAttribute(attribute: string): boolean {
	return startsWith(attribute, MAP_PREFIX);
}

/** Returns the name of the map that an attribute belongs to, or undefined if the attribute is not a valid entry. */
export function mapNameOf(attribute: string): string | undefined {
	const slash = isEntryAttribute(attribute) ? attribute.find("/", 1, true)[0] : undefined;
	const name = slash === undefined ? "" : unescapeName(attribute.sub(MAP_PREFIX.size() + 1, slash - 1));
	return name !== "" && prefixOf(name) === attribute.sub(1, slash) ? name : undefined;
}
