// The numbers are those of ModiBuff's CastTests.
import { healthOf } from "../fixtures";
import { damage, learn, party, Strike } from "../party";
import { onAttack, UNHURT } from "./pieces";

export = () => {
	describe("a spell", () => {
		it("with no condition hurts a foe", () => {
			const { hero, foe } = party();
			hero.UseSkill(learn(hero, [damage(5)]), foe);
			expect(healthOf(foe)).to.equal(995);
		});

		it("for the unhurt is refused after a scratch", () => {
			const { world, hero, foe } = party();
			const Smite = learn(hero, [damage(5)], { If: UNHURT });
			hero.UseSkill(Smite, foe);
			expect(healthOf(foe)).to.equal(995);
			world.Damage({ Source: foe, Target: hero, Amount: 5 });
			expect(hero.UseSkill(Smite, foe).Reason).to.equal("Condition");
			expect(healthOf(foe)).to.equal(995);
		});

		it("can pass its condition now and go off later, without being asked again", () => {
			const { clock, world, hero, foe } = party();
			const Smite = learn(hero, [damage(5)], { If: UNHURT, CastTime: 1 });
			expect(hero.UseSkill(Smite, foe).Succeeded).to.equal(true);
			expect(healthOf(foe)).to.equal(1000);
			world.Damage({ Target: hero, Amount: 5 });
			clock.Step(1);
			expect(healthOf(foe)).to.equal(995);
		});
	});

	describe("a spell on a weapon", () => {
		it("with no condition adds to an attack", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(onAttack([damage(5)]));
			hero.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(985);
		});

		it("for the unhurt adds nothing after a scratch", () => {
			const { world, hero, foe } = party();
			hero.ApplyEffect(onAttack([damage(5)], UNHURT));
			hero.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(985);
			world.Damage({ Source: foe, Target: hero, Amount: 5 });
			hero.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(975);
		});
	});
};
