// The numbers are those of ModiBuff's ConditionTests.
import type { Condition } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, party, passive } from "../party";
import { Freeze, UNHURT } from "./pieces";

export = () => {
	const Mark = effect({ Id: "Mark" });
	const HEALTHY = { Self: { AtLeast: { "Health.Value": 100 } } };
	const MARKED = { Self: { AtLeast: { "Mark.Stacks": 1 } } };
	const FROZEN = { Self: { Tags: ["Frozen"] } };
	const MARKED_AND_FROZEN = { Self: { ...MARKED.Self, ...FROZEN.Self } };
	const ABLE_TO_ATTACK = { Self: { WithoutTags: ["Stunned", "Frozen", "Disarmed", "Asleep"] } };

	/** `attempt` has the hero use a skill of 5 damage on itself, and gives its health. */
	function withSkill(If: Condition) {
		const { world, hero } = party();
		const skill = learn(hero, [damage(5)], { If });
		const attempt = () => {
			hero.UseSkill(skill, hero);
			return healthOf(hero);
		};
		return { world, hero, attempt };
	}

	/** The same with an effect. */
	function withEffect(If: Condition) {
		const { world, hero } = party();
		const Hex = passive("Applied", [damage(5)], { If });
		const attempt = () => {
			hero.ApplyEffect(Hex, hero);
			return healthOf(hero);
		};
		return { world, hero, attempt };
	}

	describe("a skill can ask for", () => {
		it("100 health or more", () => {
			const { world, hero, attempt } = withSkill(HEALTHY);
			world.Damage({ Target: hero, Amount: 494 });
			expect(attempt()).to.equal(6);
		});

		it("100 mana or less", () => {
			const { hero, attempt } = withSkill({ Self: { AtLeast: { "Mana.Missing": 900 } } });
			expect(attempt()).to.equal(500);
			hero.Stats.Pools.Mana.Spend(900);
			expect(attempt()).to.equal(495);
		});

		it("an effect", () => {
			const { hero, attempt } = withSkill(MARKED);
			expect(attempt()).to.equal(500);
			hero.ApplyEffect(Mark);
			expect(attempt()).to.equal(495);
		});

		it("a status", () => {
			const { hero, attempt } = withSkill(FROZEN);
			expect(attempt()).to.equal(500);
			hero.ApplyEffect(Freeze);
			expect(attempt()).to.equal(495);
		});

		it("the freedom to attack", () => {
			const { hero, attempt } = withSkill(ABLE_TO_ATTACK);
			expect(attempt()).to.equal(495);
			hero.ApplyEffect(Freeze);
			expect(attempt()).to.equal(495);
		});

		it("an effect and a status together", () => {
			const { hero, attempt } = withSkill(MARKED_AND_FROZEN);
			expect(attempt()).to.equal(500);
			hero.ApplyEffect(Freeze);
			expect(attempt()).to.equal(500);
			hero.ApplyEffect(Mark);
			expect(attempt()).to.equal(495);
		});
	});

	describe("an effect can ask for", () => {
		it("100 health or more", () => {
			const { world, hero, attempt } = withEffect(HEALTHY);
			expect(attempt()).to.equal(495);
			world.Damage({ Target: hero, Amount: 494 });
			expect(attempt()).to.equal(1);
		});

		it("full health", () => {
			const { attempt } = withEffect(UNHURT);
			expect(attempt()).to.equal(495);
			expect(attempt()).to.equal(495);
		});

		it("full mana", () => {
			const { hero, attempt } = withEffect({ Self: { AtLeast: { Mana: 1 } } });
			expect(attempt()).to.equal(495);
			hero.Stats.Pools.Mana.Spend(5);
			expect(attempt()).to.equal(495);
		});

		it("another effect", () => {
			const { hero, attempt } = withEffect(MARKED);
			expect(attempt()).to.equal(500);
			hero.ApplyEffect(Mark);
			expect(attempt()).to.equal(495);
		});

		it("a status", () => {
			const { hero, attempt } = withEffect(FROZEN);
			expect(attempt()).to.equal(500);
			hero.ApplyEffect(Freeze);
			expect(attempt()).to.equal(495);
		});

		it("the freedom to attack", () => {
			const { hero, attempt } = withEffect(ABLE_TO_ATTACK);
			expect(attempt()).to.equal(495);
			hero.ApplyEffect(Freeze);
			expect(attempt()).to.equal(495);
		});

		it("another effect and a status together", () => {
			const { hero, attempt } = withEffect(MARKED_AND_FROZEN);
			expect(attempt()).to.equal(500);
			hero.ApplyEffect(Freeze);
			expect(attempt()).to.equal(500);
			hero.ApplyEffect(Mark);
			expect(attempt()).to.equal(495);
		});
	});
};
