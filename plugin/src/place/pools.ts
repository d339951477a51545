import type { Table } from "../../../src/support/tables";

/** How full a pool is. `fraction` runs from 0 at the pool's minimum to 1 at its maximum. */
export interface PoolFill {
	readonly value: number | string;
	readonly max: number | string;
	readonly fraction: number;
}

/** Returns the value if it can be a pool's amount: a number, or the string of digits that an exact pool stores. */
function amountOf(value: unknown): number | string | undefined {
	const isDigits = typeIs(value, "string") && value.find("^%-?%d+$")[0] !== undefined;
	return isDigits || typeIs(value, "number") ? value : undefined;
}

/**
 * Returns how full a pool is, or undefined if the attribute does not look like a pool. Only a game's scripts know which
 * attributes are pools, so the plugin guesses from the names. A pool's own maximum is stored as `Name.Max`, and a
 * maximum that is a stat is recognized if it is called `MaxName` or `NameMax`.
 */
export function poolFillOf(attributes: Table, name: string): PoolFill | undefined {
	const value = amountOf(attributes.get(name));
	const [max] = [`${name}.Max`, `Max${name}`, `${name}Max`].mapFiltered((key) => amountOf(attributes.get(key)));
	if (value === undefined || max === undefined) return undefined;
	const min = tonumber(amountOf(attributes.get(`${name}.Min`))) ?? 0;
	const fraction = (tonumber(value)! - min) / (tonumber(max)! - min);
	return { value, max, fraction: fraction > 0 ? math.min(fraction, 1) : 0 };
}
