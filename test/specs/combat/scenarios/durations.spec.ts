// The numbers are those of ModiBuff's DurationTests and InstanceStackableModifiersTests.
import { healthOf } from "../fixtures";
import { damage, effect, party } from "../party";
import { attackOf, might } from "./pieces";

export = () => {
	describe("an effect of five seconds", () => {
		const Bomb = effect({ Duration: 5, Triggers: [{ When: "Expired", Actions: [damage(5)] }] });

		it("can hurt as it ends", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(Bomb, hero);
			clock.Step(5);
			expect(healthOf(hero)).to.equal(495);
		});

		it("ends only once", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(Bomb, hero);
			for (const pause of [5, 5]) {
				clock.Step(pause);
				expect(healthOf(hero)).to.equal(495);
			}
		});

		it("is gone after them", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(effect({ Duration: 5 }));
			expect(hero.GetEffects().size()).to.equal(1);
			clock.Step(5);
			expect(hero.GetEffects().size()).to.equal(0);
		});

		it("goes together with another as long", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(effect({ Duration: 5 }));
			hero.ApplyEffect(effect({ Duration: 5 }));
			expect(hero.GetEffects().size()).to.equal(2);
			clock.Step(5);
			expect(hero.GetEffects().size()).to.equal(0);
		});
	});

	describe("independent applications", () => {
		const APART = { Duration: 5, MaxStacks: 99, Reapply: "Independent" } as const;

		it("each tick to their own end", () => {
			const { clock, hero } = party();
			const Bleeding = effect({ ...APART, Period: 1, Damage: { Amount: 5 } });
			hero.ApplyEffect(Bleeding, hero);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(495);
			hero.ApplyEffect(Bleeding, hero);
			for (const health of [485, 475, 465, 455, 450]) {
				clock.Step(1);
				expect(healthOf(hero)).to.equal(health);
			}
		});

		it("each give their bonus, and take it back", () => {
			const { clock, hero } = party();
			const Fury = might(5, APART);
			for (const attack of [15, 20]) {
				hero.ApplyEffect(Fury);
				expect(attackOf(hero)).to.equal(attack);
			}
			clock.Step(5);
			expect(attackOf(hero)).to.equal(10);
		});
	});
};
