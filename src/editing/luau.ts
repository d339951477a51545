// Values as Luau source, in a form that can be typed back.
import { DATATYPES, partKind, shortenFloat32 } from "../encoding/datatypes";
import { isList, type Table } from "../support/tables";
import { printable } from "./printable";

/** How a reference is written, which depends on where it will be read. */
export type SpellReference = (target: Instance) => string;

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

/** An attribute's name, or a map's with an entry's key. */
export function labelOf(name: string, key: string | undefined): string {
	return key === undefined ? name : `${name}[${quoted(key)}]`;
}

function chosenOf(flags: defined, items: EnumItem[]): EnumItem[] {
	return items.filter(({ Name }) => (flags as Record<string, boolean>)[Name]);
}

/** The arguments of a datatype's constructor. */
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
	if (typeIs(value, "Faces")) return chosenOf(value, Enum.NormalId.GetEnumItems());
	if (typeIs(value, "Axes")) return chosenOf(value, Enum.Axis.GetEnumItems());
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

export function toLuau(value: unknown, spell: SpellReference, group = onOneLine): string {
	const write = (item: unknown): string => toLuau(item, spell, group);
	if (value === undefined || typeIs(value, "boolean") || typeIs(value, "EnumItem")) return tostring(value);
	if (typeIs(value, "string")) return quoted(value);
	if (typeIs(value, "number")) return numberToLuau(value);
	if (typeIs(value, "table"))
		return next(value)[0] === undefined ? "{}" : group("{", itemsOf(value as Table, write), "}");
	if (typeIs(value, "buffer")) return `buffer.fromstring(${quoted(buffer.tostring(value))})`;
	if (typeIs(value, "Instance")) return spell(value);
	const maker = typeIs(value, "DateTime") ? "fromUnixTimestampMillis" : "new";
	return `${typeOf(value)}.${maker}(${argumentsOf(value as defined)
		.map(write)
		.join(", ")})`;
}
