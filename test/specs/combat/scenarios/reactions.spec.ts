// The numbers are those of ModiBuff's CallbackUnitTests.
import { healthOf } from "../fixtures";
import { damage, effect, learn, Mend, party, passive, Strike } from "../party";
import { expectSame } from "../../helpers";
import { attackOf, BY_ATTACK, heal, might } from "./pieces";

export = () => {
	const Thorns = passive("HitTaken", [damage(5)]);

	describe("thorns", () => {
		it("hurt an attacker", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(Thorns);
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(995);
		});

		it("stop when their time is up", () => {
			const { clock, hero, foe } = party();
			hero.ApplyEffect(Thorns, hero, { Duration: 5 });
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(995);
			clock.Step(5);
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(995);
		});

		it("can be neither doubled nor prolonged by a second application", () => {
			const { clock, hero, foe } = party();
			const Briars = effect({ Duration: 5, Reapply: "Ignore", Triggers: Thorns.Triggers });
			hero.ApplyEffect(Briars);
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(995);
			clock.Step(3);
			hero.ApplyEffect(Briars);
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(990);
			clock.Step(2);
			foe.UseSkill(Strike, hero);
			expect(healthOf(foe)).to.equal(990);
		});

		it("can poison instead", () => {
			const { clock, hero, foe } = party();
			hero.ApplyEffect(passive("HitTaken", [{ Effect: effect({ Period: 1, Damage: { Amount: 5 } }) }]));
			foe.UseSkill(Strike, hero);
			for (const health of [995, 990]) {
				clock.Step(1);
				expect(healthOf(foe)).to.equal(health);
			}
		});
	});

	describe("a unit", () => {
		it("can grow stronger by a kill", () => {
			const { hero, add } = party();
			hero.ApplyEffect(passive("Kill", [{ Effect: might(5, { MaxStacks: 99 }), On: "Self" }]));
			expect(attackOf(hero)).to.equal(10);
			hero.UseSkill(Strike, add("Rat", "Red", { MaxHealth: 1 }));
			expect(attackOf(hero)).to.equal(15);
		});

		it("can hurt its killer", () => {
			const { foe, add } = party();
			const bee = add("Bee", "Blue", { MaxHealth: 1 });
			bee.ApplyEffect(passive("Death", [damage(5)]));
			foe.UseSkill(Strike, bee);
			expect(healthOf(foe)).to.equal(995);
		});

		it("can heal itself by tending another, even one that is unhurt", () => {
			const { world, hero, ally, foe } = party();
			hero.ApplyEffect(passive("SkillUsed", [{ ...heal(5), On: "Self" }], { If: { Cause: "Mend" } }));
			world.Damage({ Source: foe, Target: hero, Amount: 5 });
			expect(healthOf(hero)).to.equal(495);
			hero.UseSkill(Mend, ally);
			expect(healthOf(hero)).to.equal(500);
		});

		it("can suffer for winding up an attack, before it lands", () => {
			const { hero, foe } = party();
			const Swing = learn(hero, [{ Wait: 1 }, { Damage: { Amount: "Attack" } }], { Tags: ["Attack"] });
			hero.ApplyEffect(passive("SkillUsed", [{ ...damage(5), On: "Self" }], { If: { Cause: "Attack" } }));
			hero.UseSkill(Swing, foe);
			expectSame([hero, foe].map(healthOf), [495, 1000]);
		});

		it("can embolden each of its attackers for a second", () => {
			const { clock, hero, ally, foe } = party();
			foe.ApplyEffect(passive("HitTaken", [{ Effect: might(5, { Duration: 1 }) }]));
			hero.UseSkill(Strike, foe);
			expectSame([hero, foe].map(attackOf), [15, 20]);
			clock.Step(0.9);
			expect(attackOf(hero)).to.equal(15);
			clock.Step(1.1);
			expect(attackOf(hero)).to.equal(10);
			hero.UseSkill(Strike, foe);
			expectSame([hero, ally].map(attackOf), [15, 10]);
			ally.UseSkill(Strike, foe);
			expect(attackOf(ally)).to.equal(15);
		});

		it("can gain attack from hits, attacks and healings that restore something, until dispelled (by our rule)", () => {
			const { world, hero, foe } = party();
			const Edge = might(1, { MaxStacks: 99 });
			const gain = (Stacks: number) => [{ Effect: Edge, Stacks, On: "Self" as const }];
			const Frenzy = effect({
				Tags: ["Deep"],
				Triggers: [
					{ When: "HitTaken", Actions: gain(1) },
					{ When: "Healed", Actions: gain(2) },
					{ When: "HitDealt", If: BY_ATTACK, Actions: gain(3) },
					{ When: "Removed", Actions: [{ Remove: Edge }] },
				],
			});
			hero.ApplyEffect(Frenzy);
			foe.UseSkill(Strike, hero);
			expect(attackOf(hero)).to.equal(11);
			world.Heal({ Source: hero, Target: hero, Amount: 0 });
			expect(attackOf(hero)).to.equal(11);
			hero.UseSkill(Mend, hero);
			expect(attackOf(hero)).to.equal(13);
			hero.UseSkill(Strike, foe);
			expect(attackOf(hero)).to.equal(16);
			hero.Dispel("Deep");
			expect(attackOf(hero)).to.equal(10);
		});
	});
};
