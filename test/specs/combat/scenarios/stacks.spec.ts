// The numbers are those of ModiBuff's StackTests and ModifierActionTests.
import type { Trigger, Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, party } from "../party";
import { expectSame } from "../../helpers";
import { attackOf } from "./pieces";
import { applyTo, everySecondStack, Fester, frenzy, Fury, MANY, readAfter } from "./stacking";
import { Rend, stacking, Stun, Whetted } from "./stacking";

export = () => {
	const Heavy = { Hit: { AtLeast: { Scaling: { "Health.Max": 0.5 } } } };
	const swell = (Triggers?: Trigger[]) =>
		effect({
			Id: "Swell",
			Duration: 5,
			MaxStacks: MANY,
			Reapply: "Independent",
			Modifiers: { Attack: { Flat: 5 } },
			Triggers,
		});

	describe("each new stack", () => {
		it("can hurt", () => {
			expectSame(applyTo(party().hero, stacking([damage(5)]), 2, healthOf), [495, 490]);
		});

		it("can heal", () => {
			const { hero } = party();
			hero.Stats.Pools.Health.Set(5);
			expectSame(applyTo(hero, stacking([{ Heal: { Amount: 5 } }]), 2, healthOf), [10, 15]);
		});

		it("can hurt more than the last", () => {
			expectSame(applyTo(party().hero, Rend, 2, healthOf), [493, 484]);
		});

		it("can add more attack than the last, until the effect ends", () => {
			const { clock, hero } = party();
			expectSame(applyTo(hero, Fury, 2, attackOf), [17, 26]);
			clock.Step(5);
			expect(attackOf(hero)).to.equal(10);
		});

		it("can make the ticks stronger", () => {
			const { clock, hero } = party();
			expectSame(applyTo(hero, Fester, 1, healthOf), [500]);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(493);
			hero.ApplyEffect(Fester, hero);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(484);
		});

		it("can come from the effect's own tick", () => {
			const { clock, hero } = party();
			const Rot = effect({
				Id: "Rot",
				Period: 1,
				MaxStacks: MANY,
				InitialDamage: { Amount: 5 },
				Triggers: [{ When: "Tick", Actions: [{ Effect: "Rot" }] }],
			});
			hero.ApplyEffect(Rot, hero);
			expectSame(
				readAfter(clock, [0, 1, 1], () => healthOf(hero)),
				[495, 490, 485],
			);
		});
	});

	describe("a full count of stacks", () => {
		const Spent = effect({ Hidden: true, Tags: ["Spent"] });
		const Bomb = effect({
			MaxStacks: 2,
			Triggers: [
				{
					When: "Applied",
					If: { Stacks: 2, Self: { WithoutTags: ["Spent"] } },
					Actions: [damage(5), { Effect: Spent }],
				},
				{ When: "Removed", Actions: [{ Remove: Spent }] },
			],
		});

		it("sets off a blast", () => {
			expectSame(applyTo(party().hero, Bomb, 2, healthOf), [500, 495]);
		});

		it("sets off no second blast while it stays full", () => {
			expectSame(applyTo(party().hero, Bomb, 4, healthOf), [500, 495, 495, 495]);
		});

		it("can end the effect by its id", () => {
			expectSame(
				applyTo(party().hero, everySecondStack([]), 2, (unit) => unit.GetStacks("Pair")),
				[1, 0],
			);
		});

		it("can end the effect by its tag", () => {
			const Mark = effect({
				MaxStacks: 2,
				Tags: ["Marked"],
				Triggers: [{ When: "Applied", If: { Stacks: 2 }, Actions: [{ Dispel: "Marked" }] }],
			});
			expectSame(
				applyTo(party().hero, Mark, 2, (unit) => unit.GetStacks(Mark)),
				[1, 0],
			);
		});
	});

	describe("every second stack", () => {
		it("can hurt", () => {
			expectSame(applyTo(party().hero, everySecondStack([damage(5)]), 4, healthOf), [500, 495, 495, 490]);
		});

		it("can stun", () => {
			const { clock, hero } = party();
			const Daze = everySecondStack([{ Effect: Stun }]);
			const isStunned = (unit: Unit) => unit.HasTag("Stunned");
			expectSame(applyTo(hero, Daze, 2, isStunned), [false, true]);
			clock.Step(2);
			expect(isStunned(hero)).to.equal(false);
			expectSame(applyTo(hero, Daze, 2, isStunned), [false, true]);
		});

		it("is counted afresh after a heavy blow", () => {
			const { world, hero, foe } = party();
			const Focus = everySecondStack([{ Effect: Whetted }], {
				When: "HitTaken",
				If: Heavy,
				Actions: [{ Remove: "Pair", On: "Self" }],
			});
			expectSame(applyTo(hero, Focus, 1, attackOf), [10]);
			world.Damage({ Source: foe, Target: hero, Amount: 300 });
			expectSame(applyTo(hero, Focus, 2, attackOf), [10, 15]);
		});
	});

	describe("stacks with their own times", () => {
		it("give back their attack one by one", () => {
			const { clock, hero } = party();
			const Swell = swell();
			hero.ApplyEffect(Swell, hero);
			expectSame(
				readAfter(clock, [0, 5], () => attackOf(hero)),
				[15, 10],
			);
			hero.ApplyEffect(Swell, hero);
			clock.Step(1);
			hero.ApplyEffect(Swell, hero);
			expectSame(
				readAfter(clock, [0, 4, 1], () => attackOf(hero)),
				[20, 15, 10],
			);
		});

		it("give back the largest step of a growing bonus first", () => {
			const { clock, hero } = party();
			const Frenzy = frenzy(5);
			hero.ApplyEffect(Frenzy, hero);
			expectSame(
				readAfter(clock, [0, 5], () => attackOf(hero)),
				[17, 10],
			);
			hero.ApplyEffect(Frenzy, hero);
			clock.Step(1);
			hero.ApplyEffect(Frenzy, hero);
			expectSame(
				readAfter(clock, [0, 4, 1], () => attackOf(hero)),
				[26, 17, 10],
			);
		});

		it("run out before a longer time that they share", () => {
			const { clock, hero } = party();
			const Frenzy = frenzy(2, { Duration: 5 });
			expectSame(applyTo(hero, Frenzy, 1, attackOf), [17]);
			clock.Step(1);
			hero.ApplyEffect(Frenzy, hero);
			expectSame(
				readAfter(clock, [0, 1, 4], () => attackOf(hero)),
				[26, 17, 10],
			);
			hero.ApplyEffect(Frenzy, hero);
			expectSame(
				readAfter(clock, [0, 2, 3], () => attackOf(hero)),
				[17, 10, 10],
			);
		});

		it("are cut off by a shorter time that they share", () => {
			const { clock, hero } = party();
			const Frenzy = frenzy(4, { Duration: 3 });
			expectSame(applyTo(hero, Frenzy, 1, attackOf), [17]);
			clock.Step(2);
			hero.ApplyEffect(Frenzy, hero);
			expectSame(
				readAfter(clock, [0, 2], () => attackOf(hero)),
				[26, 17],
			);
			hero.ApplyEffect(Frenzy, hero);
			expectSame(
				readAfter(clock, [1, 1, 1], () => attackOf(hero)),
				[26, 17, 10],
			);
		});

		it("can all be knocked off by a heavy blow", () => {
			const { world, hero, foe } = party();
			const Swell = swell([{ When: "HitTaken", If: Heavy, Actions: [{ Remove: "Swell", On: "Self" }] }]);
			expectSame(applyTo(hero, Swell, 2, attackOf), [15, 20]);
			world.Damage({ Source: foe, Target: hero, Amount: 300 });
			expect(attackOf(hero)).to.equal(10);
		});
	});

	it("stacks that share one time keep growing while it is renewed, and then start over", () => {
		const { clock, hero } = party();
		hero.ApplyEffect(Fury, hero);
		for (const attack of [26, 37]) {
			clock.Step(4);
			expectSame(applyTo(hero, Fury, 1, attackOf), [attack]);
		}
		clock.Step(5);
		expect(attackOf(hero)).to.equal(10);
		expectSame(applyTo(hero, Fury, 1, attackOf), [17]);
	});
};
