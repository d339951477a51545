// The numbers are those of ModiBuff's ModifierStateInfoTest and ModifierRecipeDataTests.
import { type Effect, loadCombatData, type Trigger } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, party } from "../party";
import { expectSame } from "../../helpers";
import { attackOf, Jab } from "./pieces";
import { applyTo, grudge, MANY, readAfter } from "./stacking";

export = () => {
	/** Each stack adds 2 to the holder's Venom, which is how a tooltip can tell the bonus. */
	const Venomous = { MaxStacks: MANY, Modifiers: { Venom: { Flat: 2 } } };
	const burst = (Amount: number) => ({ Damage: { Amount, TargetScaling: { Venom: 1 } } });
	const Bite = effect({
		...Venomous,
		Period: 1,
		InitialDamage: { Amount: 5 },
		Damage: { Amount: 5 },
		Triggers: [{ When: "Removed", Actions: [burst(10)] }],
	});
	const Plague = effect({
		...Venomous,
		Duration: 5,
		Period: 1,
		InitialDamage: { Amount: 5 },
		Damage: { Amount: 7.5 },
		Triggers: [
			{ When: "Expired", Actions: [damage(10)] },
			{ When: "Applied", Actions: [burst(15)] },
		],
	});

	function scene() {
		const { clock, hero } = party();
		hero.Stats.AddStat("Venom", 0);
		return { clock, hero, venom: () => hero.Stats.Get("Venom") };
	}
	const actionsOf = ({ Triggers = [] }: Effect, event: Trigger["When"]) =>
		Triggers.find(({ When }) => When === event)?.Actions;

	describe("a tooltip can tell", () => {
		it("the damage of an effect", () => {
			expectSame([applyTo(party().hero, Jab, 1, healthOf), Jab.Damage], [[495], { Amount: 5 }]);
		});

		it("the damage of an effect from a file", () => {
			const { Spark } = loadCombatData({ effects: { Spark: damage(5) } }).Effects;
			expectSame([applyTo(party().hero, Spark, 1, healthOf), Spark.Damage], [[495], { Amount: 5 }]);
		});

		it("that an effect deals no damage", () => {
			const Idle = effect({});
			party().hero.ApplyEffect(Idle);
			expect(Idle.Damage ?? Idle.InitialDamage).never.to.be.ok();
		});

		it("that an effect does nothing at all", () => {
			const Idle = effect({ Id: "Idle" });
			party().hero.ApplyEffect(Idle);
			expectSame(Idle, { Id: "Idle", Kind: "Effect" });
		});

		it("a steady damage from one that grows", () => {
			const { hero, venom } = scene();
			expectSame([Bite.InitialDamage, actionsOf(Bite, "Removed")], [{ Amount: 5 }, [burst(10)]]);
			expectSame(applyTo(hero, Bite, 2, venom), [2, 4]);
			hero.RemoveEffect(Bite);
			expect(healthOf(hero)).to.equal(480);
		});

		it("every damage of a ticking effect", () => {
			const { hero, venom } = scene();
			expectSame(
				[
					Bite.InitialDamage,
					Bite.Damage,
					Bite.Triggers!.map(({ Actions }) => Actions),
					applyTo(hero, Bite, 1, venom),
				],
				[{ Amount: 5 }, { Amount: 5 }, [[burst(10)]], [2]],
			);
		});

		it("a first damage from that of each stack", () => {
			const { hero, venom } = scene();
			expectSame(
				[Plague.InitialDamage, Plague.Triggers![1]],
				[{ Amount: 5 }, { When: "Applied", Actions: [burst(15)] }],
			);
			expectSame(applyTo(hero, Plague, 2, venom), [2, 4]);
		});

		it("the damage of one event", () => {
			const { hero, venom } = scene();
			expectSame(actionsOf(Plague, "Applied"), [burst(15)]);
			expectSame(
				applyTo(hero, Plague, 2, () => [venom(), healthOf(hero)]),
				[
					[2, 478],
					[4, 454],
				],
			);
		});

		it("two damages of one event apart", () => {
			const { hero, venom } = scene();
			const Fangs = effect({
				...Venomous,
				InitialDamage: { Amount: 5 },
				Triggers: [{ When: "Applied", Actions: [burst(15), damage(25)] }],
			});
			expectSame(applyTo(hero, Fangs, 2, venom), [2, 4]);
			expectSame(actionsOf(Fangs, "Applied"), [burst(15), damage(25)]);
		});

		it("the damage of every event", () => {
			const { hero, venom } = scene();
			expectSame(applyTo(hero, Plague, 1, venom), [2]);
			expectSame(
				[Plague.InitialDamage, Plague.Damage, actionsOf(Plague, "Expired"), actionsOf(Plague, "Applied")],
				[{ Amount: 5 }, { Amount: 7.5 }, [damage(10)], [burst(15)]],
			);
		});

		it("the stacks and their limit", () => {
			const Cut = effect({ MaxStacks: 5, Triggers: [{ When: "Applied", Actions: [damage(5)] }] });
			const { hero } = party();
			const active = hero.ApplyEffect(Cut, hero)!;
			expect(active.Stacks).to.equal(1);
			hero.ApplyEffect(Cut, hero);
			expectSame([active.Stacks, Cut.MaxStacks], [2, 5]);
		});

		it("the time since an effect began, and since it ticked (with code)", () => {
			const { clock, hero } = scene();
			const active = hero.ApplyEffect(Plague, hero)!;
			const times = () => {
				const age = clock.Now() - (active.EndsAt! - Plague.Duration!);
				return [age, age % Plague.Period!];
			};
			expectSame([Plague.Duration, Plague.Period], [5, 1]);
			expectSame(readAfter(clock, [0, 0.5, 0.5], times), [
				[0, 0],
				[0.5, 0.5],
				[1, 0],
			]);
		});

		it("how much damage an effect has counted", () => {
			const { world, hero, foe } = party();
			hero.ApplyEffect(grudge(2), hero);
			for (const counted of [5, 2]) {
				world.Damage({ Source: foe, Target: hero, Amount: 5 });
				expect(hero.GetStacks("Tally")).to.equal(counted);
			}
			expect(healthOf(hero)).to.equal(488);
		});
	});

	describe("the game's own data", () => {
		type Note = { Kin: string; Use?: string; Moment?: string };
		const noted = (Flat: number, Data: Note) => ({ Modifiers: { Attack: { Flat } }, Data });

		function idsOf(effects: Readonly<Record<string, Effect>>, matches: (note: Note) => boolean) {
			const ids = new Array<string>();
			for (const [id, { Data }] of pairs(effects)) if (matches(Data as Note)) ids.push(id);
			return ids.sort();
		}

		it("picks out the buffs that one kind of monster gives itself", () => {
			const { Effects } = loadCombatData({
				effects: {
					Gall: noted(5, { Kin: "Goblin", Use: "Self" }),
					Shiv: noted(5, { Kin: "Goblin", Use: "Weapon" }),
					Ooze: noted(5, { Kin: "Slime", Use: "Self" }),
					Plea: noted(5, { Kin: "Goblin", Moment: "Yielding" }),
				},
			});
			expectSame(applyTo(party().hero, Effects.Gall, 1, attackOf), [15]);
			expectSame(
				idsOf(Effects, ({ Use }) => Use !== undefined),
				["Gall", "Ooze", "Shiv"],
			);
			expectSame(
				idsOf(Effects, ({ Kin, Use }) => Kin === "Goblin" && Use !== undefined),
				["Gall", "Shiv"],
			);
			expectSame(
				idsOf(Effects, ({ Kin, Use }) => Kin === "Goblin" && Use === "Self"),
				["Gall"],
			);
		});

		it("picks out the effect for a moment that only the game knows", () => {
			const { Effects } = loadCombatData({ effects: { Plea: noted(-5, { Kin: "Goblin", Moment: "Yielding" }) } });
			expectSame(applyTo(party().hero, Effects.Plea, 1, attackOf), [5]);
			expectSame(
				idsOf(Effects, ({ Kin, Moment }) => Kin === "Goblin" && Moment === "Yielding"),
				["Plea"],
			);
		});

		it("is kept by an effect that is defined in code", () => {
			const Gall = effect(noted(5, { Kin: "Goblin", Use: "Self" }));
			expectSame(applyTo(party().hero, Gall, 1, attackOf), [15]);
			expectSame(
				idsOf({ Gall }, ({ Kin, Use }) => Kin === "Goblin" && Use === "Self"),
				["Gall"],
			);
		});
	});
};
