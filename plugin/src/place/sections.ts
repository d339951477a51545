import type { Table } from "../../../src/support/tables";
import type { Contents } from "./contents";

/** The top-level rows of the tree, in display order. The first key of every path is a section. */
export enum Section {
	Unit,
	Pools,
	Effects,
	Cooldowns,
	Attributes,
	Maps,
}

/**
 * Returns everything that can be edited on an instance as one table, keyed by section. A map is stored only as its
 * entries, so an empty map does not exist in the place. The panel remembers the names of empty maps in `emptyMaps`.
 */
export function editableOf({ attributes, maps }: Contents, emptyMaps: readonly string[]): Table {
	const shownMaps = new Map([...emptyMaps.map((name): [string, Table] => [name, new Map()]), ...maps]);
	return new Map<defined, unknown>([
		[Section.Attributes, attributes],
		[Section.Maps, shownMaps],
	]);
}
