// The numbers are those of ModiBuff's CallbackUnitTests, CallbackTests and CastTests.
import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, Mend, party, passive, Strike } from "../party";
import { expectSame } from "../../helpers";
import { heal, Jab } from "./pieces";

export = () => {
	describe("a reaction that would set itself off", () => {
		it("makes a unit that is hit attack itself once (by our rule)", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(passive("HitTaken", [{ Damage: { Amount: "Attack", Tags: ["Attack"] }, On: "Self" }]));
			foe.UseSkill(Strike, hero);
			expect(healthOf(hero)).to.equal(470);
		});

		it("adds to a healing once (by our rule)", () => {
			const { world, hero } = party();
			world.Damage({ Target: hero, Amount: 50 });
			hero.ApplyEffect(passive("Healed", [heal(5)]));
			hero.UseSkill(Mend, hero);
			expect(healthOf(hero)).to.equal(460);
		});

		it("repeats a spell's actions once (by our rule)", () => {
			const { hero, foe } = party();
			const Actions = [{ Effect: Jab }];
			hero.ApplyEffect(passive("SkillUsed", Actions));
			hero.UseSkill(learn(hero, Actions), foe);
			expect(healthOf(foe)).to.equal(990);
		});
	});

	describe("two reactions that answer each other", () => {
		const Forgiving = passive("HitTaken", [heal(2)]);
		const Ungrateful = passive("Healed", [damage(1)]);

		it("prick once each, as thorns on both sides (by our rule)", () => {
			const { hero, foe } = party();
			const Thorns = passive("HitTaken", [damage(5)]);
			for (const unit of [hero, foe]) unit.ApplyEffect(Thorns);
			foe.UseSkill(Strike, hero);
			expectSame([hero, foe].map(healthOf), [475, 995]);
			hero.UseSkill(Strike, foe);
			expectSame([hero, foe].map(healthOf), [470, 980]);
		});

		it("hurt and heal once each on one unit (by our rule)", () => {
			const { world, hero } = party();
			world.Damage({ Target: hero, Amount: 50 });
			hero.ApplyEffect(Forgiving);
			hero.ApplyEffect(Ungrateful);
			hero.UseSkill(Mend, hero);
			expect(healthOf(hero)).to.equal(450 + 5 - 1 + 2);
		});

		it("hurt and heal once each across two units (by our rule)", () => {
			const { world, hero, foe } = party();
			for (const Target of [hero, foe]) world.Damage({ Target, Amount: 50 });
			hero.ApplyEffect(Forgiving);
			foe.ApplyEffect(Ungrateful);
			hero.UseSkill(Mend, foe);
			expectSame([hero, foe].map(healthOf), [450 - 1, 950 + 5 + 2]);
		});

		it("prick twice each, as two kinds of thorns on a unit that attacks itself", () => {
			const { world, hero } = party();
			hero.ApplyEffect(passive("HitTaken", [damage(2)]));
			hero.ApplyEffect(passive("HitTaken", [damage(2)]));
			hero.UseSkill(Strike, hero);
			expect(healthOf(hero)).to.equal(482);
			world.Heal({ Target: hero, Amount: 500 });
			hero.UseSkill(Strike, hero);
			expect(healthOf(hero)).to.equal(482);
		});

		it("are not held to the cost and the chance of another trigger in their effect", () => {
			const { world, hero } = party();
			const Curse = effect({
				Triggers: [
					{ When: "Applied", Cost: { Mana: 5 }, If: { Chance: 1e-30 }, Actions: [damage(5)] },
					{ When: "HitTaken", Actions: [{ ...damage(5), On: "Self" }] },
					{ When: "HitTaken", Actions: [damage(5)] },
				],
			});
			hero.ApplyEffect(Curse, hero);
			expectSame([healthOf(hero), manaOf(hero)], [500, 1000]);
			world.Damage({ Source: hero, Target: hero, Amount: 1 });
			expectSame([healthOf(hero), manaOf(hero)], [479, 1000]);
		});
	});
};
