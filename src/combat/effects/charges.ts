//!native
//!optimize 2
// The damage and healing of an effect.
import { oncePer } from "../../support/remembering";
import { amountsOf, sizeOf } from "../damage/amounts";
import { type Combatant, NOBODY, type Offence } from "../damage/Combatant";
import { heal } from "../damage/healing";
import { hitFrom, strike, toTagSet } from "../damage/pipeline";
import type { DamageSpec, Hit } from "../types/damage";
import type { Effect } from "../types/effects";

/** What an application fixes of its source, for the ticks to come. */
export interface Charge extends Offence {
	readonly source?: Combatant;
	readonly amounts?: Record<string, number>;
	readonly healing?: number;
}

const mannerOf = oncePer(({ Cue }: DamageSpec) => ({ Unavoidable: true, isIndirect: true, Cue }));

export const tickTagsOf = oncePer(({ Tags = [] }: Effect) => table.freeze(toTagSet([...Tags, "Tick"])));

/** Nothing for an effect that neither hurts nor heals. */
export function chargeOf(
	{ Damage, InitialDamage, Heal }: Effect,
	target: Combatant,
	source: Combatant | undefined,
): Charge | undefined {
	if (!Damage && !InitialDamage && !Heal) return undefined;
	const attacker = Damage || InitialDamage ? source : undefined;
	const scene = { Self: target, Target: source ?? target, Source: source };
	return {
		source,
		stats: attacker ? table.clone(attacker.Stats.values) : NOBODY.stats,
		// "The next hit only" is for a hit, not for every tick of a burn.
		modifiers: attacker?.damageModifiers.list.filter(({ spec }) => spec.Uses === undefined) ?? NOBODY.modifiers,
		amounts: Damage && amountsOf(Damage, scene, target),
		healing: Heal && sizeOf(Heal, scene, target),
	};
}

/** An effect's `Damage` and `Heal`, for so many stacks. */
export function deliver(target: Combatant, effect: Effect, charge: Charge, stacks: number, tags: Hit["Tags"]): void {
	if (charge.amounts) {
		const amounts = table.clone(charge.amounts);
		if (stacks > 1) for (const [name, amount] of pairs(amounts)) amounts[name] = amount * stacks;
		strike(
			hitFrom(effect.Damage!, charge.source, target, amounts, tags, effect.Id),
			mannerOf(effect.Damage!),
			charge,
		);
	}
	if (charge.healing !== undefined) heal(target, charge.source, charge.healing * stacks, effect.Heal);
}

/** What happens at once on each application. */
export function goOff(target: Combatant, effect: Effect, charge: Charge, stacks: number): void {
	const { Id, InitialDamage, Period, Tags } = effect;
	if (InitialDamage) {
		const hit = hitFrom(
			InitialDamage,
			charge.source,
			target,
			amountsOf(InitialDamage, { Self: target, Target: charge.source ?? target, Source: charge.source }, target),
			toTagSet(Tags),
			Id,
		);
		strike(hit, mannerOf(InitialDamage), charge);
	}
	if (Period === undefined) deliver(target, effect, charge, stacks, toTagSet(Tags));
}
