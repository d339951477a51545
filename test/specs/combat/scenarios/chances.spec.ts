// The scenarios are those of ModiBuff's ChanceTests.
import { healthOf } from "../fixtures";
import { damage, effect, party, passive } from "../party";
import { onAttack, repeatUse } from "./pieces";

const TRIES = 2000;
/** Three standard deviations for that many tries. The world is seeded, so each spec gives the same share every time. */
const TOLERANCE = 0.034;
const EVEN = { Chance: 0.5 };
const DAMAGE = 5;

type Unit = ReturnType<typeof party>["hero"];

export = () => {
	/** The share of the tries in which the unit lost `DAMAGE` health on top of `usualLoss`. */
	function shareOfSuccesses(unit: Unit, attempt: () => unknown, usualLoss = 0) {
		let successes = 0;
		for (let left = TRIES; left > 0; left--) {
			const before = healthOf(unit);
			attempt();
			const extraLoss = before - healthOf(unit) - usualLoss;
			expect(extraLoss === 0 || extraLoss === DAMAGE).to.equal(true);
			successes += extraLoss / DAMAGE;
			unit.Stats.Pools.Health.Fill();
		}
		return successes / TRIES;
	}

	it("a trigger with an even chance adds its damage to half of the holder's attacks", () => {
		const { hero, foe } = party();
		hero.ApplyEffect(onAttack([damage(DAMAGE)], EVEN));
		expect(shareOfSuccesses(foe, () => repeatUse(1, hero, foe), 10)).to.be.near(0.5, TOLERANCE);
	});

	it("a trigger with an even chance runs on half of its effect's applications", () => {
		const { hero } = party();
		const Gamble = passive("Applied", [damage(DAMAGE)], { If: EVEN });
		expect(shareOfSuccesses(hero, () => hero.ApplyEffect(Gamble, hero))).to.be.near(0.5, TOLERANCE);
	});

	it("a trigger with an even chance runs on half of its effect's ticks", () => {
		const { clock, hero } = party();
		hero.ApplyEffect(
			effect({ Period: 1, Triggers: [{ When: "Tick", If: EVEN, Actions: [damage(DAMAGE)] }] }),
			hero,
		);
		expect(shareOfSuccesses(hero, () => clock.Step(1))).to.be.near(0.5, TOLERANCE);
	});

	it("a trigger with an even chance runs on half of its effect's new stacks", () => {
		const { hero } = party();
		const Gamble = effect({
			MaxStacks: TRIES,
			Triggers: [{ When: "Applied", If: EVEN, Actions: [damage(DAMAGE)] }],
		});
		expect(shareOfSuccesses(hero, () => hero.ApplyEffect(Gamble, hero))).to.be.near(0.5, TOLERANCE);
		expect(hero.GetStacks(Gamble)).to.equal(TRIES);
	});
};
