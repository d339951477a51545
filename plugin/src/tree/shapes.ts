import { memoizeWeak } from "../../../src/support/memoize";
import type { Table } from "../../../src/support/tables";
import { isTable } from "../values/ReadOnlyValue";
import { childrenOf } from "../values/parts";

/** A table's keys in display order. `positions` maps each key to its index in `keys`. */
export interface Shape {
	readonly keys: readonly defined[];
	readonly positions: ReadonlyMap<defined, number>;
	readonly isList: boolean;
}

function shapeWith(keys: readonly defined[], isList: boolean): Shape {
	const positions = new Map<defined, number>();
	keys.forEach((key, position) => positions.set(key, position));
	return { keys, positions, isList };
}

/**
 * Returns a table's keys in order: numbers, then strings, then booleans. The result is cached when the table's row
 * first shows its size, so unfolding the row does not have to sort.
 */
export const shapeOf = memoizeWeak((children: Table): Shape => {
	const [numbers, strings] = [new Array<number>(), new Array<string>()];
	for (const [key] of children) {
		if (typeIs(key, "number")) numbers.push(key);
		else if (typeIs(key, "string")) strings.push(key);
	}
	const keys = [...numbers.sort(), ...strings.sort(), ...[false, true].filter((key) => children.has(key))];
	return shapeWith(
		keys,
		keys.every((key, position) => key === position + 1),
	);
});

/** Returns the children of each value. Returns an empty list unless all values are of one type that has children. */
export function childrenOfAll(values: readonly defined[]): Table[] {
	const isAlike = values.every(
		(value) => typeOf(value) === typeOf(values[0]) && isTable(value) === isTable(values[0]),
	);
	return isAlike ? values.mapFiltered(childrenOf) : [];
}

/** Returns the shape of the keys that every table has. If `among` is given, a key must also be in `among`. */
export function sharedShape(tables: readonly Table[], among?: ReadonlyMap<defined, unknown>): Shape {
	if (tables.isEmpty()) return shapeWith([], false);
	const first = shapeOf(tables[0]);
	if (tables.size() === 1 && !among) return first;
	const keys = first.keys.filter(
		(key) => (!among || among.has(key)) && tables.every((children) => children.has(key)),
	);
	return shapeWith(
		keys,
		tables.every((children) => shapeOf(children).isList),
	);
}
