// The numbers are those of ModiBuff's StateTests.
import type { Context, Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, moveTo, party, passive } from "../party";
import { expectSame } from "../../helpers";
import { attackOf, Jab } from "./pieces";
import { applyTo, everySecondStack, Fester, Fury, MANY, readAfter, Rend, Whetted } from "./stacking";

export = () => {
	describe("two holders of one effect", () => {
		/** The first has had it for 5 seconds, and the second for 2. */
		function stagger(clock: { Step(seconds: number): void }, applied: typeof Jab, first: Unit, second: Unit) {
			first.ApplyEffect(applied, first);
			clock.Step(3);
			second.ApplyEffect(applied, second);
			clock.Step(2);
		}

		it("each wait for their own delayed blow", () => {
			const { clock, hero, foe } = party();
			stagger(clock, effect({ Duration: 5, Triggers: [{ When: "Expired", Actions: [damage(5)] }] }), hero, foe);
			expectSame([healthOf(hero), healthOf(foe)], [495, 1000]);
		});

		it("each lose it in their own time", () => {
			const { clock, hero, foe } = party();
			const Ward = effect({ Duration: 5 });
			stagger(clock, Ward, hero, foe);
			expectSame([hero.GetStacks(Ward), foe.GetStacks(Ward)], [0, 1]);
		});

		it("each lose it in their own time, the other way round", () => {
			const { clock, hero, foe } = party();
			const Ward = effect({ Duration: 5 });
			stagger(clock, Ward, foe, hero);
			expectSame([hero.GetStacks(Ward), foe.GetStacks(Ward)], [1, 0]);
		});

		it("each take only their own damage", () => {
			const { hero, foe } = party();
			for (const unit of [hero, foe]) unit.ApplyEffect(Jab, unit);
			expectSame([healthOf(hero), healthOf(foe)], [495, 995]);
			hero.ApplyEffect(Jab, hero);
			expectSame([healthOf(hero), healthOf(foe)], [490, 995]);
		});

		it("each count their own pairs of stacks", () => {
			const { hero, foe } = party();
			const Pair = everySecondStack([damage(5)]);
			const turns = [hero, foe, foe, hero, foe, foe, hero, hero];
			expectSame(
				turns.map((unit) => applyTo(unit, Pair, 1, healthOf)[0]),
				[500, 1000, 995, 495, 995, 990, 495, 490],
			);
		});

		it("each have their own growing damage", () => {
			const { hero, foe } = party();
			expectSame(
				[hero, foe, foe, hero].map((unit) => applyTo(unit, Rend, 1, healthOf)[0]),
				[493, 993, 984, 484],
			);
		});

		it("each have their own growing attack, and lose it", () => {
			const { clock, hero, foe } = party();
			expectSame(applyTo(hero, Fury, 3, attackOf), [17, 26, 37]);
			expectSame(applyTo(foe, Fury, 2, attackOf), [27, 36]);
			clock.Step(5);
			expectSame([attackOf(hero), attackOf(foe)], [10, 20]);
		});

		it("each keep the attack that it gave for good", () => {
			const { clock, hero, foe } = party();
			const Drill = effect({
				Duration: 5,
				MaxStacks: MANY,
				Triggers: [{ When: "Applied", Actions: [{ Effect: Whetted }] }],
			});
			expectSame(
				[hero, hero, foe, hero].map((unit) => applyTo(unit, Drill, 1, attackOf)[0]),
				[15, 20, 25, 25],
			);
			clock.Step(5);
			expectSame([hero.GetStacks(Drill), attackOf(hero), attackOf(foe)], [0, 25, 25]);
			expectSame(applyTo(hero, Drill, 1, attackOf), [30]);
		});

		it("each have their own cooldown", () => {
			const { hero, foe } = party();
			const Shock = passive("Applied", [damage(5)], { Cooldown: 1 });
			expectSame(
				[hero, foe, hero].map((unit) => applyTo(unit, Shock, 1, healthOf)[0]),
				[495, 995, 495],
			);
		});
	});

	describe("an effect", () => {
		it("ticks no more once it has ended", () => {
			const { clock, hero } = party();
			const Ache = effect({ Duration: 5, Period: 4, Damage: { Amount: 5 } });
			hero.ApplyEffect(Ache, hero);
			expectSame(
				readAfter(clock, [4, 1, 20], () => [hero.GetStacks(Ache), healthOf(hero)]),
				[
					[1, 495],
					[0, 495],
					[0, 495],
				],
			);
		});

		it("saves what a stack adds for its next tick", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(Fester, hero);
			expectSame(
				readAfter(clock, [0, 1], () => healthOf(hero)),
				[500, 493],
			);
			hero.ApplyEffect(Fester, hero);
			expectSame(
				readAfter(clock, [0, 1], () => healthOf(hero)),
				[493, 484],
			);
		});

		it("can give its gift once each time that it goes on", () => {
			const { hero } = party();
			const Boon = effect({ Reapply: "Ignore", Triggers: [{ When: "Applied", Actions: [{ Effect: Whetted }] }] });
			expectSame(applyTo(hero, Boon, 2, attackOf), [15, 15]);
			hero.RemoveEffect(Boon);
			expectSame(applyTo(hero, Boon, 1, attackOf), [20]);
		});

		it("that a tick applies has no share in the time before", () => {
			const { clock, hero } = party();
			const Sting = effect({ Period: 0.1, Damage: { Amount: 5 } });
			hero.ApplyEffect(effect({ Period: 1, Triggers: [{ When: "Tick", Actions: [{ Effect: Sting }] }] }), hero);
			expectSame(
				readAfter(clock, [1, 0.1], () => healthOf(hero)),
				[500, 495],
			);
		});
	});

	describe("an arrow", () => {
		/** It deals 5, and as much again for each 10 studs. */
		const arrow = (archer: Unit, studs: (context: Context) => number) =>
			learn(archer, [{ Damage: { Amount: (context) => 5 + studs(context) / 2 } }], { Delivery: { Duration: 5 } });

		it("can hurt more the further it lands from its start (with a function)", () => {
			const { hero, foe } = party();
			const Snipe = arrow(
				hero,
				({ Target, Data }) => (Target.Instance as Part).Position.sub(Data as Vector3).Magnitude,
			);
			moveTo(foe, 10);
			hero.UseSkill(Snipe, undefined, { Data: Vector3.zero }).Deliver(foe);
			expect(healthOf(foe)).to.equal(990);
		});

		it("can hurt more the further it has flown, there and back (with a function)", () => {
			const { hero, foe } = party();
			const legs = new Array<number>();
			const Boomerang = arrow(hero, ({ Data }) =>
				(Data as number[]).reduce((sum, leg) => sum + math.abs(leg), 0),
			);
			const shot = hero.UseSkill(Boomerang, undefined, { Data: legs });
			legs.push(5, -5);
			shot.Deliver(foe);
			expect(healthOf(foe)).to.equal(990);
		});
	});
};
