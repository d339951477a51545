// The numbers are those of ModiBuff's ChanceTests.
import { healthOf } from "../combat/fixtures";
import { damage, effect, party, passive } from "../combat/party";
import { onAttack, repeatUse } from "./pieces";

export = () => {
	const EVEN = { Chance: 0.5 };

	describe("an even chance of 5 damage, tried fifty times,", () => {
		it("adds to some attacks and not to others", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(onAttack([damage(5)], EVEN));
			repeatUse(50, hero, foe);
			expect((1000 - healthOf(foe)) / 50).to.be.near(12.5, 1.5);
		});

		it("comes with some applications", () => {
			const { hero } = party();
			const Gamble = passive("Applied", [damage(5)], { If: EVEN });
			for (let left = 50; left > 0; left--) hero.ApplyEffect(Gamble, hero);
			expect((500 - healthOf(hero)) / 50).to.be.near(2.5, 1.5);
		});

		it("comes with some ticks", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(effect({ Period: 1, Triggers: [{ When: "Tick", If: EVEN, Actions: [damage(5)] }] }), hero);
			clock.Step(50);
			expect((500 - healthOf(hero)) / 50).to.be.near(2.5, 1.5);
		});

		it("comes with some stacks", () => {
			const { hero } = party();
			const Gamble = effect({ MaxStacks: 99, Triggers: [{ When: "Applied", If: EVEN, Actions: [damage(5)] }] });
			for (let left = 50; left > 0; left--) hero.ApplyEffect(Gamble, hero);
			expect(hero.GetStacks(Gamble)).to.equal(50);
			expect((500 - healthOf(hero)) / 50).to.be.near(2.5, 1.5);
		});
	});
};
