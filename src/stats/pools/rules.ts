import { keyOf } from "../../encoding/names";
import { byType, type Check, finite, flag, nonNegative, positive, record, refine, text } from "../../support/checks";
import { describe } from "../../support/errors";
import { type PoolNumber, type Arithmetic, DECIMALS, FLOATS, WHOLES } from "./arithmetic";
import type { PoolSpec } from "./types";

/** A pool's validated spec and the data derived from the spec. Every sheet with the same definition shares it. */
export interface ResolvedPoolSpec {
	readonly name: string;
	readonly key: string;
	readonly minKey: string;
	readonly maxKey: string;
	readonly spec: PoolSpec;
	readonly arithmetic: Arithmetic;
	readonly absorbs: boolean;
	/** Each bound is either a stat, named in `minStat` or `maxStat`, or a constant, held in `min` or `max`. */
	readonly minStat?: string;
	readonly maxStat?: string;
	readonly min: PoolNumber;
	readonly max: PoolNumber;
	/** If true, saves omit the pool. */
	isTemporary?: boolean;
	/** The names of the stats that the pool uses for its bounds and its regeneration rate. */
	readonly inputs: readonly string[];
}

function arithmeticOf({ Exact, Whole }: PoolSpec): Arithmetic {
	return Exact ? DECIMALS : Whole ? WHOLES : FLOATS;
}

/** Returns the stat name that a bound refers to, or undefined if the bound is a number or a string of digits. */
function statIn(bound: PoolNumber | undefined): string | undefined {
	return typeIs(bound, "string") && bound.match("^%-?%d")[0] === undefined ? bound : undefined;
}

export const numberOrName: Check = byType("a number or a stat's name", { number: finite, string: text });

export const POOL_FIELDS: Record<string, Check> = {
	Max: numberOrName,
	Min: numberOrName,
	Start: byType('a number or "Stored"', { number: finite, string: text }),
	KeepRatio: flag,
	Whole: flag,
	Exact: flag,
	Absorbs: flag,
	Regen: record({ Rate: numberOrName, Delay: nonNegative, Period: positive }, ["Rate"]),
};

export const poolShape = refine<PoolSpec>(record(POOL_FIELDS, ["Max"]), (spec) => {
	const arithmetic = arithmeticOf(spec);
	for (const name of ["Min", "Max", "Start"] as const) {
		const value = spec[name];
		const isAmount = value !== undefined && (name === "Start" ? value !== "Stored" : statIn(value) === undefined);
		if (isAmount && arithmetic.from(value) === undefined) {
			return `expected ${name} to be ${arithmetic.expected}, got ${describe(value)}`;
		}
	}
	const [min, max] = [arithmetic.from(spec.Min ?? 0), arithmetic.from(spec.Max)];
	if (min !== undefined && max !== undefined && arithmetic.isLess(max, min)) {
		return `the minimum ${min} is above the maximum ${max}`;
	}
});

/** Returns the names of the attributes for a pool's value and bounds. */
export function poolKeys(name: string): Pick<ResolvedPoolSpec, "key" | "minKey" | "maxKey"> {
	return { key: keyOf(name), minKey: keyOf(`${name}.Min`), maxKey: keyOf(`${name}.Max`) };
}

export function resolvePoolSpec(name: string, spec: PoolSpec): ResolvedPoolSpec {
	const arithmetic = arithmeticOf(spec);
	const [minStat, maxStat, zero] = [statIn(spec.Min), statIn(spec.Max), arithmetic.from(0)!];
	const rate = spec.Regen?.Rate;
	const inputs = new Array<string>();
	if (minStat !== undefined) inputs.push(minStat);
	if (maxStat !== undefined) inputs.push(maxStat);
	if (typeIs(rate, "string")) inputs.push(rate);

	const [min, max] = [arithmetic.from(spec.Min) ?? zero, arithmetic.from(spec.Max) ?? zero];
	return {
		name,
		...poolKeys(name),
		spec,
		arithmetic,
		absorbs: spec.Absorbs === true,
		minStat,
		maxStat,
		min,
		max,
		inputs,
	};
}
