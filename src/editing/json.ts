// Values as JSON. What JSON cannot hold appears as its Luau source, in a string.
import { isFinite } from "../support/checks";
import { countKeys, isList, sortedKeys, type Table } from "../support/tables";
import { type SpellReference, toLuau } from "./luau";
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

export function toJson(value: unknown, spell: SpellReference): string {
	if (typeIs(value, "boolean") || isFinite(value)) return tostring(value);
	if (typeIs(value, "string")) return stringToJson(value);
	if (typeIs(value, "table")) {
		if (isList(value)) return `[${(value as defined[]).map((item) => toJson(item, spell)).join(",")}]`;
		const keys = sortedKeys(value);
		if (keys.size() === countKeys(value))
			return `{${keys.map((key) => `${stringToJson(key)}:${toJson((value as Table).get(key), spell)}`).join(",")}}`;
	}
	return stringToJson(toLuau(value, spell));
}
