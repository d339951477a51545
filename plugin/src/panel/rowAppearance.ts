// Decides how a row looks: its name, its value's text and color, and which editor it uses.
import { faultsOf } from "../../../src/editing/findings";
import { numberToLuau } from "../../../src/editing/luau";
import { typeNameOf } from "../../../src/editing/typed";
import { entryAttributeOf, prefixOf } from "../../../src/encoding/mapEntries";
import { isEqual } from "../../../src/support/equality";
import { joinPath, formatAmount } from "../../../src/support/errors";
import type { Contents } from "../place/contents";
import { poolFillOf } from "../place/pools";
import { Section } from "../place/sections";
import type { Row } from "../tree/Branch";
import { shapeOf } from "../tree/shapes";
import type { Path } from "../values/transforms";
import { ReadOnlyValue, isTable } from "../values/ReadOnlyValue";
import { kindOf } from "../values/kinds";
import { partNamesOf, partsOf } from "../values/parts";
import { isReference, targetOf, unresolvedOf } from "../values/standIns";
import { caption, hasField, isEscaped, keyToText, MAX_FIELD_BYTES, textOf } from "../values/text";

export type Tone = "MainText" | "SubText" | "DimmedText" | "LinkText" | "WarningText" | "ErrorText";

export interface RowAppearance {
	readonly editor: "label" | "field" | "checkbox" | "reference";
	readonly text: string;
	readonly tone?: Tone;
	/** True if the selected instances have different values. */
	readonly isMixed?: boolean;
	/** True if the value can be chosen from a menu as well as typed. */
	readonly hasChoices?: boolean;
	readonly swatch?: ColorSequence;
	readonly target?: Instance;
	/** A short text shown after the value, such as "base 10". */
	readonly note?: string;
	/** How full the row's bar is, from 0 to 1. */
	readonly fraction?: number;
	/** What is wrong with the value, or why the value cannot be edited. */
	readonly remark?: string;
}

export const MIXED = "Multiple values";

export function lastKeyOf(path: Path): defined {
	return path[path.size() - 1];
}

/**
 * Returns whether `path` is a section or a map. The keys inside these are the names of attributes, maps or map entries,
 * which are always strings. The keys of an ordinary table can also be numbers or booleans.
 */
export function holdsNames(path: Path): boolean {
	return path.size() === 1 || (path.size() === 2 && path[0] === Section.Maps);
}

export function nameOf({ path, parent }: Row): string {
	const key = lastKeyOf(path);
	if (path.size() === 1) return Section[key as Section];
	if (holdsNames(parent.path)) return tostring(key);
	return partNamesOf(parent.values[0])?.[(key as number) - 1] ?? keyToText(key);
}

/** Formats a path without its section, such as `Loot.Items[2]`. */
export function pathToText(path: Path): string {
	return path.reduce<string>((text, key, depth) => (depth === 0 ? text : joinPath(text, key)), "");
}

/** Returns the row's full path and type, for the status bar. */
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
	if (typeIs(parts[0], "boolean")) return names.filter((_, index) => parts[index] === true).join(", ");
	return parts.map(textOf).join("; ");
}

function referenceAppearance(reference: Instance | InstanceHandle): RowAppearance {
	const target = targetOf(reference);
	if (!target?.IsDescendantOf(game)) {
		return { editor: "reference", text: "Missing", tone: "ErrorText", remark: "its target is not in the place" };
	}
	const appearance: RowAppearance = { editor: "reference", text: caption(target.Name), tone: "LinkText", target };
	if (!typeIs(reference, "Instance") || !unresolvedOf(reference)) return appearance;
	return {
		...appearance,
		tone: "WarningText",
		note: "tied",
		remark: "another target is just as near; pick the one that you mean",
	};
}

function valueAppearance(value: defined): RowAppearance {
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
	if (isReference(value)) return referenceAppearance(value);
	if (!hasField(value))
		return { editor: "label", text: caption(summaryOf(value)), tone: "SubText", swatch: swatchOf(value) };

	const text = typeIs(value, "string") && value.size() > MAX_FIELD_BYTES ? value : textOf(value);
	if (text.size() > MAX_FIELD_BYTES) {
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

/** Adds a fault, a stat's base or a pool's maximum to the appearance of a whole attribute or map entry. */
function withStoredDetails(
	appearance: RowAppearance,
	[section, name, key]: Path,
	depth: number,
	contents: Contents,
): RowAppearance {
	const isAttribute = section === Section.Attributes && depth === 2;
	const entry =
		section === Section.Maps && depth === 3 ? entryAttributeOf(prefixOf(name as string), key as string) : "";
	const decoded = isAttribute ? contents.decodedAttributes.get(name as string) : contents.decodedEntries.get(entry);
	if (!decoded || appearance.remark !== undefined) return appearance;

	const [fault] = faultsOf(decoded);
	if (fault !== undefined) return { ...appearance, tone: "WarningText", remark: fault.text };
	if (decoded.base !== undefined) return { ...appearance, note: `base ${numberToLuau(decoded.base)}` };
	const fill = isAttribute ? poolFillOf(contents.attributes, decoded.name) : undefined;
	return fill ? { ...appearance, note: `of ${formatAmount(fill.max)}`, fraction: fill.fraction } : appearance;
}

function mixedAppearance(appearance: RowAppearance, values: readonly defined[]): RowAppearance {
	const readOnly = values.find((value) => value instanceof ReadOnlyValue);
	if (readOnly !== undefined)
		return { editor: "label", text: MIXED, tone: "SubText", remark: valueAppearance(readOnly).remark };
	if (!values.every((value) => kindOf(value) === kindOf(values[0])))
		return { editor: "label", text: "Multiple types", tone: "SubText" };
	const hasChoices = appearance.hasChoices && values.every((value) => typeNameOf(value) === typeNameOf(values[0]));
	return {
		editor: appearance.editor,
		text: appearance.editor === "field" ? "" : MIXED,
		tone: "SubText",
		isMixed: true,
		hasChoices,
	};
}

/**
 * Compares the values of two selected instances. Tables are compared only by their summaries, such as "3 items",
 * because their child rows show any other differences.
 */
function areAlike(a: defined, b: defined): boolean {
	return isTable(a) && isTable(b) ? summaryOf(a) === summaryOf(b) : isEqual(a, b);
}

export function appearanceOf({ path, values }: Row, contents: readonly Contents[]): RowAppearance {
	if (path.size() === 1) return { editor: "label", text: "" };
	const appearance = valueAppearance(values[0]);
	if (!values.every((value) => areAlike(value, values[0]))) return mixedAppearance(appearance, values);
	if (path.size() > 3) return appearance;
	const appearances = contents.map((each) => withStoredDetails(appearance, path, path.size(), each));
	return appearances.every((each) => each.note === appearances[0].note) ? (appearances[0] ?? appearance) : appearance;
}
