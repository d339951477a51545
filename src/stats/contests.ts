// Which modifiers count, where overrides and groups compete.
import type { ModifierSpec } from "./types";

interface Contestant {
	readonly spec: ModifierSpec;
}

/** How far a modifier alone would move the stat. From a base of 0, no percentage would be stronger than another. */
function strengthOf({ Flat = 0, Percent = 0, Multiply = 1 }: ModifierSpec, base: number): number {
	const from = base === 0 ? 1 : base;
	return math.abs((from + Flat) * math.max(0, 1 + Percent) * Multiply - from);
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

/** All but the weaker of each group. */
export function withoutOutdone<T extends Contestant>(modifiers: readonly T[], base: number): Set<T> {
	const [counted, strongest] = [new Set<T>(), new Map<string, T>()];
	for (const modifier of modifiers) {
		const group = modifier.spec.Group;
		const rival = group === undefined ? undefined : strongest.get(group);
		if (group === undefined) counted.add(modifier);
		else if (!rival || strengthOf(modifier.spec, base) >= strengthOf(rival.spec, base))
			strongest.set(group, modifier);
	}
	for (const [, winner] of strongest) counted.add(winner);
	return counted;
}
