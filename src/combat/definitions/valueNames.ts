import { memoize } from "../../support/memoize";

export const POOL_PARTS = ["Value", "Max", "Missing", "Fraction"] as const;
export type PoolPart = (typeof POOL_PARTS)[number];

/** A name such as `Health.Max` or `Poison.Stacks`. No stat or pool has a dot in its name. */
export interface ValueName {
	readonly owner: string;
	readonly part?: PoolPart | "Stacks";
}

export const parseValueName = memoize((name: string): ValueName => {
	const [owner, ending] = name.match("^(.+)%.(%a+)$");
	const part = ending === "Stacks" ? ending : POOL_PARTS.find((known) => known === ending);
	return part === undefined ? { owner: name } : { owner: tostring(owner), part };
});

export function partOf(part: PoolPart, value: number, min: number, max: number): number {
	if (part === "Fraction") return max > min ? (value - min) / (max - min) : 1;
	return part === "Max" ? max : part === "Missing" ? max - value : value;
}
