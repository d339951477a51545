import { sumTerms, toTerms } from "../../stats/Stat";
import { sortedKeys } from "../../support/tables";
import { warnIfMisspelt } from "../units/misspellings";
import type { UnitState } from "../units/Fighter";
import type { DamageSpec, HealSpec } from "../types/damage";

export const DEFAULT_TYPE = "Physical";

/** A spec's one amount, with what the source's stats add to it. */
export function scaledAmount(spec: DamageSpec | HealSpec, source: UnitState | undefined): number {
	const amount = (spec.Amount as number | undefined) ?? 0;
	if (!spec.Scaling || !source) return amount;
	for (const stat of sortedKeys(spec.Scaling)) if (!source.Stats.Has(stat)) warnIfMisspelt(source, "stat", stat);
	return math.max(0, amount + sumTerms(toTerms(spec.Scaling), source.Stats.values));
}

/** A spec's damage by type, in a new table. */
export function amountsOf(spec: DamageSpec, source: UnitState | undefined): Record<string, number> {
	if (typeIs(spec.Amount, "table")) return table.clone(spec.Amount as Record<string, number>);
	return { [spec.Type ?? DEFAULT_TYPE]: scaledAmount(spec, source) };
}
