//!native
//!optimize 2
// The stored form of overflow storage: a child Folder with one StringValue for each key. docs/format.md specifies it.
import { bookkeepingKey } from "./names";
import { decodeMarked, isMarked, isNative } from "./stored";
import { encode } from "./text/encode";

/** The Folder's name, and its tag. */
export const OVERFLOW_NAME = bookkeepingKey("Overflow");

/** The most that a StringValue holds. */
export const MAX_OVERFLOW_BYTES = 200_000;

/** The text of a StringValue that holds no value. */
export const NO_VALUE = "";

/** What an attribute or a StringValue holds for a moment after its value has moved to the other. */
export const MOVED = "~AK0:";

/** A child of an overflow folder. It has no text if it is not a StringValue. */
export interface OverflowChild {
	readonly name: string;
	readonly text?: string;
}

/** A child that has the overflow folder's name or its tag. Only the first one with the name is read. */
export interface OverflowFolder {
	readonly name: string;
	readonly isTagged: boolean;
	readonly children: readonly OverflowChild[];
}

/** The start of the text of a table or a reference, which need not be decoded to see that it is not native. */
const NOT_NATIVE = "^~AK%d+:%d*[&%[{(]";

/** The text that a StringValue holds in place of an attribute's value, or nothing if the value has no text. */
export function toOverflowText(stored: unknown): string | undefined {
	if (typeIs(stored, "string") && stored !== NO_VALUE) {
		// An XML file cannot hold every control character, nor bytes that are not UTF-8.
		if (isMarked(stored) || (isNative(stored) && stored.find("%c")[0] === undefined)) return stored;
	}
	const encoding = encode(stored);
	return encoding.problem === undefined ? encoding.text : undefined;
}

/** The attribute's value that a StringValue's text stands for. Damaged text stays as it is, for the reader to report. */
export function fromOverflowText(text: string): unknown {
	if (text === NO_VALUE) return undefined;
	if (!isMarked(text) || text.find(NOT_NATIVE)[0] !== undefined) return text;
	const { value } = decodeMarked(text, 0, undefined, false);
	return value !== undefined && isNative(value) ? value : text;
}

/** Why a value cannot be kept in overflow storage. */
export function whyNotInOverflow(stored: unknown): string | undefined {
	const size = toOverflowText(stored)?.size();
	if (size !== undefined && size <= MAX_OVERFLOW_BYTES) return undefined;
	if (!typeIs(stored, "string")) return `overflow storage cannot hold a value of type ${typeOf(stored)}`;
	return `it takes ${size ?? stored.size()} bytes, and the limit in a place with attribute limits is ${MAX_OVERFLOW_BYTES}`;
}

/** The value of a key, given its attribute and what its StringValue stands for. The attribute comes first. */
export function chooseStored(attribute: unknown, overflowed: unknown): unknown {
	if (attribute !== undefined && attribute !== MOVED) return attribute;
	return overflowed === MOVED ? undefined : overflowed;
}
