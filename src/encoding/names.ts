import { describe, quote } from "../support/errors";
import { memoize } from "../support/memoize";

export const LONGEST_NAME = 100;

const ESCAPED = "_AK-";
const BOOKKEEPING = "_AK.";
const LEGACY = "AM_";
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

/** Whether `SetAttribute` takes this name. */
export function isWritable(key: string): boolean {
	return hasValidForm(key) && !startsWith(key, "RBX");
}

function toHex(run: string): string {
	return `_${run.gsub(".", (character) => "%02X".format(character.byte()[0]))[0]}_`;
}

function fromHex(digits: string): string {
	return digits.gsub("..", (pair) => string.char(tonumber(pair, 16)!))[0];
}

/** Writes each run of bytes that `run` matches in hexadecimal, between underscores. */
export function escapeName(name: string, run = "[^A-Za-z0-9./-]+"): string {
	return name.gsub(run, toHex)[0];
}

export function unescapeName(escaped: string): string {
	return escaped.gsub("_(%x+)_", fromHex)[0];
}

/** Whether the key is an escaped name or the library's bookkeeping, and so not a name that other scripts read. */
export function isLibraryKey(key: string): boolean {
	return startsWith(key, ESCAPED) || startsWith(key, BOOKKEEPING);
}

/** The attribute in which a user's name is stored. It may be too long for the engine. */
export const keyOf = memoize((name: string) => {
	if (!isLibraryKey(name) && !startsWith(name, LEGACY) && isWritable(name)) return name;
	return ESCAPED + escapeName(name);
});

export function whyNotAName(name: unknown): string | undefined {
	if (!typeIs(name, "string") || name === "") return `expected a non-empty string as the name, got ${describe(name)}`;
	const size = name.size() > LONGEST_NAME ? name.size() : keyOf(name).size();
	if (size > LONGEST_NAME)
		return `the name ${quote(name)} takes ${size} characters, and the limit is ${LONGEST_NAME}`;
}

/** The user's name for an attribute, or nothing for our own bookkeeping. */
export function nameOf(key: string): string | undefined {
	if (startsWith(key, BOOKKEEPING)) return undefined;
	if (startsWith(key, LEGACY)) return key === LEGACY ? undefined : key.sub(LEGACY.size() + 1);
	if (!startsWith(key, ESCAPED)) return key;

	const name = unescapeName(key.sub(ESCAPED.size() + 1));
	return name !== "" && keyOf(name) === key ? name : undefined;
}

/**
 * The attribute in which the older community AttributeManager would have kept this name. If it could have had none,
 * this is one that is never there: what the engine does when asked about an invalid name is not documented.
 */
export const legacyKeyOf = memoize((name: string) => {
	const key = LEGACY + name;
	return hasValidForm(key) ? key : BOOKKEEPING;
});

/** An attribute of our own, which no user's name can collide with. */
export function bookkeepingKey(suffix: string): string {
	return BOOKKEEPING + suffix;
}

/** Starts the attributes in which a combat unit publishes its passing state, such as effects and cooldowns. */
export const UNIT_PREFIX = bookkeepingKey("Unit.");

export function isBookkeepingKey(key: string): boolean {
	return startsWith(key, BOOKKEEPING);
}

export function isUnitKey(key: string): boolean {
	return startsWith(key, UNIT_PREFIX);
}
