import { defineEffect, defineItem, defineSkill, defineStats, StatDefinition } from "../../../../src";

export const Hero = defineStats({
	Stats: { MaxHealth: 100, Attack: 10, Wisdom: 8, XpRate: 1 },
	Pools: { Health: { Max: "MaxHealth" }, Mana: { Max: 50 }, Gold: { Max: 1e9, Start: 0 } },
	Levels: { Curve: [100, 200, 300], Growth: { MaxHealth: 10 } },
}) as StatDefinition;

export const Fireball = defineSkill({
	Id: "Fireball",
	Cooldown: 120,
	Cost: { Mana: 10 },
	Targets: "Self",
	Actions: [],
});
export const Kick = defineSkill({ Id: "Kick", Targets: "Self", Actions: [] });
export const Sword = defineItem({ Id: "Sword", Slot: "Hand", Modifiers: { Attack: { Flat: 5 } }, Skills: [Kick] });
export const Plate = defineItem({
	Id: "Plate",
	Slot: "Body",
	Modifiers: { MaxHealth: { Flat: 50 } },
	Triggers: [{ When: "HitTaken", Cooldown: 30, Actions: [{ Heal: { Amount: 1, Pool: "Gold" }, On: "Self" }] }],
});
export const Potion = defineItem({ Id: "Potion", Cooldown: 20, Actions: [] });
export const DoubleXp = defineEffect({
	Id: "DoubleXp",
	Duration: 600,
	Persists: true,
	Modifiers: { XpRate: { Multiply: 2 } },
});
export const Haste = defineEffect({ Id: "Haste", Duration: 600 });
export const Definitions = [Fireball, Sword, Plate, Potion, DoubleXp, Haste];
