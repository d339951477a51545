// The numbers are those of ModiBuff's CallbackTests and CallbackUnitTests.
import type { Trigger, Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, party } from "../party";
import { attackOf, heal, might } from "./pieces";

export = () => {
	/** For a hit of half its holder's greatest health, or more. */
	function onHeavyBlow(...actions: Trigger["Actions"]): Trigger[] {
		const If = { Hit: { AtLeast: { Scaling: { "Health.Max": 0.5 } } } };
		return [{ When: "HitTaken", If, Actions: actions.map((action) => ({ ...action, On: "Self" })) }];
	}

	function scene() {
		const { clock, world, hero, foe } = party();
		/** Hits a unit for 60% of its greatest health, and gives what it is left with. */
		const smash = (Target: Unit) => {
			world.Damage({ Target, Amount: Target.Stats.Get("MaxHealth") * 0.6 });
			return healthOf(Target);
		};
		return { clock, hero, foe, smash, rest: () => world.Heal({ Target: hero, Amount: 500 }) };
	}

	describe("a full healing after a heavy blow", () => {
		const Rally = effect({ Triggers: onHeavyBlow({ Heal: { Amount: "Health.Missing" } }) });

		it("undoes it", () => {
			const { hero, smash } = scene();
			hero.ApplyEffect(Rally);
			expect(healthOf(hero)).to.equal(500);
			expect(smash(hero)).to.equal(500);
		});

		it("can be an effect that reads what its receiver lacks", () => {
			const { hero, smash } = scene();
			const Restored = effect({ Heal: { TargetScaling: { "Health.Missing": 1 } } });
			hero.ApplyEffect(effect({ Triggers: onHeavyBlow({ Effect: Restored }) }));
			expect(healthOf(hero)).to.equal(500);
			expect(smash(hero)).to.equal(500);
		});

		it("ends with its effect", () => {
			const { clock, hero, smash } = scene();
			hero.ApplyEffect(Rally, hero, { Duration: 1 });
			expect(smash(hero)).to.equal(500);
			clock.Step(1);
			expect(smash(hero)).to.equal(200);
		});

		it("leaves nothing behind though it was applied twice", () => {
			const { clock, hero, smash, rest } = scene();
			hero.ApplyEffect(Rally, hero, { Duration: 1 });
			hero.ApplyEffect(Rally, hero, { Duration: 1 });
			expect(smash(hero)).to.equal(500);
			clock.Step(1);
			expect(smash(hero)).to.equal(200);
			rest();
			clock.Step(1);
			expect(smash(hero)).to.equal(200);
		});
	});

	describe("a small healing after a heavy blow", () => {
		const Grit = effect({ Triggers: onHeavyBlow(heal(10)) });
		const Strain = effect({ Triggers: onHeavyBlow(heal(10), damage(5)) });

		it("softens it", () => {
			const { hero, smash } = scene();
			hero.ApplyEffect(Grit);
			expect(healthOf(hero)).to.equal(500);
			expect(smash(hero)).to.equal(210);
		});

		it("ends with its effect", () => {
			const { clock, hero, smash, rest } = scene();
			hero.ApplyEffect(Grit, hero, { Duration: 1 });
			expect(smash(hero)).to.equal(210);
			rest();
			clock.Step(1);
			expect(smash(hero)).to.equal(200);
		});

		it("can be followed by damage", () => {
			const { hero, smash } = scene();
			hero.ApplyEffect(Strain);
			expect(healthOf(hero)).to.equal(500);
			expect(smash(hero)).to.equal(205);
		});

		it("is only for the holder that was hit", () => {
			const { hero, foe, smash } = scene();
			for (const unit of [hero, foe]) unit.ApplyEffect(Strain);
			expect(smash(foe)).to.equal(405);
			expect(healthOf(hero)).to.equal(500);
			expect(smash(hero)).to.equal(205);
		});
	});

	describe("a bonus that a heavy blow breaks", () => {
		const Poise = might(5, { Id: "Poise", MaxStacks: 99, Triggers: onHeavyBlow({ Remove: "Poise" }) });

		it("goes at that blow", () => {
			const { hero, smash } = scene();
			hero.ApplyEffect(Poise);
			expect(attackOf(hero)).to.equal(15);
			smash(hero);
			expect(attackOf(hero)).to.equal(10);
		});

		it("loses all its stacks, and nothing more at the next", () => {
			const { hero, smash } = scene();
			hero.ApplyEffect(Poise);
			hero.ApplyEffect(Poise);
			expect(attackOf(hero)).to.equal(20);
			smash(hero);
			expect(attackOf(hero)).to.equal(10);
			smash(hero);
			expect(attackOf(hero)).to.equal(10);
		});
	});
};
