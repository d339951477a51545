import { memoizeWeak } from "../../../src/support/memoize";
import type { Table } from "../../../src/support/tables";
import { ReadOnlyValue, isTable } from "../values/ReadOnlyValue";
import { isReference, targetOf } from "../values/standIns";
import { childrenOfAll, sharedShape } from "./shapes";

/** The keys that match, as `true`, and those that have a match inside. */
export type Matches = Map<defined, Matches | true>;

function wordsOf(value: defined): string | undefined {
	if (isReference(value)) return targetOf(value)?.Name;
	if (typeIs(value, "EnumItem") || typeIs(value, "BrickColor")) return value.Name;
	if (value instanceof ReadOnlyValue) return value.text;
	return typeIs(value, "string") || typeIs(value, "number") ? tostring(value) : undefined;
}

/** Gives a function that finds a text, in either case, in the names and plain values that these tables share. */
export function matcherOf(wanted: string): (tables: readonly Table[]) => Matches {
	const lowered = wanted.lower();
	const has = (text: string | undefined): boolean => text?.lower().find(lowered, 1, true)[0] !== undefined;

	function search(tables: readonly Table[]): Matches {
		const found: Matches = new Map();
		for (const key of sharedShape(tables).keys) {
			const values = tables.map((children) => children.get(key) as defined);
			if ((typeIs(key, "string") && has(key)) || values.some((value) => has(wordsOf(value))))
				found.set(key, true);
			else if (isTable(values[0])) {
				const inside = find(childrenOfAll(values));
				if (!inside.isEmpty()) found.set(key, inside);
			}
		}
		return found;
	}

	// A large table is not searched again each time that something beside it changes.
	const searchOne = memoizeWeak((children: Table) => search([children]));
	function find(tables: readonly Table[]): Matches {
		return tables.size() === 1 ? searchOne(tables[0]) : search(tables);
	}
	return find;
}
