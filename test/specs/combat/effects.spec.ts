import { CombatWorld, defineEffect, EffectSpec, UnitView } from "../../../src";
import {
	complaintsFrom,
	expectContains,
	expectRefusal,
	expectSame,
	folder,
	join,
	own,
	record,
	settle,
	untyped,
} from "../helpers";
import { inStudio, replicate } from "../helpers/headless";
import { arena, fighter, healthOf } from "./fixtures";

export = () => {
	const effect = (spec: Omit<EffectSpec, "Id">, Id = "E") => defineEffect({ Id, ...spec });
	const Burning = effect(
		{
			Duration: 5,
			Period: 1,
			Damage: { Amount: 10, Type: "Fire" },
			Modifiers: { Attack: { Multiply: 0.5 } },
			Tags: ["OnFire"],
		},
		"Burning",
	);

	describe("ticks", () => {
		it("hurt a teammate only with friendly fire", () => {
			for (const FriendlyFire of [false, true]) {
				const { clock, knight, orc } = arena({}, {}, { FriendlyFire });
				for (const unit of [knight, orc]) unit.SetTeam("Blue");
				orc.ApplyEffect(Burning, knight);
				clock.Step(5);
				expect(healthOf(orc)).to.equal(FriendlyFire ? 50 : 100);
			}
		});

		it("add up the same at any step size, the one at expiry included", () => {
			for (const step of [5, 1, 0.1, 1 / 60, 0.7, 100]) {
				const { clock, orc } = arena({}, { Attack: 8 });
				orc.ApplyEffect(Burning);
				expectSame([orc.Stats.Get("Attack"), orc.HasTag("OnFire")], [4, true]);
				for (let left = math.ceil(5 / step - 1e-9); left > 0; left--) clock.Step(step);
				expectSame(
					[healthOf(orc), orc.Stats.Get("Attack"), orc.HasTag("OnFire"), orc.GetEffects()],
					[50, 8, false, []],
				);
			}
		});

		it("do so on Heartbeat too, with a period that floats cannot hold", () => {
			const orc = own(new CombatWorld()).AddUnit(folder(), fighter());
			orc.ApplyEffect(effect({ Duration: 0.3, Period: 0.1, Damage: { Amount: 10 } }));
			task.wait(0.5);
			expect(healthOf(orc)).to.equal(70);
		});

		it("keep their phase when the effect is applied again", () => {
			const { clock, world, orc } = arena();
			const [poison, times] = [effect({ Duration: 4, Period: 3, Damage: { Amount: 1 } }), new Array<number>()];
			world.AddHook("Finalize", () => times.push(clock.Now()));
			for (let round = 0; round < 5; round++) {
				orc.ApplyEffect(poison);
				clock.Step(2);
			}
			expectSame(times, [3, 6, 9]);
		});

		it("follow damage dealt at once", () => {
			const { clock, orc } = arena();
			orc.ApplyEffect(effect({ Duration: 2, Period: 1, InitialDamage: { Amount: 5 }, Damage: { Amount: 2 } }));
			const health = [0, 1, 1, 1].map((step) => {
				clock.Step(step);
				return healthOf(orc);
			});
			expectSame(health, [95, 93, 91, 91]);
		});

		it("take the attacker's numbers at application and the defender's each time", () => {
			const { clock, knight, orc } = arena({ FireDamage: 2, Power: 5 }, { FireResistance: 0 });
			const rage = knight.AddDamageModifier({ Direction: "Outgoing", Flat: 2 });
			orc.ApplyEffect(
				effect({ Duration: 2, Period: 1, Damage: { Scaling: { Power: 1 }, Type: "Fire" } }),
				knight,
			);
			for (const stat of ["FireDamage", "Power"]) knight.Stats.SetBase(stat, 0);
			rage.Destroy();
			clock.Step(1);
			orc.Stats.SetBase("FireResistance", 0.5);
			clock.Step(1);
			expect(healthOf(orc)).to.equal(100 - 12 - 7);
		});

		it("credit a caster who is gone", () => {
			const { clock, knight, orc } = arena({ Lifesteal: 1 }, { MaxHealth: 15 });
			const deaths = record(orc.Died);
			orc.ApplyEffect(Burning, knight);
			knight.Instance.Destroy();
			settle();
			clock.Step(5);
			settle();
			expectSame([deaths.size(), deaths[0][0] === knight, orc.GetEffects()], [1, true, []]);
		});

		it("go on for others whatever a hook or a listener does to one unit", () => {
			const { clock, add } = arena();
			const [thrower, cured, slain, freed, plain] = ["A", "B", "C", "D", "E"].map((name) => add(name));
			thrower.AddHook("Incoming", "Damage", () => error("broken hook"));
			thrower.Damaged.Connect(() => error("broken listener"));
			cured.AddHook("Incoming", "Damage", () => cured.Dispel("OnFire"));
			slain.AddHook("Incoming", "Finalize", () => slain.Kill());
			freed.AddHook("Incoming", "Finalize", () => freed.Destroy());
			for (const unit of [thrower, cured, slain, freed, plain]) unit.ApplyEffect(Burning);
			expect(complaintsFrom(() => clock.Step(9)).size()).to.equal(10);
			expectSame([thrower, cured, slain, freed, plain].map(healthOf), [50, 90, 0, 90, 50]);
		});
	});

	describe("kinds", () => {
		it("are instant, or last until removed", () => {
			const { clock, orc } = arena({}, { Speed: 10 });
			expect(orc.ApplyEffect(effect({ Damage: { Amount: 30 } }))!.IsActive).to.equal(false);
			const [applied, removed] = [record(orc.EffectApplied), record(orc.EffectRemoved)];
			const blessing = orc.ApplyEffect(
				effect({ Period: 1, Heal: { Amount: 2 }, Modifiers: { Speed: { Flat: 1 } } }),
			)!;
			clock.Step(10);
			expectSame(
				[healthOf(orc), orc.Stats.Get("Speed"), orc.Stats.Explain("Speed").Modifiers[0].Source === blessing],
				[90, 11, true],
			);
			blessing.Destroy();
			blessing.Destroy();
			clock.Step(10);
			settle();
			expectSame([healthOf(orc), orc.Stats.Get("Speed"), applied.size(), removed.size()], [90, 10, 1, 1]);
		});

		it("end when their damage modifier is used up", () => {
			const { knight, hit } = arena();
			knight.ApplyEffect(effect({ DamageModifiers: [{ Direction: "Outgoing", Multiply: 2, Uses: 1 }] }));
			expectSame([hit(5).Dealt, knight.GetStacks("E"), hit(5).Dealt], [10, 0, 5]);
		});
	});

	describe("stacks", () => {
		it("get their damage modifiers' uses back when reapplied", () => {
			const { knight, hit } = arena();
			const Sharp = effect({ Duration: 9, DamageModifiers: [{ Direction: "Outgoing", Multiply: 2, Uses: 2 }] });
			knight.ApplyEffect(Sharp);
			hit(1);
			knight.ApplyEffect(Sharp);
			expectSame([hit(1).Dealt, hit(1).Dealt, hit(1).Dealt], [2, 2, 1]);
		});

		const bleed = (extra: Omit<EffectSpec, "Id">) =>
			effect({
				Duration: 4,
				Period: 1,
				MaxStacks: 2,
				Damage: { Amount: 1 },
				Modifiers: { Speed: { Flat: -1 } },
				...extra,
			});

		it("multiply ticks and modifiers, up to the limit", () => {
			const { clock, knight, orc } = arena({}, { Speed: 10 });
			const Bleed = bleed({});
			for (const source of [knight, orc, knight]) orc.ApplyEffect(Bleed, source);
			clock.Step(1);
			expectSame([orc.GetStacks(Bleed), healthOf(orc), orc.Stats.Get("Speed")], [2, 98, 8]);
			expectSame([orc.RemoveEffect("E"), orc.Stats.Get("Speed")], [1, 10]);
		});

		it("can be counted for each source", () => {
			const { knight, orc } = arena({}, { Speed: 10 });
			const Bleed = bleed({ StackBy: "Source" });
			orc.ApplyEffect(Bleed, knight, { Stacks: 9 });
			orc.ApplyEffect(Bleed, orc);
			expectSame([orc.GetEffects().map(({ Stacks }) => Stacks), orc.Stats.Get("Speed")], [[2, 1], 7]);
		});

		it("refresh to the longer time, extend, or run out one by one", () => {
			const endsOf = (Reapply: EffectSpec["Reapply"], Duration?: number) => {
				const { clock, orc } = arena({}, { Speed: 10 });
				const Bleed = bleed({ Reapply });
				orc.ApplyEffect(Bleed);
				for (let round = 0; round < 2; round++) {
					clock.Step(1);
					orc.ApplyEffect(Bleed, undefined, { Duration });
				}
				const ends = orc.GetEffects().map(({ EndsAt }) => EndsAt!);
				clock.Step(math.max(...ends) - 2.5);
				expect(orc.GetEffects().size()).to.equal(1);
				clock.Step(0.5);
				expect(orc.Stats.Get("Speed")).to.equal(10);
				return ends;
			};
			expectSame(
				[endsOf("Refresh"), endsOf("Refresh", 1), endsOf("Extend"), endsOf("Independent")],
				[[6], [4], [12], [6, 5]],
			);
		});
	});

	describe("tags", () => {
		it("keep their count through a batch that is taken back", () => {
			const { orc } = arena();
			const [first, abandoned] = [orc.AddTag("Stunned"), new Array<{ Destroy(): void }>()];
			const abandon = () => {
				first.Destroy();
				abandoned.push(orc.AddTag("Stunned"));
				error("never mind");
			};
			expect(() => orc.Stats.Batch(abandon)).to.throw("never mind");
			abandoned[0].Destroy();
			expect(orc.HasTag("Stunned")).to.equal(true);
			first.Destroy();
			expect(orc.HasTag("Stunned")).to.equal(false);
		});

		it("are counted", () => {
			const { clock, orc } = arena();
			const byHand = orc.AddTag("Stunned");
			for (const Duration of [1, 2]) orc.ApplyEffect(effect({ Duration, Tags: ["Stunned"] }, `Stun${Duration}`));
			byHand.Destroy();
			byHand.Destroy();
			clock.Step(1);
			expect(orc.HasTag("Stunned")).to.equal(true);
			clock.Step(1);
			expect(orc.HasTag("Stunned")).to.equal(false);
		});

		it("give immunity, and pick what to dispel, the newest first", () => {
			const { orc } = arena();
			const ward = orc.ApplyEffect(effect({ Immunities: ["OnFire"] }))!;
			expect(orc.ApplyEffect(Burning)).to.equal(undefined);
			ward.Destroy();
			for (const id of ["A", "B", "C"]) orc.ApplyEffect(effect({ Tags: [id === "C" ? "Buff" : "Curse"] }, id));
			expect(orc.Dispel("Curse", 1)).to.equal(1);
			expectSame(
				orc.GetEffects().map(({ Id }) => Id),
				["A", "C"],
			);
		});
	});

	describe("faults", () => {
		it("in a formula do not make an effect last for ever", () => {
			const { clock, orc } = arena({}, {}, { Formulas: { Defense: () => error("no armour") } });
			const Stun = effect({ Duration: 2, InitialDamage: { Amount: 1 }, Tags: ["Stunned"] });
			expectContains(complaintsFrom(() => orc.ApplyEffect(Stun))[0], "no armour");
			expect(orc.HasTag("Stunned")).to.equal(true);
			clock.Step(2);
			expect(orc.HasTag("Stunned")).to.equal(false);
		});

		it("in a batch that stepped the clock do not make an effect last for ever", () => {
			const { clock, orc } = arena();
			orc.ApplyEffect(effect({ Duration: 1, Tags: ["Stunned"] }));
			const abandon = () => {
				clock.Step(1);
				error("never mind");
			};
			expect(() => orc.Stats.Batch(abandon)).to.throw("never mind");
			clock.Step(1);
			expect(orc.HasTag("Stunned")).to.equal(false);
		});

		it("in a pool's name are reported", () => {
			const { orc } = arena();
			const warnings = complaintsFrom(() => orc.ApplyEffect(effect({ Heal: { Amount: 1, Pool: "Mama" } })));
			expectContains(warnings[0], 'no pool "Mama"', '"Mana"');
		});

		it("in a definition are named", () => {
			expectRefusal(
				() => effect(untyped({ Duraton: 1, Period: 0, Damage: {} })),
				"3 faults",
				"E.Duraton",
				"E.Period",
				"E.Damage",
			);
			expectRefusal(() => arena().orc.ApplyEffect(untyped({ Id: "Raw" })), "made by defineEffect");
		});

		it("in a stat's name get one warning, while a stat that is simply absent is skipped", () => {
			const { orc } = arena({}, { Attack: 1 });
			const sloppy = effect({ Modifiers: { Atack: { Flat: 1 }, WalkSpeed: { Flat: 1 } } });
			const warnings = complaintsFrom(() => [1, 2].forEach(() => orc.ApplyEffect(sloppy)?.Destroy()));
			expect(warnings.size()).to.equal(1);
			expectContains(warnings[0], '"Atack"', '"Attack"');
		});

		it("in an application, or in the batch around it, leave nothing", () => {
			const { clock, orc } = arena({}, { Attack: 8 });
			const before = orc.Instance.GetAttributes();
			expectRefusal(
				() => orc.ApplyEffect(effect({ Tags: ["T"], Modifiers: { MaxHealth: { Flat: -200 } } })),
				"minimum 0 is above",
			);
			expect(() => orc.Stats.Batch(() => orc.ApplyEffect(Burning) && error("aborted"))).to.throw("aborted");
			clock.Step(5);
			expectSame(
				[orc.Instance.GetAttributes(), orc.GetEffects(), orc.HasTag("T"), orc.HasTag("OnFire")],
				[before, [], false, false],
			);
		});
	});

	it("do not come along with a clone", () => {
		const { world, orc } = arena({}, { Attack: 8 });
		const before = orc.Instance.GetAttributes();
		orc.ApplyEffect(Burning);
		expectSame(world.AddUnit(own(orc.Instance.Clone()), fighter({ Attack: 8 })).Instance.GetAttributes(), before);
	});

	(inStudio ? itSKIP : it)("are listed on a client, with stacks and end times in server time", () => {
		const orc = own(new CombatWorld()).AddUnit(folder(), fighter(), { Team: "Red" });
		const endsAt = orc.ApplyEffect(effect({ Duration: 2, MaxStacks: 3, Tags: ["Weak"] }, "Curse"), undefined, {
			Stacks: 2,
		})!.EndsAt!;
		const client = join();
		const view = own(new client.Kit.UnitView(client.find(orc.Instance), fighter())) as UnitView;
		const [seen, changes] = [new Array<defined>(), record(view.Changed)];
		view.ObserveEffects((effects) => {
			seen.push(effects);
		});
		expect(endsAt - client.game.Workspace.GetServerTimeNow()).to.be.near(2, 1e-3);
		expectSame([view.HasTag("Weak"), view.GetTeam(), view.IsDead()], [true, "Red", false]);
		orc.Kill();
		replicate();
		expectSame(seen, [[{ Id: "Curse", Stacks: 2, Duration: 2, EndsAt: endsAt }], []]);
		expectSame([view.HasTag("Weak"), view.IsDead(), changes.size()], [false, true, 2]);
	});

	describe("stacks and modifiers", () => {
		it("compete in a group as one, independent ones too", () => {
			for (const Reapply of ["Refresh", "Independent"] as const) {
				const { orc } = arena({}, { Speed: 100 });
				const Chill = effect({ MaxStacks: 5, Reapply, Modifiers: { Speed: { Percent: -0.1, Group: "Slow" } } });
				orc.Stats.AddModifier("Speed", { Percent: -0.25, Group: "Slow" });
				const speeds = [1, 2, 3, 4, 5].map(() => orc.ApplyEffect(Chill) && math.round(orc.Stats.Get("Speed")));
				expectSame(speeds, [75, 75, 70, 60, 50]);
				expect(
					orc.Stats.Explain("Speed")
						.Modifiers.filter(({ IsApplied }) => IsApplied)
						.size(),
				).to.equal(5);
			}
		});

		it("compete caster against caster if each has its own count", () => {
			const { knight, orc } = arena({}, { Speed: 100 });
			const Modifiers = { Speed: { Flat: -10, Group: "Slow" } };
			const Chill = effect({ MaxStacks: 5, StackBy: "Source", Modifiers });
			orc.ApplyEffect(Chill, knight, { Stacks: 3 });
			orc.ApplyEffect(Chill, orc, { Stacks: 2 });
			expect(orc.Stats.Get("Speed")).to.equal(70);
		});

		it("are told apart by EffectApplied within one frame or one batch", () => {
			for (const Reapply of ["Refresh", "Independent"] as const) {
				const { orc } = arena();
				const [Mark, calls] = [effect({ MaxStacks: 4, Reapply }), record(orc.EffectApplied)];
				const twice = () => [1, 2].forEach(() => orc.ApplyEffect(Mark));
				twice();
				orc.Stats.Batch(twice);
				orc.ApplyEffect(Mark);
				settle();
				expectSame(
					calls.map(([, stacks]) => stacks as number),
					[1, 2, 3, 4, 4],
				);
			}
		});

		it("show their effect's time left in Explain", () => {
			const { clock, orc } = arena({}, { Attack: 8 });
			const timeLeft = () => orc.Stats.Explain("Attack").Modifiers[0].TimeLeft;
			orc.ApplyEffect(Burning);
			expect(timeLeft()).to.equal(5);
			clock.Step(2);
			expect(timeLeft()).to.equal(3);
			orc.ApplyEffect(Burning, undefined, { Duration: 9 });
			expect(timeLeft()).to.equal(9);
		});
	});
};
