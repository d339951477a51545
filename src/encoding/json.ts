import { HttpService } from "@rbxts/services";
import { Table } from "../support/tables";
import { Decoding } from "./text/decode";
import { MAX_BYTES, MAX_DEPTH } from "./text/syntax";

const BYTE_ORDER_MARK = `^${utf8.char(0xfeff)}`;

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
	return text.gsub(BYTE_ORDER_MARK, "")[0].match("^%s*[%[{]")[0] !== undefined;
}

/** Reads a JSON array or object, under the limits of our own text. */
export function decodeJson(text: string): Decoding {
	if (text.size() > MAX_BYTES) return { problem: `the JSON is longer than ${MAX_BYTES} bytes` };
	const [isValid, value] = pcall(() => HttpService.JSONDecode(text.gsub(BYTE_ORDER_MARK, "")[0]));
	if (!isValid || !typeIs(value, "table")) return { problem: "the text is not a valid JSON array or object" };
	return fitsDepth(value, 1) ? { value } : { problem: `the JSON is nested more than ${MAX_DEPTH} levels deep` };
}
