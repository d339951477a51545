// The numbers are those of ModiBuff's CentralizedCustomLogicTests.
import { healthOf } from "../fixtures";
import { effect, learn, party, passive } from "../party";
import { expectSame } from "../../helpers";

export = () => {
	const Poison = effect({ Id: "Poison", Duration: 5, Period: 1, MaxStacks: 99, Damage: { Amount: 5 } });
	const BY_POISON = { If: { Cause: "Poison" } };

	describe("a poison that stacks", () => {
		it("ticks for each dose", () => {
			const { clock, hero, foe } = party();
			const Sting = learn(hero, [{ Effect: Poison }]);
			for (const health of [995, 985]) {
				hero.UseSkill(Sting, foe);
				clock.Step(1);
				expect(healthOf(foe)).to.equal(health);
			}
		});

		it("can heal a hardened victim by one for each dose as it ticks", () => {
			const { clock, hero, foe } = party();
			const Hardened = passive("HitTaken", [{ Heal: { Amount: "Poison.Stacks" }, On: "Self" }], BY_POISON);
			for (const health of [996, 988]) {
				foe.ApplyEffect(Hardened);
				foe.ApplyEffect(Poison, hero);
				clock.Step(1);
				expect(healthOf(foe)).to.equal(health);
			}
		});

		it("can heal the poisoner by one for each dose so far", () => {
			const { world, hero, foe } = party();
			const Siphon = learn(hero, [{ Effect: Poison }, { Heal: { EventScaling: { Stacks: 1 } }, On: "Self" }]);
			world.Damage({ Target: hero, Amount: 250 });
			for (const health of [251, 253]) {
				hero.UseSkill(Siphon, foe);
				expect(healthOf(hero)).to.equal(health);
			}
		});

		it("can be sent back to each poisoner, by its own doses", () => {
			const { clock, hero, ally, foe } = party();
			foe.ApplyEffect(passive("HitTaken", [{ Damage: { EventScaling: { Dealt: 1 } } }], BY_POISON));
			foe.ApplyEffect(Poison, hero);
			expect(healthOf(hero)).to.equal(500);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(495);
			foe.ApplyEffect(Poison, hero);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(485);
			foe.ApplyEffect(Poison, ally);
			clock.Step(1);
			expectSame([hero, ally].map(healthOf), [475, 495]);
		});
	});
};
