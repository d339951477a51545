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

/** Evaluates a definition's `Cost` table, and returns the costs sorted by pool name. */
export function costsOf(spec: Usable["Cost"], evaluate: EvaluateAmount): Cost[] {
	return sortedKeys(spec).map((pool) => ({ pool, amount: evaluate(spec![pool]) }));
}

export function canPay(unit: BaseUnit, costs: readonly Cost[]): boolean {
	for (const { pool: name, amount } of costs) {
		const pool = unit.Stats.findPool(name);
		if (!pool) warnIfMisspelt(unit, "pool", name);
		// A health cost must leave the unit with some health.
		if (!pool?.canSpend(amount, pool === unit.life.health)) return false;
	}
	return true;
}

/** Subtracts the costs from the pools. The new values are not published until `publishCosts` is called. */
export function deductCosts({ Stats }: BaseUnit, costs: readonly Cost[]): void {
	for (const { pool, amount } of costs) Stats.findPool(pool)!.take(amount);
}

/** Publishes the pools that `deductCosts` changed. */
export function publishCosts({ Stats }: BaseUnit, costs: readonly Cost[]): void {
	for (const { pool } of costs) Stats.findPool(pool)?.flush();
}
