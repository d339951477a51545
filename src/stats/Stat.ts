import { keyOf } from "../encoding/names";
import { baseKeyOf } from "../encoding/statRecords";
import { sortedKeys } from "../support/tables";
import { roundDown } from "./pools/arithmetic";
import type { Growth, Scaling, StatSpec } from "./types";

/** One term of a `Scaling`. */
export interface Term {
	readonly stat: string;
	readonly gain: number;
	readonly every?: number;
}

/** A stat's spec, checked and worked out once for every sheet that uses it. */
export interface Stat {
	readonly name: string;
	readonly key: string;
	readonly baseKey: string;
	readonly spec: StatSpec;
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
		return typeIs(term, "number") ? { stat, gain: term } : { stat, gain: term.Gain, every: term.Every };
	});
}

/** A stat that is missing adds nothing. */
export function sumTerms(terms: readonly Term[], values: Readonly<Record<string, number | undefined>>): number {
	let sum = 0;
	for (const { stat, gain, every } of terms) {
		const points = values[stat] ?? 0;
		sum += gain * (every === undefined ? points : roundDown(points / every));
	}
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
		terms: spec.Scaling && toTerms(spec.Scaling),
		growth: toGrowth(growth),
		isProgress,
		inputs: sortedKeys(inputs),
		dependents: [],
		rank: 0,
	};
}
