// How the applications of one effect compare.
import { amountsOf, sizeOf, totalOf } from "../damage/amounts";
import type { DamageUnit } from "../damage/DamageUnit";
import { averageDamage } from "../damage/estimate";
import { isEffectEvent } from "../definitions/triggerShapes";
import type { EffectSpec } from "../types/effects";
import { isFriendlyFireBlocked } from "../units/teams";
import type { EffectContext } from "./EffectContext";
import { damageOf, healingOf, tickTagsOf } from "./ticks";
import { constantModifiersOf, type ResolvedModifiers, weightOf } from "./resolvedModifiers";
import type { CasterShare, HasCasterShares } from "./casterShares";

export function canHurt({ caster }: CasterShare, target: DamageUnit): boolean {
	return !caster || !isFriendlyFireBlocked(caster, target);
}

export function modifiersIn({ charge }: CasterShare, effect: EffectSpec): ResolvedModifiers {
	return charge.resolvedModifiers ?? (constantModifiersOf(effect) as ResolvedModifiers);
}

/** The damage and healing in its own triggers' actions, before any defence. */
function triggeredSize({ Triggers = [] }: EffectSpec, charge: EffectContext): number {
	let size = 0;
	for (const { When, Actions } of Triggers) {
		for (const action of isEffectEvent(When) ? Actions : []) {
			if ("Damage" in action) size += totalOf(amountsOf(action.Damage, charge, charge.Self));
			else if ("Heal" in action) size += sizeOf(action.Heal, charge, charge.Self);
		}
	}
	return size;
}

function measure(share: CasterShare, { Target, effect }: HasCasterShares): number {
	const charge = share.charge;
	const amounts = canHurt(share, Target) ? damageOf(effect, charge) : undefined;
	const damage = amounts ? averageDamage(Target, charge.numbers!, amounts, tickTagsOf(effect)) : 0;
	return (
		(healingOf(effect, charge) ?? 0) + damage + weightOf(modifiersIn(share, effect)) + triggeredSize(effect, charge)
	);
}

/** A function that fails counts as nothing, so that an effect can always be taken off. It is reported where it is used. */
export function strengthOf(share: CasterShare, shared: HasCasterShares): number {
	const [didRun, strength] = pcall(measure, share, shared);
	return didRun && strength === strength ? strength : 0;
}
