import { Condition } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, party } from "../party";
import { complaintsFrom, expectContains, expectSame } from "../../helpers";

export = () => {
	describe("a condition", () => {
		it("skips its action, and the rest go on", () => {
			const { hero, foe } = party();
			const skill = learn(hero, [
				{ ...damage(5), If: { Target: { Tags: ["Frozen"] } } },
				{ Damage: { Amount: 1, Pool: "Mana" } },
			]);
			hero.UseSkill(skill, foe);
			expect(healthOf(foe)).to.equal(1000);
			foe.AddTag("Frozen");
			hero.UseSkill(skill, foe);
			expectSame([healthOf(foe), manaOf(foe)], [995, 998]);
		});

		it("refuses its skill, at no cost", () => {
			const { hero, foe } = party();
			const skill = learn(hero, [], { If: { Self: { Tags: ["Enraged"] } }, Cost: { Mana: 5 }, Cooldown: 5 });
			expectSame(
				[hero.CheckSkill(skill, foe), hero.UseSkill(skill, foe).Reason, manaOf(hero), hero.GetCooldown(skill)],
				["Condition", "Condition", 1000, 0],
			);
		});

		it("holds only if all its parts do", () => {
			const { hero, foe } = party();
			hero.AddTag("Enraged");
			foe.Stats.Pools.Health.Set(300);
			const cases: Array<[Condition, boolean]> = [
				[{}, true],
				[{ Self: { Tags: ["Enraged"], WithoutTags: ["Silenced"] } }, true],
				[{ Self: { Tags: ["Enraged", "Silenced"] } }, false],
				[{ Self: { WithoutTags: ["Enraged"] } }, false],
				[{ Target: { Below: { Health: 0.5 }, AtLeast: { Attack: 20 } } }, true],
				[{ Target: { Below: { Health: 0.3 } } }, false],
				[{ Target: { AtLeast: { Health: 1 - 0.7 } } }, true],
				[{ Target: { Below: { "Health.Value": 301 } } }, true],
				[{ Target: { Below: { Attack: { Scaling: { Attack: 2.1 } } } } }, true],
				[{ Target: { Below: { Courage: 1 } } }, false],
				[{ Target: { AtLeast: { Courage: 0 } } }, false],
				[{ Enemy: true, Chance: 1 }, true],
				[{ Enemy: true, Chance: 0 }, false],
				[{ Any: [{ Enemy: false }, { Not: { Enemy: false } }] }, true],
				[{ Any: [] }, false],
				[({ Target }) => Target === foe, true],
			];
			for (const [If, holds] of cases)
				expectSame([If, hero.UseSkill(learn(hero, [], { If }), foe).Succeeded], [If, holds]);
		});

		it("asks about the skill's latest hit, and the stacks that it has left", () => {
			const { hero, foe } = party();
			hero.Stats.AddStat("CritChance", 1);
			const mark = effect({ MaxStacks: 5 });
			const cases: Array<[Condition, boolean]> = [
				[{ Hit: { Tag: "Spell", Type: "Fire", Critical: true, AtLeast: 10, Lethal: false } }, true],
				[{ Hit: { Tag: "Attack" } }, false],
				[{ Hit: { Type: "Ice" } }, false],
				[{ Hit: { Critical: false } }, false],
				[{ Hit: { AtLeast: 11 } }, false],
				[{ Stacks: 2 }, true],
				[{ Stacks: 3 }, false],
			];
			for (const [If, holds] of cases) {
				let didRun = false;
				foe.RemoveEffect(mark);
				const fire = { Damage: { Amount: 5, Type: "Fire", Tags: ["Spell"] } };
				hero.UseSkill(
					learn(hero, [fire, { Effect: mark, Stacks: 2 }, { If, Run: () => (didRun = true) }]),
					foe,
				);
				expectSame([If, didRun], [If, holds]);
			}
		});

		it("rolls the world's dice last, and not at all for CheckSkill", () => {
			const rolls = (meddle: boolean) => {
				const { hero, foe } = party();
				const coin = learn(hero, [], { If: { Chance: 0.5 } });
				const barred = learn(hero, [], { If: { Chance: 0.5, Enemy: false } });
				return table.create(200, 0).map(() => {
					if (meddle)
						expectSame(
							[hero.CheckSkill(coin, foe), hero.UseSkill(barred, foe).Succeeded],
							[undefined, false],
						);
					return hero.UseSkill(coin, foe).Succeeded;
				});
			};
			expectSame(rolls(true), rolls(false));
			expect(
				rolls(false)
					.filter((isHeads) => isHeads)
					.size(),
			).to.be.near(100, 25);
		});

		it("narrows a damage modifier, whose Self is the unit that has it", () => {
			const { world, hero, foe } = party();
			hero.AddDamageModifier({
				Direction: "Outgoing",
				Multiply: 2,
				Uses: 1,
				If: { Target: { Below: { Health: 0.5 } } },
			});
			foe.AddDamageModifier({ Direction: "Incoming", Flat: -1, If: { Target: { Tags: ["Weak"] } } });
			const dealt = (Amount: number) => world.Damage({ Source: hero, Target: foe, Amount }).Dealt;
			expectSame([dealt(501), dealt(10), dealt(10)], [501, 20, 10]);
			hero.AddTag("Weak");
			expect(dealt(10)).to.equal(9);
		});

		it("knows a lethal hit by what shields and other modifiers leave of it", () => {
			const { world, foe } = party();
			foe.AddDamageModifier({ Direction: "Incoming", Multiply: 0, Uses: 1, If: { Hit: { Lethal: true } } });
			foe.AddDamageModifier({ Direction: "Incoming", Multiply: 0.5 });
			foe.AddShield({ Amount: 100 });
			const dealt = (Amount: number) => world.Damage({ Target: foe, Amount }).Dealt;
			expectSame([dealt(2198), dealt(2), dealt(2), foe.IsDead()], [999, 0, 1, true]);
		});

		it("is reported, and fails, if it throws", () => {
			const { hero, foe } = party();
			const skill = learn(hero, [{ ...damage(5), If: () => error("oops") }, damage(1)]);
			expectContains(complaintsFrom(() => hero.UseSkill(skill, foe))[0], "a condition failed", "oops");
			expect(healthOf(foe)).to.equal(999);
		});

		it("cannot get a skill used twice for one price", () => {
			const { hero, foe } = party();
			let depth = 0;
			const skill = learn(hero, [damage(5)], {
				Id: "Twice",
				Cooldown: 5,
				If: () => ++depth > 1 || hero.UseSkill("Twice", foe).Succeeded,
			});
			expectSame([hero.UseSkill(skill, foe).Reason, healthOf(foe)], ["Cooldown", 995]);
		});
	});
};
