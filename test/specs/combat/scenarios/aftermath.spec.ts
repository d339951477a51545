// The numbers are those of ModiBuff's PostEffectTests, UnitTagTests and TargetingTests.
import type { Action } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, party, passive, Strike } from "../party";
import { expectSame } from "../../helpers";
import { attackOf } from "./pieces";
import { applyTo, Edge } from "./stacking";

export = () => {
	const healing = (share: number) => ({ Heal: { EventScaling: { Dealt: share } } });

	describe("after a hit", () => {
		it("its maker can heal by half of it", () => {
			const { hero, foe } = party();
			hero.Stats.Pools.Health.Add(-2.5);
			hero.UseSkill(learn(hero, [damage(5), { ...healing(0.5), On: "Self" }]), foe);
			expectSame([healthOf(hero), healthOf(foe)], [500, 995]);
		});

		it("its maker can gain attack if it killed", () => {
			const { hero, foe } = party();
			const Reap = learn(hero, [
				damage(5),
				{ Effect: Edge, Stacks: 2, On: "Self", If: { Hit: { Lethal: true } } },
			]);
			hero.UseSkill(Reap, foe);
			foe.Stats.Pools.Health.Set(5);
			hero.UseSkill(Reap, foe);
			expectSame([attackOf(hero), healthOf(foe)], [12, 0]);
		});

		it("its target can heal by double, unless its mana is full", () => {
			const { hero } = party();
			const Purge = passive("Applied", [damage(5), { ...healing(2), If: { Self: { Below: { Mana: 1 } } } }]);
			expectSame(applyTo(hero, Purge, 1, healthOf), [495]);
			hero.Stats.Pools.Mana.Spend(5);
			expectSame(applyTo(hero, Purge, 1, healthOf), [500]);
		});

		it("its target can burn on, if it is oiled", () => {
			const { clock, hero } = party();
			const Flame = effect({
				Duration: 5,
				Period: 1,
				InitialDamage: { Amount: 5 },
				Triggers: [{ When: "Tick", If: { Self: { Tags: ["Oiled"] } }, Actions: [damage(2)] }],
			});
			hero.ApplyEffect(Flame, hero);
			clock.Step(5);
			expect(healthOf(hero)).to.equal(495);
			for (const each of [effect({ Duration: 5, Tags: ["Oiled"] }), Flame]) hero.ApplyEffect(each, hero);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(488);
		});

		it("its target can strike back, and heal by what that deals", () => {
			const { hero, foe } = party();
			// In the trigger itself, `Dealt` would be the attack's.
			const Barb = effect({
				Id: "Barb",
				Triggers: [
					{ When: "Applied", Actions: [damage(5), { ...healing(1), On: "Target" }, { Remove: "Barb" }] },
				],
			});
			hero.ApplyEffect(passive("HitTaken", [{ Effect: Barb }]));
			foe.UseSkill(Strike, hero);
			expectSame([healthOf(hero), healthOf(foe)], [485, 995]);
		});
	});

	it("after a healing, the healer can lose as much as it gave", () => {
		const { hero, foe } = party();
		foe.Stats.Pools.Health.Add(-5);
		const Gift = learn(hero, [{ Heal: { Amount: 5 } }, { Damage: { EventScaling: { Healed: 1 } }, On: "Self" }]);
		hero.UseSkill(Gift, foe);
		expectSame([healthOf(hero), healthOf(foe)], [495, 1000]);
	});

	describe("a bite", () => {
		const Bite: Action[] = [
			damage(5),
			{ ...healing(1), On: "Self", If: { Target: { WithoutTags: ["Bloodless"] } } },
		];

		it("feeds on the living", () => {
			const { hero, foe } = party();
			hero.Stats.Pools.Health.Add(-5);
			hero.UseSkill(learn(hero, Bite), foe);
			expect(healthOf(hero)).to.equal(500);
		});

		it("gets nothing from the bloodless", () => {
			const { hero, foe } = party();
			foe.AddTag("Bloodless");
			hero.Stats.Pools.Health.Add(-10);
			hero.UseSkill(learn(hero, Bite), foe);
			expectSame([healthOf(hero), healthOf(foe)], [490, 995]);
		});

		it("feeds the bloodless too", () => {
			const { add, hero } = party();
			const ghoul = add("Ghoul", "Red", { MaxHealth: 100 });
			ghoul.AddTag("Bloodless");
			ghoul.Stats.Pools.Health.Add(-5);
			ghoul.UseSkill(learn(ghoul, Bite), hero);
			expect(healthOf(ghoul)).to.equal(100);
		});
	});
};
