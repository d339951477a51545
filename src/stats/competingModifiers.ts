// Which modifiers count, where overrides and groups compete.
import { weak } from "../support/tables";
import type { ModifierOrigin } from "./ownership";
import type { ModifierSpec } from "./types";

interface CompetingModifier {
	readonly spec: ModifierSpec;
	readonly origin?: ModifierOrigin;
}

const originals = weak(new Map<ModifierSpec, object>(), "k");

/** Marks a modifier as one that was written with amounts, so that those with other numbers count as its copies. */
export function asVariantOf(written: object, spec: ModifierSpec): ModifierSpec {
	originals.set(spec, written);
	return spec;
}

function originalOf(spec: ModifierSpec): object {
	return originals.get(spec) ?? spec;
}

/** How far so many of a modifier would move the stat. From a base of 0, no percentage would be stronger than another. */
function strengthOf({ Flat = 0, Percent = 0, Multiply = 1 }: ModifierSpec, count: number, base: number): number {
	const from = base === 0 ? 1 : base;
	return math.abs((from + Flat * count) * math.max(0, 1 + Percent * count) * Multiply ** count - from);
}

/** The one with the highest priority, and the newest on a tie. */
export function winningOverride<T extends CompetingModifier>(modifiers: readonly T[]): T | undefined {
	let winner: T | undefined;
	for (const modifier of modifiers) {
		const { Override, Priority = 0 } = modifier.spec;
		if (Override !== undefined && (!winner || Priority >= (winner.spec.Priority ?? 0))) winner = modifier;
	}
	return winner;
}

/** By bundle, how many copies it has of each grouped modifier. */
function copiesIn(modifiers: readonly CompetingModifier[]): Map<object, Map<object, number>> {
	const copies = new Map<object, Map<object, number>>();
	for (const { spec, origin } of modifiers) {
		if (!origin || spec.Group === undefined) continue;
		const counts = copies.get(origin.bundle) ?? new Map<object, number>();
		copies.set(origin.bundle, counts.set(originalOf(spec), (counts.get(originalOf(spec)) ?? 0) + 1));
	}
	return copies;
}

/** All but the weaker of each group, where the newest wins a tie and the copies in a bundle count as one. */
export function keepStrongestPerGroup<T extends CompetingModifier>(modifiers: readonly T[], base: number): Set<T> {
	const [copies, winners, strengths] = [copiesIn(modifiers), new Map<string, T>(), new Map<string, number>()];
	for (const modifier of modifiers) {
		const { spec, origin } = modifier;
		if (spec.Group === undefined) continue;
		const strength = strengthOf(spec, origin ? copies.get(origin.bundle)!.get(originalOf(spec))! : 1, base);
		if (strength < (strengths.get(spec.Group) ?? 0)) continue;
		winners.set(spec.Group, modifier);
		strengths.set(spec.Group, strength);
	}

	const counted = new Set<T>();
	for (const modifier of modifiers) {
		const { spec, origin } = modifier;
		const winner = spec.Group === undefined ? modifier : winners.get(spec.Group)!;
		const isCopy = winner === modifier || originalOf(winner.spec) === originalOf(spec);
		if (isCopy && winner.origin?.bundle === origin?.bundle) counted.add(modifier);
	}
	return counted;
}
