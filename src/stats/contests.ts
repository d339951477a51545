// Which modifiers count, where overrides and groups compete.
import type { ModifierOrigin } from "./ownership";
import type { ModifierSpec } from "./types";

interface Contestant {
	readonly spec: ModifierSpec;
	readonly origin?: ModifierOrigin;
}

/** How far so many of a modifier would move the stat. From a base of 0, no percentage would be stronger than another. */
function strengthOf({ Flat = 0, Percent = 0, Multiply = 1 }: ModifierSpec, count: number, base: number): number {
	const from = base === 0 ? 1 : base;
	return math.abs((from + Flat * count) * math.max(0, 1 + Percent * count) * Multiply ** count - from);
}

/** The one with the highest priority, and the newest on a tie. */
export function winningOverride<T extends Contestant>(modifiers: readonly T[]): T | undefined {
	let winner: T | undefined;
	for (const modifier of modifiers) {
		const { Override, Priority = 0 } = modifier.spec;
		if (Override !== undefined && (!winner || Priority >= (winner.spec.Priority ?? 0))) winner = modifier;
	}
	return winner;
}

/** The grouped modifiers as they compete: the copies of one from the same bundle together, and the newest last. */
function sidesOf<T extends Contestant>(modifiers: readonly T[]): T[][] {
	const [sides, byBundle] = [new Array<T[]>(), new Map<object, T[][]>()];
	for (const modifier of modifiers) {
		if (modifier.spec.Group === undefined) continue;
		const bundle = modifier.origin?.bundle;
		const kin = (bundle && byBundle.get(bundle)) ?? [];
		const side = kin.find(([first]) => first.spec === modifier.spec) ?? [];
		if (side.push(modifier) > 1) continue;
		sides.push(side);
		if (bundle) byBundle.set(bundle, [...kin, side]);
	}
	return sides;
}

/** All but the weaker of each group. */
export function withoutOutdone<T extends Contestant>(modifiers: readonly T[], base: number): Set<T> {
	const strongest = new Map<string, { side: T[]; strength: number }>();
	for (const side of sidesOf(modifiers)) {
		const spec = side[0].spec;
		const strength = strengthOf(spec, side.size(), base);
		if (strength >= (strongest.get(spec.Group!)?.strength ?? 0)) strongest.set(spec.Group!, { side, strength });
	}
	const counted = new Set(modifiers.filter(({ spec }) => spec.Group === undefined));
	for (const [, { side }] of strongest) for (const modifier of side) counted.add(modifier);
	return counted;
}
