import { memoize } from "../../support/memoize";

export const POOL_PARTS = ["Value", "Max", "Missing", "Fraction"] as const;
export type PoolPart = (typeof POOL_PARTS)[number];

/**
 * A parsed name such as `Health.Max` or `Poison.Stacks`. The dot is unambiguous, because no stat or pool has a dot in
 * its name.
 */
export interface ValueName {
	/** The name of the stat or pool, or the id of the effect. */
	readonly owner: string;
	readonly part?: PoolPart | "Stacks";
}

/** Splits a name into its owner and its part. If the name does not end in a known part, all of it is the owner. */
export const parseValueName = memoize((name: string): ValueName => {
	const [owner, suffix] = name.match("^(.+)%.(%a+)$");
	const part = suffix === "Stacks" ? suffix : POOL_PARTS.find((poolPart) => poolPart === suffix);
	return part === undefined ? { owner: name } : { owner: tostring(owner), part };
});

/** Computes one part of a pool, such as `Missing`, from the pool's value and bounds. */
export function partOf(part: PoolPart, value: number, min: number, max: number): number {
	if (part === "Fraction") return max > min ? (value - min) / (max - min) : 1;
	return part === "Max" ? max : part === "Missing" ? max - value : value;
}
