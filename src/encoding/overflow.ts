//!native
//!optimize 2
// The stored form of overflow storage: a child Folder with one StringValue for each key. docs/format.md specifies it.
import { bookkeepingKey } from "./names";
import { decodeMarked, isMarked, isNative } from "./stored";
import { encode } from "./text/encode";

/** The Folder's name, and its tag. */
export const OVERFLOW_NAME = bookkeepingKey("Overflow");

/** The most bytes that a StringValue can hold. */
export const MAX_OVERFLOW_BYTES = 200_000;

/** The text of a StringValue that holds no value. */
export const NO_VALUE = "";

/** The marker that an attribute holds briefly after its value has moved to a StringValue, and the other way round. */
export const MOVED = "~AK0:";

/** A child of an overflow folder. `text` is undefined if the child is not a StringValue. */
export interface OverflowChild {
	readonly name: string;
	readonly text?: string;
}

/** A child that has the overflow folder's name or tag. Only the first child with the name is read. */
export interface OverflowFolder {
	readonly name: string;
	readonly isTagged: boolean;
	readonly children: readonly OverflowChild[];
}

/** Matches the start of an encoded table or reference. Such text is never a native value, so it need not be decoded. */
const NOT_NATIVE = "^~AK%d+:%d*[&%[{(]";

/** Converts an attribute's value to the text for its StringValue. Returns undefined if the value cannot be encoded. */
export function toOverflowText(stored: unknown): string | undefined {
	if (typeIs(stored, "string") && stored !== NO_VALUE) {
		// An XML file cannot hold every control character, nor bytes that are not UTF-8.
		if (isMarked(stored) || (isNative(stored) && stored.find("%c")[0] === undefined)) return stored;
	}
	const encoding = encode(stored);
	return encoding.problem === undefined ? encoding.text : undefined;
}

/** Converts a StringValue's text back to the attribute's value. Damaged text is returned for the caller to report. */
export function fromOverflowText(text: string): unknown {
	if (text === NO_VALUE) return undefined;
	if (!isMarked(text) || text.find(NOT_NATIVE)[0] !== undefined) return text;
	const { value } = decodeMarked(text, 0, undefined, false);
	return value !== undefined && isNative(value) ? value : text;
}

/** Returns why a value cannot be kept in overflow storage, or undefined if it can. */
export function whyNotInOverflow(stored: unknown): string | undefined {
	const size = toOverflowText(stored)?.size();
	if (size !== undefined && size <= MAX_OVERFLOW_BYTES) return undefined;
	if (!typeIs(stored, "string")) return `overflow storage cannot hold a value of type ${typeOf(stored)}`;
	const bytes = size ?? stored.size();
	return `it takes ${bytes} bytes, and the limit in a place with attribute limits is ${MAX_OVERFLOW_BYTES}`;
}

/** Picks a key's stored value from its attribute and its overflow value. The attribute wins unless it is `MOVED`. */
export function chooseStored(attribute: unknown, overflowed: unknown): unknown {
	if (attribute !== undefined && attribute !== MOVED) return attribute;
	return overflowed === MOVED ? undefined : overflowed;
}
