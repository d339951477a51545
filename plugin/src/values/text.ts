// Converts values and keys to the text shown in a field, and parses the text that the user types.
import { matches } from "../../../src/editing/literals";
import { argumentsOf, quoted, toLuau } from "../../../src/editing/luau";
import { isUtf8, printable } from "../../../src/editing/printable";
import { refuse } from "../../../src/editing/refusals";
import { type Dialect, readTyped, typeNameOf, whySpoilsJson } from "../../../src/editing/typed";
import { isFinite } from "../../../src/support/checks";
import { evaluate } from "./expression";
import { findByPath, instanceToLuau } from "./instancePaths";
import { bytesOf } from "./parts";
import { standInFor, targetOf, unresolvedOf } from "./standIns";

/** A TextBox is reported to hold 16,384 bytes. */
export const MAX_FIELD_BYTES = 16000;
const MAX_LABEL_BYTES = 400;

/** Tells the parser in `src/editing`, which the file tool also uses, how to evaluate text inside Studio. */
const STUDIO_DIALECT: Dialect = {
	evaluate,
	find: findByPath,
	missing: (id) => standInFor({ id }),
	spell: (input) => input,
};

/** The types whose text is a list of their numbers, such as `1, 2, 3`. */
const NUMERIC_TYPES = new Set<string>([
	...["CFrame", "NumberRange", "PhysicalProperties", "Rect", "UDim", "UDim2"],
	...["Vector2", "Vector2int16", "Vector3", "Vector3int16"],
]);
/** The other types that are edited in a single field. */
const SINGLE_FIELD_TYPES = new Set<string>([
	"BrickColor",
	"buffer",
	"Color3",
	"DateTime",
	"EnumItem",
	"number",
	"string",
]);

/** Returns the length of the longest prefix of `text` that fits in `maxBytes` without splitting a character. */
export function truncatedLength(text: string, maxBytes: number): number {
	return text.size() <= maxBytes ? text.size() : isUtf8(text) ? utf8.offset(text, 0, maxBytes + 1)! - 1 : maxBytes;
}

/** Makes any string safe to show in a label: truncates long text and escapes unprintable characters. */
export function caption(text: string): string {
	const cut = truncatedLength(text, MAX_LABEL_BYTES);
	return printable(text.sub(1, cut)) + (cut < text.size() ? "..." : "");
}

export function referenceToLuau(reference: Instance): string {
	const target = targetOf(reference);
	return target ? instanceToLuau(target) : `Missing(${quoted(unresolvedOf(reference)?.id ?? "")})`;
}

/**
 * Returns whether a field would lose some of the string's characters. Such a string is shown and typed as a quoted Luau
 * string with escapes.
 */
export function isEscaped(text: string): boolean {
	return printable(text) !== text;
}

/** Returns whether the whole value is edited in one text field. */
export function hasField(value: defined): boolean {
	return NUMERIC_TYPES.has(typeOf(value)) || SINGLE_FIELD_TYPES.has(typeOf(value));
}

function colorToText(color: Color3): string | undefined {
	const bytes = bytesOf(color);
	if (!bytes.every((byte) => byte >= 0 && byte <= 255)) return undefined;
	// Hex is used when the largest byte is 1, because "1, 0, 0" would be parsed as fractions instead of bytes.
	return math.max(...bytes) === 1 ? `#${color.ToHex()}` : bytes.join(", ");
}

function shorthandOf(value: defined): string | undefined {
	if (typeIs(value, "string")) return isEscaped(value) ? undefined : value;
	if (typeIs(value, "EnumItem") || typeIs(value, "BrickColor")) return value.Name;
	if (typeIs(value, "Color3")) return colorToText(value);
	if (typeIs(value, "DateTime")) return value.UnixTimestampMillis % 1000 === 0 ? value.ToIsoDate() : undefined;
	const numbers = NUMERIC_TYPES.has(typeOf(value)) ? argumentsOf(value) : undefined;
	if (!numbers?.every(isFinite)) return undefined;
	if (typeIs(value, "UDim2")) return `{${numbers[0]}, ${numbers[1]}}, {${numbers[2]}, ${numbers[3]}}`;
	const isUnrotated = typeIs(value, "CFrame") && value === new CFrame(value.Position);
	return (isUnrotated ? numbers.filter((_, index) => index < 3) : numbers).join(", ");
}

export function textOf(value: defined): string {
	return shorthandOf(value) ?? toLuau(value, referenceToLuau);
}

/**
 * Parses JSON, Luau or plain text as a value of any type. If `like` is given, the shorthand for its type is accepted
 * too, such as `1, 2, 3` for a Vector3.
 */
export function readValue(text: string, like?: defined): defined {
	return (readTyped(text, like, STUDIO_DIALECT) as defined | undefined) ?? refuse("nil is no value; use Remove");
}

/**
 * Parses pasted JSON or Luau, ignoring a leading `return` or `local x =` copied from a ModuleScript. Plain text is
 * refused, because it is probably the broken source of a table.
 */
export function readPasted(text: string): defined {
	return readValue(text.gsub("^%s*return%s", "")[0].gsub("^%s*local%s+[%w_]+%s*=", "")[0], {});
}

/** Parses the text typed into the field of the value `current`. Throws if the result has a different type. */
export function readField(text: string, current: defined): defined {
	if (typeIs(current, "string") && !(isEscaped(current) && matches(text, "^%s*[\"']"))) {
		const fault = whySpoilsJson(text, current);
		return fault === undefined ? text : refuse(`this would replace valid JSON, and is not valid: ${fault}`);
	}
	const value = readValue(text, current);
	const [expected, actual] = [typeNameOf(current), typeNameOf(value)];
	return expected === actual ? value : refuse(`expected a ${expected}, got a ${actual}; use Change type for that`);
}

/** Formats a table's key. A key that is not a plain string is written in brackets, as in Luau. */
export function keyToText(key: defined): string {
	const isPlain = typeIs(key, "string") && matches(key, "^[^%s[]") && !matches(key, "%s$") && !isEscaped(key);
	return isPlain ? key : `[${toLuau(key, referenceToLuau)}]`;
}

/** Parses a key in the format of `keyToText`. */
export function readKey(text: string): defined {
	const [inner] = text.match("^%s*%[(.*)%]%s*$");
	if (!typeIs(inner, "string")) return text;
	const key = matches(inner, "^%s*[-%d.\"']") || inner === "true" || inner === "false" ? readValue(inner) : text;
	return typeIs(key, "string") || typeIs(key, "boolean") || isFinite(key)
		? key
		: refuse("a key is a string, a finite number or a boolean");
}
