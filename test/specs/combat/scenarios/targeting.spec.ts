// The numbers are those of ModiBuff's TargetingTests, TargetTests, ModifierAddReferenceTests, ModifierTagsTests, ModifierLessEffectTests and UnitTests.
import { defineItem } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, party, passive, Strike } from "../party";
import { expectSame } from "../../helpers";
import { attackOf, Jab } from "./pieces";
import { Rally, Whetted } from "./stacking";

export = () => {
	const OnAttack = { If: { Hit: { Tag: "Attack" } } };

	describe("an effect's damage", () => {
		it("falls on a caster that is its holder", () => {
			const { hero } = party();
			hero.ApplyEffect(Jab, hero);
			expect(healthOf(hero)).to.equal(495);
		});

		it("falls on the holder, not on the enemy that applied it", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(Jab, foe);
			expectSame([healthOf(hero), healthOf(foe)], [495, 1000]);
		});

		it("falls on a unit that has just arrived", () => {
			const newcomer = party().add("Newcomer", "Blue");
			newcomer.ApplyEffect(Jab, newcomer);
			expect(healthOf(newcomer)).to.equal(495);
		});

		it("leaves nothing on the unit", () => {
			const { hero } = party();
			hero.ApplyEffect(Jab, hero);
			expect(healthOf(hero)).to.equal(495);
			hero.ApplyEffect(effect({ Damage: { Amount: 10 } }), hero);
			expectSame([healthOf(hero), hero.GetEffects()], [485, []]);
		});

		it("can go with healing for its caster", () => {
			const { hero, foe } = party();
			hero.Stats.Pools.Health.Add(-5);
			foe.ApplyEffect(passive("Applied", [{ Heal: { Amount: 5 }, On: "Target" }, damage(5)]), hero);
			expectSame([healthOf(hero), healthOf(foe)], [500, 995]);
		});
	});

	describe("a skill", () => {
		it("can hit its user", () => {
			const { hero } = party();
			hero.UseSkill(learn(hero, [damage(5)]), hero);
			expect(healthOf(hero)).to.equal(495);
		});

		it("can hit another", () => {
			const { hero, foe } = party();
			foe.UseSkill(learn(foe, [damage(5)]), hero);
			expectSame([healthOf(hero), healthOf(foe)], [495, 1000]);
		});

		it("can put an effect on its user, with no target", () => {
			const { hero } = party();
			hero.UseSkill(learn(hero, [{ Effect: Jab }], { Targets: "Self" }));
			expect(healthOf(hero)).to.equal(495);
		});

		it("can put an effect on another", () => {
			const { hero, foe } = party();
			hero.UseSkill(learn(hero, [{ Effect: Jab }]), foe);
			expect(healthOf(foe)).to.equal(995);
		});

		it("can put one buff on several units, which each lose it", () => {
			const { clock, hero, ally, foe } = party();
			const Cheer = learn(hero, [{ Effect: Rally }]);
			for (const unit of [foe, ally]) hero.UseSkill(Cheer, unit);
			expectSame([attackOf(foe), attackOf(ally)], [25, 15]);
			clock.Step(5);
			expectSame([attackOf(foe), attackOf(ally)], [20, 10]);
		});

		it("for enemies refuses an ally", () => {
			const { hero, ally, foe } = party();
			const Smite = learn(hero, [{ Effect: Jab }], { Targets: "Enemy" });
			hero.UseSkill(Smite, foe);
			expectSame([hero.UseSkill(Smite, ally).Reason, healthOf(foe), healthOf(ally)], ["Target", 995, 500]);
		});

		it("for its user falls on its user, whoever is named (by our rule)", () => {
			const { hero, ally, foe } = party();
			const Whet = learn(hero, [{ Effect: Whetted }], { Targets: "Self" });
			for (const unit of [ally, foe, hero]) hero.UseSkill(Whet, unit);
			expectSame([attackOf(ally), attackOf(foe), attackOf(hero)], [10, 20, 25]);
		});
	});

	describe("an item", () => {
		it("can put an effect on the unit that it is thrown at", () => {
			const { hero, foe } = party();
			const Dart = defineItem({ Id: "Dart", Targets: "Enemy", Actions: [{ Effect: Jab }] });
			hero.AddItem(Dart);
			hero.UseItem(Dart, foe);
			expect(healthOf(foe)).to.equal(995);
		});
	});

	describe("an attack", () => {
		it("can carry an effect to its target", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(passive("HitDealt", [{ Effect: Jab }], OnAttack));
			hero.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(985);
		});

		it("can bring an effect on its maker", () => {
			const { hero, foe } = party();
			hero.ApplyEffect(passive("HitDealt", [{ Effect: Jab, On: "Self" }], OnAttack));
			hero.UseSkill(Strike, foe);
			expectSame([healthOf(hero), healthOf(foe)], [495, 990]);
		});
	});
};
