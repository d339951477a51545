//!native
//!optimize 2
import { memoizeWeak } from "../../support/memoize";
import { amountsOf, sizeOf } from "../damage/amounts";
import { type DamageUnit, type HitContext, NOBODY, type AttackerSnapshot } from "../damage/DamageUnit";
import { evaluatorFor } from "../evaluation/amounts";
import { readPools } from "../evaluation/unitValues";
import type { Scalings } from "../types/amounts";
import type { EffectSpec } from "../types/effects";
import type { TriggerChain } from "../units/triggerQueueing";
import { constantModifiersOf, type ResolvedModifiers, resolveModifiers } from "./resolvedModifiers";

/** The scene of one application, with what it fixes of its source for all that the effect will do. */
export interface EffectContext extends HitContext {
	numbers?: AttackerSnapshot;
	/** One stack's damage and healing, where they cannot change from tick to tick. */
	amounts?: Record<string, number>;
	healing?: number;
	/** Only where they are not those of every application. */
	resolvedModifiers?: ResolvedModifiers;
	/** If a trigger applied it, its ticks are that trigger's doing too. */
	chain?: TriggerChain;
	aura?: object;
	/** It is from a save, and stands for a caster that is gone. */
	isOrphaned?: boolean;
}

function isSteady(spec: (Scalings & { readonly Amount?: unknown }) | undefined): boolean {
	return !spec || (!spec.TargetScaling && !spec.EventScaling && !typeIs(spec.Amount, "function"));
}

function isNumber(amount: unknown): boolean {
	return amount === undefined || typeIs(amount, "number");
}

/** What an application has to work out. Without `needsCharge`, only a magnitude can make two differ. */
export const needsOf = memoizeWeak((effect: EffectSpec) => {
	const { Duration, Period, Damage, Heal, InitialDamage, Shield, Triggers } = effect;
	const isFixed = isNumber(Duration) && isNumber(Period) && !Shield && constantModifiersOf(effect) !== false;
	const hasAmounts = (Damage ?? Heal ?? InitialDamage) !== undefined;
	// Loading a save works an effect out again.
	const isReckonedAgain = effect.Persists === true && (hasAmounts || !isFixed);
	const readsLater = !isSteady(Damage) || !isSteady(Heal) || Triggers !== undefined || isReckonedAgain;
	const strikes = readsLater || hasAmounts;
	const readsFigures = readsLater || !isFixed || !isSteady(InitialDamage);
	return { readsLater, readsFigures, strikes, needsCharge: strikes || !isFixed };
});

/** `from` is the scene of the action that applies it, whose figures it keeps. It may throw, as a function may. */
export function createEffectContext(
	effect: EffectSpec,
	holder: DamageUnit,
	source: DamageUnit | undefined,
	stacks = 1,
	magnitude = 1,
	from?: HitContext,
): EffectContext {
	const { readsLater, readsFigures, strikes } = needsOf(effect);
	const charge: EffectContext = {
		Self: holder,
		Target: source ?? holder,
		Source: source,
		Stacks: stacks,
		numbers: from?.numbers,
	};
	if (magnitude !== 1) charge.magnitude = magnitude;
	if (!holder.world.chain.isEmpty()) charge.chain = holder.world.chain;
	if (from && readsFigures) {
		[charge.Hit, charge.totals, charge.Healing] = [from.Hit, from.totals, from.Healing];
		[charge.Held, charge.Data] = [from.Held, from.Data];
	}

	const { Damage, Heal } = effect;
	if (Damage && isSteady(Damage)) charge.amounts = amountsOf(Damage, charge, holder);
	if (Heal && isSteady(Heal)) charge.healing = sizeOf(Heal, charge, holder);
	if (magnitude !== 1 || !constantModifiersOf(effect))
		charge.resolvedModifiers = resolveModifiers(effect, evaluatorFor(charge, holder), magnitude);
	if (!strikes) return charge;

	const { stats, modifiers, pools } = charge.numbers ?? source?.attackerSnapshot ?? NOBODY;
	charge.numbers = {
		stats: source ? table.clone(stats) : stats,
		// "The next hit only" is for a hit, not for every tick of a burn.
		modifiers: modifiers.filter(({ spec }) => spec.Uses === undefined),
	};
	if (readsLater) charge.numbers = { ...charge.numbers, pools: pools ?? (source && readPools(source)) };
	return charge;
}
