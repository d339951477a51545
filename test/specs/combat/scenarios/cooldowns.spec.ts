// The numbers are those of ModiBuff's CooldownTests.
import { healthOf } from "../fixtures";
import { damage, effect, learn, party, passive, Strike } from "../party";
import { expectSame } from "../../helpers";
import { onAttack, Stun } from "./pieces";

export = () => {
	describe("a cooldown", () => {
		const Shock = passive("Applied", [damage(5)], { Cooldown: 1 });

		it("keeps a weapon's spell to once a second", () => {
			const { clock, hero, foe } = party();
			hero.ApplyEffect(onAttack([damage(5)], {}, { Cooldown: 1 }));
			for (const [pause, health] of [
				[0, 985],
				[0, 975],
				[1, 960],
			]) {
				clock.Step(pause);
				hero.UseSkill(Strike, foe);
				expect(healthOf(foe)).to.equal(health);
			}
		});

		it("keeps an effect's damage to once a second", () => {
			const { clock, hero } = party();
			for (const [pause, health] of [
				[0, 495],
				[0, 495],
				[1, 490],
			]) {
				clock.Step(pause);
				hero.ApplyEffect(Shock, hero);
				expect(healthOf(hero)).to.equal(health);
			}
		});

		it("runs on though its effect is removed and applied again (by our rule)", () => {
			const { hero } = party();
			hero.ApplyEffect(Shock, hero);
			expect(healthOf(hero)).to.equal(495);
			hero.RemoveEffect(Shock);
			hero.ApplyEffect(Shock, hero);
			expect(healthOf(hero)).to.equal(495);
		});

		it("lets all the actions that share it run", () => {
			const { hero } = party();
			hero.ApplyEffect(passive("Applied", [damage(5), damage(5)], { Cooldown: 1 }), hero);
			expect(healthOf(hero)).to.equal(490);
		});

		it("can run twice as fast during a stun, as a pool", () => {
			const { clock, hero } = party();
			hero.Stats.AddStat("Recovery", 1);
			hero.Stats.AddPool("Readiness", { Max: 1, Regen: { Rate: "Recovery", Period: 1 / 64 } });
			const Haste = effect({ Modifiers: { Recovery: { Multiply: 2 } } });
			const Jolt = effect({
				Triggers: [
					{ When: "Applied", Cost: { Readiness: 1 }, Actions: [damage(5)] },
					{ When: "EffectGained", If: { Cause: "Stunned" }, Actions: [{ Effect: Haste, On: "Self" }] },
					{ When: "EffectLost", If: { Cause: "Stunned" }, Actions: [{ Remove: Haste, On: "Self" }] },
				],
			});
			const joltAfter = (pause: number) => {
				clock.Step(pause);
				hero.ApplyEffect(Jolt, hero);
				return healthOf(hero);
			};
			expectSame([0, 0, 1].map(joltAfter), [495, 495, 490]);
			hero.ApplyEffect(Stun, hero);
			expectSame([0.5, 0.55, 0.5, 0.5].map(joltAfter), [485, 480, 480, 475]);
		});
	});

	describe("two charges that each take a second", () => {
		/** The foe's health after a shot that follows each pause. */
		function shots(...pauses: number[]) {
			const { clock, hero, foe } = party();
			hero.Stats.AddPool("Charges", { Max: 2, Regen: { Rate: 1 } });
			const Shot = learn(hero, [damage(5)], { Cost: { Charges: 1 } });
			return pauses.map((pause) => {
				clock.Step(pause);
				hero.UseSkill(Shot, foe);
				return healthOf(foe);
			});
		}

		it("run out, and are both back in two seconds", () => {
			expectSame(shots(0, 0, 0, 2, 0), [995, 990, 990, 985, 980]);
		});

		it("come back while one is still in hand", () => {
			expectSame(shots(0, 1, 0, 0), [995, 990, 985, 985]);
		});
	});
};
