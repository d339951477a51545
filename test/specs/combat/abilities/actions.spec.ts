import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, party } from "../party";
import { expectSame, record, settle } from "../../helpers";

export = () => {
	describe("Remove", () => {
		it("takes off so many stacks with their modifiers, or all, and tells the next action how many", () => {
			const { hero, foe } = party();
			const mark = effect({ MaxStacks: 9, Modifiers: { Attack: { Flat: -1 } } });
			foe.ApplyEffect(mark, hero, { Stacks: 5 });
			hero.UseSkill(learn(hero, [{ Remove: mark, Stacks: 2 }]), foe);
			expectSame([foe.GetStacks(mark), foe.Stats.Get("Attack")], [3, 17]);
			hero.UseSkill(learn(hero, [{ Remove: mark.Id }, { Damage: { EventScaling: { Stacks: 10 } } }]), foe);
			expectSame([foe.GetEffects(), foe.Stats.Get("Attack"), healthOf(foe)], [[], 20, 970]);
		});

		it("weakens the ticks, and takes the independent stack that would end next", () => {
			const { clock, hero, foe } = party();
			const poison = effect({ Duration: 5, Period: 1, MaxStacks: 3, ...damage(1) });
			const bleed = effect({ Duration: 5, MaxStacks: 3, Reapply: "Independent" });
			foe.ApplyEffect(bleed);
			clock.Step(1);
			foe.ApplyEffect(bleed);
			foe.ApplyEffect(poison, hero, { Stacks: 3 });
			hero.UseSkill(
				learn(hero, [
					{ Remove: poison, Stacks: 1 },
					{ Remove: bleed, Stacks: 1 },
				]),
				foe,
			);
			clock.Step(4.5);
			expectSame([healthOf(foe), foe.GetStacks(bleed)], [992, 1]);
		});
	});

	describe("Cooldown", () => {
		it("sets a cooldown or adds to it, never below 0", () => {
			const { hero, foe } = party();
			const Skill = learn(hero, [], { Cooldown: 10 });
			hero.UseSkill(Skill, foe);
			const left = [{ Add: -4 }, { Add: 1 }, { Set: 3 }, { Add: -9 }, { Add: 2 }, { Set: 0 }].map((change) => {
				hero.UseSkill(learn(hero, [{ Cooldown: { Skill, ...change }, On: "Self" }]));
				return hero.GetCooldown(Skill);
			});
			expectSame([left, hero.UseSkill(Skill, foe).Succeeded], [[6, 7, 3, 0, 2, 0], true]);
		});
	});

	describe("Revive", () => {
		it("brings back the dead, whom alone its skill can aim at, for the later actions", () => {
			const { hero, ally } = party();
			const skill = learn(hero, [{ Revive: 0.5 }, { Heal: { Amount: 10 } }], { Targets: "Dead" });
			const revivals = record(ally.Revived);
			expectSame([hero.UseSkill(skill, ally).Reason, hero.UseSkill(skill).Reason], ["Target", "Target"]);
			ally.Kill();
			hero.UseSkill(skill, ally.Instance);
			settle();
			expectSame([healthOf(ally), revivals.size()], [260, 1]);
			ally.Kill();
			ally.Destroy();
			expect(hero.UseSkill(skill, ally).Reason).to.equal("Target");
		});
	});

	describe("Damage to a Pool", () => {
		it("drains that pool past shields, and neither steals, reflects nor kills", () => {
			const { hero, foe } = party();
			hero.Stats.AddStat("Lifesteal", 1);
			hero.Stats.Pools.Health.Set(100);
			foe.Stats.AddStat("Reflection", 1);
			const shield = foe.AddShield({ Amount: 50 });
			const [hit] = hero.UseSkill(learn(hero, [{ Damage: { Amount: 5000, Pool: "Mana" } }]), foe).Hits;
			expectSame(
				[hit.Pool, hit.Dealt, manaOf(foe), foe.Instance.GetAttribute("Mana"), shield.Pool.Get()],
				["Mana", 1000, 0, 0, 50],
			);
			expectSame([healthOf(hero), healthOf(foe)], [100, 1000]);
		});

		it("takes nothing from a unit without it", () => {
			const { world, foe } = party();
			expectSame([world.Damage({ Target: foe, Amount: 5, Pool: "Stamina" }).Dealt, healthOf(foe)], [0, 1000]);
			expect(world.Damage({ Target: foe, Amount: 1000, Pool: "Health" }).Killed).to.equal(true);
		});
	});

	describe("Effect", () => {
		it("takes a Duration and Stacks, which it rounds down", () => {
			const { hero, foe } = party();
			const mark = effect({ Duration: 1, MaxStacks: 9 });
			hero.UseSkill(
				learn(hero, [{ Effect: mark, Duration: "Attack", Stacks: { Scaling: { Attack: 0.39 } } }]),
				foe,
			);
			expectSame([foe.GetEffects()[0].EndsAt, foe.GetStacks(mark)], [10, 3]);
		});

		it("hands on what just happened", () => {
			const { clock, hero, foe } = party();
			const bleed = effect({ Duration: 2, Period: 1, Damage: { EventScaling: { Dealt: 0.25 } } });
			hero.UseSkill(learn(hero, [damage(40), { Effect: bleed }]), foe);
			clock.Step(2);
			expect(healthOf(foe)).to.equal(940);
		});
	});
};
