import { HttpService } from "@rbxts/services";
import type { Table } from "../support/tables";
import type { Decoding } from "./text/decode";
import { MAX_BYTES, MAX_DEPTH } from "./text/syntax";

/** The code point ranges of unusual spaces and invisible marks, which often come with pasted text. */
const INVISIBLE_RANGES = [
	[0x85, 0x85],
	[0xa0, 0xa0],
	[0xad, 0xad],
	[0x2000, 0x200f],
	[0x2028, 0x202f],
	[0x205f, 0x2069],
	[0x3000, 0x3000],
	[0xfeff, 0xfeff],
];
const INVISIBLE = new Set<string>();
for (const [first, last] of INVISIBLE_RANGES) for (const code of $range(first, last)) INVISIBLE.add(utf8.char(code));

/** Matches a quote, a backslash or a non-ASCII character, together with any backslash that escapes it. */
const SPECIAL_CHAR = `\\?["\\${string.char(0xc2)}-${string.char(0xef)}][${string.char(0x80)}-${string.char(0xbf)}]*`;

/** Replaces each invisible character that is outside a JSON string with a plain space. */
export function withPlainSpaces(text: string): string {
	let isInString = false;
	return text.gsub(SPECIAL_CHAR, (found) => {
		if (found === '"') isInString = !isInString;
		return !isInString && INVISIBLE.has(found) ? " " : found;
	})[0];
}

function fitsDepth(value: unknown, depth: number): boolean {
	if (!typeIs(value, "table")) return true;
	if (depth > MAX_DEPTH) return false;
	for (const [, item] of value as Table) {
		if (!fitsDepth(item, depth + 1)) return false;
	}
	return true;
}

/** Returns whether a string starts like a JSON array or object. The string need not be valid JSON. */
export function looksLikeJson(text: string): boolean {
	return withPlainSpaces(text).match("^%s*[%[{]")[0] !== undefined;
}

/** Decodes a JSON array or object, with the same size and depth limits as the library's own text format. */
export function decodeJson(text: string): Decoding {
	if (text.size() > MAX_BYTES) return { problem: `the JSON is longer than ${MAX_BYTES} bytes` };
	const [isValid, value] = pcall(() => HttpService.JSONDecode(withPlainSpaces(text)));
	if (!isValid || !typeIs(value, "table")) return { problem: "the text is not a valid JSON array or object" };
	return fitsDepth(value, 1) ? { value } : { problem: `the JSON is nested more than ${MAX_DEPTH} levels deep` };
}
