import { defineEffect, defineItem, defineSkill, loadCombatData } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, Member, party, Strike } from "../party";
import { create, expectRefusal, expectSame, untyped } from "../../helpers";

const load = (source: object, Functions = {}) => loadCombatData(source, { Definitions: { Member }, Functions });

export = () => {
	describe("abilities in data files", () => {
		it("name one another in any order, and in circles", () => {
			const { clock, hero, ally, foe } = party();
			const { Effects, Items } = load({
				effects: {
					Day: {
						Duration: 1,
						Aura: { Radius: "Attack", Targets: "Ally", Effect: "Warm" },
						Triggers: [{ When: "Expired", Actions: [{ Effect: "Night" }] }],
					},
					Night: {
						Duration: 1,
						Triggers: [
							{ When: "Expired", Actions: [{ Effect: "Day" }, { Cooldown: { Skill: "Flare", Set: 0 } }] },
						],
					},
					Warm: { Data: { Effect: "Night" } },
				},
				skills: {
					Flare: {
						Cooldown: 99,
						Actions: [{ Remove: "Warm" }, { Damage: { Scaling: { "Day.Stacks": 7 } } }],
					},
				},
				items: { Lamp: { Slot: "Hand", Skills: ["Flare"] } },
			});
			hero.Equip(Items.Lamp);
			hero.ApplyEffect(Effects.Day, hero);
			const seen = [0, 1, 1].map((seconds) => {
				clock.Step(seconds);
				return [ally.GetStacks("Warm"), hero.UseSkill("Flare", foe).Reason ?? healthOf(foe)];
			});
			expectSame(
				[seen, Effects.Warm.Data],
				[
					[
						[1, 993],
						[0, "Cooldown"],
						[1, 986],
					],
					{ Effect: "Night" },
				],
			);
		});

		it("may slow a Humanoid whose unit has no such stat", () => {
			const { hero } = party();
			const humanoid = create("Humanoid", "Humanoid", hero.Instance);
			hero.BindHumanoid();
			hero.ApplyEffect(load({ effects: { Slow: { Modifiers: { WalkSpeed: { Percent: -0.5 } } } } }).Effects.Slow);
			expect(humanoid.WalkSpeed).to.equal(8);
		});

		it("name functions for amounts and conditions", () => {
			const { hero, foe } = party();
			const Triggers = [
				{ When: "HitDealt", If: { Any: ["always"] }, Actions: [{ Damage: { Amount: "seven" } }] },
			];
			hero.ApplyEffect(
				load({ effects: { Edge: { Triggers } } }, { always: () => true, seven: () => 7 }).Effects.Edge,
			);
			hero.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(983);
		});

		it("have each misspelt name reported by its path", () => {
			const Actions = [
				{ Remove: "Thorn" },
				{ Cooldown: { Skill: "Bolts", Set: 0 } },
				{ Damage: { TargetScaling: { "Health.Mising": 1 }, EventScaling: { Delt: 1 }, Pool: "Manna" } },
			];
			const source = {
				effects: {
					Thorns: {
						Duration: "Atack",
						Aura: { Radius: 5, Targets: "Allies", Effect: "Thorn" },
						Triggers: [
							{ When: "HitTake", If: { Target: { Below: { Helth: 0.5 } }, Not: "nothing" }, Actions },
						],
					},
				},
				skills: { Bolt: { Area: { Radius: 5, Angel: 90 }, Actions: [] } },
				items: { Wand: { Slot: "Hand", Skills: ["Blot"] } },
			};
			expectRefusal(
				() => load(source),
				"13 faults",
				'effects.Thorns.Duration: no stat "Atack"; did you mean "Attack"?',
				"effects.Thorns.Aura.Targets",
				'effects.Thorns.Aura.Effect: no effect "Thorn"; did you mean "Thorns"?',
				"effects.Thorns.Triggers[1].When",
				'Triggers[1].If.Target.Below.Helth: no stat "Helth"; did you mean "Health"?',
				'Triggers[1].If.Not: no function "nothing"',
				'Triggers[1].Actions[1].Remove: no effect "Thorn"',
				'Triggers[1].Actions[2].Cooldown.Skill: no skill "Bolts"',
				'did you mean "Health.Missing"?',
				"Actions[3].Damage.EventScaling.Delt",
				'Actions[3].Damage.Pool: no pool "Manna"',
				'skills.Bolt.Area.Angel: no key "Angel"; did you mean "Angle"?',
				'items.Wand.Skills[1]: no skill "Blot"',
			);
		});
	});

	describe("an impossible combination", () => {
		const wait = { Wait: 1 };
		const on = (When: string, more?: object) => ({ Triggers: [{ When, Actions: [], ...more }] });
		const CASES: Array<[section: "skills" | "effects" | "items", spec: object, fault: string]> = [
			["skills", { Hold: { Max: 1 }, CastTime: 1 }, ": Hold takes no CastTime"],
			["skills", { Channel: { Duration: 1, Period: 2 } }, ": the Channel ends before its first Period"],
			["skills", { Channel: { Duration: 1, Period: 1 }, Actions: [wait] }, ": a Channel takes no Wait"],
			[
				"skills",
				{ Channel: { Duration: 1, Period: 1 }, Delivery: { Duration: 1 } },
				": a Channel takes no Delivery",
			],
			["skills", { InterruptedBy: ["Moving"] }, ": InterruptedBy needs"],
			["skills", { Targets: "Self", Area: { Radius: 1 } }, ': Targets = "Self" takes no Area'],
			["skills", { Actions: [{ Revive: 1 }] }, ': Revive needs Targets = "Dead"'],
			["skills", { Actions: [{ ...damage(1), Magnitude: 2 }] }, ".Actions[1]: Magnitude goes only with Effect"],
			["skills", { Actions: [{ Cooldown: { Skill: "X" } }] }, ".Actions[1].Cooldown: expected Set, or else Add"],
			[
				"skills",
				{ Actions: [{ Damage: { EventScaling: { Held: 1 } } }] },
				".Actions[1].Damage.EventScaling.Held: nothing has been held",
			],
			[
				"skills",
				{ Actions: [{ Heal: { EventScaling: { Dealt: 1 } } }] },
				".Actions[1].Heal.EventScaling.Dealt: there is no hit",
			],
			["skills", { If: { Any: [{ Stacks: 1 }] } }, ".If.Any[1].Stacks: there are no stacks"],
			[
				"skills",
				{ Area: { Radius: 1, Around: "Self" }, If: { Enemy: true } },
				": an Area around Self has no one Target",
			],
			["skills", { If: { Target: { Below: { Health: 30 } } } }, ".If.Target.Below: a pool goes by its fraction"],
			["skills", { If: { Below: { Health: 0.3 } } }, ".If.Below: it goes inside Self or Target"],
			["skills", { Actions: [{ Heal: { Amount: 1, On: "Self" } }] }, ".Actions[1].Heal.On: it goes on an action"],
			["skills", { Actions: [{ ...damage(1), Type: "Fire" }] }, ".Actions[1].Type: it goes inside Damage"],
			[
				"skills",
				{ Actions: [{ ...damage(1), Dispel: "A" }] },
				".Actions[1]: expected one of Damage and Dispel, each",
			],
			["skills", { Cooldown: "Health.Mising" }, ".Cooldown: no "],
			[
				"effects",
				on("Death", { Actions: [{ Revive: 1 }] }),
				".Triggers[1]: this Revive would fall on the killer",
			],
			["effects", on("Tick"), ".Triggers[1]: Tick needs the effect to have a Period"],
			["effects", on("Applied", { If: { Stacks: 2 } }), ".Triggers[1]: it needs 2 stacks, but MaxStacks is 1"],
			["effects", on("Healed", { If: { Hit: { Tag: "A" } } }), ".Triggers[1].If.Hit: there is no hit"],
			["effects", on("Kill", { Actions: [wait] }), ".Triggers[1]: only a skill can Wait"],
			["effects", on("Kill", { Targets: "Ally" }), ".Triggers[1]: Targets goes only with an Area"],
			["items", { Slot: "Hand", ...on("Expired") }, ".Triggers[1]: Expired goes only with an effect"],
			["items", on("Kill"), ": Triggers goes only with a Slot"],
			["items", { CastTime: 1 }, ": CastTime goes only with Actions"],
		];

		it("is a fault by its path, in code and in data", () => {
			for (const [section, written, fault] of CASES) {
				const spec = section === "skills" ? { Actions: [], ...written } : written;
				const define = { skills: defineSkill, effects: defineEffect, items: defineItem }[section] as Callback;
				expectRefusal(() => define({ ...spec, Id: "X" }), `X${fault}`);
				expectRefusal(() => load({ [section]: { X: spec } }), `${section}.X${fault}`);
			}
		});

		it("includes an aura of auras, and in code an effect named by id that is not the trigger's own", () => {
			const Aura = { Radius: 1, Targets: "Ally", Effect: "X" };
			expectRefusal(
				() => load({ effects: { X: { Aura } } }),
				"effects.X.Aura.Effect: an aura's effect cannot have an Aura",
			);
			expectRefusal(
				() => effect(untyped(on("Kill", { Actions: [{ Effect: "Other" }] }))),
				"defineEffect",
				'"Other"',
			);
		});
	});
};
