// Decides which of a stat's modifiers apply when the stat has overrides or grouped modifiers.
import { weak } from "../support/tables";
import type { ModifierOrigin } from "./ownership";
import type { ModifierSpec } from "./types";

interface CompetingModifier {
	readonly spec: ModifierSpec;
	readonly origin?: ModifierOrigin;
}

const originals = weak(new Map<ModifierSpec, object>(), "k");

/**
 * Records that `spec` was made by evaluating the amounts in `original`, and returns `spec`. Specs that have the same
 * original count as copies of one modifier, even if their numbers differ.
 */
export function asVariantOf(original: object, spec: ModifierSpec): ModifierSpec {
	originals.set(spec, original);
	return spec;
}

function originalOf(spec: ModifierSpec): object {
	return originals.get(spec) ?? spec;
}

/**
 * Returns how far `count` copies of a modifier would move the stat from its base. A base of 0 is treated as 1, because
 * otherwise every percentage would have the same strength.
 */
function strengthOf({ Flat = 0, Percent = 0, Multiply = 1 }: ModifierSpec, count: number, base: number): number {
	const from = base === 0 ? 1 : base;
	return math.abs((from + Flat * count) * math.max(0, 1 + Percent * count) * Multiply ** count - from);
}

/** Returns the override that has the highest priority, if there is any. The newest override wins a tie. */
export function winningOverride<T extends CompetingModifier>(modifiers: readonly T[]): T | undefined {
	let winner: T | undefined;
	for (const modifier of modifiers) {
		const { Override, Priority = 0 } = modifier.spec;
		if (Override !== undefined && (!winner || Priority >= (winner.spec.Priority ?? 0))) winner = modifier;
	}
	return winner;
}

/** Counts the copies of each grouped modifier. The result is keyed by bundle, and then by original spec. */
function countCopies(modifiers: readonly CompetingModifier[]): Map<object, Map<object, number>> {
	const copies = new Map<object, Map<object, number>>();
	for (const { spec, origin } of modifiers) {
		if (!origin || spec.Group === undefined) continue;
		const counts = copies.get(origin.stackKey) ?? new Map<object, number>();
		copies.set(origin.stackKey, counts.set(originalOf(spec), (counts.get(originalOf(spec)) ?? 0) + 1));
	}
	return copies;
}

/**
 * Returns the modifiers that apply: every ungrouped modifier, and the strongest modifier of each group. The newest
 * modifier wins a tie. Copies of a modifier in the same bundle compete as one modifier, and apply together.
 */
export function keepStrongestPerGroup<T extends CompetingModifier>(modifiers: readonly T[], base: number): Set<T> {
	const [copies, winners, strengths] = [countCopies(modifiers), new Map<string, T>(), new Map<string, number>()];
	for (const modifier of modifiers) {
		const { spec, origin } = modifier;
		if (spec.Group === undefined) continue;
		const strength = strengthOf(spec, origin ? copies.get(origin.stackKey)!.get(originalOf(spec))! : 1, base);
		if (strength < (strengths.get(spec.Group) ?? 0)) continue;
		winners.set(spec.Group, modifier);
		strengths.set(spec.Group, strength);
	}

	const counted = new Set<T>();
	for (const modifier of modifiers) {
		const { spec, origin } = modifier;
		const winner = spec.Group === undefined ? modifier : winners.get(spec.Group)!;
		const isCopy = winner === modifier || originalOf(winner.spec) === originalOf(spec);
		if (isCopy && winner.origin?.stackKey === origin?.stackKey) counted.add(modifier);
	}
	return counted;
}
