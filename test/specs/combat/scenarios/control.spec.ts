// The numbers are those of ModiBuff's StatusEffectTests, StatusResistanceTests, ModifierTagsTests and ModifierLessEffectTests.
import { defineSkill, type EffectSpec } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, party } from "../party";
import { expectSame } from "../../helpers";
import { MANY, readAfter, Stun } from "./stacking";

export = () => {
	const Disarm = effect({ Duration: 2, Tags: ["Disarmed"] });
	const Silence = effect({ Duration: 2, Tags: ["Silenced"] });
	const Freeze = effect({ Duration: 1, Tags: ["Frozen"] });
	const ShortStun = effect({ Duration: 1, Tags: ["Stunned"] });
	const LongStun = effect({ Duration: 3, MaxStacks: MANY, Reapply: "Independent", Tags: ["Stunned"] });
	/** Stuns for 3 seconds, but lets go when its own time is up. */
	const grip = (Duration: number) =>
		effect({
			Duration,
			StackBy: "Source",
			Triggers: [
				{ When: "Applied", Actions: [{ Effect: LongStun }] },
				{ When: "Expired", Actions: [{ Remove: LongStun, Stacks: 1 }] },
			],
		});

	const Swing = defineSkill({
		Id: "Swing",
		Requires: { WithoutTags: ["Disarmed", "Frozen"] },
		Actions: [{ Damage: { Amount: "Attack" } }],
	});
	const Bolt = defineSkill({ Id: "Bolt", Requires: { WithoutTags: ["Silenced"] }, Actions: [damage(5)] });
	const Walk = defineSkill({ Id: "Walk", Requires: { WithoutTags: ["Frozen"] }, Actions: [] });

	function scene() {
		const { clock, hero, ally, foe } = party();
		for (const skill of [Swing, Bolt, Walk]) hero.AddSkill(skill);
		/** The hero's states, and what it is still able to do. */
		const status = () => [
			["Stunned", "Disarmed", "Silenced", "Frozen"].filter((tag) => hero.HasTag(tag)),
			["Swing", "Bolt", "Walk"].filter((id) => hero.CheckSkill(id, foe) === undefined),
		];
		return { clock, hero, ally, foe, status, isStunned: () => hero.HasTag("Stunned") };
	}

	describe("a stun", () => {
		it("shows as a tag", () => {
			const { hero, isStunned } = scene();
			hero.ApplyEffect(Stun, hero);
			expect(isStunned()).to.equal(true);
		});

		it("stops an attack", () => {
			const { hero, foe } = scene();
			hero.ApplyEffect(Stun, hero);
			expectSame([hero.UseSkill(Swing, foe).Reason, healthOf(foe)], ["Stunned", 1000]);
		});

		it("wears off", () => {
			const { clock, hero, foe, isStunned } = scene();
			hero.ApplyEffect(Stun, hero);
			expectSame(readAfter(clock, [1, 1], isStunned), [true, false]);
			hero.UseSkill(Swing, foe);
			expect(healthOf(foe)).to.equal(990);
		});

		it("with no time of its own wears off when its application does", () => {
			const { clock, hero, foe, isStunned } = scene();
			hero.ApplyEffect(effect({ Tags: ["Stunned"] }), hero, { Duration: 2 });
			expectSame(readAfter(clock, [1, 1], isStunned), [true, false]);
			hero.UseSkill(Swing, foe);
			expect(healthOf(foe)).to.equal(990);
		});

		it("starts over when it is applied again", () => {
			const { clock, hero, isStunned } = scene();
			hero.ApplyEffect(Stun, hero);
			expectSame(readAfter(clock, [1], isStunned), [true]);
			hero.ApplyEffect(Stun, hero);
			expectSame(readAfter(clock, [1, 1], isStunned), [true, false]);
		});

		it("is not cut short by a briefer one", () => {
			const { clock, hero, isStunned } = scene();
			for (const stun of [Stun, ShortStun]) hero.ApplyEffect(stun, hero);
			expectSame(readAfter(clock, [1, 1], isStunned), [true, false]);
		});

		it("is not drawn out by a later disarming", () => {
			const { clock, hero, status, isStunned } = scene();
			hero.ApplyEffect(Stun, hero);
			expectSame(readAfter(clock, [1], isStunned), [true]);
			hero.ApplyEffect(Disarm, hero);
			expectSame(
				readAfter(clock, [1, 1], () => status()[0]),
				[["Disarmed"], []],
			);
		});

		it("gives the legs back while a disarming goes on", () => {
			const { clock, hero, status } = scene();
			for (const each of [ShortStun, Disarm]) hero.ApplyEffect(each, hero);
			expectSame(
				readAfter(clock, [0, 1], () => status()[1]),
				[[], ["Bolt", "Walk"]],
			);
		});

		it("ends before the silence that came with it", () => {
			const { clock, hero, status } = scene();
			hero.UseSkill(learn(hero, [{ Effect: ShortStun }, { Effect: Silence }]), hero);
			expectSame(
				readAfter(clock, [0, 1], () => status()[0]),
				[["Stunned", "Silenced"], ["Silenced"]],
			);
		});
	});

	describe("a stun that is let go early", () => {
		it("frees the unit", () => {
			const { clock, hero, status } = scene();
			hero.ApplyEffect(grip(1), hero);
			expectSame(status(), [["Stunned"], []]);
			clock.Step(1);
			expectSame(status(), [[], ["Swing", "Bolt", "Walk"]]);
		});

		it("leaves another stun on", () => {
			const { clock, hero, status } = scene();
			for (const each of [grip(1), Stun]) hero.ApplyEffect(each, hero);
			expectSame(status(), [["Stunned"], []]);
			clock.Step(1);
			expectSame(status(), [["Stunned"], []]);
		});

		it("leaves a silence on", () => {
			const { clock, hero, status } = scene();
			for (const each of [grip(1), Silence]) hero.ApplyEffect(each, hero);
			expectSame(status(), [["Stunned", "Silenced"], []]);
			clock.Step(1);
			expectSame(status(), [["Silenced"], ["Swing", "Walk"]]);
		});

		it("leaves on the same stun from another caster", () => {
			const { clock, hero, ally, isStunned } = scene();
			const Grip = grip(2);
			hero.ApplyEffect(Grip, hero);
			expectSame(readAfter(clock, [0, 1], isStunned), [true, true]);
			ally.UseSkill(learn(ally, [{ Effect: Grip }]), hero);
			expectSame(readAfter(clock, [0, 1, 1], isStunned), [true, true, false]);
		});
	});

	describe("a disarming", () => {
		it("stops an attack", () => {
			const { hero, foe } = scene();
			hero.ApplyEffect(Disarm, hero);
			expectSame(
				[hero.HasTag("Disarmed"), hero.UseSkill(Swing, foe).Reason, healthOf(foe)],
				[true, "Tags", 1000],
			);
		});

		it("outlasts a brief freeze", () => {
			const { clock, hero, status } = scene();
			for (const each of [Disarm, Freeze]) hero.ApplyEffect(each, hero);
			expectSame(readAfter(clock, [0, 1, 1], status), [
				[["Disarmed", "Frozen"], ["Bolt"]],
				[["Disarmed"], ["Bolt", "Walk"]],
				[[], ["Swing", "Bolt", "Walk"]],
			]);
		});
	});

	describe("a silence", () => {
		it("stops a spell", () => {
			const { hero, foe } = scene();
			hero.ApplyEffect(Silence, hero);
			expectSame([hero.HasTag("Silenced"), hero.UseSkill(Bolt, foe).Reason, healthOf(foe)], [true, "Tags", 1000]);
		});

		it("lets an attack through", () => {
			const { hero, foe } = scene();
			hero.ApplyEffect(Silence, hero);
			hero.UseSkill(Swing, foe);
			expect(healthOf(foe)).to.equal(990);
		});
	});

	describe("tenacity", () => {
		const shortened = (seconds: number) => ({ Amount: seconds, TargetScaling: { Tenacity: -seconds } });
		const Poison = { Duration: shortened(5), Period: shortened(1), Damage: { Amount: 5 } };
		const Doom: Partial<EffectSpec> = { Triggers: [{ When: "Expired", Actions: [damage(5)] }] };

		/** The hero's health, and whether the effect is still on, after each step. */
		function suffer(tenacity: number, spec: Partial<EffectSpec>, steps: number[]) {
			const { clock, hero, foe } = party();
			hero.Stats.AddStat("Tenacity", tenacity);
			const active = hero.ApplyEffect(effect(spec), foe)!;
			return readAfter(clock, steps, () => [healthOf(hero), active.IsActive]);
		}

		it("of none leaves a poison whole", () => {
			expectSame(suffer(0, Poison, table.create(6, 1)).pop(), [475, false]);
		});

		it("can squeeze all of a poison's ticks into less time", () => {
			for (const left of [0.5, 0.25, 0.1])
				expectSame(suffer(1 - left, Poison, table.create(6, left)).pop(), [475, false]);
		});

		it("can drop a poison's later ticks", () => {
			expectSame(suffer(0.5, { ...Poison, Period: 1 }, table.create(12, 0.5)).pop(), [490, false]);
		});

		it("can end a poison between two ticks", () => {
			expectSame(suffer(0.5, { ...Poison, Period: 1 }, [1, 1, 0.6]), [
				[495, true],
				[490, true],
				[490, false],
			]);
		});

		it("can bring on a delayed blow", () => {
			expectSame(suffer(0.5, { ...Doom, Duration: shortened(1) }, [0.6]), [[495, false]]);
		});

		it("can bring on the blow at the end of a ticking effect", () => {
			const Dread = { ...Poison, ...Doom, Damage: { Amount: 0 } };
			for (const left of [0.5, 0.25, 0.1])
				expectSame(suffer(1 - left, Dread, table.create(6, left)).pop(), [495, false]);
		});

		it("does nothing to a time that does not ask for it", () => {
			expectSame(suffer(0.5, { ...Doom, Duration: 1 }, [0.6]), [[500, true]]);
		});
	});
};
