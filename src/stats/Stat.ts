//!native
//!optimize 2
import { keyOf } from "../encoding/names";
import { baseKeyOf } from "../encoding/statRecords";
import { sortedKeys } from "../support/tables";
import { roundDown } from "./pools/arithmetic";
import type { Growth, Scaling, StatSpec } from "./types";

/** One term of a `Scaling`. */
export interface Term {
	readonly stat: string;
	readonly gain: number;
	readonly every: number | false;
}

/** A stat's spec, checked and worked out once for every sheet that uses it. */
export interface Stat {
	readonly name: string;
	readonly key: string;
	readonly baseKey: string;
	readonly spec: StatSpec;
	// A change asks these of every stat that it touches, and a missing field is slow to look up.
	readonly hasFormula: boolean;
	/** Scaling or growth. */
	readonly hasBonus: boolean;
	/** Rounding or a bound. */
	readonly hasLimits: boolean;
	/** Whether a pool's bound or rate may be this stat. */
	isFollowed: boolean;
	readonly terms?: readonly Term[];
	/** The total gain at a level. */
	readonly growth?: (level: number) => number;
	/** Level and Experience, which take no modifiers. */
	readonly isProgress: boolean;
	/** Added at its neutral value for an effect or an item to modify, and so not worth saving. */
	isImplied?: boolean;
	readonly inputs: readonly string[];
	dependents: string[];
	/** Higher than that of each of its inputs. */
	rank: number;
}

/** In a fixed order, since floats add up differently in another. */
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

/** A stat that is missing adds nothing. */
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
		isFollowed: false,
		terms: spec.Scaling && toTerms(spec.Scaling),
		growth: toGrowth(growth),
		isProgress,
		inputs: sortedKeys(inputs),
		dependents: [],
		rank: 0,
	};
}
