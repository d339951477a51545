import type { Table } from "../../../src/support/tables";

export interface Fill {
	readonly value: number | string;
	readonly max: number | string;
	readonly fraction: number;
}

/** An exact pool is a string of digits. */
function amountOf(value: unknown): number | string | undefined {
	const isDigits = typeIs(value, "string") && value.find("^%-?%d+$")[0] !== undefined;
	return isDigits || typeIs(value, "number") ? value : undefined;
}

/**
 * Only a game's scripts know which attributes are pools. A pool's own maximum is stored as `Name.Max`, and one that is a
 * stat is known here by its name.
 */
export function fillOf(attributes: Table, name: string): Fill | undefined {
	const value = amountOf(attributes.get(name));
	const [max] = [`${name}.Max`, `Max${name}`, `${name}Max`].mapFiltered((key) => amountOf(attributes.get(key)));
	if (value === undefined || max === undefined) return undefined;
	const min = tonumber(amountOf(attributes.get(`${name}.Min`))) ?? 0;
	const fraction = (tonumber(value)! - min) / (tonumber(max)! - min);
	return { value, max, fraction: fraction > 0 ? math.min(fraction, 1) : 0 };
}
