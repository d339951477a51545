import { CombatLog, CombatWorld, defineEffect, defineSkill, defineStats, Hit } from "../../../src";
import {
	complaintsFrom,
	expectContains,
	expectRefusal,
	expectSame,
	folder,
	own,
	record,
	settle,
	untyped,
} from "../helpers";
import { arena, healthOf } from "./fixtures";

export = () => {
	const figures = ({ Outcome, Absorbed, Dealt, Killed }: Hit) => [Outcome, Absorbed, Dealt, Killed];

	describe("a hit", () => {
		it("adds the two spellings of defence", () => {
			expect(arena({}, { Defense: 40, Defence: 60 }).hit(10).Dealt).to.equal(5);
		});

		it("tells a shield's listeners that it ran out", () => {
			const { orc, hit } = arena();
			const pool = orc.AddShield({ Amount: 10 }).Pool;
			const [changes, depletions] = [record(pool.Changed), record(pool.Depleted)];
			for (const amount of [4, 20]) {
				hit(amount);
				settle();
			}
			expectSame([changes.map(([value]) => value as number), depletions.size()], [[6, 0], 1]);
		});

		it("deals exactly its amount between units without combat stats, or from a trap", () => {
			const { world, orc, hit } = arena();
			expectSame([hit(0.1).Dealt, world.Damage({ Target: orc, Amount: 7, Type: "Anything" }).Dealt], [0.1, 7]);
			expect(orc.Instance.GetAttribute("Health")).to.equal(100 - 0.1 - 7);
		});

		it("drains shields first, the last added first", () => {
			const { world, clock } = arena();
			const orc = world.AddUnit(
				folder(),
				defineStats({ Pools: { Health: { Max: 100 }, Shield: { Max: 50, Absorbs: true } } }),
			);
			const [early, late] = [orc.AddShield({ Amount: 10, Duration: 5 }), orc.AddShield({ Amount: 10 })];
			expectSame(figures(world.Damage({ Target: orc, Amount: 14 })), ["Hit", 14, 0, false]);
			expectSame(
				[
					early.Pool.Get(),
					late.Pool.Get(),
					orc.Instance.GetAttribute("Barrier"),
					orc.Instance.GetAttribute("Barrier2"),
				],
				[6, 0, 6],
			);
			clock.Step(5);
			expectSame(figures(world.Damage({ Target: orc, Amount: 75 })), ["Hit", 50, 25, false]);
			expectSame([orc.Stats.Pools.Shield.Get(), orc.Stats.Pools.Health.Get()], [0, 75]);
		});

		it("takes exactly 1 from an exact pool", () => {
			const { world } = arena();
			const boss = world.AddUnit(
				folder(),
				defineStats({ Pools: { Health: { Max: "99999999999999999999", Exact: true } } }),
			);
			expectSame(
				[world.Damage({ Target: boss, Amount: 1 }).Dealt, boss.Stats.Pools.Health.Get()],
				[1, "99999999999999999998"],
			);
			expect(world.Damage({ Target: boss, Amount: 1e300 }).Killed).to.equal(true);
		});

		it("follows each type's own stats, several in one hit", () => {
			const { hit } = arena({ FireDamage: 2 }, { FireResistance: 0.25, IceResistance: 1, HolyResistance: -0.5 });
			const result = hit(untyped({ Fire: 10, Ice: 10, Holy: 10, Physical: 1 }));
			expectSame(
				[result.Amounts, result.Requested, result.Dealt],
				[{ Fire: 15, Ice: 0, Holy: 15, Physical: 1 }, 31, 31],
			);
		});

		it("follows defence, criticals and alignment", () => {
			const big = { MaxHealth: 1000 };
			expectSame(
				[arena({}, { Defense: 100 }).hit(50).Dealt, arena({}, { Defence: -100 }).hit(50).Dealt],
				[25, 75],
			);
			expect(arena({ Alignment: 100 }, { ...big, Alignment: -100 }).hit(100).Dealt).to.equal(120);
			expect(arena({ Alignment: 900 }, { ...big, Alignment: -900 }).hit(100).Dealt).to.equal(120);
			const critical = arena({ CritChance: 1, CritMultiplier: 3 }).hit(10);
			expectSame([critical.Critical, critical.AfterDamage], [true, 30]);
		});

		it("rolls accuracy against evasion, with luck, unless it is unavoidable", () => {
			const { hit } = arena({ Luck: 50, Variance: 0.2 }, { Evasion: 0.5, MaxHealth: 1e9 });
			const landed = new Array<number>();
			for (let round = 0; round < 2000; round++) {
				const { Outcome, Dealt } = hit(10);
				if (Outcome === "Hit") landed.push(Dealt);
			}
			table.sort(landed);
			expect(hit(1).HitChance).to.be.near(0.55);
			expect(landed.size()).to.be.near(1100, 70);
			expect(landed[0]).to.be.near(8.05, 0.05);
			expect(landed[landed.size() - 1]).to.be.near(11.95, 0.05);

			const elusive = arena({}, { Evasion: 1 });
			expectSame([elusive.hit(1).Outcome, elusive.hit(1, { Unavoidable: true }).Outcome], ["Missed", "Hit"]);
		});

		it("steals life, and reflects once", () => {
			const mirror = arena({ Reflection: 0.5 }, { Reflection: 0.5 });
			expectSame([mirror.hit(20).Reflected, healthOf(mirror.orc), healthOf(mirror.knight)], [10, 80, 90]);
			const { knight, hit } = arena({ Lifesteal: 0.5 }, { MaxHealth: 30 });
			knight.Stats.Pools.Health.Set(50);
			expectSame([hit(1000).Stolen, healthOf(knight)], [15, 65]);
		});

		it("spares teammates unless friendly fire is on, and cannot come from the stunned", () => {
			for (const FriendlyFire of [false, true]) {
				const { knight, orc, hit } = arena({}, {}, { FriendlyFire });
				for (const unit of [knight, orc]) unit.SetTeam("Blue");
				expect(hit(1).Outcome).to.equal(FriendlyFire ? "Hit" : "Friendly");
				knight.AddTag("Stunned");
				expect(hit(1).Outcome).to.equal("Unable");
			}
		});

		it("uses replaced formulas, and changes nothing if one fails", () => {
			const { hit, orc } = arena(
				{},
				{ Armor: 3 },
				{ Formulas: { Defense: (_, target) => 1 / (target.Armor! - 1) } },
			);
			expect(hit(10).Dealt).to.equal(5);
			orc.Stats.SetBase("Armor", 1);
			expectRefusal(() => hit(10), "Formulas.Defense gave number inf");
			expect(healthOf(orc)).to.equal(95);
		});

		it("throws on a bad request, and changes nothing", () => {
			const { world, orc, hit } = arena({ FireDamage: 1e308 });
			for (const bad of [0 / 0, -1, math.huge, untyped("5"), untyped({ Fire: -1 })]) {
				expectRefusal(() => hit(bad), "request.Amount");
				expectRefusal(() => world.Heal({ Target: orc, Amount: bad }), "request.Amount");
			}
			expectRefusal(() => hit(1, { Typ: "Fire" }), '"Type"');
			expectRefusal(() => hit(1, { Target: arena().orc }), "a unit of this world");
			expectRefusal(() => hit(1, { Source: orc.Instance }), "request.Source");
			expectRefusal(() => hit(10, { Type: "Fire" }), "not finite");
			expectRefusal(() => orc.Stats.Batch(() => hit(1)), "inside a Batch");
			expectRefusal(() => world.AddUnit(folder(), defineStats({})), "pool named Health");
			expectRefusal(() => new CombatWorld(untyped({ Sede: 1 })), '"Seed"');
			expect(healthOf(orc)).to.equal(100);
		});
	});

	describe("damage modifiers", () => {
		it("give their last use to one hit, even if a hook starts another", () => {
			const { world, add, knight, orc, hit } = arena();
			const goblin = add("Goblin");
			knight.AddDamageModifier({ Direction: "Outgoing", Multiply: 2, Uses: 1 });
			knight.AddHook("Outgoing", "Modifiers", ({ Target }) => {
				if (Target === orc) world.Damage({ Source: knight, Target: goblin, Amount: 10 });
			});
			hit(10);
			expectSame([healthOf(orc), healthOf(goblin)], [80, 90]);
		});

		it("combine flat, percent and multiply, outgoing before incoming, until they end", () => {
			const { knight, orc, hit, clock } = arena({}, { MaxHealth: 1000 });
			knight.AddDamageModifier({ Direction: "Outgoing", Flat: 10, Percent: 0.25 });
			knight.AddDamageModifier({ Direction: "Outgoing", Percent: 0.25, Duration: 1 });
			knight.AddDamageModifier({ Direction: "Outgoing", Multiply: 2, Type: "Fire" });
			const guard = orc.AddDamageModifier({ Direction: "Incoming", Percent: -0.5 });
			const mixed = hit(untyped({ Fire: 5, Ice: 5 }));
			expectSame([mixed.AfterDamage, mixed.Amounts], [10, { Fire: 15, Ice: 7.5 }]);
			clock.Step(1);
			guard.Destroy();
			expect(hit(10).AfterModifiers).to.equal(25);
		});

		it("can be for the next hit only, which a miss is not", () => {
			const { knight, orc, hit } = arena();
			knight.AddDamageModifier({ Direction: "Outgoing", Multiply: 3, Uses: 1 });
			const dodge = orc.AddHook("Incoming", "Accuracy", (open) => (open.Outcome = "Missed"));
			hit(10);
			dodge.Disconnect();
			expectSame([hit(10).Dealt, hit(10).Dealt], [30, 10]);
		});

		it("can make a unit immune to the next spell", () => {
			const { orc, hit } = arena();
			orc.AddDamageModifier({ Direction: "Incoming", Immune: true, Tag: "Spell", Uses: 1 });
			const spell = { Tags: ["Spell"] };
			expectSame([hit(1).Outcome, hit(1, spell).Outcome, hit(1, spell).Outcome], ["Hit", "Immune", "Hit"]);
			orc.AddDamageModifier({ Direction: "Incoming", Immune: true, Type: "Fire" });
			expectSame([hit(1, { Type: "Fire" }).Outcome, hit(untyped({ Fire: 5, Ice: 2 })).Dealt], ["Immune", 2]);
		});
	});

	describe("hooks", () => {
		it("may hand over a table of their own, which is left as it was", () => {
			const { world, orc, hit } = arena();
			const cap = { Physical: 8 };
			orc.AddDamageModifier({ Direction: "Incoming", Multiply: 0.5 });
			world.AddHook("Damage", (open) => {
				(open as { Amounts: object }).Amounts = cap;
			});
			expectSame([hit(50).Dealt, hit(50).Dealt, cap], [4, 4, { Physical: 8 }]);
		});

		it("run by phase: the world's, the source's, the target's", () => {
			const { world, knight, orc, hit } = arena();
			const order = new Array<string>();
			for (const phase of ["Finalize", "Modifiers", "Damage", "Accuracy", "Precheck"] as const) {
				world.AddHook(phase, () => order.push(phase));
			}
			orc.AddHook("Incoming", "Damage", (open) => (open.Amounts.Fire = order.push("target")));
			orc.AddHook("Outgoing", "Damage", () => order.push("never"));
			knight.AddHook("Outgoing", "Damage", () => order.push("source"));
			expect(hit(10).Dealt).to.equal(15);
			expectSame(order, ["Precheck", "Accuracy", "Damage", "source", "target", "Modifiers", "Finalize"]);
		});

		it("can cancel at any phase before the last", () => {
			for (const phase of ["Precheck", "Accuracy", "Damage", "Modifiers"] as const) {
				const { world, orc, hit } = arena();
				world.AddHook(phase, (open) => (open.Outcome = "Cancelled"));
				expectSame([figures(hit(10)), healthOf(orc)], [["Cancelled", 0, 0, false], 100]);
			}
		});

		it("that throw, yield or write nonsense are undone, and the hit goes on", () => {
			const { world, hit } = arena();
			world.AddHook("Damage", (open) => {
				open.Amounts.Physical = 99;
				error("broken");
			});
			world.AddHook("Damage", () => task.wait());
			world.AddHook("Modifiers", (open) => (open.Amounts.Physical = 0 / 0));
			world.AddHook("Modifiers", (open) => (open.Amounts.Physical += 1));
			const warnings = complaintsFrom(() => expect(hit(10).Dealt).to.equal(11));
			expect(warnings.size()).to.equal(3);
			expectContains(warnings[0], "Workspace.Orc", "Damage hook", "broken");
		});

		it("may kill or destroy the target in the middle of a hit", () => {
			for (const destroys of [false, true]) {
				const { world, orc, hit } = arena();
				const deaths = record(world.Died);
				world.AddHook("Modifiers", () => (destroys ? orc.Destroy() : orc.Kill()));
				expectSame(figures(hit(10)), ["Dead", 0, 0, false]);
				settle();
				expect(deaths.size()).to.equal(destroys ? 0 : 1);
			}
		});

		it("that answer every hit with a hit are stopped", () => {
			const { world, orc, hit } = arena();
			world.AddHook("Finalize", () => hit(1));
			expectContains(complaintsFrom(() => hit(1))[0], "nested more than 8");
			expect(healthOf(orc)).to.equal(91);
		});
	});

	describe("death", () => {
		it("is announced in full when a listener destroys the unit", () => {
			const { orc, hit } = arena();
			orc.Stats.Pools.Health.Depleted.Connect(() => orc.Instance.Destroy());
			const calls = [record(orc.Died), record(orc.Damaged)];
			hit(500);
			settle();
			expectSame([calls[0].size(), calls[1].size()], [1, 1]);
		});

		it("does not strip what a listener that revives the unit gives it", () => {
			const { orc, hit } = arena();
			orc.Stats.Pools.Health.Depleted.Connect(() => {
				orc.Revive();
				orc.ApplyEffect(defineEffect({ Id: "Grace", Tags: ["Grace"] }));
			});
			const deaths = record(orc.Died);
			hit(500);
			settle();
			expectSame([deaths.size(), orc.IsDead(), orc.HasTag("Grace")], [1, false, true]);
		});

		it("ends a unit's healing and its effects on others", () => {
			const { world, knight, orc, hit } = arena();
			hit(10);
			knight.Kill();
			const healing = world.Heal({ Source: knight, Target: orc, Amount: 5 });
			orc.ApplyEffect(defineEffect({ Id: "Zap", Damage: { Amount: 10 } }), knight);
			expectSame([healing.Healed, healthOf(orc)], [0, 90]);
		});

		it("happens once, and the dead take and heal nothing", () => {
			const { world, knight, orc, hit } = arena({}, { MaxHealth: 10 });
			const [deaths, damaged] = [record(orc.Died), record(orc.Damaged)];
			expectSame(
				[figures(hit(15)), figures(hit(15))],
				[
					["Hit", 0, 10, true],
					["Dead", 0, 0, false],
				],
			);
			orc.Stats.Pools.Health.Fill();
			expectSame([world.Heal({ Target: orc, Amount: 5 }).Healed, healthOf(orc), orc.IsDead()], [0, 0, true]);
			expect(world.Damage({ Source: orc, Target: knight, Amount: 1 }).Outcome).to.equal("Unable");
			settle();
			expectSame([deaths.size(), deaths[0][0] === knight, damaged.size()], [1, true, 1]);
		});

		it("comes however the health runs out", () => {
			const { add } = arena();
			const units = [add("Set"), add("Shrunk"), add("Edited")];
			const deaths = units.map((unit) => record(unit.Died));
			units[0].Stats.Pools.Health.Set(0);
			units[1].Stats.SetBase("MaxHealth", 0);
			units[2].Instance.SetAttribute("Health", 0);
			settle();
			expectSame(deaths, table.create(3, [[]]));
		});

		it("stops regeneration until a revival", () => {
			const { world, clock } = arena();
			const troll = world.AddUnit(folder(), defineStats({ Pools: { Health: { Max: 100, Regen: { Rate: 4 } } } }));
			const revivals = record(troll.Revived);
			expect(troll.Revive()).to.equal(false);
			troll.Kill();
			clock.Step(10);
			expectSame([troll.Revive(0.5), troll.IsDead(), troll.Stats.Pools.Health.Get()], [true, false, 50]);
			clock.Step(1);
			settle();
			expectSame(
				[troll.Stats.Pools.Health.Get(), revivals.size(), world.Damage({ Target: troll, Amount: 99 }).Killed],
				[54, 1, true],
			);
		});
	});

	it("narrates in plain sentences, keeping the latest", () => {
		const { world, knight, orc, hit } = arena({ CritChance: 1 }, { Reflection: 0.1 });
		const [log, short] = [own(new CombatLog(world)), own(new CombatLog(world, { Limit: 1 }))];
		orc.AddShield({ Amount: 5 });
		hit(untyped({ Fire: 4, Physical: 1 }));
		world.Heal({ Source: knight, Target: orc, Amount: 50 });
		world.Damage({ Target: orc, Amount: 500 });
		hit(1);
		expectSame(log.GetLines(), [
			"Knight critically hits Orc for 8 Fire and 2 damage; 5 is absorbed.",
			"Orc's reflection hits Knight for 1 damage.",
			"Orc recovers 5 Health from Knight.",
			"Something hits Orc for 500 damage.",
			"Orc dies.",
			"Knight cannot hurt Orc, who is already dead.",
		]);
		expect(short.GetLines().size()).to.equal(1);
	});

	describe("regeneration's delay", () => {
		it("starts again when a hit passes through an empty shield", () => {
			const { clock, world } = arena();
			const Shield = { Max: 50, Absorbs: true, Regen: { Rate: 10, Delay: 3 } };
			const unit = world.AddUnit(folder(), defineStats({ Pools: { Health: { Max: 100 }, Shield } }));
			world.Damage({ Target: unit, Amount: 50 });
			clock.Step(2);
			world.Damage({ Target: unit, Amount: 10 });
			clock.Step(2.5);
			expect(unit.Stats.Pools.Shield.Get()).to.equal(0);
			clock.Step(1.5);
			expect(unit.Stats.Pools.Shield.Get()).to.equal(10);
		});

		it("starts again at any push against a bound, in a batch or not", () => {
			for (const [Rate, Whole, isBatched] of [
				[10, false, false],
				[10, true, true],
				[-10, false, true],
				[-10, true, false],
			] as const) {
				const { clock, world } = arena();
				const Start = Rate > 0 ? 0 : 50;
				const Pools = { Health: { Max: 1 }, Rage: { Max: 50, Start, Whole, Regen: { Rate, Delay: 3 } } };
				const sheet = world.AddUnit(folder(), defineStats({ Pools })).Stats;
				const push = () => sheet.Pools.Rage.Add(-Rate);
				if (isBatched) sheet.Batch(push);
				else push();
				clock.Step(3);
				expect(sheet.Pools.Rage.Get()).to.equal(Start);
			}
		});
	});

	it("treats a unit whose Health was set to 0 from outside as dead at once, in every role", () => {
		const [Mark, Poke] = [defineEffect({ Id: "Mark" }), defineSkill({ Id: "Poke", Actions: [{ Dispel: "Any" }] })];
		const roles: Array<[(scene: ReturnType<typeof arena>) => unknown, unknown]> = [
			[({ hit }) => hit(10).Outcome, "Unable"],
			[({ knight, orc }) => orc.ApplyEffect(Mark, knight) === undefined, true],
			[({ knight, orc }) => orc.UseSkill(Poke, knight).Reason, "Target"],
			[({ world, knight }) => world.Heal({ Target: knight, Amount: 5, Pool: "Mana" }).Healed, 0],
		];
		for (const [act, expected] of roles) {
			const scene = arena();
			scene.orc.AddSkill(Poke);
			scene.knight.Stats.Pools.Mana.Set(0);
			scene.knight.Instance.SetAttribute("Health", 0);
			expectSame([act(scene), healthOf(scene.orc)], [expected, 100]);
		}
	});

	it("tells of a killing blow only once it is whole, in one order", () => {
		const { world, orc, hit } = arena();
		const heard = new Array<string>();
		orc.ApplyEffect(defineEffect({ Id: "Mark" }));
		world.AddHook("Finalize", () => heard.push("Finalize"));
		for (const name of ["Damaged", "Died", "EffectRemoved"] as const) orc[name].Connect(() => heard.push(name));
		world.HitResolved.Connect(() => heard.push("HitResolved"));
		hit(100);
		settle();
		expectSame(heard, ["Finalize", "EffectRemoved", "Died", "Damaged", "HitResolved"]);
	});
};
