import { defineItem } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, Member, moveTo, party } from "../party";
import { complaintsFrom, expectContains, expectRefusal, expectSame, folder, untyped } from "../../helpers";

export = () => {
	describe("an amount", () => {
		it("adds the source's, the receiver's and the event's scalings to Amount", () => {
			const { hero, foe } = party();
			const both = { Amount: 1, Scaling: { Attack: 2 }, TargetScaling: { Attack: 0.5 } };
			const use = hero.UseSkill(
				learn(hero, [{ Damage: both }, { Damage: { ...both, EventScaling: { Dealt: 2 } } }]),
				foe,
			);
			expectSame([use.Hits[0].Dealt, use.Hits[1].Dealt], [31, 93]);
		});

		it("is held between Min and Max", () => {
			const { hero, foe } = party();
			const execute = learn(hero, [{ Damage: { TargetScaling: { "Health.Missing": 1 }, Min: 10, Max: 30 } }]);
			expectSame(
				table.create(4, 0).map(() => hero.UseSkill(execute, foe).Hits[0].Dealt),
				[10, 10, 20, 30],
			);
			expectRefusal(
				() => learn(hero, [], { Cooldown: { Amount: "Attack", Min: 2, Max: 1 } }),
				"Cooldown: Min is above Max",
			);
		});

		it("reads a pool by each of its parts, and an effect's stacks", () => {
			const { hero, foe } = party();
			foe.ApplyEffect(effect({ Id: "Mark", MaxStacks: 9 }), hero, { Stacks: 3 });
			const names = ["Mana", "Mana.Value", "Mana.Max", "Mana.Missing", "Mana.Fraction", "Mark.Stacks", "Rage"];
			const dealt = names.map((name) => {
				foe.Stats.Pools.Health.Fill();
				foe.Stats.Pools.Mana.Set(250);
				return hero.UseSkill(learn(hero, [{ Damage: { TargetScaling: { [name]: 0.5 } } }]), foe).Hits[0].Dealt;
			});
			expectSame(dealt, [125, 125, 500, 375, 0.125, 1.5, 0]);
		});

		it("heals a skill's user for half of what it dealt", () => {
			const { hero, foe } = party();
			hero.Stats.Pools.Health.Set(490);
			hero.UseSkill(learn(hero, [damage(5), { Heal: { EventScaling: { Dealt: 0.5 } }, On: "Self" }]), foe);
			expect(healthOf(hero)).to.equal(492.5);
		});

		it("takes nothing from an earlier hit once the target is dead", () => {
			const drain = [damage(1000), { Heal: { EventScaling: { Dealt: 0.01 } }, On: "Self" }] as const;
			for (const more of [{}, { Targets: "Enemy", Area: { Radius: 5 } }] as const) {
				const { clock, hero, foe } = party();
				hero.Stats.Pools.Health.Set(100);
				hero.UseSkill(learn(hero, [...drain, ...drain, { Wait: 1 }, ...drain], more), foe);
				clock.Step(1);
				expect(healthOf(hero)).to.equal(110);
			}
		});

		it("knows what was absorbed, and what was really healed", () => {
			const { hero, foe } = party();
			foe.AddShield({ Amount: 8 });
			hero.Stats.Pools.Health.Set(497);
			const skill = learn(hero, [
				damage(10),
				{ Heal: { EventScaling: { Absorbed: 1 } }, On: "Self" },
				{ Shield: { EventScaling: { Absorbed: 1, Healed: -1 } }, On: "Self" },
			]);
			hero.UseSkill(skill, foe);
			expectSame([healthOf(hero), hero.Stats.Pools.Barrier.Get()], [500, 5]);
		});

		it("gives a cooldown from a stat of 10 with -40%", () => {
			const { hero, foe } = party();
			hero.Stats.AddStat("Recharge", 10);
			hero.Stats.AddModifier("Recharge", { Percent: -0.4 });
			const skill = learn(hero, [], { Cooldown: "Recharge" });
			hero.UseSkill(skill, foe);
			expect(hero.GetCooldown(skill)).to.equal(6);
		});

		it("gives a cost, a range and a chance, and holds each within its field's range", () => {
			const { hero, foe } = party();
			moveTo(foe, 15);
			const reason = (more: object) => hero.UseSkill(learn(hero, [], more), foe).Reason ?? "none";
			expectSame(
				[reason({ Range: "Attack" }), reason({ Range: { Scaling: { Attack: 1.5 } } })],
				["Range", "none"],
			);
			expectSame([reason({ Chance: () => -1 }), reason({ Chance: () => 7 })], ["Chance", "none"]);
			reason({ Cost: { Mana: { Scaling: { "Mana.Max": 0.1 } } } });
			reason({ Cost: { Mana: { Amount: 5, Scaling: { Attack: -1 } } } });
			expect(manaOf(hero)).to.equal(900);
		});

		it("fixes a buff of half the caster's Wisdom as it goes on", () => {
			const { hero, ally } = party();
			hero.Stats.AddStat("Wisdom", 8);
			ally.Stats.AddStat("Speed", 10);
			const buff = ally.ApplyEffect(
				effect({ Modifiers: { Speed: { Flat: { Scaling: { Wisdom: 0.5 } } } } }),
				hero,
			)!;
			hero.Stats.SetBase("Wisdom", 100);
			expect(ally.Stats.Get("Speed")).to.equal(14);
			buff.Destroy();
			expect(ally.Stats.Get("Speed")).to.equal(10);
		});

		it("shortens a poison by its target's Tenacity, down to resisting it", () => {
			const { clock, hero, foe } = party();
			const poison = effect({
				Duration: { Amount: 5, TargetScaling: { Tenacity: -5 } },
				Period: 1,
				...damage(5),
			});
			foe.Stats.AddStat("Tenacity", 0.5);
			foe.ApplyEffect(poison, hero);
			clock.Step(10);
			foe.Stats.SetBase("Tenacity", 2);
			expectSame([healthOf(foe), foe.ApplyEffect(poison, hero)], [990]);
		});

		it("takes a tick's source as it was, and its target as it is", () => {
			const { clock, hero, foe } = party();
			const Damage = { Scaling: { Attack: 1, Mana: 0.01 }, TargetScaling: { "Health.Missing": 1 } };
			foe.ApplyEffect(effect({ Duration: 2, Period: 1, Damage }), hero);
			hero.Stats.SetBase("Attack", 0);
			hero.Stats.Pools.Mana.Set(0);
			hero.Destroy();
			clock.Step(2);
			expect(healthOf(foe)).to.equal(1000 - 20 - 40);
		});

		it("takes an item's from its wearer, who may still be in the making", () => {
			const { world, hero } = party();
			const Belt = defineItem({
				Id: "Belt",
				Slot: "Waist",
				Modifiers: { Attack: { Flat: { Scaling: { "Health.Max": 0.01, Mana: 0.001 } } } },
			});
			const twin = world.AddUnit(folder(), Member, { Equipment: [Belt] });
			hero.Equip(Belt);
			expectSame([hero.Stats.Get("Attack"), twin.Stats.Get("Attack")], [16, 16]);
		});

		it("lets the stronger caster's buff count to its own end", () => {
			const { clock, hero, ally, foe } = party();
			const buff = effect({ Duration: 4, Modifiers: { Healing: { Flat: "Attack" } } });
			ally.ApplyEffect(buff, foe);
			clock.Step(2);
			ally.ApplyEffect(buff, hero);
			const seen = [0, 2, 2].map((seconds) => {
				clock.Step(seconds);
				return ally.Stats.Get("Healing");
			});
			expectSame(seen, [25, 15, 5]);
		});
	});

	describe("Magnitude", () => {
		it("multiplies damage, healing, the shield, Flat and Percent, but not Multiply or time", () => {
			const { clock, hero, foe } = party();
			foe.Stats.Pools.Mana.Set(0);
			const mixed = effect({
				Duration: 1,
				Period: 1,
				InitialDamage: { Amount: 1 },
				Damage: { Amount: { Fire: 2 } },
				Heal: { Amount: 4, Pool: "Mana" },
				Shield: { Amount: 100 },
				Modifiers: { Attack: { Flat: 10, Percent: 0.5, Multiply: 2 } },
			});
			hero.UseSkill(learn(hero, [{ Effect: mixed, Magnitude: { Scaling: { Attack: 0.3 } } }]), foe);
			expectSame([foe.Stats.Get("Attack"), foe.Stats.Pools.Barrier.Get()], [250, 297]);
			const taken = new Array<number>();
			foe.AddHook("Incoming", "Finalize", (hit) => taken.push(hit.Absorbed));
			clock.Step(5);
			expectSame([taken, manaOf(foe), foe.Stats.Get("Attack")], [[6], 12, 20]);
		});

		it("is refused unless it is a number of at least 0", () => {
			const { foe } = party();
			for (const Magnitude of [-1, 0 / 0, math.huge])
				expectRefusal(() => foe.ApplyEffect(effect(damage(1)), undefined, { Magnitude }), "Magnitude");
		});
	});

	describe("an amount's function", () => {
		it("is told who takes part, and the use's Data", () => {
			const { hero, foe } = party();
			const skill = learn(hero, [
				{
					Damage: {
						Amount: ({ Self, Target, Data }) => healthOf(Target) - healthOf(Self) + (Data as number),
					},
				},
			]);
			expect(hero.UseSkill(skill, foe, { Data: 7 }).Hits[0].Dealt).to.equal(507);
		});

		it("costs nothing if it fails before the skill is paid for, and only its own action after", () => {
			const { hero, foe } = party();
			for (const fault of [() => error("oops"), () => 0 / 0, () => untyped("5"), () => task.wait()]) {
				foe.Stats.Pools.Health.Fill();
				const early = learn(hero, [damage(1)], { Cost: { Mana: 5 }, Cooldown: fault });
				const late = learn(hero, [{ Damage: { Amount: fault } }, damage(2)]);
				const complaints = complaintsFrom(() => {
					expect(hero.UseSkill(early, foe).Reason).to.equal("Condition");
					hero.UseSkill(late, foe);
				});
				expectSame([complaints.size(), manaOf(hero), healthOf(foe)], [2, 1000, 998]);
				expectContains(complaints[1], late.Id);
			}
		});

		it("leaves no part of an effect or an item on if it throws", () => {
			const { foe } = party();
			const grants = {
				Tags: ["Marked"],
				Modifiers: { Attack: { Flat: 1 }, Healing: { Flat: () => error("oops") } },
			};
			const before = foe.Instance.GetAttributes();
			expect(() => foe.ApplyEffect(effect(grants))).to.throw("oops");
			expect(() => foe.Equip(defineItem({ Id: "Ring", Slot: "Ring", ...grants }))).to.throw("oops");
			expectSame([foe.Instance.GetAttributes(), foe.HasTag("Marked")], [before, false]);
		});
	});
};
