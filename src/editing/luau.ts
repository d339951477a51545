// Formats values as Luau source, in a form that a user can type back in.
import { DATATYPES, partKind, shortenFloat32 } from "../encoding/datatypes";
import { isList, type Table } from "../support/tables";
import { printable } from "./printable";

/** Formats a reference to an Instance. The form depends on the tool that will read the text. */
export type FormatReference = (target: Instance) => string;

/** Lays out a table's items between its brackets. */
export type Group = (opening: string, items: readonly string[], closing: string) => string;

const onOneLine: Group = (opening, items, closing) => `${opening} ${items.join(", ")} ${closing}`;

const KEYWORDS = new Set(
	"and break do else elseif end false for function if in local nil not or repeat return then true until while".split(
		" ",
	),
);

export function isIdentifier(name: string): boolean {
	return name.match("^[%a_][%w_]*$")[0] !== undefined && !KEYWORDS.has(name);
}

export function quoted(text: string): string {
	return `"${printable(text.gsub('["\\]', "\\%0")[0])}"`;
}

export function numberToLuau(value: number): string {
	if (value !== value) return "0/0";
	return math.abs(value) === math.huge ? `${value < 0 ? "-" : ""}math.huge` : tostring(value);
}

/** Returns the label to show for a value: the attribute's name, or `Name["key"]` for an entry of a map. */
export function labelOf(name: string, key: string | undefined): string {
	return key === undefined ? name : `${name}[${quoted(key)}]`;
}

function enabledItemsOf(flags: defined, items: EnumItem[]): EnumItem[] {
	return items.filter(({ Name }) => (flags as Record<string, boolean>)[Name]);
}

/** Returns the arguments with which a datatype's constructor would rebuild the value. */
export function argumentsOf(value: defined): defined[] {
	const datatype = DATATYPES[typeOf(value)]!;
	const parts: defined[] = datatype
		.split(value as never)
		.map((part, at) => (partKind(datatype, at) === "f" ? shortenFloat32(part as number) : part));
	const [a, b, c, d, e, f] = parts as number[];

	if (datatype.repeats) return [(value as NumberSequence).Keypoints];
	if (typeIs(value, "NumberSequenceKeypoint")) return [b, c, a];
	if (typeIs(value, "ColorSequenceKeypoint")) return [a, value.Value];
	if (typeIs(value, "Font")) return [value.Family, value.Weight, value.Style];
	if (typeIs(value, "TweenInfo")) return [a, value.EasingStyle, value.EasingDirection, d, e, f];
	if (typeIs(value, "Faces")) return enabledItemsOf(value, Enum.NormalId.GetEnumItems());
	if (typeIs(value, "Axes")) return enabledItemsOf(value, Enum.Axis.GetEnumItems());
	if (typeIs(value, "Region3int16")) return [value.Min, value.Max];
	if (typeIs(value, "Ray") || typeIs(value, "Region3")) return [new Vector3(a, b, c), new Vector3(d, e, f)];
	return parts;
}

function itemsOf(value: Table, write: (item: unknown) => string): string[] {
	if (isList(value)) return (value as object as defined[]).map((item) => write(item));
	const entries = new Array<string>();
	for (const [key, item] of value) {
		entries.push(`${typeIs(key, "string") && isIdentifier(key) ? key : `[${write(key)}]`} = ${write(item)}`);
	}
	return entries.sort();
}

export function toLuau(value: unknown, formatReference: FormatReference, formatTable = onOneLine): string {
	const write = (item: unknown): string => toLuau(item, formatReference, formatTable);
	if (value === undefined || typeIs(value, "boolean") || typeIs(value, "EnumItem")) return tostring(value);
	if (typeIs(value, "string")) return quoted(value);
	if (typeIs(value, "number")) return numberToLuau(value);
	if (typeIs(value, "table"))
		return next(value)[0] === undefined ? "{}" : formatTable("{", itemsOf(value as Table, write), "}");
	if (typeIs(value, "buffer")) return `buffer.fromstring(${quoted(buffer.tostring(value))})`;
	if (typeIs(value, "Instance")) return formatReference(value);
	const constructorName = typeIs(value, "DateTime") ? "fromUnixTimestampMillis" : "new";
	return `${typeOf(value)}.${constructorName}(${argumentsOf(value as defined)
		.map(write)
		.join(", ")})`;
}
