// Formats values as JSON. A value that JSON cannot represent becomes a string that contains the value's Luau source.
import { isFinite } from "../support/checks";
import { countKeys, isList, sortedKeys, type Table } from "../support/tables";
import { type Group, type FormatReference, toLuau } from "./luau";
import { isUnsafe, isUtf8, printable, UNUSUAL } from "./printable";

const SHORT_ESCAPES = new Map([
	["\b", "\\b"],
	["\f", "\\f"],
	["\n", "\\n"],
	["\r", "\\r"],
	["\t", "\\t"],
]);

function stringToJson(text: string): string {
	const [escaped] = (isUtf8(text) ? text : printable(text)).gsub('["\\]', "\\%0");
	const [safe] = escaped.gsub(UNUSUAL, (character) => {
		const [code] = utf8.codepoint(character);
		return SHORT_ESCAPES.get(character) ?? (isUnsafe(code) ? "\\u%04x".format(code) : character);
	});
	return `"${safe}"`;
}

const withNoSpace: Group = (opening, items, closing) => opening + items.join(",") + closing;

export function toJson(value: unknown, formatReference: FormatReference, formatTable = withNoSpace): string {
	const write = (item: unknown): string => toJson(item, formatReference, formatTable);
	if (typeIs(value, "boolean") || isFinite(value)) return tostring(value);
	if (typeIs(value, "string")) return stringToJson(value);
	if (typeIs(value, "table")) {
		if (isList(value)) return formatTable("[", (value as defined[]).map(write), "]");
		const entries = sortedKeys(value).map((key) => `${stringToJson(key)}:${write((value as Table).get(key))}`);
		if (entries.size() === countKeys(value)) return formatTable("{", entries, "}");
	}
	return stringToJson(toLuau(value, formatReference));
}
