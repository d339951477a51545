import { healthOf } from "../fixtures";
import { damage, effect, party, passive, Strike } from "../party";
import { complaintsFrom, expectContains, expectSame } from "../../helpers";

export = () => {
	describe("a chain of triggers", () => {
		it("ends when both sides have thorns", () => {
			const { hero, foe } = party();
			const thorns = passive("HitTaken", [damage(5)]);
			for (const unit of [hero, foe]) unit.ApplyEffect(thorns);
			hero.UseSkill(Strike, foe);
			expectSame([healthOf(hero), healthOf(foe)], [495, 985]);
		});

		it("ends through reflection, lifesteal and a function's own hits", () => {
			const { world, hero, foe } = party();
			foe.Stats.AddStat("Reflection", 0.5);
			hero.ApplyEffect(
				passive("HitTaken", [{ Run: () => world.Damage({ Source: hero, Target: foe, Amount: 4 }) }]),
			);
			hero.UseSkill(Strike, foe);
			expectSame([healthOf(hero), healthOf(foe)], [493, 986]);
			hero.Stats.AddStat("Lifesteal", 1);
			foe.Stats.SetBase("Reflection", 0);
			hero.Stats.Pools.Health.Set(100);
			hero.ApplyEffect(passive("Healed", [{ Heal: { Amount: 1 } }]));
			hero.UseSkill(Strike, foe);
			expect(healthOf(hero)).to.equal(111);
		});

		it("does not let a poison on hit renew itself", () => {
			const { clock, hero, foe } = party();
			hero.ApplyEffect(passive("HitDealt", [{ Effect: effect({ Duration: 3, Period: 1, ...damage(1) }) }]));
			hero.UseSkill(Strike, foe);
			clock.Step(100);
			expectSame([healthOf(foe), foe.GetEffects()], [987, []]);
		});

		it("lets an effect that reapplies itself do so once, or each time that it runs out", () => {
			const { clock, hero, foe } = party();
			const again = (When: "Applied" | "Removed" | "Expired") =>
				effect({
					Id: When,
					Duration: 1,
					MaxStacks: 9,
					Triggers: [{ When, Actions: [damage(1), { Effect: When }] }],
				});
			foe.ApplyEffect(again("Applied"), hero);
			expectSame([foe.GetStacks("Applied"), healthOf(foe)], [2, 999]);
			foe.ApplyEffect(again("Removed"), hero)!.Destroy();
			expectSame([foe.GetStacks("Removed"), healthOf(foe)], [1, 998]);
			foe.ApplyEffect(again("Expired"), hero);
			clock.Step(10);
			expectSame([foe.GetStacks("Expired"), healthOf(foe)], [1, 988]);
		});

		it("passes from unit to unit, once through each", () => {
			const { hero, addFoe } = party();
			const bomb = passive("Death", [{ Damage: { Amount: 1e4 } }], { Area: { Radius: 6, Around: "Self" } });
			const line = [10, 15, 20, 25, 40].map((x) => addFoe("Barrel", x));
			for (const barrel of line) {
				barrel.SetTeam(undefined);
				barrel.ApplyEffect(bomb);
			}
			line[0].Kill(hero);
			expectSame(
				line.map((barrel) => barrel.IsDead()),
				[true, true, true, true, false],
			);
		});

		it("is cut off, with a warning, where many answer one another in every order", () => {
			const { hero, foe } = party();
			for (let left = 8; left > 0; left--)
				for (const unit of [hero, foe]) unit.ApplyEffect(passive("HitTaken", [damage(0)]));
			const complaints = complaintsFrom(() => hero.UseSkill(Strike, foe));
			expect(complaints.size()).to.equal(1);
			expectContains(complaints[0], "triggers were stopped after 10000");
		});
	});
};
