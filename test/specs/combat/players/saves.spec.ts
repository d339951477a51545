import { HttpService } from "@rbxts/services";
import { CombatWorld, defineEffect, defineItem, defineSkill, loadCombatData, ManualClock } from "../../../../src";
import { SavedUnit, StatSheet, Unit, UnitOptions } from "../../../../src";
import { healthOf } from "../fixtures";
import { create, expectRefusal, expectSame, folder, own, record, settle, untyped } from "../../helpers";
import { Definitions, DoubleXp, Fireball, Haste, Hero, Kick, Plate, Potion, Sword } from "./wardrobe";

function realm() {
	const clock = new ManualClock();
	const world = own(new CombatWorld({ Clock: clock }));
	const add = (options?: UnitOptions): Unit => world.AddUnit(folder(), Hero, options);
	/** Level 2, hurt, with something of each kind, 5 s after using it. */
	const veteran = () => {
		const hero = add();
		hero.Stats.AddExperience(130);
		hero.AddSkill(Fireball);
		hero.Equip(Sword, { Modifiers: { Attack: { Flat: 7 } }, Slot: "OffHand" });
		hero.Equip(Plate);
		hero.AddItem(Potion, 3);
		hero.Stats.Pools.Health.Fill();
		for (const effect of [DoubleXp, Haste]) hero.ApplyEffect(effect);
		hero.UseSkill(Fireball);
		hero.UseItem(Potion);
		world.Damage({ Target: hero, Amount: 20 });
		clock.Step(5);
		return hero;
	};
	return { clock, world, add, veteran };
}

const throughJson = (saved: SavedUnit) => HttpService.JSONDecode(HttpService.JSONEncode(saved));

/** Version 1, as it was first written. This must always load. */
const GOLDEN = `{"Version":1,"Dead":false,"Skills":["Fireball"],"Forgotten":[],"Items":{"Potion":2},
	"Sheet":{"Version":2,"Bases":{"Attack":10,"Experience":30,"Level":2,"MaxHealth":100,"Wisdom":8,"XpRate":1},
		"Defaults":{"Attack":10,"MaxHealth":100,"Wisdom":8,"XpRate":1},
		"Pools":{"Gold":{"Value":1},"Health":{"Value":140},"Mana":{"Value":40}}},
	"Cooldowns":{"Skill":{"Fireball":115},"Item":{"Potion":15},"Trigger":{"Item.Plate.1":25}},
	"Equipment":[{"Id":"Sword","Slot":"OffHand","Modifiers":{"Attack":{"Flat":7}}},{"Id":"Plate"}],
	"Effects":[{"Id":"DoubleXp","Stacks":1,"TimeLeft":595,"Duration":600}]}`;
const GOLDEN_CURSE = `{"Id":"Curse","Stacks":2,"TimeLeft":7,"Duration":10,"NextTick":1,"Shield":2,
	"Shares":[{"Stacks":2,"TimeLeft":7,"Magnitude":2,"Source":{"Attack":3,"Mana.Value":50},"Figures":{"Dealt":4}}]}`;
const Curse = defineEffect({
	Id: "Curse",
	Persists: true,
	Duration: 10,
	Period: 2,
	MaxStacks: 2,
	InitialDamage: { Amount: 1 },
	Damage: { Scaling: { Attack: 1 }, EventScaling: { Dealt: 0.5 } },
	Shield: { Amount: 6 },
	Modifiers: { Wisdom: { Flat: { Scaling: { Mana: -0.02 } } } },
});

export = () => {
	describe("a unit's save", () => {
		it("is the golden value of version 1", () => {
			expectSame(realm().veteran().Save(), HttpService.JSONDecode(GOLDEN));
		});

		it("loads from that value, whole", () => {
			const { world, add } = realm();
			const hero = add();
			hero.Load(HttpService.JSONDecode(GOLDEN), { Definitions });
			const stats = ["Level", "Experience", "Attack", "XpRate"].map((name) => hero.Stats.Get(name));
			expectSame(
				[stats, tostring(hero.Stats.Pools.Health), hero.GetSkills()],
				[[2, 30, 22, 2], "Health 140/160", [Fireball, Kick]],
			);
			expectSame(
				[hero.GetCooldown(Fireball), hero.UseItem(Potion).Reason, hero.GetItemCount(Potion)],
				[115, "Cooldown", 2],
			);
			expectSame([hero.GetEquipped("OffHand"), hero.GetRolls("OffHand")], [Sword, { Attack: { Flat: 7 } }]);
			expectSame([hero.GetEffects().size(), hero.GetEffects()[0].EndsAt], [1, 595]);
			expectSame(hero.Save(), HttpService.JSONDecode(GOLDEN));
			world.Damage({ Target: hero, Amount: 1 });
			expect(hero.Stats.Pools.Gold.Get()).to.equal(1);
		});

		it("brings an effect back part of the way through, with its source's numbers and no new application", () => {
			const { clock, add } = realm();
			const [witch, victim] = [add({ Bases: { Attack: 3 } }), add()];
			witch.AddSkill(
				defineSkill({
					Id: "Hex",
					Actions: [{ Damage: { Amount: 4 } }, { Effect: Curse, Stacks: 2, Magnitude: 2 }],
				}),
			);
			witch.UseSkill("Hex", victim);
			clock.Step(3);
			const golden = HttpService.JSONDecode(GOLDEN_CURSE) as SavedUnit["Effects"][number];
			const saved = victim.Save();
			expectSame({ ...saved.Effects[0], Shares: undefined }, { ...golden, Shares: undefined });

			const [again, fromGolden] = [add(), add()];
			again.Load(throughJson(saved), { Definitions: [Curse] });
			fromGolden.Load({ ...saved, Effects: [golden] }, { Definitions: [Curse] });
			expectSame(again.Save(), saved);
			for (const seconds of [0, 0.9, 0.1, 10]) {
				clock.Step(seconds);
				for (const unit of [again, fromGolden])
					expectSame(
						[healthOf(unit), unit.Stats.Get("Wisdom")],
						[healthOf(victim), victim.Stats.Get("Wisdom")],
					);
			}
			expect(healthOf(again)).to.equal(78);
		});

		it("keeps each caster's numbers, stacks and time, and the uses that are spent", () => {
			const Buff = { Modifiers: { Wisdom: { Flat: 10 } } };
			const Poison = { Period: 1, Damage: { Scaling: { Attack: 0.1 } } };
			const Ward = { DamageModifiers: [{ Direction: "Incoming", Multiply: 0, Uses: 3 }] } as const;
			const rules = [
				{},
				{ MaxStacks: 2 },
				{ StackBy: "Source" },
				{ Reapply: "Extend" },
				{ Reapply: "Independent", StackBy: "Source", MaxStacks: 2 },
			] as const;
			for (const grants of [Buff, Poison, Ward]) {
				for (const rule of rules) {
					const { clock, world, add } = realm();
					const effect = defineEffect({ Id: "Mixed", Persists: true, Duration: 8, ...grants, ...rule });
					const [control, twin] = [add(), add()];
					control.ApplyEffect(effect, add({ Bases: { Attack: 20 } }), { Magnitude: 5, Duration: 3 });
					control.ApplyEffect(effect, add());
					clock.Step(0.5);
					world.Damage({ Target: control, Amount: 1 });
					twin.Load(throughJson(control.Save()), { Definitions: [effect] });
					expectSame(twin.Save(), control.Save());
					for (const second of $range(1, 12)) {
						clock.Step(1);
						const [expected, actual] = [control, twin].map((unit) => {
							world.Damage({ Target: unit, Amount: 1 });
							return [second, healthOf(unit), unit.Stats.Get("Wisdom"), unit.GetStacks(effect)];
						});
						expectSame([grants, rule, actual], [grants, rule, expected]);
					}
				}
			}
		});

		it("puts gear on in the order in which it went on", () => {
			const { add } = realm();
			const rings = ["B", "A"].map((Id, at) =>
				defineItem({ Id, Slot: Id, Modifiers: { Attack: { Override: at } } }),
			);
			const twin = add();
			twin.Load(add({ Equipment: rings }).Save(), { Definitions: rings });
			expect(twin.Stats.Get("Attack")).to.equal(1);
		});

		it("shares no table with its unit, and may be frozen", () => {
			const { add, veteran } = realm();
			const [hero, other] = [veteran(), add()];
			const saved = hero.Save();
			other.Load(saved, { Definitions: [] });
			(untyped(saved.Equipment[0].Modifiers!.Attack) as { Flat: number }).Flat = 99;
			for (const unit of [hero, other]) expectSame(unit.Save().Equipment[0].Modifiers, { Attack: { Flat: 7 } });
			for (const part of [saved, saved.Items, saved.Effects, saved.Cooldowns.Skill]) table.freeze(part);
			other.Load(saved, { Definitions, Elapsed: 1 });
			expect(other.Stats.Get("Attack")).to.equal(114);
		});

		it("counts Elapsed against cooldowns and effects", () => {
			const { add, veteran } = realm();
			const [saved, hero] = [veteran().Save(), add()];
			hero.Load(saved, { Definitions, Elapsed: 60 });
			expectSame(
				[hero.Save().Cooldowns, hero.Save().Effects[0].TimeLeft],
				[{ Skill: { Fireball: 55 }, Item: {}, Trigger: {} }, 535],
			);
			hero.Load(saved, { Elapsed: 595 });
			expectSame([hero.GetCooldown(Fireball), hero.GetEffects(), hero.Stats.Get("XpRate")], [0, [], 1]);
		});

		it("loads alive and full if it was dead, but for pools with a Start", () => {
			const { add, veteran } = realm();
			const hero = veteran();
			hero.Kill();
			expectSame([hero.GetStacks(DoubleXp), hero.GetStacks(Haste)], [1, 0]);
			const saved = hero.Save();
			for (const unit of [add(), hero]) {
				unit.Load(saved, { Definitions });
				const pools = ["Health", "Mana", "Gold"].map((name) => unit.Stats.Pools[name].Get());
				expectSame([unit.IsDead(), pools, unit.GetStacks(DoubleXp)], [false, [160, 50, 1], 1]);
			}
		});

		it("leaves a dead Humanoid dead, and takes the rest", () => {
			const { add, veteran } = realm();
			const hero = add();
			hero.BindHumanoid(create("Humanoid"));
			hero.Kill();
			hero.Load(veteran().Save(), { Definitions });
			expectSame([hero.IsDead(), hero.Stats.Get("Attack"), hero.GetStacks(DoubleXp)], [true, 22, 1]);
		});

		it("takes the place of what the unit had, and tells of no death on the way", () => {
			const { add, veteran } = realm();
			const [fresh, hero] = [add(), veteran()];
			const deaths = record(hero.Died);
			hero.Load(fresh.Save());
			settle();
			expectSame([hero.Save(), deaths, hero.GetEffects().map(({ Id }) => Id)], [fresh.Save(), [], ["Haste"]]);
		});

		it("can still be made, or given, once the unit is destroyed", () => {
			const { clock, add, veteran } = realm();
			const [hero, late] = [veteran(), add()];
			const saved = hero.Save();
			for (const unit of [hero, late]) unit.Instance.Destroy();
			settle();
			late.Load(saved, { Definitions });
			expectSame([hero.Save(), late.Save()], [saved, saved]);
			clock.Step(5);
			expect(late.Save().Cooldowns.Skill.Fireball).to.equal(110);
		});

		it("takes its definitions from data files too", () => {
			const { add, veteran } = realm();
			const data = loadCombatData({ items: { Sword: { Slot: "Hand", Modifiers: { Attack: { Flat: 1 } } } } });
			const hero = add();
			hero.Load(veteran().Save(), { Definitions: data });
			expect(hero.Stats.Get("Attack")).to.equal(18);
		});
	});

	describe("a save whose definitions have changed", () => {
		it("keeps every id that has none, until it has one again", () => {
			const { add, veteran } = realm();
			const [saved, between, last] = [veteran().Save(), add(), add()];
			between.Load(saved);
			expectSame(
				[between.GetSkills(), between.GetItems(), between.GetEffects(), between.Stats.Get("Attack")],
				[[], [], [], 10],
			);
			expectSame({ ...between.Save(), Sheet: 0 }, { ...saved, Sheet: 0 });
			between.AddItem(Potion);
			last.Load(throughJson(between.Save()), { Definitions });
			expectSame([last.Stats.Get("Attack"), last.GetItemCount(Potion), last.GetCooldown(Fireball)], [22, 3, 115]);
		});

		it("keeps a piece whose slot has been taken meanwhile, until that is free", () => {
			const { add, veteran } = realm();
			const [between, last, Torch] = [add(), add(), defineItem({ Id: "Torch", Slot: "OffHand" })];
			between.Load(veteran().Save());
			between.Equip(Torch);
			last.Load(between.Save(), { Definitions: [Torch, Sword] });
			expect(last.Unequip("OffHand")).to.equal(Torch);
			last.Load(last.Save(), { Definitions });
			expect(last.Stats.Get("Attack")).to.equal(22);
		});

		it("keeps an effect that has become instant, and does not put it on", () => {
			const { add, veteran } = realm();
			const hero = add();
			hero.Load(veteran().Save(), { Definitions: [defineEffect({ Id: "DoubleXp", Damage: { Amount: 5 } })] });
			expectSame([hero.GetEffects(), hero.Save().Effects[0].Id], [[], "DoubleXp"]);
		});

		it("follows new numbers and a new slot, under the same rolls", () => {
			const { add } = realm();
			const [hero, later] = [add(), add()];
			hero.Equip(Sword, { Modifiers: { Attack: { Flat: 7 } } });
			const Rebalanced = defineItem({ Id: "Sword", Slot: "MainHand", Modifiers: { Attack: { Flat: 1 } } });
			later.Load(hero.Save(), { Definitions: [Rebalanced] });
			expectSame([later.GetEquipped("MainHand"), later.Stats.Get("Attack")], [Rebalanced, 18]);
		});

		it("gains a new starting skill, but not one that it has lost, nor its starting gear", () => {
			const { add } = realm();
			const hero = add({ Skills: [Kick], Equipment: [Plate] });
			hero.RemoveSkill(Kick);
			hero.Unequip("Body");
			let saved = hero.Save();
			for (const Skills of [[Kick, Fireball], [], [Kick]]) {
				const later = add({ Skills, Equipment: [Plate] });
				later.Load(saved, { Definitions });
				expectSame([later.GetSkills(), later.GetEquipped("Body")], [[Fireball]]);
				saved = later.Save();
			}
		});
	});

	describe("a bad save", () => {
		it("changes nothing, and says why", () => {
			const { add, veteran } = realm();
			const [hero, good] = [veteran(), add().Save()];
			const Broken = defineItem({
				Id: "Broken",
				Slot: "Hand",
				Modifiers: { Attack: { Flat: () => untyped("x") } },
			});
			const before = [hero.Save(), hero.Instance.GetAttributes()];
			const cases: Array<[unknown, string]> = [
				[undefined, "saved: expected a table"],
				[{ ...good, Version: 2, New: 1 }, "version 2, from a newer AttributeKit"],
				[good.Sheet, "this is a sheet's save"],
				[{ ...good, Items: undefined }, "saved.Items"],
				[{ ...good, Items: { Potion: 0 / 0 } }, "saved.Items.Potion"],
				[
					{ ...good, Equipment: [{ Id: "Sword", Modifiers: { Attack: 5 } }] },
					"saved.Equipment[1].Modifiers.Attack",
				],
				[{ ...good, Sheet: { ...good.Sheet, Bases: { Level: 0 } } }, "Level"],
				[{ ...good, Equipment: [{ Id: "Broken" }] }, "not a number"],
			];
			for (const [saved, fault] of cases) expectRefusal(() => hero.Load(saved, { Definitions: [Broken] }), fault);
			expectRefusal(() => hero.Load(good, { Definitions: [untyped("Sword")] }), "options.Definitions[1]");
			expectRefusal(() => hero.Load(good, untyped(Definitions)), "go in { Definitions");
			expectRefusal(() => hero.Load(good, { Elapsed: -1 }), "options.Elapsed");
			expectSame([hero.Save(), hero.Instance.GetAttributes()], before);
		});
	});

	describe("rolled equipment", () => {
		it("lets two copies of one item come off apart", () => {
			const hero = realm().add();
			hero.Equip(Sword);
			hero.Equip(Sword, { Slot: "OffHand", Modifiers: { Attack: { Flat: 7 } } });
			expect(hero.Stats.Get("Attack")).to.equal(27);
			hero.Unequip("Hand");
			expectSame([hero.Stats.Get("Attack"), hero.GetSkills()], [22, [Kick]]);
			hero.Equip(Sword, { Slot: "OffHand" });
			expectSame([hero.Stats.Get("Attack"), hero.GetRolls("OffHand")], [15]);
			expectRefusal(
				() => hero.Equip(Sword, { Modifiers: { Attack: { Flat: 0 / 0 } } }),
				"options.Modifiers.Attack.Flat",
			);
		});
	});

	describe("an effect that persists", () => {
		it("does not tick on the dead, and can bring them back", () => {
			const { clock, world, add } = realm();
			const Rising = defineEffect({
				Id: "Rising",
				Persists: true,
				Duration: 3,
				Triggers: [{ When: "Expired", Actions: [{ Revive: 0.5 }] }],
			});
			const Triggers = [{ When: "Death", Actions: [{ Effect: Rising, On: "Self" }] }] as const;
			const hero = add({ Equipment: [defineItem({ Id: "Aegis", Slot: "Neck", Triggers })] });
			hero.ApplyEffect(defineEffect({ Id: "Rot", Persists: true, Period: 2, Damage: { Amount: 1 } }));
			const hits = record(world.HitResolved);
			hero.Kill();
			clock.Step(4);
			settle();
			expectSame([healthOf(hero), hits.size()], [49, 1]);
		});
	});

	it("takes no notice of the key's info that GetAsync gives after a save", () => {
		const { add, veteran } = realm();
		const [saved, hero, info] = [veteran().Save(), add(), untyped(folder())];
		hero.Load(saved, info);
		hero.Stats.Load(saved.Sheet, info);
		expect(hero.Stats.Get("Level")).to.equal(2);
	});

	it("lets a sheet ignore its saved pools", () => {
		const sheet = own(new StatSheet(folder(), Hero));
		sheet.Pools.Mana.Set(1);
		sheet.Load(realm().veteran().Stats.Save(), { Pools: "Fill" });
		expectSame(
			["Health", "Mana", "Gold"].map((name) => sheet.Pools[name].Get()),
			[110, 50, 0],
		);
	});
};
