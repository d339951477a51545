import { describe, quote } from "../support/errors";
import { memoize } from "../support/memoize";

/**
 * The most characters that Roblox allows in an attribute name. In this module, a "name" is what the user calls an
 * attribute, and a "key" is the attribute name that the engine sees.
 */
export const LONGEST_NAME = 100;

const ESCAPED_PREFIX = "_AK-";
const BOOKKEEPING_PREFIX = "_AK.";
const LEGACY_PREFIX = "AM_";
const INVALID_CHARACTER = "[^A-Za-z0-9_./-]";

export function startsWith(name: string, prefix: string): boolean {
	return name.sub(1, prefix.size()) === prefix;
}

function hasValidForm(key: string): boolean {
	return key !== "" && key.size() <= LONGEST_NAME && key.find(INVALID_CHARACTER)[0] === undefined;
}

/** Whether only the engine may write this attribute. */
export function isEngineOwned(key: string): boolean {
	return startsWith(key, "RBX") && hasValidForm(key);
}

/** Whether `SetAttribute` accepts this key. */
export function isWritable(key: string): boolean {
	return hasValidForm(key) && !startsWith(key, "RBX");
}

function toHex(run: string): string {
	return `_${run.gsub(".", (character) => "%02X".format(character.byte()[0]))[0]}_`;
}

function fromHex(digits: string): string {
	return digits.gsub("..", (pair) => string.char(tonumber(pair, 16)!))[0];
}

/** Escapes a name. Each run of bytes that matches the pattern `run` becomes hexadecimal between underscores. */
export function escapeName(name: string, run = "[^A-Za-z0-9./-]+"): string {
	return name.gsub(run, toHex)[0];
}

export function unescapeName(escaped: string): string {
	return escaped.gsub("_(%x+)_", fromHex)[0];
}

/** Whether the key is an escaped name or the library's bookkeeping, and so not a name that other scripts read. */
export function isLibraryKey(key: string): boolean {
	return startsWith(key, ESCAPED_PREFIX) || startsWith(key, BOOKKEEPING_PREFIX);
}

/** Returns the key under which a user's name is stored, escaping the name if needed. The key may be too long to use. */
export const keyOf = memoize((name: string) => {
	if (!isLibraryKey(name) && !startsWith(name, LEGACY_PREFIX) && isWritable(name)) return name;
	return ESCAPED_PREFIX + escapeName(name);
});

/** Returns why a value cannot be used as an attribute's name, or undefined if it can. */
export function whyNotAName(name: unknown): string | undefined {
	if (!typeIs(name, "string") || name === "") return `expected a non-empty string as the name, got ${describe(name)}`;
	const size = name.size() > LONGEST_NAME ? name.size() : keyOf(name).size();
	if (size > LONGEST_NAME)
		return `the name ${quote(name)} takes ${size} characters, and the limit is ${LONGEST_NAME}`;
}

/** Returns the user's name for a key, or undefined for a bookkeeping key or a malformed key. */
export function nameOf(key: string): string | undefined {
	if (startsWith(key, BOOKKEEPING_PREFIX)) return undefined;
	if (startsWith(key, LEGACY_PREFIX)) return key === LEGACY_PREFIX ? undefined : key.sub(LEGACY_PREFIX.size() + 1);
	if (!startsWith(key, ESCAPED_PREFIX)) return key;

	const name = unescapeName(key.sub(ESCAPED_PREFIX.size() + 1));
	return name !== "" && keyOf(name) === key ? name : undefined;
}

/**
 * Returns the key under which the older community AttributeManager would have stored this name. If that key would be
 * invalid, returns a valid key that is never set, because Roblox does not document what reading an invalid key does.
 */
export const legacyKeyOf = memoize((name: string) => {
	const key = LEGACY_PREFIX + name;
	return hasValidForm(key) ? key : BOOKKEEPING_PREFIX;
});

/** Returns a key for the library's own data, which no user's name can collide with. */
export function bookkeepingKey(suffix: string): string {
	return BOOKKEEPING_PREFIX + suffix;
}

/** The prefix of the keys under which a combat unit publishes its transient state, such as effects and cooldowns. */
export const UNIT_PREFIX = bookkeepingKey("Unit.");

export function isBookkeepingKey(key: string): boolean {
	return startsWith(key, BOOKKEEPING_PREFIX);
}

export function isUnitKey(key: string): boolean {
	return startsWith(key, UNIT_PREFIX);
}
