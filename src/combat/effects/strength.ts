// How the applications of one effect compare.
import { amountsOf, sizeOf, totalOf } from "../damage/amounts";
import type { Combatant } from "../damage/Combatant";
import { averageDamage } from "../damage/estimate";
import { isEffectEvent } from "../definitions/triggerShapes";
import type { EffectSpec } from "../types/effects";
import { spares } from "../units/teams";
import type { Charge } from "./Charge";
import { damageOf, healingOf, tickTagsOf } from "./discharge";
import { fixedGiftsOf, type Gifts, weightOf } from "./gifts";
import type { Share, Shared } from "./shares";

export function canHurt({ caster }: Share, target: Combatant): boolean {
	return !caster || !spares(caster, target);
}

export function giftsIn({ charge }: Share, effect: EffectSpec): Gifts {
	return charge.gifts ?? (fixedGiftsOf(effect) as Gifts);
}

/** The damage and healing in its own triggers' actions, before any defence. */
function triggeredSize({ Triggers = [] }: EffectSpec, charge: Charge): number {
	let size = 0;
	for (const { When, Actions } of Triggers) {
		for (const action of isEffectEvent(When) ? Actions : []) {
			if ("Damage" in action) size += totalOf(amountsOf(action.Damage, charge, charge.Self));
			else if ("Heal" in action) size += sizeOf(action.Heal, charge, charge.Self);
		}
	}
	return size;
}

function measure(share: Share, { Target, effect }: Shared): number {
	const charge = share.charge;
	const amounts = canHurt(share, Target) ? damageOf(effect, charge) : undefined;
	const damage = amounts ? averageDamage(Target, charge.numbers!, amounts, tickTagsOf(effect)) : 0;
	return (healingOf(effect, charge) ?? 0) + damage + weightOf(giftsIn(share, effect)) + triggeredSize(effect, charge);
}

/** A function that fails counts as nothing, so that an effect can always be taken off. It is reported where it is used. */
export function strengthOf(share: Share, shared: Shared): number {
	const [didRun, strength] = pcall(measure, share, shared);
	return didRun && strength === strength ? strength : 0;
}
