import { Action, CombatWorld, defineEffect, defineSkill, defineStats, EffectSpec, ManualClock } from "../../../src";
import { SkillSpec, StatDefinition, Trigger, Unit } from "../../../src";
import { WorldOptions } from "../../../src/combat/types";
import { create, own } from "../helpers";

export const Member = defineStats({
	Stats: { MaxHealth: 500, MaxMana: 1000, Attack: 10, Healing: 5 },
	Pools: { Health: { Max: "MaxHealth" }, Mana: { Max: "MaxMana" } },
}) as StatDefinition;

/** A hit for its user's Attack, tagged "Attack". */
export const Strike = defineSkill({ Id: "Strike", Tags: ["Attack"], Actions: [{ Damage: { Amount: "Attack" } }] });
/** A healing for its user's Healing. */
export const Mend = defineSkill({ Id: "Mend", Actions: [{ Heal: { Amount: "Healing" } }] });

let made = 0;

/** An effect with a new id, unless it names one. */
export function effect(spec: Partial<EffectSpec>) {
	return defineEffect({ Id: `Effect${++made}`, ...spec });
}

/** An effect that only has a trigger. */
export function passive(When: Trigger["When"], Actions: Trigger["Actions"], more?: Partial<Trigger>) {
	return effect({ Triggers: [{ When, Actions, ...more }] });
}

/** Gives the unit a skill with a new id, unless it names one. */
export function learn(unit: Unit, Actions: Action[], more?: Partial<SkillSpec>) {
	const skill = defineSkill({ Id: `Skill${++made}`, Actions, ...more });
	unit.AddSkill(skill);
	return skill;
}

export function damage(Amount: number) {
	return { Damage: { Amount } };
}

export function manaOf(unit: Unit) {
	return unit.Stats.Pools.Mana.Get() as number;
}

export function moveTo(unit: Unit, x: number, z = 0) {
	(unit.Instance as PVInstance).PivotTo(new CFrame(x, 0, z));
}

/**
 * A world, on a manual clock by default. The hero and its ally have 500 health, hit for 10 and heal for 5. Their foe has twice as
 * much of each. All have 1,000 mana, know `Strike` and `Mend`, and stand at the origin.
 */
export function party(options?: WorldOptions, time: "Manual" | "Heartbeat" = "Manual") {
	const clock = new ManualClock();
	const world = own(new CombatWorld({ Clock: time === "Manual" ? clock : undefined, Seed: 1, ...options }));
	const add = (name: string, Team: string, Bases?: Record<string, number>): Unit => {
		const part = create("Part", name);
		part.Anchored = true;
		return world.AddUnit(part, Member, { Team, Bases, Skills: [Strike, Mend] });
	};
	const addFoe = (name: string, x = 0, z = 0) => {
		const unit = add(name, "Red", { MaxHealth: 1000, Attack: 20, Healing: 10 });
		moveTo(unit, x, z);
		return unit;
	};
	return { clock, world, add, addFoe, hero: add("Hero", "Blue"), ally: add("Ally", "Blue"), foe: addFoe("Foe") };
}
