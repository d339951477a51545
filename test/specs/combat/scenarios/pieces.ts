import type { Condition, EffectSpec, Skill, Trigger, Unit } from "../../../../src";
import { effect, passive, Strike } from "../party";

type Actions = Trigger["Actions"];

/** 5 damage, at once. */
export const Jab = effect({ Damage: { Amount: 5 } });

export const Stun = effect({ Duration: 1, Tags: ["Status", "Stunned"] });
export const Freeze = effect({ Duration: 1, Tags: ["Status", "Frozen"] });
export const Root = effect({ Duration: 1, Tags: ["Status", "Rooted"] });
export const Disarm = effect({ Duration: 1, Tags: ["Status", "Disarmed"] });
export const Silence = effect({ Duration: 1, Tags: ["Status", "Silenced"] });

export const BY_ATTACK = { Hit: { Tag: "Attack" } };
export const UNHURT = { Self: { AtLeast: { Health: 1 } } };

export function heal(Amount: number) {
	return { Heal: { Amount } };
}

/** An effect that adds to Attack. */
export function might(Flat: number, more?: Partial<EffectSpec>) {
	return effect({ Modifiers: { Attack: { Flat } }, ...more });
}

/** An effect that acts whenever its holder lands an attack, if the condition holds too. */
export function onAttack(actions: Actions, If?: Exclude<Condition, Callback>, more?: Partial<Trigger>) {
	return passive("HitDealt", actions, { If: { ...BY_ATTACK, ...If }, ...more });
}

/** A hidden count that acts on reaching so many stacks, and starts over. */
export function tally(Id: string, count: number, actions: Actions, Duration?: number) {
	const Triggers: Trigger[] = [{ When: "Applied", If: { Stacks: count }, Actions: [{ Remove: Id }, ...actions] }];
	return effect({ Id, Duration, Hidden: true, MaxStacks: count, Triggers });
}

export function attackOf(unit: Unit) {
	return unit.Stats.Get("Attack");
}

export function repeatUse(times: number, user: Unit, target: Unit, skill: Skill = Strike) {
	for (let left = times; left > 0; left--) user.UseSkill(skill, target);
}
