// The numbers are those of ModiBuff's RefreshTests, RevertibleTests, ModifierActionTests and PoolTests.
import { healthOf } from "../fixtures";
import { effect, learn, party } from "../party";
import { expectSame } from "../../helpers";
import { attackOf } from "./pieces";
import { applyTo, frenzy, grudge, MANY, Rally, readAfter, Rend, Whetted } from "./stacking";

export = () => {
	describe("a second application", () => {
		it("can leave the time as it is", () => {
			const { clock, hero } = party();
			const Ward = effect({ Duration: 5, Reapply: "Ignore" });
			for (const stacks of [1, 0]) {
				hero.ApplyEffect(Ward, hero);
				clock.Step(4);
				expect(hero.GetStacks(Ward)).to.equal(stacks);
			}
		});

		it("can start the time again", () => {
			const { clock, hero } = party();
			const Ward = effect({ Duration: 5 });
			for (const stacks of [1, 1]) {
				hero.ApplyEffect(Ward, hero);
				clock.Step(4);
				expect(hero.GetStacks(Ward)).to.equal(stacks);
			}
		});

		it("can put off the tick that would end the effect", () => {
			const { clock, hero } = party();
			const Ward = effect({ Id: "Ward", Period: 5, Triggers: [{ When: "Tick", Actions: [{ Remove: "Ward" }] }] });
			const Rewind = learn(hero, [{ Remove: Ward }, { Effect: Ward }], { Targets: "Self" });
			hero.UseSkill(Rewind);
			expectSame(
				readAfter(clock, [4], () => hero.GetStacks(Ward)),
				[1],
			);
			hero.UseSkill(Rewind);
			expectSame(
				readAfter(clock, [4, 1], () => hero.GetStacks(Ward)),
				[1, 0],
			);
		});

		it("can start the time again and leave the ticks in step", () => {
			const { clock, hero } = party();
			const Ache = effect({ Duration: 5, Period: 5, Damage: { Amount: 5 } });
			for (const health of [500, 495]) {
				hero.ApplyEffect(Ache, hero);
				clock.Step(4);
				expectSame([healthOf(hero), hero.GetStacks(Ache)], [health, 1]);
			}
		});
	});

	describe("a hit on the holder", () => {
		it("can put off a reward, if it is heavy", () => {
			const { clock, world, hero, foe } = party();
			const Calm = effect({
				Id: "Calm",
				Duration: 2,
				Triggers: [
					{ When: "Expired", Actions: [{ Effect: Whetted }] },
					{
						When: "HitTaken",
						If: { Hit: { AtLeast: { Scaling: { "Health.Max": 0.5 } } } },
						Actions: [{ Effect: "Calm", On: "Self" }],
					},
				],
			});
			hero.ApplyEffect(Calm, hero);
			expectSame(
				readAfter(clock, [1], () => attackOf(hero)),
				[10],
			);
			world.Damage({ Source: foe, Target: hero, Amount: 300 });
			expectSame(
				readAfter(clock, [1, 1], () => attackOf(hero)),
				[10, 15],
			);
		});

		it("can renew every copy of an effect, and earn attack for each", () => {
			const { clock, world, hero, foe } = party();
			const Stacks = { EventScaling: { Stacks: 1 } };
			const Spite = effect({
				Id: "Spite",
				Duration: 3,
				MaxStacks: MANY,
				Reapply: "Independent",
				Triggers: [
					{
						When: "HitTaken",
						Actions: [
							{ Effect: Whetted, Stacks, On: "Self" },
							{ Remove: "Spite", On: "Self" },
							{ Effect: "Spite", Stacks, On: "Self" },
						],
					},
				],
			});
			hero.ApplyEffect(Spite, hero, { Stacks: 2 });
			clock.Step(1);
			world.Damage({ Source: foe, Target: hero, Amount: 1 });
			expect(attackOf(hero)).to.equal(20);
			clock.Step(1);
			hero.ApplyEffect(Spite, hero);
			expectSame(
				readAfter(clock, [1, 1], () => hero.GetStacks(Spite)),
				[3, 1],
			);
			world.Damage({ Source: foe, Target: hero, Amount: 1 });
			expect(attackOf(hero)).to.equal(25);
		});
	});

	describe("an effect that has ended", () => {
		it("takes its attack with it", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(Rally, hero);
			expectSame(
				readAfter(clock, [0, 5], () => attackOf(hero)),
				[15, 10],
			);
		});

		it("has all its time for the next holder", () => {
			const { clock, hero, foe } = party();
			const Ward = effect({ Duration: 5 });
			for (const unit of [hero, foe]) {
				unit.ApplyEffect(Ward, unit);
				expectSame(
					readAfter(clock, [0, 1, 4], () => unit.GetStacks(Ward)),
					[1, 1, 0],
				);
			}
		});

		it("has no stacks for the next holder", () => {
			const { hero, foe } = party();
			expectSame(applyTo(hero, Rend, 2, healthOf), [493, 484]);
			hero.RemoveEffect(Rend);
			expectSame(applyTo(foe, Rend, 1, healthOf), [993]);
		});

		it("comes back with one stack's attack", () => {
			const { clock, hero } = party();
			expectSame(applyTo(hero, Rally, 2, attackOf), [15, 20]);
			clock.Step(5);
			expect(attackOf(hero)).to.equal(10);
			expectSame(applyTo(hero, Rally, 1, attackOf), [15]);
		});

		it("comes back without the times of its old stacks", () => {
			const { clock, hero } = party();
			const Frenzy = frenzy(6, { Duration: 5, Reapply: "Ignore" });
			expectSame(applyTo(hero, Frenzy, 2, attackOf), [17, 26]);
			clock.Step(5);
			expect(attackOf(hero)).to.equal(10);
			hero.ApplyEffect(Frenzy, hero);
			expectSame(
				readAfter(clock, [0, 2], () => attackOf(hero)),
				[17, 17],
			);
			expectSame(applyTo(hero, Frenzy, 1, attackOf), [26]);
		});

		it("comes back without the damage that it had counted", () => {
			const { world, hero, foe } = party();
			const Grudge = grudge(5);
			for (const health of [495, 490]) {
				hero.ApplyEffect(Grudge, hero);
				world.Damage({ Source: foe, Target: hero, Amount: 5 });
				hero.RemoveEffect(Grudge);
				expectSame([healthOf(hero), hero.GetEffects().size()], [health, 0]);
			}
		});
	});
};
