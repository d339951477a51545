//!native
//!optimize 2
// The damage and healing of an effect.
import { memoizeWeak } from "../../support/memoize";
import { amountsOf, sizeOf, timesOf } from "../damage/amounts";
import { heal } from "../damage/healing";
import type { HitOptions } from "../damage/phases";
import { hitFrom, resolveHit, toTagSet } from "../damage/pipeline";
import type { DamageSpec, Hit } from "../types/damage";
import type { EffectSpec } from "../types/effects";
import type { NamedDefinition } from "../units/triggerQueueing";
import type { EffectContext } from "./EffectContext";

/** What comes from an effect cannot miss, and is not reflected. */
export const indirectHitOptions = memoizeWeak(({ Cue }: DamageSpec): HitOptions => ({
	Unavoidable: true,
	isIndirect: true,
	Cue,
}));

export const tickTagsOf = memoizeWeak(({ Tags = [] }: NamedDefinition) => table.freeze(toTagSet([...Tags, "Tick"])));

/** One stack's damage, now. */
export function damageOf({ Damage }: EffectSpec, charge: EffectContext): Record<string, number> | undefined {
	return charge.amounts ?? (Damage && amountsOf(Damage, charge, charge.Self));
}

export function healingOf({ Heal }: EffectSpec, charge: EffectContext): number | undefined {
	return charge.healing ?? (Heal && sizeOf(Heal, charge, charge.Self));
}

/** An effect's `Damage` and `Heal`, for so many stacks. */
export function applyTick(
	effect: EffectSpec,
	charge: EffectContext,
	stacks: number,
	tags: Hit["Tags"],
): Hit | undefined {
	const { Damage, Heal, Id } = effect;
	const { Self: holder, Source: source, numbers } = charge;
	const amounts = Damage && timesOf(damageOf(effect, charge)!, stacks);
	const hit =
		amounts && resolveHit(hitFrom(Damage, source, holder, amounts, tags, Id), indirectHitOptions(Damage), numbers);
	if (Heal) {
		const manner = { Pool: Heal.Pool, Cue: Heal.Cue, cause: effect, tags, modifiers: numbers!.modifiers };
		heal(holder, source, healingOf(effect, charge)! * stacks, manner);
	}
	return hit;
}

/** What happens at once on each application. */
export function applyInstant(effect: EffectSpec, charge: EffectContext, stacks: number, isInFlight: boolean): void {
	const { Id, InitialDamage, Period, Tags } = effect;
	const { Self: holder, Source: source, numbers } = charge;
	if (InitialDamage) {
		// It reads the source as it is with the effect on.
		const amounts = amountsOf(InitialDamage, isInFlight ? charge : { ...charge, numbers: undefined }, holder);
		resolveHit(
			hitFrom(InitialDamage, source, holder, amounts, toTagSet(Tags), Id),
			indirectHitOptions(InitialDamage),
			numbers,
		);
	}
	if (Period === undefined) applyTick(effect, charge, stacks, toTagSet(Tags));
}
