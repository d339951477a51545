import { describe, joinPath } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import { isList, type Table } from "../../support/tables";
import { normalizeYaml, parseId } from "./yaml";

export type Section = "units" | "effects" | "skills" | "items" | "growth";
/** The entries of each section by id, as they were written and before they are validated. */
export type Sections = Record<Section, Record<string, unknown>>;

/** Reads a field of an entry that has not been validated, and so may not be a table. */
export function fieldOf(entry: unknown, key: string): unknown {
	return typeIs(entry, "table") ? (entry as Record<string, unknown>)[key] : undefined;
}

/**
 * Reads a source into plain data. A ModuleScript is required, and any other instance becomes a table of its children's
 * contents by name.
 */
function contentOf(source: unknown, path: string, faults: string[]): unknown {
	if (!typeIs(source, "Instance")) return normalizeYaml(source);
	const faultPath = path === "" ? source.Name : path;
	if (source.IsA("LocalizationTable")) {
		faults.push(`${faultPath}: Rojo makes a LocalizationTable of a CSV file; save its rows as JSON, YAML or TOML`);
		return {};
	} else if (source.IsA("ModuleScript")) {
		const [isLoaded, content] = pcall(() => require(source));
		if (!isLoaded) faults.push(`${faultPath}: ${content}`);
		return isLoaded ? normalizeYaml(content) : {};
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

/**
 * Adds entries to a section. `entries` is either a table by id, or a list of rows that each have an `Id`. Entries are
 * stored without their `Id` field.
 */
function addEntries(section: Record<string, unknown>, entries: Table, path: string, faults: string[]): void {
	const isRows = isList(entries);
	for (const [key, entry] of entries) {
		const [ownId, faultPath] = [fieldOf(entry, "Id"), joinPath(path, key)];
		const id = parseId(isRows ? ownId : key);
		if (id === undefined) {
			const hint = "give each row an Id, or put quotes around ids that count up from 1";
			faults.push(`${faultPath}: expected entries by id, not a list; ${hint}`);
		} else if (section[id] !== undefined) faults.push(`${joinPath(path, id)}: there are two with this id`);
		// "$schema" is not an entry: text editors read this key to find a JSON schema.
		else if (id !== "$schema") {
			if (parseId(ownId ?? id) !== id) faults.push(`${faultPath}.Id: it differs from the entry's name`);
			section[id] = ownId === undefined ? entry : withoutId(entry as Table);
		}
	}
}

function withoutId(entry: Table): Table {
	const rest = table.clone(entry);
	rest.delete("Id");
	return rest;
}

/** Reads a Folder, a ModuleScript or a table into sections. Adds a message to `faults` for each problem. */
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
