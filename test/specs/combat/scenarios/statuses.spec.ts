// The numbers are those of WCS's status effect and character specs.
import type { Hit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, party } from "../party";
import { expectSame, record, settle } from "../../helpers";
import { attackOf } from "./pieces";
import { MANY } from "./stacking";

export = () => {
	const Mark = effect({ Id: "Mark", MaxStacks: MANY });

	describe("a status", () => {
		it("can go on a unit", () => {
			expect(party().hero.ApplyEffect(Mark)).to.be.ok();
		});

		it("knows its unit", () => {
			const { hero } = party();
			expect(hero.ApplyEffect(Mark)!.Target).to.equal(hero);
		});

		it("is listed, and counted by its kind", () => {
			const { hero } = party();
			hero.ApplyEffect(Mark);
			expectSame([hero.GetEffects().size(), hero.GetStacks(Mark)], [1, 1]);
		});

		it("is listed as active", () => {
			const { hero } = party();
			hero.ApplyEffect(Mark);
			expectSame(
				hero.GetEffects().map(({ Id, IsActive }) => [Id, IsActive]),
				[["Mark", true]],
			);
		});

		it("is heard to start", () => {
			const { hero } = party();
			const starts = record(hero.EffectApplied);
			const mark = hero.ApplyEffect(Mark)!;
			settle();
			expectSame([starts.size(), hero.GetEffects().size(), mark.IsActive], [1, 1, true]);
		});

		it("is heard to end", () => {
			const { hero } = party();
			const [mark, ends] = [hero.ApplyEffect(Mark)!, record(hero.EffectRemoved)];
			hero.RemoveEffect(Mark);
			settle();
			expectSame([ends.size(), hero.GetEffects().size(), mark.IsActive], [1, 0, false]);
		});

		it("is heard twice in all, as it starts when it comes and goes when it ends (by our rule)", () => {
			const { hero } = party();
			const [starts, ends] = [record(hero.EffectApplied), record(hero.EffectRemoved)];
			const mark = hero.ApplyEffect(Mark)!;
			hero.RemoveEffect(Mark);
			mark.Destroy();
			settle();
			expectSame([starts.size(), ends.size()], [1, 1]);
		});

		it("can be destroyed", () => {
			const { hero } = party();
			const [mark, ends] = [hero.ApplyEffect(Mark)!, record(hero.EffectRemoved)];
			expect(mark.IsActive).to.equal(true);
			mark.Destroy();
			settle();
			expectSame([mark.IsActive, ends[0][0] === mark], [false, true]);
		});

		it("can be destroyed before its time is up", () => {
			const { clock, hero } = party();
			const [mark, ends] = [hero.ApplyEffect(Mark, hero, { Duration: 5 })!, record(hero.EffectRemoved)];
			mark.Destroy();
			expect(mark.IsActive).to.equal(false);
			clock.Step(5);
			settle();
			expect(ends.size()).to.equal(1);
		});

		it("can be destroyed with all the others", () => {
			const { hero } = party();
			for (const each of [Mark, effect({})]) hero.ApplyEffect(each);
			for (const active of hero.GetEffects()) active.Destroy();
			expectSame(hero.GetEffects(), []);
		});

		it("can keep a number, and is heard to take it", () => {
			const { hero } = party();
			const changes = record(hero.EffectApplied);
			expect(hero.GetStacks(Mark)).to.equal(0);
			hero.ApplyEffect(Mark, hero, { Stacks: 5 });
			settle();
			expectSame([hero.GetStacks(Mark), changes[0][1]], [5, 5]);
		});

		it("can drop a number that it kept, and stay on", () => {
			const { hero } = party();
			const Hoard = effect({
				Triggers: [
					{ When: "Applied", Actions: [{ Effect: Mark, Stacks: 5 }] },
					{ When: "SkillUsed", Actions: [{ Remove: Mark, On: "Self" }] },
				],
			});
			hero.ApplyEffect(Hoard);
			expect(hero.GetStacks(Mark)).to.equal(5);
			hero.UseSkill(learn(hero, []), hero);
			expectSame([hero.GetStacks(Mark), hero.GetStacks(Hoard)], [0, 1]);
		});

		it("can set things up and act as it starts", () => {
			const { hero } = party();
			hero.ApplyEffect(
				effect({
					Tags: ["Wild"],
					Modifiers: { Attack: { Flat: 1 } },
					Triggers: [{ When: "Applied", Actions: [damage(5)] }],
				}),
			);
			expectSame([hero.HasTag("Wild"), attackOf(hero), healthOf(hero)], [true, 11, 495]);
		});
	});

	describe("damage", () => {
		const Exposed = effect({ DamageModifiers: [{ Direction: "Incoming", Flat: 10 }] });

		it("needs no source", () => {
			const { world, hero } = party();
			world.Damage({ Target: hero, Amount: 10 });
			expect(healthOf(hero)).to.equal(490);
		});

		it("is heard by its target", () => {
			const { world, hero } = party();
			const hits = record(hero.Damaged);
			world.Damage({ Target: hero, Amount: 10 });
			settle();
			expect(hits.size()).to.equal(1);
		});

		it("is heard with its maker, its target, its size and its skill", () => {
			const { world, hero, foe } = party();
			const [Slash, hits] = [learn(hero, [damage(10)]), record(world.HitResolved)];
			hero.UseSkill(Slash, foe);
			settle();
			const { Source, Target, Dealt, Cause } = hits[0][0] as Hit;
			expectSame([Source === hero, Target === foe, Dealt, Cause], [true, true, 10, Slash.Id]);
		});

		it("is foreseen with what a status adds", () => {
			const { world, hero } = party();
			hero.ApplyEffect(Exposed);
			expect(world.Preview({ Target: hero, Amount: 100 }).Dealt).to.equal(110);
		});

		it("is foreseen as none if a status cancels it, whatever a later one adds", () => {
			const { world, hero } = party();
			hero.ApplyEffect(effect({ DamageModifiers: [{ Direction: "Incoming", Multiply: 0 }] }));
			hero.ApplyEffect(Exposed);
			expect(world.Preview({ Target: hero, Amount: 100 }).Dealt).to.equal(0);
		});
	});
};
