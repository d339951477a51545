// What a row shows.
import { faultsOf } from "../../../src/editing/findings";
import { numberToLuau } from "../../../src/editing/luau";
import { typeNameOf } from "../../../src/editing/typed";
import { entryAttributeOf, prefixOf } from "../../../src/encoding/mapEntries";
import { isEqual } from "../../../src/support/equality";
import { joinPath, formatAmount } from "../../../src/support/errors";
import type { Contents } from "../place/contents";
import { fillOf } from "../place/pools";
import { Section } from "../place/sections";
import type { Row } from "../tree/Branch";
import { shapeOf } from "../tree/shapes";
import type { Path } from "../values/transforms";
import { ReadOnlyValue, isTable } from "../values/ReadOnlyValue";
import { kindOf } from "../values/kinds";
import { partNamesOf, partsOf } from "../values/parts";
import { isReference, targetOf, unresolvedOf } from "../values/standIns";
import { caption, hasField, isEscaped, keyToText, LONGEST_FIELD, textOf } from "../values/text";

export type Tone = "MainText" | "SubText" | "DimmedText" | "LinkText" | "WarningText" | "ErrorText";

export interface RowAppearance {
	readonly editor: "label" | "field" | "checkbox" | "reference";
	readonly text: string;
	readonly tone?: Tone;
	/** The selected instances have different values. */
	readonly isMixed?: boolean;
	/** It can be chosen from a list as well as typed. */
	readonly hasChoices?: boolean;
	readonly swatch?: ColorSequence;
	readonly target?: Instance;
	/** Shown after the value. */
	readonly note?: string;
	/** How full its bar is. */
	readonly fraction?: number;
	/** What is wrong with it, or why it cannot be edited. */
	readonly remark?: string;
}

export const MIXED = "Multiple values";

export function lastKeyOf(path: Path): defined {
	return path[path.size() - 1];
}

/** Whether a row's key is the name of an attribute, a map or an entry, which is any string and nothing else. */
export function holdsNames(path: Path): boolean {
	return path.size() === 1 || (path.size() === 2 && path[0] === Section.Maps);
}

export function nameOf({ path, parent }: Row): string {
	const key = lastKeyOf(path);
	if (path.size() === 1) return Section[key as Section];
	if (holdsNames(parent.path)) return tostring(key);
	return partNamesOf(parent.values[0])?.[(key as number) - 1] ?? keyToText(key);
}

/** Such as `Loot.Items[2]`. */
export function pathToText(path: Path): string {
	return path.reduce<string>((text, key, depth) => (depth === 0 ? text : joinPath(text, key)), "");
}

export function describe(row: Row): string {
	const { path, parent, values } = row;
	if (path.size() === 1) return "";
	const isPart = partNamesOf(parent.values[0]) !== undefined;
	const where = isPart ? `${pathToText(parent.path)}.${nameOf(row)}` : pathToText(path);
	if (values[0] instanceof ReadOnlyValue) return where;
	const kind = holdsNames(path) ? "map" : isReference(values[0]) ? "reference" : typeNameOf(values[0]);
	return `${where}  (${kind})`;
}

function counted(count: number, one: string, many: string): string {
	return count === 0 ? "empty" : `${count} ${count === 1 ? one : many}`;
}

function swatchOf(value: defined): ColorSequence | undefined {
	if (typeIs(value, "ColorSequence")) return value;
	if (typeIs(value, "ColorSequenceKeypoint")) return new ColorSequence(value.Value);
	const color = typeIs(value, "BrickColor") ? value.Color : value;
	return typeIs(color, "Color3") ? new ColorSequence(color) : undefined;
}

function summaryOf(value: defined): string {
	if (isTable(value)) {
		const { keys, isList } = shapeOf(value);
		return isList ? counted(keys.size(), "item", "items") : counted(keys.size(), "entry", "entries");
	}
	if (typeIs(value, "Font"))
		return `${value.Family.match("([^/]-)%.json$")[0] ?? value.Family}, ${value.Weight.Name}`;
	const [parts, names] = [partsOf(value), partNamesOf(value)];
	if (!parts) return typeOf(value);
	if (!names) return counted(parts.size(), "keypoint", "keypoints");
	if (typeIs(parts[0], "boolean")) return names.filter((_, at) => parts[at] === true).join(", ");
	return parts.map(textOf).join("; ");
}

function referenceLook(reference: Instance | InstanceHandle): RowAppearance {
	const target = targetOf(reference);
	if (!target?.IsDescendantOf(game)) {
		return { editor: "reference", text: "Missing", tone: "ErrorText", remark: "its target is not in the place" };
	}
	const look: RowAppearance = { editor: "reference", text: caption(target.Name), tone: "LinkText", target };
	if (!typeIs(reference, "Instance") || !unresolvedOf(reference)) return look;
	return {
		...look,
		tone: "WarningText",
		note: "tied",
		remark: "another target is just as near; pick the one that you mean",
	};
}

function lookOfValue(value: defined): RowAppearance {
	if (value instanceof ReadOnlyValue) {
		const { reason, isDamaged, stored, fraction } = value.details;
		const tone = isDamaged
			? "ErrorText"
			: stored !== undefined
				? "WarningText"
				: reason === undefined
					? "MainText"
					: "SubText";
		return { editor: "label", text: caption(value.text), tone, fraction, remark: reason };
	}
	if (typeIs(value, "boolean")) return { editor: "checkbox", text: tostring(value) };
	if (isReference(value)) return referenceLook(value);
	if (!hasField(value))
		return { editor: "label", text: caption(summaryOf(value)), tone: "SubText", swatch: swatchOf(value) };

	const text = typeIs(value, "string") && value.size() > LONGEST_FIELD ? value : textOf(value);
	if (text.size() > LONGEST_FIELD) {
		const remark = "it is too long for a field; copy it from the menu, or paste over it";
		return { editor: "label", text: caption(text), tone: "SubText", remark };
	}
	return {
		editor: "field",
		text,
		hasChoices: typeIs(value, "EnumItem") || swatchOf(value) !== undefined,
		swatch: swatchOf(value),
		note: typeIs(value, "string") && isEscaped(value) ? "escaped" : undefined,
	};
}

/** What is known of a whole attribute or entry besides its value: a base, a maximum or a fault. */
function withReading(
	look: RowAppearance,
	[section, name, key]: Path,
	depth: number,
	contents: Contents,
): RowAppearance {
	const isAttribute = section === Section.Attributes && depth === 2;
	const entry =
		section === Section.Maps && depth === 3 ? entryAttributeOf(prefixOf(name as string), key as string) : "";
	const reading = isAttribute ? contents.readings.get(name as string) : contents.entryReadings.get(entry);
	if (!reading || look.remark !== undefined) return look;

	const [fault] = faultsOf(reading);
	if (fault !== undefined) return { ...look, tone: "WarningText", remark: fault.text };
	if (reading.base !== undefined) return { ...look, note: `base ${numberToLuau(reading.base)}` };
	const fill = isAttribute ? fillOf(contents.attributes, reading.name) : undefined;
	return fill ? { ...look, note: `of ${formatAmount(fill.max)}`, fraction: fill.fraction } : look;
}

function mixedLook(look: RowAppearance, values: readonly defined[]): RowAppearance {
	const fixed = values.find((value) => value instanceof ReadOnlyValue);
	if (fixed !== undefined)
		return { editor: "label", text: MIXED, tone: "SubText", remark: lookOfValue(fixed).remark };
	if (!values.every((value) => kindOf(value) === kindOf(values[0])))
		return { editor: "label", text: "Multiple types", tone: "SubText" };
	const hasChoices = look.hasChoices && values.every((value) => typeNameOf(value) === typeNameOf(values[0]));
	return {
		editor: look.editor,
		text: look.editor === "field" ? "" : MIXED,
		tone: "SubText",
		isMixed: true,
		hasChoices,
	};
}

/** Tables are alike if their sizes are, as their rows show the rest. */
function areAlike(a: defined, b: defined): boolean {
	return isTable(a) && isTable(b) ? summaryOf(a) === summaryOf(b) : isEqual(a, b);
}

export function appearanceOf({ path, values }: Row, contents: readonly Contents[]): RowAppearance {
	if (path.size() === 1) return { editor: "label", text: "" };
	const look = lookOfValue(values[0]);
	if (!values.every((value) => areAlike(value, values[0]))) return mixedLook(look, values);
	if (path.size() > 3) return look;
	const looks = contents.map((each) => withReading(look, path, path.size(), each));
	return looks.every((each) => each.note === looks[0].note) ? (looks[0] ?? look) : look;
}
