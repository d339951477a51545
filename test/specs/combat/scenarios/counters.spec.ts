// The numbers are those of ModiBuff's CallbackEffectTests and CallbackTests.
import type { Trigger, Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, party, passive } from "../party";
import { expectSame } from "../../helpers";
import { attackOf, Disarm, Freeze, heal, might, Root, Silence, Stun, tally } from "./pieces";

export = () => {
	function onGaining(Cause: string, ...actions: Trigger["Actions"]): Trigger {
		return { When: "EffectGained", If: { Cause }, Actions: actions.map((action) => ({ ...action, On: "Self" })) };
	}
	const BY_OTHER_STATUS = { Cause: "Status", Not: { Cause: "Stunned" } };
	const PAINS = [onGaining("Stunned", damage(1)), onGaining("Frozen", damage(2)), onGaining("Rooted", damage(3))];

	/** The unit's health after each of these effects. */
	function healthsAfter(unit: Unit, ...effects: Array<typeof Stun>) {
		return effects.map((each) => {
			unit.ApplyEffect(each, unit);
			return healthOf(unit);
		});
	}

	describe("an answer to a status", () => {
		it("can differ for each", () => {
			const { hero } = party();
			hero.ApplyEffect(effect({ Triggers: PAINS }));
			expectSame(healthsAfter(hero, Stun, Freeze, Root), [499, 497, 494]);
		});

		it("can be to end the effect that answers", () => {
			const { hero } = party();
			const Frailty = effect({
				Id: "Frailty",
				Triggers: [...PAINS, onGaining("Disarmed", { Remove: "Frailty" })],
			});
			hero.ApplyEffect(Frailty);
			expectSame(healthsAfter(hero, Stun, Freeze, Root, Disarm), [499, 497, 494, 494]);
			expect(hero.GetStacks(Frailty)).to.equal(0);
		});

		it("can silence the silencer, for less time", () => {
			const { clock, hero, foe } = party();
			const silenced = () => [hero, foe].map((unit) => unit.HasTag("Silenced"));
			hero.ApplyEffect(
				passive("EffectGained", [{ Effect: Silence, Duration: 2 }], { If: { Cause: "Silenced" } }),
			);
			foe.UseSkill(learn(foe, [{ Effect: Silence, Duration: 5 }]), hero);
			expectSame(silenced(), [true, true]);
			clock.Step(2);
			expectSame(silenced(), [true, false]);
			clock.Step(3);
			expectSame(silenced(), [false, false]);
		});

		it("can hurt when a stun begins, and heal when any other status ends", () => {
			const { clock, hero } = party();
			const relief: Trigger = { When: "EffectLost", If: BY_OTHER_STATUS, Actions: [{ ...heal(5), On: "Self" }] };
			hero.ApplyEffect(effect({ Triggers: [onGaining("Stunned", damage(5)), relief] }));
			expectSame(healthsAfter(hero, Stun), [495]);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(495);
			expectSame(healthsAfter(hero, Freeze), [495]);
			clock.Step(1);
			expect(healthOf(hero)).to.equal(500);
		});
	});

	describe("a count", () => {
		it("of stuns heals more for each, and is forgotten after ten seconds without one", () => {
			const { clock, world, hero } = party();
			const Stuns = effect({ Id: "Stuns", Duration: 10, MaxStacks: 99, Hidden: true });
			const Resolve = effect({
				Triggers: [onGaining("Stunned", { Effect: Stuns }, { Heal: { Scaling: { "Stuns.Stacks": 5 } } })],
			});
			world.Damage({ Target: hero, Amount: 250 });
			hero.ApplyEffect(Resolve);
			hero.ApplyEffect(Stun, hero, { Duration: 5 });
			hero.ApplyEffect(Resolve);
			expect(healthOf(hero)).to.equal(255);
			for (const [pause, health] of [
				[1, 265],
				[9, 280],
				[10, 285],
				[0, 295],
			]) {
				clock.Step(pause);
				hero.ApplyEffect(Stun, hero, { Duration: 5 });
				expect(healthOf(hero)).to.equal(health);
			}
		});

		it("of stuns clears every status at the fourth", () => {
			const { hero } = party();
			const statuses = () => [hero.HasTag("Frozen"), hero.HasTag("Stunned")];
			const Defiance = effect({
				Triggers: [onGaining("Stunned", { Effect: tally("Stuns", 4, [{ Dispel: "Status" }]) })],
			});
			for (let left = 3; left > 0; left--) hero.ApplyEffect(Defiance);
			hero.ApplyEffect(Freeze, hero, { Duration: 5 });
			expectSame(statuses(), [true, false]);
			for (const isHeld of [true, true, true, false]) {
				hero.ApplyEffect(Stun, hero, { Duration: 5 });
				expectSame(statuses(), [isHeld, isHeld]);
			}
		});

		it("of recent bonuses to attack adds to the pain of stuns and the relief from other statuses", () => {
			const { clock, hero } = party();
			const Honed = might(1, { MaxStacks: 99, Tags: ["AttackUp"] });
			const Heat = effect({ Id: "Heat", Duration: 2, MaxStacks: 99, Hidden: true });
			const size = { Amount: 5, Scaling: { "Heat.Stacks": 2 } };
			const Temper = effect({
				Triggers: [
					onGaining("AttackUp", { Effect: Heat }),
					onGaining("Stunned", { Damage: size }),
					{ When: "EffectLost", If: BY_OTHER_STATUS, Actions: [{ Heal: size, On: "Self" }] },
				],
			});
			expectSame(healthsAfter(hero, Temper, Stun), [500, 495]);
			clock.Step(1);
			expectSame([healthOf(hero), ...healthsAfter(hero, Freeze)], [495, 495]);
			clock.Step(1);
			expectSame(healthsAfter(hero, Honed, Stun, Freeze), [500, 493, 493]);
			clock.Step(2);
			expectSame(healthsAfter(hero, Honed, Stun), [500, 493]);
			for (const health of [486, 481]) {
				clock.Step(1);
				expectSame(healthsAfter(hero, Stun), [health]);
			}
		});

		it("of damage wakes each sleeper at its own tenth point", () => {
			const { clock, world, hero, foe } = party();
			const Sleep = effect({
				Id: "Sleep",
				Duration: 5,
				MaxStacks: 10,
				Tags: ["Asleep"],
				Triggers: [
					{
						When: "HitTaken",
						Actions: [{ Remove: "Sleep", Stacks: { EventScaling: { Dealt: 1 } }, On: "Self" }],
					},
				],
			});
			for (const Target of [hero, foe]) {
				Target.ApplyEffect(Sleep, Target, { Stacks: 10 });
				clock.Step(4);
				world.Damage({ Target, Amount: 9 });
				expect(Target.HasTag("Asleep")).to.equal(true);
				world.Damage({ Target, Amount: 2 });
				expect(Target.HasTag("Asleep")).to.equal(false);
			}
		});
	});

	describe("a bonus for the strong", () => {
		it("comes and goes as other effects move attack past 10", () => {
			const { hero } = party();
			const Pride = might(5);
			const Actions: Trigger["Actions"] = [
				{ Effect: Pride, On: "Self", If: { Self: { AtLeast: { Attack: 10 } } } },
				{ Remove: Pride, On: "Self", If: { Self: { Below: { Attack: 10 } } } },
			];
			hero.ApplyEffect(
				effect({
					Triggers: (["Applied", "EffectGained", "EffectLost"] as const).map((When) => ({ When, Actions })),
				}),
			);
			expect(attackOf(hero)).to.equal(15);
			for (const [change, attack] of [
				[-6, 4],
				[-2, 2],
				[2, 4],
				[6, 15],
			]) {
				hero.ApplyEffect(might(change));
				expect(attackOf(hero)).to.equal(attack);
			}
		});
	});
};
