import { addModifierSet, removeBySource } from "../../stats/modifiers";
import type { ModifierSpec } from "../../stats/types";
import { sortedKeys } from "../../support/tables";
import { DamageModifier } from "../damage/damageModifiers";
import { neutralValueOf } from "../damage/formulas";
import type { Grants } from "../types/effects";
import { warnIfMisspelt } from "../units/misspellings";
import { markPassing, type UnitState } from "../units/Fighter";
import { countTag, immunityTo } from "../units/Tags";

function tagsOf({ Tags, Immunities }: Grants): string[] {
	return [...(Tags ?? []), ...(Immunities ?? []).map(immunityTo)];
}

/** Inside a change. `holder` is the source that `Explain` shows. */
export function grantModifiers(unit: UnitState, grants: Grants, holder: object): void {
	const sheet = unit.Stats;
	for (const stat of sortedKeys(grants.Modifiers)) {
		const neutral = sheet.Has(stat) ? undefined : neutralValueOf(stat);
		if (neutral !== undefined) {
			sheet.AddStat(stat, neutral).stats.get(stat)!.isImplied = true;
			markPassing(unit, stat);
		}
		if (sheet.Has(stat)) addModifierSet(sheet, { [stat]: grants.Modifiers![stat] as ModifierSpec }, holder);
		else warnIfMisspelt(unit, "stat", stat);
	}
}

/** Inside a change. An effect calls it for each stack; `onSpent` runs when a damage modifier has no uses left. */
export function grantDamageModifiers(unit: UnitState, grants: Grants, holder: object, onSpent?: () => void): void {
	for (const spec of grants.DamageModifiers ?? []) new DamageModifier(unit, spec, holder, onSpent);
}

/** Inside a change. */
export function grantTags(unit: UnitState, grants: Grants): void {
	for (const tag of tagsOf(grants)) countTag(unit, tag, 1);
}

/** Inside a change. Takes back all three kinds. */
export function revoke(unit: UnitState, grants: Grants, holder: object): void {
	removeBySource(unit.Stats, holder);
	for (const modifier of unit.damageModifiers || []) if (modifier.holder === holder) modifier.remove();
	for (const tag of tagsOf(grants)) countTag(unit, tag, -1);
}
