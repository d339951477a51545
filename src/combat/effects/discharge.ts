//!native
//!optimize 2
// The damage and healing of an effect.
import { oncePer } from "../../support/remembering";
import { amountsOf, sizeOf, timesOf } from "../damage/amounts";
import { heal } from "../damage/healing";
import type { Manner } from "../damage/phases";
import { hitFrom, strike, toTagSet } from "../damage/pipeline";
import type { DamageSpec, Hit } from "../types/damage";
import type { EffectSpec } from "../types/effects";
import type { Named } from "../units/provoking";
import type { Charge } from "./Charge";

/** What comes from an effect cannot miss, and is not reflected. */
export const indirectly = oncePer(({ Cue }: DamageSpec): Manner => ({ Unavoidable: true, isIndirect: true, Cue }));

export const tickTagsOf = oncePer(({ Tags = [] }: Named) => table.freeze(toTagSet([...Tags, "Tick"])));

/** One stack's damage, now. */
export function damageOf({ Damage }: EffectSpec, charge: Charge): Record<string, number> | undefined {
	return charge.amounts ?? (Damage && amountsOf(Damage, charge, charge.Self));
}

export function healingOf({ Heal }: EffectSpec, charge: Charge): number | undefined {
	return charge.healing ?? (Heal && sizeOf(Heal, charge, charge.Self));
}

/** An effect's `Damage` and `Heal`, for so many stacks. */
export function discharge(effect: EffectSpec, charge: Charge, stacks: number, tags: Hit["Tags"]): Hit | undefined {
	const { Damage, Heal, Id } = effect;
	const { Self: holder, Source: source, numbers } = charge;
	const amounts = Damage && timesOf(damageOf(effect, charge)!, stacks);
	const hit = amounts && strike(hitFrom(Damage, source, holder, amounts, tags, Id), indirectly(Damage), numbers);
	if (Heal) {
		const manner = { Pool: Heal.Pool, Cue: Heal.Cue, cause: effect, tags, modifiers: numbers!.modifiers };
		heal(holder, source, healingOf(effect, charge)! * stacks, manner);
	}
	return hit;
}

/** What happens at once on each application. */
export function goOff(effect: EffectSpec, charge: Charge, stacks: number, isInFlight: boolean): void {
	const { Id, InitialDamage, Period, Tags } = effect;
	const { Self: holder, Source: source, numbers } = charge;
	if (InitialDamage) {
		// It reads the source as it is with the effect on.
		const amounts = amountsOf(InitialDamage, isInFlight ? charge : { ...charge, numbers: undefined }, holder);
		strike(hitFrom(InitialDamage, source, holder, amounts, toTagSet(Tags), Id), indirectly(InitialDamage), numbers);
	}
	if (Period === undefined) discharge(effect, charge, stacks, toTagSet(Tags));
}
