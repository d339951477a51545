import { describe, joinPath } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import { isList, type Table } from "../../support/tables";
import { asMeant, idOf } from "./yaml";

export type Section = "units" | "effects" | "skills" | "items" | "growth";
export type Sections = Record<Section, Record<string, unknown>>;

export function fieldOf(entry: unknown, key: string): unknown {
	return typeIs(entry, "table") ? (entry as Record<string, unknown>)[key] : undefined;
}

/** A ModuleScript gives what it returns, and any other instance a table of its children. */
function contentOf(source: unknown, path: string, faults: string[]): unknown {
	if (!typeIs(source, "Instance")) return asMeant(source);
	const place = path === "" ? source.Name : path;
	if (source.IsA("LocalizationTable")) {
		faults.push(`${place}: Rojo makes a LocalizationTable of a CSV file; save its rows as JSON, YAML or TOML`);
		return {};
	} else if (source.IsA("ModuleScript")) {
		const [isLoaded, content] = pcall(() => require(source));
		if (!isLoaded) faults.push(`${place}: ${content}`);
		return isLoaded ? asMeant(content) : {};
	}

	const content = new Map<string, unknown>();
	for (const child of source.GetChildren()) {
		const childPath = joinPath(path, child.Name);
		if (content.has(child.Name)) faults.push(`${childPath}: there are two with this name`);
		else if (child.IsA("ModuleScript") || child.IsA("Folder") || child.IsA("LocalizationTable"))
			content.set(child.Name, contentOf(child, childPath, faults));
		else faults.push(`${childPath}: expected a ModuleScript or a Folder, got a ${child.ClassName}`);
	}
	return content;
}

/** Takes entries by id, or a list of rows that each have an `Id`. An entry is kept without its `Id`. */
function addEntries(section: Record<string, unknown>, entries: Table, path: string, faults: string[]): void {
	const isRows = isList(entries);
	for (const [key, entry] of entries) {
		const [ownId, place] = [fieldOf(entry, "Id"), joinPath(path, key)];
		const id = idOf(isRows ? ownId : key);
		if (id === undefined) {
			const remedy = "give each row an Id, or put quotes around ids that count up from 1";
			faults.push(`${place}: expected entries by id, not a list; ${remedy}`);
		} else if (section[id] !== undefined) faults.push(`${joinPath(path, id)}: there are two with this id`);
		// Editors read this key to find a JSON schema.
		else if (id !== "$schema") {
			if (idOf(ownId ?? id) !== id) faults.push(`${place}.Id: it differs from the entry's name`);
			section[id] = ownId === undefined ? entry : withoutId(entry as Table);
		}
	}
}

function withoutId(entry: Table): Table {
	const rest = table.clone(entry);
	rest.delete("Id");
	return rest;
}

/** Each section as a table from ids to whatever was written. */
export function readSections(source: unknown, faults: string[]): Sections {
	const sections: Sections = { units: {}, effects: {}, skills: {}, items: {}, growth: {} };
	const content = contentOf(source, "", faults);
	if (!typeIs(content, "table")) {
		faults.push(`source: expected a Folder, a ModuleScript or a table, got ${describe(content)}`);
		return sections;
	}

	for (const [name, written] of content as Table) {
		const path = joinPath("", name);
		const section = sections[tostring(name).lower() as Section] as Record<string, unknown> | undefined;
		const entries = contentOf(written, path, faults);
		if (!section) faults.push(`${path}: ${unknownName("section", name, sections)}`);
		else if (!typeIs(entries, "table")) faults.push(`${path}: expected a table, got ${describe(entries)}`);
		else addEntries(section, entries as Table, path, faults);
	}
	return sections;
}
