import type { Table } from "../../../src/support/tables";
import type { Contents } from "./contents";

/** The first key of every path, in the order in which they are shown. */
export enum Section {
	Unit,
	Pools,
	Effects,
	Cooldowns,
	Attributes,
	Maps,
}

/**
 * All that can be edited on an instance, as one value. A map is stored only as its entries, so the panel itself keeps
 * the names of those that have none yet.
 */
export function editableOf({ attributes, maps }: Contents, emptyMaps: readonly string[]): Table {
	const shownMaps = new Map([...emptyMaps.map((name): [string, Table] => [name, new Map()]), ...maps]);
	return new Map<defined, unknown>([
		[Section.Attributes, attributes],
		[Section.Maps, shownMaps],
	]);
}
