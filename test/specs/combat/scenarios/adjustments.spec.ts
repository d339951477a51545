// The numbers are those of ModiBuff's AddModifierWithDataTests.
import { healthOf } from "../fixtures";
import { damage, effect, learn, party } from "../party";
import { Jab } from "./pieces";

export = () => {
	describe("one application", () => {
		it("can raise 5 damage to 8", () => {
			const { hero } = party();
			hero.ApplyEffect(Jab, hero, { Magnitude: 8 / 5 });
			expect(healthOf(hero)).to.equal(492);
		});

		it("can be raised by the skill that makes it", () => {
			const { hero } = party();
			hero.UseSkill(learn(hero, [{ Effect: Jab, Magnitude: 1.6 }]), hero);
			expect(healthOf(hero)).to.equal(492);
		});

		it("can be stronger than the one before", () => {
			const { hero } = party();
			hero.ApplyEffect(Jab, hero);
			hero.ApplyEffect(Jab, hero, { Magnitude: 8 / 5 });
			expect(healthOf(hero)).to.equal(487);
		});

		it("can add 3 to the damage, as stacks beyond the first", () => {
			const { hero } = party();
			const Barb = effect({ MaxStacks: 99, InitialDamage: { Amount: 4, EventScaling: { Stacks: 1 } } });
			hero.ApplyEffect(Barb, hero, { Stacks: 1 + 3 });
			expect(healthOf(hero)).to.equal(492);
		});

		it("can set the size of the ticks and leave the first hit alone", () => {
			const { clock, hero } = party();
			const Gash = effect({ MaxStacks: 99, Period: 1, InitialDamage: { Amount: 5 }, Damage: { Amount: 1 } });
			hero.ApplyEffect(Gash, hero, { Stacks: 3 });
			expect(healthOf(hero)).to.equal(495);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(492);
		});

		it("can add 3 to both a hit of 5 and a healing of 3", () => {
			const { clock, hero } = party();
			const Leeches = effect({
				MaxStacks: 99,
				Period: 1,
				InitialDamage: { Amount: 4, EventScaling: { Stacks: 1 } },
				Triggers: [{ When: "Tick", Actions: [{ Heal: { Amount: 2, EventScaling: { Stacks: 1 } } }] }],
			});
			hero.ApplyEffect(Leeches, hero, { Stacks: 1 + 3 });
			expect(healthOf(hero)).to.equal(492);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(498);
		});

		it("can slow the ticks, by a second for each stack", () => {
			const { clock, hero } = party();
			const Drip = effect({
				MaxStacks: 99,
				Period: { EventScaling: { Stacks: 1 } },
				Triggers: [{ When: "Tick", Actions: [damage(5)] }],
			});
			hero.ApplyEffect(Drip, hero, { Stacks: 2 });
			for (const [pause, health] of [
				[1, 500],
				[1, 495],
				[2, 490],
			]) {
				clock.Step(pause);
				expect(healthOf(hero)).to.equal(health);
			}
		});

		it("can lengthen a fuse", () => {
			const { clock, hero } = party();
			const Bomb = effect({ Duration: 2, Triggers: [{ When: "Expired", Actions: [damage(5)] }] });
			hero.ApplyEffect(Bomb, hero, { Duration: 3 });
			clock.Step(2);
			expect(healthOf(hero)).to.equal(500);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(495);
		});

		it("can bring three more stacks with it, and hit once for them all", () => {
			const { hero } = party();
			const Splinters = effect({
				MaxStacks: 99,
				Triggers: [{ When: "Applied", Actions: [{ Damage: { Amount: 5, EventScaling: { Stacks: 5 } } }] }],
			});
			hero.ApplyEffect(Splinters, hero, { Stacks: 1 + 3 });
			expect(healthOf(hero)).to.equal(475);
		});
	});
};
