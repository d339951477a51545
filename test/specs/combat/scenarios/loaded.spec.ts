// The numbers are those of ModiBuff's SaveLoadRecipeTests.
import { HttpService } from "@rbxts/services";
import { loadCombatData, type Trigger } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, party } from "../party";
import { expectSame } from "../../helpers";
import { attackOf } from "./pieces";
import { applyTo, MANY, readAfter, Stun } from "./stacking";

export = () => {
	/** An effect with the id "Spell" that has been through JSON, and a party to try it on. */
	function load(Spell: object) {
		const data = loadCombatData(HttpService.JSONDecode(HttpService.JSONEncode({ effects: { Spell } })) as object);
		const { clock, hero } = party();
		const loaded = data.Effects.Spell;
		/** The hero's health after each of so many applications. */
		const cast = (times = 1) => applyTo(hero, loaded, times, healthOf);
		return { clock, hero, Spell: loaded, cast, health: () => healthOf(hero), stacks: () => hero.GetStacks(loaded) };
	}
	const onApplied = (Actions: Trigger["Actions"], If?: Trigger["If"]) => ({
		MaxStacks: MANY,
		Triggers: [{ When: "Applied", If, Actions }],
	});
	const echo = (Amount: number) => ({ Damage: { Amount, EventScaling: { Dealt: 1 } } });

	describe("an effect from a file", () => {
		it("deals its damage", () => {
			expectSame(load({ Damage: { Amount: 5 } }).cast(), [495]);
		});

		it("keeps its id, its name and its description", () => {
			const Data = { Name: "Spark", Text: "Deals 5 at once." };
			const { Spell, cast } = load({ Damage: { Amount: 5 }, Data });
			expectSame([cast(), Spell.Id, Spell.Data], [[495], "Spell", Data]);
		});

		it("adds attack", () => {
			const { hero, Spell } = load({ MaxStacks: MANY, Modifiers: { Attack: { Flat: 5 } } });
			expectSame(applyTo(hero, Spell, 1, attackOf), [15]);
		});

		it("adds attack only once, if it does not stack", () => {
			const { hero, Spell } = load({ Modifiers: { Attack: { Flat: 5 } } });
			expectSame(applyTo(hero, Spell, 2, attackOf), [15, 15]);
		});

		it("hurts more with each stack", () => {
			expectSame(load(onApplied([{ Damage: { Amount: 5, EventScaling: { Stacks: 2 } } }])).cast(2), [493, 484]);
		});

		it("ends at its second stack", () => {
			const { hero, Spell, stacks } = load(onApplied([{ Remove: "Spell" }], { Stacks: 2 }));
			expectSame(applyTo(hero, Spell, 2, stacks), [1, 0]);
		});

		it("ticks", () => {
			const { clock, cast, health } = load({ Period: 5, Damage: { Amount: 5 } });
			cast();
			expectSame(readAfter(clock, [5], health), [495]);
		});

		it("adds a stack of itself at each tick", () => {
			const { clock, cast, health } = load({
				Period: 1,
				MaxStacks: MANY,
				InitialDamage: { Amount: 5 },
				Triggers: [{ When: "Tick", Actions: [{ Effect: "Spell" }] }],
			});
			expectSame([cast(2), readAfter(clock, [1], health)], [[495, 490], [485]]);
		});

		it("runs out", () => {
			const { clock, cast, stacks } = load({ Duration: 1, Damage: { Amount: 5 } });
			cast();
			expectSame(readAfter(clock, [0, 1], stacks), [1, 0]);
		});

		it("starts its time again", () => {
			const { clock, cast, stacks } = load({ Duration: 1 });
			cast();
			clock.Step(0.5);
			cast();
			expectSame(readAfter(clock, [0.5, 0.5], stacks), [1, 0]);
		});

		it("starts the wait for its next blow again", () => {
			const { clock, cast, health } = load({
				Duration: 1,
				Triggers: [{ When: "Expired", Actions: [damage(5), { Effect: "Spell" }] }],
			});
			cast();
			clock.Step(0.5);
			cast();
			expectSame(readAfter(clock, [0.5, 0.5, 1], health), [500, 495, 490]);
		});

		it("gives its attack back when it is dispelled", () => {
			const { hero, Spell } = load({ Tags: ["Magic"], Modifiers: { Attack: { Flat: 5 } } });
			expectSame(applyTo(hero, Spell, 1, attackOf), [15]);
			hero.Dispel("Magic");
			expect(attackOf(hero)).to.equal(10);
		});

		it("stops ticking when it is dispelled", () => {
			const { clock, hero, cast, health, stacks } = load({ Tags: ["Magic"], Period: 1, Damage: { Amount: 5 } });
			cast();
			expectSame(readAfter(clock, [1], health), [495]);
			hero.Dispel("Magic");
			clock.Step(1);
			expectSame([stacks(), health()], [0, 495]);
		});
	});

	describe("damage from a file", () => {
		it("can be only for the unhurt", () => {
			expectSame(load(onApplied([damage(5)], { Self: { AtLeast: { Health: 1 } } })).cast(2), [495, 495]);
		});

		it("does not heal when it is turned round, as that takes a Heal (by our rule)", () => {
			const turned = load({ Damage: { Scaling: { Healing: -1 } } });
			const healing = load({ Heal: { Scaling: { Healing: 1 } } });
			for (const { hero } of [turned, healing]) hero.Stats.Pools.Health.Add(-5);
			expectSame([turned.cast(), healing.cast()], [[495], [500]]);
		});

		it("can have a bonus", () => {
			const { cast } = load({
				Tags: ["Hex"],
				InitialDamage: { Amount: 5 },
				DamageModifiers: [{ Direction: "Incoming", Tag: "Hex", Flat: 2 }],
			});
			expectSame(cast(), [493]);
		});

		it("can have a bonus against the unhurt", () => {
			const { cast } = load({
				Damage: { Amount: 5, TargetScaling: { "Health.Fraction": { Gain: 2, Every: 1 } } },
			});
			expectSame(cast(2), [493, 488]);
		});

		it("can have a bonus that is itself doubled", () => {
			const { hero, cast } = load({
				Modifiers: { Bonus: [{ Flat: 2 }, { Multiply: 2 }] },
				InitialDamage: { Amount: 5, Scaling: { Bonus: 1 } },
			});
			hero.Stats.AddStat("Bonus", 0);
			expectSame(cast(), [491]);
		});

		it("can have one bonus that needs two states, and another that needs either of two", () => {
			const either = [{ Self: { Tags: ["Disarmed"] } }, { Self: { Tags: ["Frozen"] } }];
			const { clock, hero, cast } = load({
				Duration: 1,
				Tags: ["Hex"],
				InitialDamage: { Amount: 5 },
				DamageModifiers: [
					{ Direction: "Incoming", Tag: "Hex", Flat: 5, If: { Self: { Tags: ["Rooted", "Silenced"] } } },
					{ Direction: "Incoming", Tag: "Hex", Multiply: 2, If: { Any: either } },
				],
			});
			const castWhile = (tag: string) => {
				hero.ApplyEffect(effect({ Duration: 1, Tags: [tag] }));
				return cast()[0];
			};
			expectSame([cast()[0], castWhile("Rooted"), castWhile("Silenced")], [495, 490, 480]);
			clock.Step(1);
			expect(castWhile("Frozen")).to.equal(470);
		});

		it("can be half given back", () => {
			expectSame(load(onApplied([damage(5), { Heal: { EventScaling: { Dealt: 0.5 } } }])).cast(), [497.5]);
		});

		it("can echo", () => {
			expectSame(load(onApplied([damage(5), echo(0)])).cast(), [490]);
		});

		it("can echo with a bonus", () => {
			expectSame(load(onApplied([damage(5), echo(2)])).cast(), [488]);
		});

		it("can echo with a bonus against the stunned", () => {
			const { hero, cast } = load(
				onApplied([
					damage(5),
					{ ...echo(0), If: { Self: { WithoutTags: ["Stunned"] } } },
					{ ...echo(2), If: { Self: { Tags: ["Stunned"] } } },
				]),
			);
			expectSame(cast(), [490]);
			hero.ApplyEffect(Stun, hero, { Duration: 1 });
			expectSame(cast(), [478]);
		});
	});
};
