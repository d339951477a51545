//!native
//!optimize 2
import { sortedKeys } from "../../support/tables";
import { evaluateAmount } from "../evaluation/amounts";
import type { RuleContext } from "../evaluation/RuleContext";
import type { AmountSpec } from "../types/amounts";
import type { DamageSpec } from "../types/damage";
import type { BaseUnit } from "../units/BaseUnit";

export const DEFAULT_TYPE = "Physical";

/** Amounts as a loop sees them fastest: roblox-ts calls `pairs` for a record, and nothing for a map. */
export type ByType = Record<string, number> & ReadonlyMap<string, number>;

/** So much damage, healing or shield. */
export function sizeOf(spec: AmountSpec, scene: RuleContext, receiver: BaseUnit): number {
	return math.clamp(evaluateAmount(spec, scene, receiver), 0, 1e308) * (scene.magnitude ?? 1);
}

/** A new table. */
export function timesOf(amounts: Readonly<Record<string, number>>, factor: number): Record<string, number> {
	const copy: Record<string, number> = table.clone(amounts);
	if (factor !== 1) for (const [name, amount] of copy as ByType) copy[name] = amount * factor;
	return copy;
}

/** A spec's damage by type, in a new table. */
export function amountsOf(spec: DamageSpec, scene: RuleContext, receiver: BaseUnit): Record<string, number> {
	const amount = spec.Amount;
	if (typeIs(amount, "table")) return timesOf(amount as Record<string, number>, scene.magnitude ?? 1);
	return { [spec.Type ?? DEFAULT_TYPE]: sizeOf(spec as AmountSpec, scene, receiver) };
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
