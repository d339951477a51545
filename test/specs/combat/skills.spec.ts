import { defineEffect, defineItem, defineSkill, SkillSpec, UnitView } from "../../../src";
import {
	complaintsFrom,
	expectContains,
	expectRefusal,
	expectSame,
	folder,
	own,
	record,
	settle,
	untyped,
} from "../helpers";
import { arena, fighter, healthOf } from "./fixtures";

export = () => {
	const skill = (spec: Partial<SkillSpec> = {}) =>
		defineSkill({ Id: "S", Actions: [{ Damage: { Amount: 10 } }], ...spec });
	const Sword = defineItem({
		Id: "Sword",
		Slot: "Hand",
		WeaponType: "Blade",
		Modifiers: { MaxHealth: { Flat: 50 } },
		Tags: ["Armed"],
	});
	const Mace = defineItem({ Id: "Mace", Slot: "Hand", Modifiers: { MaxHealth: { Flat: 60 } } });

	describe("a skill", () => {
		it("scales with stats, and with a bonus that runs out", () => {
			const { clock, knight, orc } = arena({ Intellect: 20 }, { MaxHealth: 500 });
			knight.AddSkill(skill({ Actions: [{ Damage: { Scaling: { Intellect: 2 }, Type: "Fire" } }] }));
			knight.ApplyEffect(
				defineEffect({ Id: "Kindled", Duration: 10, Modifiers: { FireDamage: { Percent: 1 } } }),
			);
			expect(knight.UseSkill("S", orc).Hits[0].Dealt).to.equal(80);
			clock.Step(10);
			expect(knight.UseSkill("S", orc.Instance).Hits[0].Dealt).to.equal(40);
		});

		it("pays its cost and cooldown together, or neither", () => {
			const { clock, knight, orc } = arena();
			const { Mana, Health } = knight.Stats.Pools;
			knight.AddSkill(skill({ Cost: { Mana: 20, Health: 10 }, Cooldown: 3 }));
			const view = own(new UnitView(knight.Instance, fighter(), { Clock: clock }));
			const again = new Array<defined>();
			Mana.Changed.Connect(() => again.push(knight.UseSkill("S", orc).Reason!));
			expect(knight.UseSkill("S", orc).Succeeded).to.equal(true);
			settle();
			clock.Step(1);
			expectSame(
				[again, knight.GetCooldown("S"), view.GetCooldown("S"), view.GetReadyAt("S")],
				[["Cooldown"], 2, 2, 3],
			);
			clock.Step(2);
			expectSame(
				[knight.UseSkill("S", orc).Reason, Mana.Get(), Health.Get(), knight.GetCooldown("S")],
				["Cost", 10, 90, 0],
			);
		});

		it("spends its cooldown on a failed roll, and keeps it when removed and added", () => {
			const { knight, orc } = arena();
			const [Unlucky, view] = [skill({ Chance: 0, Cooldown: 5 }), own(new UnitView(knight.Instance, fighter()))];
			knight.AddSkill(Unlucky);
			expectSame(
				[knight.UseSkill(Unlucky, orc).Reason, healthOf(orc), view.HasSkill(Unlucky)],
				["Chance", 100, true],
			);
			knight.RemoveSkill(Unlucky);
			expectSame([knight.CheckSkill("S", orc), view.HasSkill("S")], ["Unknown", false]);
			knight.AddSkill(Unlucky);
			expect(knight.CheckSkill("S", orc)).to.equal("Cooldown");
		});

		it("says why it is refused", () => {
			const { knight, orc } = arena();
			const reason = (spec: Partial<SkillSpec>, target: unknown = orc) => {
				knight.AddSkill(skill(spec));
				return knight.CheckSkill("S", untyped(target)) ?? "none";
			};
			(orc.Instance as Part).Position = new Vector3(0, 0, 10);
			const armed = () => [
				reason({ Requires: { Weapon: ["Bow", "Blade"] } }),
				reason({ Requires: { Tags: ["Armed"] } }),
				reason({ Requires: { WithoutTags: ["Armed"] } }),
			];
			expectSame(armed(), ["Weapon", "Tags", "none"]);
			knight.Equip(Sword);
			expectSame(armed(), ["none", "none", "Tags"]);
			expectSame([reason({ Range: 10 }), reason({ Range: 9.9 })], ["none", "Range"]);
			expectSame(
				[reason({ Targets: "Ally" }), reason({ Targets: "Enemy" }, knight), reason({ Targets: "Self" })],
				["Target", "Target", "none"],
			);
			expectSame([reason({ Cost: { Health: 100 } }), reason({ Cost: { Rage: 1 } })], ["Cost", "Cost"]);
			knight.AddTag("Stunned");
			expect(reason({})).to.equal("Stunned");
			knight.Kill();
			expect(reason({})).to.equal("Dead");
		});

		it("answers whatever a remote sends with a refusal", () => {
			const { knight, orc } = arena();
			knight.AddSkill(skill({ Range: 50, Cooldown: 1 }));
			for (const junk of [
				0 / 0,
				true,
				{},
				{ Id: {} },
				{ world: {} },
				"x".rep(1e5),
				folder(),
				new Vector3(),
				arena().orc,
			]) {
				expectSame(
					[knight.UseSkill(untyped(junk), orc).Reason, knight.UseItem(untyped(junk)).Reason],
					["Unknown", "Unknown"],
				);
				expect(knight.UseSkill("S", untyped(junk)).Reason).to.equal("Target");
			}
			expectSame(
				[knight.UseSkill(untyped(undefined)).Reason, knight.UseSkill("S").Reason],
				["Unknown", "Target"],
			);
			(knight.Instance as Part).Position = new Vector3(0 / 0, 0, 0);
			expectSame([knight.UseSkill("S", orc).Reason, knight.GetCooldown("S")], ["Range", 0]);
		});

		it("runs each kind of action, and goes on after one that throws", () => {
			const { knight, orc } = arena();
			const seen = new Array<number>();
			knight.Stats.Pools.Health.Set(50);
			knight.ApplyEffect(defineEffect({ Id: "Hex", Tags: ["Curse"] }));
			knight.AddSkill(
				skill({
					Actions: [
						{ Damage: { Amount: 10 } },
						{ Run: () => error("broken action") },
						{ Run: (use) => seen.push(use.Hits[0].Dealt) },
						{ Effect: defineEffect({ Id: "Marked", Duration: 1 }) },
						{ Heal: { Amount: 5 }, On: "Self" },
						{ Shield: { Amount: 7 }, On: "Self" },
						{ Dispel: "Curse", On: "Self" },
					],
				}),
			);
			expectContains(complaintsFrom(() => knight.UseSkill("S", orc))[0], "an action of S", "broken action");
			expectSame(
				[
					seen,
					orc.GetStacks("Marked"),
					healthOf(knight),
					knight.Instance.GetAttribute("Barrier"),
					knight.GetEffects(),
				],
				[[10], 1, 55, 7, []],
			);
		});

		it("applies nothing to a target that it missed, or that was immune to the next spell", () => {
			const { knight, orc } = arena({}, { Evasion: 1 });
			const mark = { Effect: defineEffect({ Id: "Marked" }) };
			knight.AddSkill(skill({ Actions: [{ Damage: { Amount: 1 } }, mark] }));
			knight.AddSkill(skill({ Id: "Hex", Tags: ["Spell"], Actions: [mark] }));
			orc.AddDamageModifier({ Direction: "Incoming", Immune: true, Tag: "Spell", Uses: 1 });
			expectSame(
				["S", "Hex", "Hex"].map((id) => knight.UseSkill(id, orc).Succeeded && orc.GetStacks("Marked")),
				[0, 0, 1],
			);
		});

		it("is checked when defined", () => {
			expectRefusal(
				() => skill({ Chance: 70, Actions: [untyped({ Damage: { Amount: 1 }, Dispel: "X" })] }),
				"S.Chance",
				"S.Actions[1]: expected one of",
			);
		});
	});

	describe("items", () => {
		it("are on before the pools fill, and swap in one batch", () => {
			const knight = arena().add("Knight", {}, { Equipment: [Sword] });
			const [health, view] = [knight.Stats.Pools.Health, own(new UnitView(knight.Instance, fighter()))];
			const calls = record(knight.Stats.GetChangedSignal("MaxHealth"));
			expect(knight.Equip(Mace)).to.equal(Sword);
			settle();
			expectSame(
				[tostring(health), calls, knight.HasTag("Armed"), view.GetEquipped("Hand")],
				["Health 150/160", [[160, 150]], false, "Mace"],
			);
			expect(knight.Unequip("Hand")).to.equal(Mace);
			expectSame([tostring(health), knight.GetEquipped("Hand"), view.GetEquipped("Hand")], ["Health 100/100"]);
		});

		it("stay as they were if the new one is refused", () => {
			const knight = arena().add("Knight", {}, { Equipment: [Sword] });
			expectRefusal(
				() =>
					knight.Equip(defineItem({ Id: "Cursed", Slot: "Hand", Modifiers: { MaxHealth: { Flat: -500 } } })),
				"minimum",
			);
			expectSame(
				[knight.GetEquipped("Hand") === Sword, knight.HasTag("Armed"), healthOf(knight)],
				[true, true, 150],
			);
		});

		it("are used up as consumables, but not by a refusal", () => {
			const { clock, knight } = arena();
			const Potion = defineItem({ Id: "Potion", Cooldown: 1, Actions: [{ Heal: { Amount: 20 } }] });
			const view = own(new UnitView(knight.Instance, fighter()));
			knight.Stats.Pools.Health.Set(10);
			knight.AddItem(Potion, 2);
			expectSame(
				[knight.UseItem("Potion").Succeeded, knight.UseItem(Potion).Reason, view.GetItemCount(Potion)],
				[true, "Cooldown", 1],
			);
			clock.Step(1);
			knight.UseItem(Potion);
			expectSame(
				[healthOf(knight), knight.GetItemCount(Potion), knight.UseItem(Potion).Reason],
				[50, 0, "Unknown"],
			);
			expectRefusal(() => knight.AddItem(Potion, -1), "only 0");
			expectRefusal(() => knight.Equip(Potion), "no Slot");
			expectRefusal(
				() => defineItem({ Id: "Odd", Slot: "Hand", Cooldown: 1 }),
				"Cooldown goes only with Actions",
			);
		});
	});

	it("says that a Run, a hook or a Batch cannot yield, and what to use", () => {
		const { knight, orc, hit } = arena();
		const wait = () => {
			task.wait();
		};
		const Slow = defineSkill({ Id: "Slow", Actions: [{ Run: wait }] });
		knight.AddSkill(Slow);
		orc.AddHook("Incoming", "Damage", wait);
		const problems = complaintsFrom(() => [knight.UseSkill(Slow, orc), hit(1)]);
		problems.push(tostring(pcall(() => orc.Stats.Batch(wait))[1]));
		expect(problems.size()).to.equal(3);
		for (const problem of problems) expectContains(problem, "cannot yield", "task.spawn");
	});
};
