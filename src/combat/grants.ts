import { addModifierSet, removeBySource } from "../stats/modifiers";
import { ModifierSpec } from "../stats/types";
import { report } from "../support/errors";
import { nearestName, unknownName } from "../support/spelling";
import { sortedKeys, weak } from "../support/tables";
import { DamageModifier } from "./damage/damageModifiers";
import { neutralValueOf } from "./damage/formulas";
import { Grants } from "./effects/types";
import { UnitState } from "./state";
import { countTag, immunityTo } from "./tags";

/** A missing stat that is this close to one that the unit has is probably a typing mistake. */
const SUSPICIOUS_EDITS = 2;

/** By definition, the missing stats that have been looked at, so that each costs one search and one warning. */
const examined = weak(new Map<object, Set<string>>(), "k");

/** A slow that lands on a crate is no error, but `Atack` is. */
export function warnIfMisspelt(unit: UnitState, definition: { readonly Id?: string }, stat: string): void {
	const seen = examined.get(definition) ?? new Set();
	if (seen.has(stat) || neutralValueOf(stat) !== undefined) return;
	examined.set(definition, seen.add(stat));
	if (nearestName(stat, unit.Stats.stats)[1] > SUSPICIOUS_EDITS) return;
	report(`${definition.Id} on ${unit.Instance.GetFullName()}: ${unknownName("stat", stat, unit.Stats.stats)}`);
}

function tagsOf({ Tags, Immunities }: Grants): string[] {
	return [...(Tags ?? []), ...(Immunities ?? []).map(immunityTo)];
}

/** Inside a change. `holder` is the source that `Explain` shows. */
export function grantModifiers(unit: UnitState, grants: Grants & { Id?: string }, holder: object): void {
	const sheet = unit.Stats;
	for (const stat of sortedKeys(grants.Modifiers)) {
		const neutral = sheet.Has(stat) ? undefined : neutralValueOf(stat);
		if (neutral !== undefined) sheet.AddStat(stat, neutral);
		if (sheet.Has(stat)) addModifierSet(sheet, { [stat]: grants.Modifiers![stat] as ModifierSpec }, holder);
		else warnIfMisspelt(unit, grants, stat);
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
