import { memoizeWeak } from "../../../src/support/memoize";
import type { Table } from "../../../src/support/tables";
import { isTable } from "../values/ReadOnlyValue";
import { childrenOf } from "../values/parts";

/** Keys in the order in which they are shown. */
export interface Shape {
	readonly keys: readonly defined[];
	readonly places: ReadonlyMap<defined, number>;
	readonly isList: boolean;
}

function shapeWith(keys: readonly defined[], isList: boolean): Shape {
	const places = new Map<defined, number>();
	keys.forEach((key, place) => places.set(key, place));
	return { keys, places, isList };
}

/** Numbers, strings and then booleans. It is worked out when a table's size is first shown, so unfolding is free of it. */
export const shapeOf = memoizeWeak((children: Table): Shape => {
	const [numbers, strings] = [new Array<number>(), new Array<string>()];
	for (const [key] of children) {
		if (typeIs(key, "number")) numbers.push(key);
		else if (typeIs(key, "string")) strings.push(key);
	}
	const keys = [...numbers.sort(), ...strings.sort(), ...[false, true].filter((key) => children.has(key))];
	return shapeWith(
		keys,
		keys.every((key, place) => key === place + 1),
	);
});

/** The children of each value, if they are all of one type that has any. */
export function childrenOfAll(values: readonly defined[]): Table[] {
	const isAlike = values.every(
		(value) => typeOf(value) === typeOf(values[0]) && isTable(value) === isTable(values[0]),
	);
	return isAlike ? values.mapFiltered(childrenOf) : [];
}

/** The keys that all of them have, `among` too. */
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
