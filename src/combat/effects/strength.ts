// Measures the strength of each caster's share of an effect, so that the shares can be ranked.
import { amountsOf, evaluateScaledAmount, totalOf } from "../damage/amounts";
import type { DamageUnit } from "../damage/DamageUnit";
import { averageDamage } from "../damage/estimate";
import { isEffectEvent } from "../definitions/triggerShapes";
import type { EffectSpec } from "../types/effects";
import { isFriendlyFireBlocked } from "../units/teams";
import type { EffectContext } from "./EffectContext";
import { damageOf, healingOf, tickTagsOf } from "./ticks";
import { constantModifiersOf, type ResolvedModifiers, weightOf } from "./resolvedModifiers";
import type { CasterShare, HasCasterShares } from "./casterShares";

/** Returns false if the friendly fire rule blocks the share's caster from damaging the target. */
export function canHurt({ caster }: CasterShare, target: DamageUnit): boolean {
	return !caster || !isFriendlyFireBlocked(caster, target);
}

export function modifiersIn({ context }: CasterShare, effect: EffectSpec): ResolvedModifiers {
	return context.resolvedModifiers ?? (constantModifiersOf(effect) as ResolvedModifiers);
}

/** Returns the total damage and healing of the triggers for the effect's own events, before any defence. */
function triggeredSize({ Triggers = [] }: EffectSpec, context: EffectContext): number {
	let size = 0;
	for (const { When, Actions } of Triggers) {
		for (const action of isEffectEvent(When) ? Actions : []) {
			if ("Damage" in action) size += totalOf(amountsOf(action.Damage, context, context.Self));
			else if ("Heal" in action) size += evaluateScaledAmount(action.Heal, context, context.Self);
		}
	}
	return size;
}

function measure(share: CasterShare, { Target, effect }: HasCasterShares): number {
	const context = share.context;
	const amounts = canHurt(share, Target) ? damageOf(effect, context) : undefined;
	const damage = amounts ? averageDamage(Target, context.sourceSnapshot!, amounts, tickTagsOf(effect)) : 0;
	return (
		(healingOf(effect, context) ?? 0) +
		damage +
		weightOf(modifiersIn(share, effect)) +
		triggeredSize(effect, context)
	);
}

/**
 * Returns the strength of one stack of a share: the sum of its average damage, healing, modifiers and triggers. If a
 * user's amount function throws, the strength is 0, so that the effect can always be removed. The error is reported
 * later, where the amount is really used.
 */
export function strengthOf(share: CasterShare, running: HasCasterShares): number {
	const [didRun, strength] = pcall(measure, share, running);
	return didRun && strength === strength ? strength : 0;
}
