import { memoizeWeak } from "../../../src/support/memoize";
import type { Table } from "../../../src/support/tables";
import { ReadOnlyValue, isTable } from "../values/ReadOnlyValue";
import { isReference, targetOf } from "../values/standIns";
import { childrenOfAll, sharedShape } from "./shapes";

/** The result of a search. A key maps to `true` if its own row matches, or to the matches inside its table. */
export type Matches = Map<defined, Matches | true>;

function searchableTextOf(value: defined): string | undefined {
	if (isReference(value)) return targetOf(value)?.Name;
	if (typeIs(value, "EnumItem") || typeIs(value, "BrickColor")) return value.Name;
	if (value instanceof ReadOnlyValue) return value.text;
	return typeIs(value, "string") || typeIs(value, "number") ? tostring(value) : undefined;
}

/**
 * Returns a function that searches for `query`, ignoring case, in names and simple values. The function takes one table
 * per selected instance, and searches only the keys that all of the tables have.
 */
export function matcherOf(query: string): (tables: readonly Table[]) => Matches {
	const lowered = query.lower();
	const has = (text: string | undefined): boolean => text?.lower().find(lowered, 1, true)[0] !== undefined;

	function search(tables: readonly Table[]): Matches {
		const found: Matches = new Map();
		for (const key of sharedShape(tables).keys) {
			const values = tables.map((children) => children.get(key) as defined);
			if ((typeIs(key, "string") && has(key)) || values.some((value) => has(searchableTextOf(value))))
				found.set(key, true);
			else if (isTable(values[0])) {
				const inside = find(childrenOfAll(values));
				if (!inside.isEmpty()) found.set(key, inside);
			}
		}
		return found;
	}

	// Results are cached per table, so that a large table is not searched again whenever a sibling value changes.
	const searchOne = memoizeWeak((children: Table) => search([children]));
	function find(tables: readonly Table[]): Matches {
		return tables.size() === 1 ? searchOne(tables[0]) : search(tables);
	}
	return find;
}
