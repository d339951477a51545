//!native
//!optimize 2
// Applies an effect's damage and healing, both on each tick and at the moment of application.
import { memoizeWeak } from "../../support/memoize";
import { amountsOf, evaluateScaledAmount, multiplyAmounts } from "../damage/amounts";
import { heal } from "../damage/healing";
import type { HitOptions } from "../damage/phases";
import { hitFrom, resolveHit, toTagSet } from "../damage/pipeline";
import type { DamageSpec, Hit } from "../types/damage";
import type { EffectSpec } from "../types/effects";
import type { NamedDefinition } from "../units/triggerQueueing";
import type { EffectContext } from "./EffectContext";

/** Returns the options for an effect's hit, which cannot miss and is not reflected. */
export const indirectHitOptions = memoizeWeak(({ Cue }: DamageSpec): HitOptions => ({
	Unavoidable: true,
	isIndirect: true,
	Cue,
}));

/** Returns the tags of a tick's hit or healing: the definition's tags plus `Tick`. */
export const tickTagsOf = memoizeWeak(({ Tags = [] }: NamedDefinition) => table.freeze(toTagSet([...Tags, "Tick"])));

/** Returns the current damage of one stack, by damage type. */
export function damageOf({ Damage }: EffectSpec, context: EffectContext): Record<string, number> | undefined {
	return context.amounts ?? (Damage && amountsOf(Damage, context, context.Self));
}

export function healingOf({ Heal }: EffectSpec, context: EffectContext): number | undefined {
	return context.healing ?? (Heal && evaluateScaledAmount(Heal, context, context.Self));
}

/** Applies an effect's `Damage` and `Heal` once, multiplied by `stacks`. Returns the hit, if there is one. */
export function applyTick(
	effect: EffectSpec,
	context: EffectContext,
	stacks: number,
	tags: Hit["Tags"],
): Hit | undefined {
	const { Damage, Heal, Id } = effect;
	const { Self: holder, Source: source, sourceSnapshot: numbers } = context;
	const amounts = Damage && multiplyAmounts(damageOf(effect, context)!, stacks);
	const hit =
		amounts && resolveHit(hitFrom(Damage, source, holder, amounts, tags, Id), indirectHitOptions(Damage), numbers);
	if (Heal) {
		const options = { Pool: Heal.Pool, Cue: Heal.Cue, cause: effect, tags, modifiers: numbers!.modifiers };
		heal(holder, source, healingOf(effect, context)! * stacks, options);
	}
	return hit;
}

/**
 * Applies what happens immediately on each application: `InitialDamage`, and also `Damage` and `Heal` if the effect has
 * no `Period`. `isInFlight` is true if the applying action had its own snapshot of the source.
 */
export function applyInstant(effect: EffectSpec, context: EffectContext, stacks: number, isInFlight: boolean): void {
	const { Id, InitialDamage, Period, Tags } = effect;
	const { Self: holder, Source: source, sourceSnapshot: numbers } = context;
	if (InitialDamage) {
		// Unless the action has a snapshot, read the source's current stats, which include this effect's modifiers.
		const amounts = amountsOf(
			InitialDamage,
			isInFlight ? context : { ...context, sourceSnapshot: undefined },
			holder,
		);
		resolveHit(
			hitFrom(InitialDamage, source, holder, amounts, toTagSet(Tags), Id),
			indirectHitOptions(InitialDamage),
			numbers,
		);
	}
	if (Period === undefined) applyTick(effect, context, stacks, toTagSet(Tags));
}
