// The numbers are those of ModiBuff's MetaEffectTests.
import type { Action, Condition, Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, party, passive } from "../party";
import { expectSame } from "../../helpers";
import { Disarm, Freeze, heal, Root, Silence, UNHURT } from "./pieces";

export = () => {
	type Boost = { Flat?: number; Multiply?: number; If: Condition };

	const whenTarget = (...Tags: string[]) => ({ Target: { Tags } });

	/** The hero knows a spell whose damage and healing take these boosts. `cast` gives its target's health. */
	function scene(boosts: Boost[], actions: Action[] = [damage(5)]) {
		const { clock, world, hero, foe } = party();
		const modifiers = boosts.map((boost) => ({ ...boost, Direction: "Outgoing" as const, Tag: "Spell" }));
		hero.ApplyEffect(effect({ DamageModifiers: modifiers, HealModifiers: modifiers }));
		const Spell = learn(hero, actions, { Tags: ["Spell"] });
		const cast = (target: Unit, status?: typeof Root) => {
			if (status) target.ApplyEffect(status);
			hero.UseSkill(Spell, target);
			return healthOf(target);
		};
		return { clock, world, hero, foe, cast };
	}

	describe("a spell that follows its caster's pools", () => {
		const byHealth = { Damage: { Scaling: { "Health.Fraction": 5 } } };

		it("is halved at half health", () => {
			const { world, hero, foe, cast } = scene([], [byHealth]);
			expect(cast(foe)).to.equal(995);
			world.Damage({ Target: hero, Amount: 250 });
			expect(cast(foe)).to.equal(992.5);
		});

		it("is quartered at half health and half mana", () => {
			const { world, hero, foe, cast } = scene([], [{ Effect: effect(byHealth), Magnitude: "Mana.Fraction" }]);
			expect(cast(foe)).to.equal(995);
			world.Damage({ Target: hero, Amount: 250 });
			hero.Stats.Pools.Mana.Spend(500);
			expect(cast(foe)).to.equal(993.75);
		});

		it("spends up to 3 mana, and hits by what it spent", () => {
			// The cheapest comes first, so that paying for one tier cannot bring on another.
			const tier = (mana: number, below: number, size: number): Action[] => {
				const If = { Self: { AtLeast: { "Mana.Value": mana }, Below: { "Mana.Value": below } } };
				return [
					{ ...damage(size), If },
					{ Damage: { Amount: mana, Pool: "Mana" }, On: "Self", If },
				];
			};
			const { hero, foe, cast } = scene([], [...tier(1, 2, 1), ...tier(2, 3, 1.5), ...tier(3, 1e9, 2)]);
			for (const [mana, health] of [
				[3, 998],
				[2, 996.5],
				[1, 995.5],
				[0, 995.5],
			]) {
				hero.Stats.Pools.Mana.Set(mana);
				expectSame([cast(foe), manaOf(hero)], [health, 0]);
			}
		});
	});

	describe("a spell that follows statuses", () => {
		it("is doubled on the disarmed and halved on the silenced", () => {
			const { clock, foe, cast } = scene([
				{ Multiply: 0.5, If: whenTarget("Silenced") },
				{ Multiply: 2, If: whenTarget("Disarmed") },
			]);
			expectSame([cast(foe), cast(foe, Disarm)], [995, 985]);
			clock.Step(1);
			expect(cast(foe, Silence)).to.equal(982.5);
		});

		it("is doubled while its caster is disarmed", () => {
			const { hero, foe, cast } = scene([{ Multiply: 2, If: { Self: { Tags: ["Disarmed"] } } }]);
			expect(cast(foe)).to.equal(995);
			hero.ApplyEffect(Disarm, foe);
			expect(cast(foe)).to.equal(985);
		});

		it("adds 5 on the rooted, and on no others", () => {
			const { clock, hero, cast } = scene([{ Flat: 5, If: whenTarget("Rooted") }]);
			expectSame([cast(hero), cast(hero, Root)], [495, 485]);
			clock.Step(1);
			expect(cast(hero, Disarm)).to.equal(480);
		});

		it("adds, then doubles, and heals the disarmed by as much instead", () => {
			const { clock, hero, cast } = scene(
				[
					{ Flat: 5, If: whenTarget("Rooted") },
					{ Multiply: 2, If: whenTarget("Silenced") },
				],
				[
					{ ...damage(5), If: { Not: whenTarget("Disarmed") } },
					{ ...heal(5), If: whenTarget("Disarmed") },
				],
			);
			expectSame([cast(hero), cast(hero, Root), cast(hero, Silence), cast(hero, Disarm)], [495, 485, 465, 485]);
			clock.Step(1);
			expect(cast(hero, Disarm)).to.equal(490);
		});

		it("adds for both of two, and doubles for either of two others", () => {
			const { clock, hero, cast } = scene([
				{ Flat: 5, If: whenTarget("Rooted", "Silenced") },
				{ Multiply: 2, If: { Any: [whenTarget("Disarmed"), whenTarget("Frozen")] } },
			]);
			expectSame([cast(hero), cast(hero, Root), cast(hero, Silence)], [495, 490, 480]);
			clock.Step(1);
			expect(cast(hero, Freeze)).to.equal(470);
		});
	});

	describe("a spell that turns round", () => {
		const OTHERWISE = { Not: { Hit: { Outcome: "Hit" } } } as const;
		const hurtOrHeal = (If: Condition) => [
			{ ...damage(5), If },
			{ ...heal(5), If: OTHERWISE },
		];

		it("is a healing that hurts the unhurt", () => {
			const { hero, cast } = scene([], hurtOrHeal(UNHURT));
			expectSame([cast(hero), cast(hero)], [495, 500]);
		});

		it("is a curse that heals the hurt", () => {
			const { hero, cast } = scene([], [{ Effect: passive("Applied", hurtOrHeal(UNHURT)) }]);
			expectSame([cast(hero), cast(hero)], [495, 500]);
		});

		it("is a healing that hurts those between half and full health", () => {
			const { world, hero, cast } = scene(
				[],
				hurtOrHeal({ Target: { AtLeast: { Health: 0.5 }, Below: { Health: 1 } } }),
			);
			world.Damage({ Target: hero, Amount: 5 });
			expect(cast(hero)).to.equal(490);
			world.Damage({ Target: hero, Amount: 250 });
			expect(cast(hero)).to.equal(245);
		});

		it("is a poison whose ticks heal the hurt", () => {
			const { clock, hero } = party();
			const size = { EventScaling: { Stacks: 5 } };
			const Actions = [
				{ Damage: size, If: UNHURT },
				{ Heal: size, If: OTHERWISE },
			];
			hero.ApplyEffect(
				effect({ Duration: 5, Period: 1, MaxStacks: 99, Triggers: [{ When: "Tick", Actions }] }),
				hero,
			);
			for (const health of [495, 500]) {
				clock.Step(1);
				expect(healthOf(hero)).to.equal(health);
			}
		});
	});

	describe("a spell with ranks", () => {
		it("doubles, grows, heals, and then steals half and all of its damage", () => {
			const from = (Rank: number) => ({ Self: { AtLeast: { Rank } } });
			const steal = { Heal: { EventScaling: { Dealt: 0.5 } }, On: "Self" } as const;
			const { hero } = party();
			hero.Stats.AddStat("Rank", 0);
			const boost = { Direction: "Outgoing", Tag: "Spell" } as const;
			hero.ApplyEffect(
				effect({
					DamageModifiers: [
						{ ...boost, Multiply: 2, If: from(1) },
						{ ...boost, Flat: 5, If: from(2) },
					],
				}),
			);
			const actions = [
				damage(5),
				{ ...heal(5), If: from(3) },
				{ ...steal, If: from(4) },
				{ ...steal, If: from(5) },
			];
			const Spell = learn(hero, actions, { Tags: ["Spell"] });
			const healths = [500, 500, 500, 500, 400, 400].map((health, rank) => {
				hero.Stats.Pools.Health.Set(health);
				hero.Stats.SetBase("Rank", rank);
				hero.UseSkill(Spell, hero);
				return healthOf(hero);
			});
			expectSame(healths, [495, 490, 480, 485, 395, 405]);
		});
	});
};
