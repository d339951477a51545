//!native
//!optimize 2
import { keyOf } from "../encoding/names";
import { baseKeyOf } from "../encoding/statRecords";
import { sortedKeys } from "../support/tables";
import { roundDown } from "./pools/arithmetic";
import type { Growth, Scaling, StatSpec } from "./types";

/** One entry of a `Scaling`: `gain` for each point of `stat`, or for each whole `every` points if `every` is set. */
export interface Term {
	readonly stat: string;
	readonly gain: number;
	readonly every: number | false;
}

/** A stat's validated spec and the data derived from the spec. Every sheet with the same definition shares it. */
export interface Stat {
	readonly name: string;
	/** The name of the attribute that holds the stat's final value. */
	readonly key: string;
	/** The name of the attribute that holds the stat's base record (see `encoding/statRecords.ts`). */
	readonly baseKey: string;
	readonly spec: StatSpec;
	// A transaction reads these flags for every stat that it touches. They are stored as booleans because looking up a
	// missing field of `spec` is slow.
	readonly hasFormula: boolean;
	/** Whether the stat has scaling or level growth. */
	readonly hasBonus: boolean;
	/** Whether the stat has `Round`, `Min` or `Max`. */
	readonly hasLimits: boolean;
	/** Whether a pool may be using this stat as its minimum, its maximum or its regeneration rate. */
	isUsedByPool: boolean;
	readonly terms?: readonly Term[];
	/** Returns the total amount that the base has gained by the given level. */
	readonly growth?: (level: number) => number;
	/** True for `Level` and `Experience`, which cannot have modifiers. */
	readonly isLevelStat: boolean;
	/**
	 * True if the stat was added automatically, at a neutral base, so that an effect or an item can modify the stat.
	 * Saves omit such a stat unless its base has been changed.
	 */
	isImplied?: boolean;
	/** The names of the stats that this stat depends on. */
	readonly inputs: readonly string[];
	/** The names of the stats that depend on this stat. */
	dependents: string[];
	/** The stat's place in dependency order. A stat's rank is higher than the rank of each of its inputs. */
	rank: number;
}

/** Converts a `Scaling` to terms sorted by stat name. The order is fixed because it affects a floating-point sum. */
export function toTerms(scaling: Scaling): Term[] {
	return sortedKeys(scaling).map((stat) => {
		const term = scaling[stat]!;
		return typeIs(term, "number")
			? { stat, gain: term, every: false }
			: { stat, gain: term.Gain, every: term.Every };
	});
}

export function termValue({ gain, every }: Term, points: number): number {
	return gain * (every === false ? points : roundDown(points / every));
}

/** Returns the sum of the terms for the given stat values. A stat that is missing from `values` counts as 0. */
export function sumTerms(terms: readonly Term[], values: Readonly<Record<string, number | undefined>>): number {
	let sum = 0;
	for (const term of terms) sum += termValue(term, values[term.stat] ?? 0);
	return sum;
}

function toGrowth(growth: Growth[string]): Stat["growth"] {
	if (growth === undefined || typeIs(growth, "function")) return growth;
	if (typeIs(growth, "number")) return (level) => growth * (level - 1);
	const totals = [0];
	growth.forEach((gain, index) => totals.push(totals[index] + gain));
	return (level) => totals[math.min(level, totals.size()) - 1];
}

export function toStat(name: string, spec: StatSpec, growth?: Growth[string], isProgress = false): Stat {
	const inputs = new Set([...(spec.DependsOn ?? []), ...sortedKeys(spec.Scaling)]);
	if (typeIs(spec.Min, "string")) inputs.add(spec.Min);
	if (typeIs(spec.Max, "string")) inputs.add(spec.Max);
	if (growth !== undefined) inputs.add("Level");

	const key = keyOf(name);
	return {
		name,
		key,
		baseKey: baseKeyOf(key),
		spec,
		hasFormula: spec.Formula !== undefined,
		hasBonus: (spec.Scaling ?? growth) !== undefined,
		hasLimits: (spec.Round ?? spec.Min ?? spec.Max) !== undefined,
		isUsedByPool: false,
		terms: spec.Scaling && toTerms(spec.Scaling),
		growth: toGrowth(growth),
		isLevelStat: isProgress,
		inputs: sortedKeys(inputs),
		dependents: [],
		rank: 0,
	};
}
