import { defineCue, defineEffect, defineItem, defineSkill, defineStats, UnitView } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, manaOf, Member, Mend, party, Strike } from "../party";
import { expectRefusal, expectSame, own } from "../../helpers";

export = () => {
	describe("an effect", () => {
		it("can ignore reapplying", () => {
			const { clock, hero, foe } = party();
			const poison = effect({ Duration: 5, Period: 1, Reapply: "Ignore", ...damage(5) });
			const first = foe.ApplyEffect(poison, hero);
			clock.Step(4);
			expect(foe.ApplyEffect(poison, hero)).to.equal(first);
			clock.Step(10);
			expect(healthOf(foe)).to.equal(975);
		});

		it("renews its shield when reapplied, and ends with it", () => {
			const { world, hero } = party();
			hero.Stats.SetBase("MaxHealth", 5000);
			hero.Stats.Pools.Health.Fill();
			const ward = effect({ Shield: { Amount: 1000 }, Tags: ["Warded"] });
			hero.ApplyEffect(ward);
			world.Damage({ Target: hero, Amount: 700 });
			hero.ApplyEffect(ward);
			expect(world.Damage({ Target: hero, Amount: 2000 }).Absorbed).to.equal(1000);
			expectSame([hero.GetEffects(), hero.HasTag("Warded"), healthOf(hero)], [[], false, 4000]);
		});

		it("takes its shield along when it ends, or is taken back", () => {
			const { clock, hero } = party();
			const [ward, before] = [effect({ Duration: 1, Shield: { Amount: 10 } }), hero.Instance.GetAttributes()];
			hero.ApplyEffect(ward);
			clock.Step(1);
			expectSame(hero.Instance.GetAttributes(), before);
			expect(() => hero.Stats.Batch(() => error(hero.ApplyEffect(ward)!.Id))).to.throw(ward.Id);
			expectSame([hero.Instance.GetAttributes(), hero.GetEffects()], [before, []]);
		});

		it("is never published if it is Hidden", () => {
			const { hero } = party();
			const view = own(new UnitView(hero.Instance, Member));
			const [secret, before] = [
				effect({ Hidden: true, MaxStacks: 2, Duration: 5 }),
				hero.Instance.GetAttributes(),
			];
			hero.ApplyEffect(secret);
			hero.ApplyEffect(secret);
			expectSame([hero.GetStacks(secret), hero.Instance.GetAttributes()], [2, before]);
			hero.ApplyEffect(effect({ Id: "Shown" }));
			expectSame(view.GetEffects(), [{ Id: "Shown", Stacks: 1 }]);
		});
	});

	describe("heal modifiers", () => {
		it("apply the source's and then the target's, to their own pool and tag", () => {
			const { world, hero, ally } = party();
			for (const pool of ["Health", "Mana"]) ally.Stats.Pools[pool].Set(100);
			hero.Equip(defineItem({ Id: "Rod", Slot: "Hand", HealModifiers: [{ Direction: "Outgoing", Flat: 5 }] }));
			const HealModifiers = [
				{ Direction: "Incoming", Percent: -0.5 },
				{ Direction: "Incoming", Multiply: 3, Pool: "Mana" },
				{ Direction: "Incoming", Immune: true, Tag: "Holy" },
			] as const;
			ally.ApplyEffect(effect({ HealModifiers }));
			hero.UseSkill(Mend, ally);
			world.Heal({ Source: hero, Target: ally, Amount: 10, Pool: "Mana" });
			world.Heal({ Source: hero, Target: ally, Amount: 10, Tags: ["Holy"] });
			expectSame([healthOf(ally), manaOf(ally), hero.UseSkill(Strike, hero).Hits[0].Dealt], [105, 130, 10]);
		});

		it("apply to lifesteal, and end their effect when used up", () => {
			const { hero, foe } = party();
			hero.Stats.AddStat("Lifesteal", 1);
			hero.Stats.Pools.Health.Set(100);
			hero.ApplyEffect(effect({ HealModifiers: [{ Direction: "Incoming", Multiply: 2, Uses: 1 }] }));
			const stolen = () => hero.UseSkill(Strike, foe).Hits[0].Stolen;
			expectSame([stolen(), hero.GetEffects(), stolen()], [20, [], 10]);
		});
	});

	describe("equipment's skills", () => {
		const Smite = defineSkill({ Id: "Smite", Cooldown: 5, Actions: [damage(7)] });
		const [Mace, Charm] = ["Hand", "Neck"].map((Slot) => defineItem({ Id: Slot, Slot, Skills: [Smite] }));

		it("are known while any piece that gives them is worn, and keep their cooldowns", () => {
			const { hero, foe } = party();
			const view = own(new UnitView(hero.Instance, Member));
			hero.Equip(Mace);
			hero.Equip(Charm);
			hero.Unequip("Hand");
			expectSame([hero.UseSkill(Smite, foe).Succeeded, hero.GetSkills()], [true, [Mend, Smite, Strike]]);
			hero.Unequip("Neck");
			expectSame([hero.UseSkill(Smite, foe).Reason, view.HasSkill(Smite)], ["Unknown", false]);
			hero.Equip(Mace);
			expectSame([hero.GetCooldown(Smite), view.HasSkill(Smite)], [5, true]);
		});

		it("leave one that was also learnt", () => {
			const { hero } = party();
			hero.Equip(Mace);
			hero.AddSkill(Smite);
			hero.Unequip("Hand");
			expectSame(hero.GetSkills(), [Mend, Smite, Strike]);
		});
	});

	describe("Data", () => {
		it("is kept as it is by every kind of definition", () => {
			const Data = { Icon: "rbxassetid://1", Effect: "not one", Tint: new Color3(1, 0, 0) };
			const definitions = [
				defineEffect({ Id: "A", Data }),
				defineSkill({ Id: "A", Data, Actions: [] }),
				defineItem({ Id: "A", Data }),
				defineCue({ Id: "A", Data, Create: () => new Instance("Folder"), Play: () => {} }),
				defineStats({ Data }),
			];
			for (const definition of definitions) expect(definition.Data).to.equal(Data);
			expect(table.isfrozen(Data)).to.equal(false);
		});

		it("may be all that an item has, which is then only carried", () => {
			const { hero } = party();
			const [Ore, Gem] = [defineItem({ Id: "Ore" }), defineItem({ Id: "Gem" })];
			hero.AddItem(Ore, 3);
			hero.AddItem(Gem);
			expectSame([hero.GetItems(), hero.UseItem(Ore).Reason, hero.GetItemCount(Ore)], [[Gem, Ore], "Unknown", 3]);
			expectRefusal(() => hero.Equip(Ore), "has no Slot");
		});
	});
};
