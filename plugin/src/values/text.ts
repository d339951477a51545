// Values and keys as the text of a field, and back.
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
export const LONGEST_FIELD = 16000;
const LONGEST_LABEL = 400;

const IN_STUDIO: Dialect = {
	evaluate,
	find: findByPath,
	missing: (id) => standInFor({ id }),
	spell: (input) => input,
};

/** The types that are written as their numbers. */
const NUMERIC = new Set<string>([
	...["CFrame", "NumberRange", "PhysicalProperties", "Rect", "UDim", "UDim2"],
	...["Vector2", "Vector2int16", "Vector3", "Vector3int16"],
]);
const SINGLE = new Set<string>(["BrickColor", "buffer", "Color3", "DateTime", "EnumItem", "number", "string"]);

/** Where to cut a text at up to `most` bytes, between two characters. */
export function cutOf(text: string, most: number): number {
	return text.size() <= most ? text.size() : isUtf8(text) ? utf8.offset(text, 0, most + 1)! - 1 : most;
}

/** Any text, as a label can show it. */
export function caption(text: string): string {
	const cut = cutOf(text, LONGEST_LABEL);
	return printable(text.sub(1, cut)) + (cut < text.size() ? "..." : "");
}

export function referenceToLuau(reference: Instance): string {
	const target = targetOf(reference);
	return target ? instanceToLuau(target) : `Missing(${quoted(unresolvedOf(reference)?.id ?? "")})`;
}

/** Whether a field would lose some of its characters, so that it is shown and typed as a Luau string. */
export function isEscaped(text: string): boolean {
	return printable(text) !== text;
}

/** Whether the whole value is typed in one field. */
export function hasField(value: defined): boolean {
	return NUMERIC.has(typeOf(value)) || SINGLE.has(typeOf(value));
}

function colorToText(color: Color3): string | undefined {
	const bytes = bytesOf(color);
	if (!bytes.every((byte) => byte >= 0 && byte <= 255)) return undefined;
	// "1, 0, 0" would be read as fractions.
	return math.max(...bytes) === 1 ? `#${color.ToHex()}` : bytes.join(", ");
}

function shorthandOf(value: defined): string | undefined {
	if (typeIs(value, "string")) return isEscaped(value) ? undefined : value;
	if (typeIs(value, "EnumItem") || typeIs(value, "BrickColor")) return value.Name;
	if (typeIs(value, "Color3")) return colorToText(value);
	if (typeIs(value, "DateTime")) return value.UnixTimestampMillis % 1000 === 0 ? value.ToIsoDate() : undefined;
	const numbers = NUMERIC.has(typeOf(value)) ? argumentsOf(value) : undefined;
	if (!numbers?.every(isFinite)) return undefined;
	if (typeIs(value, "UDim2")) return `{${numbers[0]}, ${numbers[1]}}, {${numbers[2]}, ${numbers[3]}}`;
	const isUnturned = typeIs(value, "CFrame") && value === new CFrame(value.Position);
	return (isUnturned ? numbers.filter((_, at) => at < 3) : numbers).join(", ");
}

export function textOf(value: defined): string {
	return shorthandOf(value) ?? toLuau(value, referenceToLuau);
}

/** JSON, Luau or plain text, of any type. With `like`, a shorthand for its type too. */
export function readValue(text: string, like?: defined): defined {
	return (readTyped(text, like, IN_STUDIO) as defined | undefined) ?? refuse("nil is no value; use Remove");
}

/** JSON or Luau, perhaps as a ModuleScript has it. Plain text is refused, as it would be a table's broken source. */
export function readPasted(text: string): defined {
	return readValue(text.gsub("^%s*return%s", "")[0].gsub("^%s*local%s+[%w_]+%s*=", "")[0], {});
}

/** What was typed over a value, which must keep its type. */
export function readField(text: string, current: defined): defined {
	if (typeIs(current, "string") && !(isEscaped(current) && matches(text, "^%s*[\"']"))) {
		const fault = whySpoilsJson(text, current);
		return fault === undefined ? text : refuse(`this would replace valid JSON, and is not valid: ${fault}`);
	}
	const value = readValue(text, current);
	const [had, got] = [typeNameOf(current), typeNameOf(value)];
	return had === got ? value : refuse(`expected a ${had}, got a ${got}; use Change type for that`);
}

/** A table's key. One that is no plain string is written as in Luau, in brackets. */
export function keyToText(key: defined): string {
	const isPlain = typeIs(key, "string") && matches(key, "^[^%s[]") && !matches(key, "%s$") && !isEscaped(key);
	return isPlain ? key : `[${toLuau(key, referenceToLuau)}]`;
}

export function readKey(text: string): defined {
	const [inner] = text.match("^%s*%[(.*)%]%s*$");
	if (!typeIs(inner, "string")) return text;
	const key = matches(inner, "^%s*[-%d.\"']") || inner === "true" || inner === "false" ? readValue(inner) : text;
	return typeIs(key, "string") || typeIs(key, "boolean") || isFinite(key)
		? key
		: refuse("a key is a string, a finite number or a boolean");
}
