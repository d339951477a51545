import { HttpService } from "@rbxts/services";
import type { Table } from "../support/tables";
import type { Decoding } from "./text/decode";
import { MAX_BYTES, MAX_DEPTH } from "./text/syntax";

/** The spaces and invisible marks that come along when text is pasted from a page, a chat or a file. */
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

/** A quote, a backslash or a character beyond ASCII, with the backslash that may escape it. */
const NOTABLE = `\\?["\\${string.char(0xc2)}-${string.char(0xef)}][${string.char(0x80)}-${string.char(0xbf)}]*`;

/** Makes plain spaces of the invisible characters outside JSON's strings. */
export function withPlainSpaces(text: string): string {
	let isInString = false;
	return text.gsub(NOTABLE, (found) => {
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

/** Whether a string was meant as a JSON array or object, valid or not. */
export function looksLikeJson(text: string): boolean {
	return withPlainSpaces(text).match("^%s*[%[{]")[0] !== undefined;
}

/** Reads a JSON array or object, under the limits of our own text. */
export function decodeJson(text: string): Decoding {
	if (text.size() > MAX_BYTES) return { problem: `the JSON is longer than ${MAX_BYTES} bytes` };
	const [isValid, value] = pcall(() => HttpService.JSONDecode(withPlainSpaces(text)));
	if (!isValid || !typeIs(value, "table")) return { problem: "the text is not a valid JSON array or object" };
	return fitsDepth(value, 1) ? { value } : { problem: `the JSON is nested more than ${MAX_DEPTH} levels deep` };
}
