//!native
//!optimize 2
import { sortedKeys } from "../../support/tables";
import { evaluateAmount } from "../evaluation/amounts";
import type { RuleContext } from "../evaluation/RuleContext";
import type { AmountSpec } from "../types/amounts";
import type { DamageSpec } from "../types/damage";
import type { BaseUnit } from "../units/BaseUnit";

export const DEFAULT_TYPE = "Physical";

/** Amounts by damage type, typed as a map for fast loops: roblox-ts calls `pairs` on a record, but not on a map. */
export type ByType = Record<string, number> & ReadonlyMap<string, number>;

/** Evaluates an amount of damage, healing or shield. The result is at least 0, scaled by the context's magnitude. */
export function evaluateScaledAmount(spec: AmountSpec, context: RuleContext, receiver: BaseUnit): number {
	return math.clamp(evaluateAmount(spec, context, receiver), 0, 1e308) * (context.magnitude ?? 1);
}

/** Returns a new table in which every amount is multiplied by `factor`. */
export function multiplyAmounts(amounts: Readonly<Record<string, number>>, factor: number): Record<string, number> {
	const copy: Record<string, number> = table.clone(amounts);
	if (factor !== 1) for (const [name, amount] of copy as ByType) copy[name] = amount * factor;
	return copy;
}

/** Evaluates a spec's damage, and returns a new table of the amounts by damage type. */
export function amountsOf(spec: DamageSpec, context: RuleContext, receiver: BaseUnit): Record<string, number> {
	const amount = spec.Amount;
	if (typeIs(amount, "table")) return multiplyAmounts(amount as Record<string, number>, context.magnitude ?? 1);
	return { [spec.Type ?? DEFAULT_TYPE]: evaluateScaledAmount(spec as AmountSpec, context, receiver) };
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
	// The sum of three or more floats depends on their order, so sort the keys to keep the result deterministic.
	return count < 3 ? total : orderedTotalOf(amounts);
}
