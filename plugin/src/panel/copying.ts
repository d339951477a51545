import { toJson } from "../../../src/editing/json";
import { toLuau } from "../../../src/editing/luau";
import { isEqual } from "../../../src/support/equality";
import type { Table } from "../../../src/support/tables";
import { Section } from "../place/sections";
import type { Row } from "../tree/Branch";
import { ReadOnlyValue, isTable } from "../values/ReadOnlyValue";
import { standInFor } from "../values/standIns";
import { readValue, referenceToLuau } from "../values/text";
import { nameOf } from "./rowAppearance";
import type { Excerpt } from "./popups";

const MAX_LINE_LENGTH = 48;

function onLinesIfLong(opening: string, items: readonly string[], closing: string): string {
	const line = items.join(", ");
	if (line.size() <= MAX_LINE_LENGTH) return line === "" ? opening + closing : `${opening} ${line} ${closing}`;
	return `${opening}${`\n${items.join(",\n")}`.gsub("\n", "\n  ")[0]}\n${closing}`;
}

/** Returns a deep copy of a value without its read-only entries, and counts the omitted entries in `leftOut`. */
function copyable(value: defined, leftOut: { count: number }): defined {
	if (typeIs(value, "InstanceHandle")) return value.Get() ?? standInFor({});
	if (!isTable(value)) return value;
	const copy: Table = new Map();
	for (const [key, item] of value) {
		if (item instanceof ReadOnlyValue) leftOut.count += 1;
		else copy.set(key, copyable(item as defined, leftOut));
	}
	return copy;
}

/** Formats a row's value for the "Copy as" dialog, with hints about anything that the text leaves out. */
export function excerptOf(row: Row, language: "Luau" | "JSON"): Excerpt {
	const [leftOut, hints] = [{ count: 0 }, new Array<string>()];
	const value = copyable(row.values[0], leftOut);
	const text = (language === "Luau" ? toLuau : toJson)(value, referenceToLuau, onLinesIfLong);
	if (language === "JSON" && !isEqual(pcall(readValue, text)[1], value))
		hints.push("What JSON cannot hold is given as Luau, in a string.");
	if (leftOut.count > 0) hints.push(`It leaves out ${leftOut.count} that cannot be edited.`);
	if (row.path.size() === 1 && row.path[0] === Section.Attributes && row.parent.shape.positions.has(Section.Maps))
		hints.push("Maps are copied from their own row.");
	if (row.values.size() > 1) hints.push("It is that of the first instance.");
	return { title: `${nameOf(row)} as ${language}`, hint: hints.join(" "), text };
}
