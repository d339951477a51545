// The numbers are those of ModiBuff's CostTests.
import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, party, passive, Strike } from "../party";
import { expectSame } from "../../helpers";
import { heal, onAttack } from "./pieces";

export = () => {
	describe("a cost in health", () => {
		const BloodEdge = onAttack([damage(5)], {}, { Cost: { Health: 5 } });

		it("is paid for a weapon's spell", () => {
			const { hero } = party();
			hero.ApplyEffect(BloodEdge);
			hero.UseSkill(Strike, hero);
			expect(healthOf(hero)).to.equal(480);
		});

		it("is not paid if it would kill", () => {
			const { world, hero, foe } = party();
			hero.ApplyEffect(BloodEdge);
			world.Damage({ Target: hero, Amount: 499 });
			hero.UseSkill(Strike, foe);
			expectSame([hero, foe].map(healthOf), [1, 990]);
		});

		it("can be healed back by its own skill", () => {
			const { hero, foe } = party();
			hero.UseSkill(learn(hero, [damage(5), { ...heal(5), On: "Self" }], { Cost: { Health: 5 } }), foe);
			expectSame([hero, foe].map(healthOf), [500, 995]);
		});

		it("of 60% can be paid only once", () => {
			const { hero, foe } = party();
			const Sacrifice = learn(hero, [damage(5)], { Cost: { Health: { Scaling: { "Health.Max": 0.6 } } } });
			hero.UseSkill(Sacrifice, foe);
			expectSame([hero, foe].map(healthOf), [200, 995]);
			expect(hero.UseSkill(Sacrifice, foe).Reason).to.equal("Cost");
			expectSame([hero, foe].map(healthOf), [200, 995]);
		});
	});

	describe("a cost in mana", () => {
		const Cost = { Mana: 5 };
		const RuneEdge = onAttack([damage(5)], {}, { Cost });

		it("is paid for a weapon's spell", () => {
			const { hero } = party();
			hero.ApplyEffect(RuneEdge);
			hero.UseSkill(Strike, hero);
			expect(manaOf(hero)).to.equal(995);
		});

		it("takes nothing from one who has too little", () => {
			const { world, hero, foe } = party();
			hero.ApplyEffect(RuneEdge);
			hero.Stats.Pools.Mana.Spend(999);
			world.Damage({ Target: hero, Amount: 499 });
			hero.UseSkill(Strike, foe);
			expectSame([manaOf(hero), healthOf(foe)], [1, 990]);
		});

		it("is paid for an effect's damage", () => {
			const { hero } = party();
			hero.ApplyEffect(passive("Applied", [damage(5)], { Cost }), hero);
			expectSame([manaOf(hero), healthOf(hero)], [995, 495]);
		});

		it("is paid once for two hits on application, and again at a tick", () => {
			const { clock, hero } = party();
			const Overload = effect({
				Period: 1,
				Triggers: [
					{ When: "Applied", Cost, Actions: [damage(5), damage(5)] },
					{ When: "Tick", Cost, Actions: [damage(5)] },
				],
			});
			hero.ApplyEffect(Overload, hero);
			expectSame([manaOf(hero), healthOf(hero)], [995, 490]);
			clock.Step(1);
			expectSame([manaOf(hero), healthOf(hero)], [990, 485]);
		});
	});
};
