// The numbers are those of ModiBuff's ActionTests, AddDamageTests and InitTests.
import { healthOf } from "../fixtures";
import { effect, learn, party } from "../party";
import { attackOf, Jab, might } from "./pieces";

export = () => {
	const Lunge = effect({ Damage: { Amount: "Attack", Tags: ["Attack"] } });

	describe("an effect that uses its source's numbers", () => {
		it("can make a unit attack itself", () => {
			const { hero } = party();
			hero.ApplyEffect(Lunge, hero);
			expect(healthOf(hero)).to.equal(490);
		});

		it("can attack a foe", () => {
			const { hero, foe } = party();
			foe.ApplyEffect(Lunge, hero);
			expect(healthOf(foe)).to.equal(990);
		});

		it("can be turned on its user by a skill", () => {
			const { hero } = party();
			hero.UseSkill(learn(hero, [{ Effect: Lunge }], { Targets: "Self" }));
			expect(healthOf(hero)).to.equal(490);
		});

		it("can heal", () => {
			const { world, hero } = party();
			world.Damage({ Target: hero, Amount: 10 });
			hero.ApplyEffect(effect({ Heal: { Amount: "Healing" } }), hero);
			expect(healthOf(hero)).to.equal(495);
		});
	});

	describe("damage on application", () => {
		it("lands at once", () => {
			const { hero } = party();
			hero.ApplyEffect(Jab, hero);
			expect(healthOf(hero)).to.equal(495);
		});

		it("lands again each time", () => {
			const { hero } = party();
			for (const health of [495, 490]) {
				hero.ApplyEffect(Jab, hero);
				expect(healthOf(hero)).to.equal(health);
			}
		});

		it("comes before the first tick", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(
				effect({ Duration: 5, Period: 1, InitialDamage: { Amount: 10 }, Damage: { Amount: 10 } }),
				hero,
			);
			expect(healthOf(hero)).to.equal(490);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(480);
		});
	});

	describe("a bonus to attack", () => {
		it("counts at once", () => {
			const { hero } = party();
			hero.ApplyEffect(might(5));
			expect(attackOf(hero)).to.equal(15);
		});

		it("goes when its time is up", () => {
			const { clock, hero } = party();
			hero.ApplyEffect(might(5, { Duration: 1 }));
			expect(attackOf(hero)).to.equal(15);
			clock.Step(1);
			expect(attackOf(hero)).to.equal(10);
		});

		it("counts once, whether it is applied again before or after its end", () => {
			const { clock, hero } = party();
			const Fervour = might(5, { Duration: 1, Reapply: "Ignore" });
			for (const pause of [0, 0, 1]) {
				clock.Step(pause);
				hero.ApplyEffect(Fervour);
				expect(attackOf(hero)).to.equal(15);
			}
		});
	});
};
