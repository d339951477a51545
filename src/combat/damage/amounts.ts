//!native
//!optimize 2
import { sumTerms, toTerms } from "../../stats/vocabulary";
import { oncePer } from "../../support/remembering";
import { sortedKeys } from "../../support/tables";
import type { DamageSpec, HealSpec } from "../types/damage";
import type { Fighter } from "../units/Fighter";
import { warnIfMisspelt } from "../units/misspellings";

export const DEFAULT_TYPE = "Physical";

/** Amounts as a loop sees them fastest: roblox-ts calls `pairs` for a record, and nothing for a map. */
export type ByType = Record<string, number> & ReadonlyMap<string, number>;

const termsOf = oncePer(toTerms);

/** A spec's one amount, with what the source's stats add to it. */
export function scaledAmount({ Amount, Scaling }: DamageSpec | HealSpec, source: Fighter | undefined): number {
	const amount = typeIs(Amount, "number") ? Amount : 0;
	if (!Scaling || !source) return amount;
	const [terms, values] = [termsOf(Scaling), source.Stats.values];
	for (const { stat } of terms) if (values[stat] === undefined) warnIfMisspelt(source, "stat", stat);
	return math.max(0, amount + sumTerms(terms, values));
}

/** A spec's damage by type, in a new table. */
export function amountsOf(spec: DamageSpec, source: Fighter | undefined): Record<string, number> {
	const amount = spec.Amount;
	if (amount !== undefined && !typeIs(amount, "number")) return table.clone(amount);
	return { [spec.Type ?? DEFAULT_TYPE]: scaledAmount(spec, source) };
}

function orderedTotalOf(amounts: Record<string, number>): number {
	return sortedKeys(amounts).reduce((sum, name) => sum + amounts[name], 0);
}

export function totalOf(amounts: Record<string, number>): number {
	let [total, count] = [0, 0];
	for (const [, amount] of amounts as ByType) {
		total += amount;
		count += 1;
	}
	// Three floats or more add up differently in another order.
	return count < 3 ? total : orderedTotalOf(amounts);
}
