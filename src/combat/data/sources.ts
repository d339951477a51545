import { describe, joinPath } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import { Table } from "../../support/tables";

export type Section = "units" | "effects" | "skills" | "items" | "growth";
export type Sections = Record<Section, Record<string, unknown>>;

/** A ModuleScript gives what it returns, and any other instance a table of its children. */
function contentOf(source: unknown, path: string, faults: string[]): unknown {
	if (!typeIs(source, "Instance")) return source;
	if (source.IsA("ModuleScript")) {
		const [isLoaded, content] = pcall(() => require(source));
		if (!isLoaded) faults.push(`${path === "" ? source.Name : path}: ${content}`);
		return isLoaded ? content : {};
	}

	const content = new Map<string, unknown>();
	for (const child of source.GetChildren()) {
		const childPath = joinPath(path, child.Name);
		if (content.has(child.Name)) faults.push(`${childPath}: there are two with this name`);
		else if (child.IsA("ModuleScript") || child.IsA("Folder"))
			content.set(child.Name, contentOf(child, childPath, faults));
		else faults.push(`${childPath}: expected a ModuleScript or a Folder, got a ${child.ClassName}`);
	}
	return content;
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
		else {
			for (const [id, entry] of entries as Table) {
				if (!typeIs(id, "string")) faults.push(`${joinPath(path, id)}: expected entries by id, not a list`);
				else if (section[id] !== undefined) faults.push(`${joinPath(path, id)}: there are two with this id`);
				// Editors read this key to find a JSON schema.
				else if (id !== "$schema") section[id] = entry;
			}
		}
	}
	return sections;
}
