//!native
//!optimize 2
import { sortedKeys } from "../../support/tables";
import type { EvaluateAmount } from "../evaluation/amounts";
import type { Usable } from "../types/skills";
import type { BaseUnit } from "../units/BaseUnit";
import { warnIfMisspelt } from "../units/misspellings";

export interface Cost {
	readonly pool: string;
	readonly amount: number;
}

export function costsOf(written: Usable["Cost"], reckon: EvaluateAmount): Cost[] {
	return sortedKeys(written).map((pool) => ({ pool, amount: reckon(written![pool]) }));
}

export function canPay(unit: BaseUnit, costs: readonly Cost[]): boolean {
	for (const { pool: name, amount } of costs) {
		const pool = unit.Stats.findPool(name);
		if (!pool) warnIfMisspelt(unit, "pool", name);
		// A cost in health must leave some.
		if (!pool?.canSpend(amount, pool === unit.life.health)) return false;
	}
	return true;
}

/** Nothing shows until `showPaid`. */
export function take({ Stats }: BaseUnit, costs: readonly Cost[]): void {
	for (const { pool, amount } of costs) Stats.findPool(pool)!.take(amount);
}

export function showPaid({ Stats }: BaseUnit, costs: readonly Cost[]): void {
	for (const { pool } of costs) Stats.findPool(pool)?.flush();
}
