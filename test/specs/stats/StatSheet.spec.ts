import { Workspace } from "@rbxts/services";
import { AttributeManager, defineStats, ManualClock, StatSheet } from "../../../src";
import { complaintsFrom, expectContains, expectNoLeak, expectRefusal, expectSame } from "../helpers";
import { folder, own, record, settle, untyped } from "../helpers";
import { headless, inStudio } from "../helpers/headless";

export = () => {
	const Hero = defineStats({
		Stats: {
			Strength: 10,
			MaxHealth: { Base: 100, Min: 0 },
			Attack: { DependsOn: ["Strength"], Formula: (stats) => stats.Strength * 2 },
		},
		Pools: { Health: { Max: "MaxHealth" } },
	});

	function hero(instance: Instance = folder()) {
		const clock = new ManualClock();
		return { clock, sheet: own(new StatSheet(instance, Hero, { Clock: clock })), instance };
	}

	function single(spec: Parameters<StatSheet["AddStat"]>[1]) {
		const clock = new ManualClock();
		return {
			clock,
			sheet: own(new StatSheet(folder(), defineStats({}), { Clock: clock })).AddStat("A", untyped(spec)),
		};
	}

	describe("modifiers", () => {
		it("add flats, sum percentages, and come off exactly", () => {
			const { sheet } = single(10);
			const modifiers = [sheet.AddModifier("A", { Flat: 5 }), sheet.AddModifier("A", { Percent: 0.5 })];
			expectSame([sheet.Get("A"), sheet.GetBase("A"), sheet.Instance.GetAttribute("A")], [22.5, 10, 22.5]);
			modifiers.push(
				sheet.AddModifier("A", { Percent: 0.1, Flat: 0.1 }),
				sheet.AddModifier("A", { Percent: -5 }),
			);
			expect(sheet.Get("A")).to.equal(0);
			for (const modifier of [...modifiers, ...modifiers]) modifier.Destroy();
			expectSame(sheet.Instance.GetAttributes(), { A: 10 });
		});

		it("multiply", () => {
			const { sheet } = single(16);
			for (let count = 0; count < 2; count++) sheet.AddModifier("A", { Multiply: 0.5 });
			expect(sheet.Get("A")).to.equal(4);
		});

		it("override for as long as any override lasts", () => {
			const { sheet, clock } = single(16);
			sheet.AddModifier("A", { Override: 4, Duration: 4 });
			clock.Step(2);
			sheet.AddModifier("A", { Override: 4, Duration: 4 });
			clock.Step(3.9);
			expect(sheet.Get("A")).to.equal(4);
			clock.Step(0.1);
			expect(sheet.Get("A")).to.equal(16);
		});

		it("override with 0, by priority and then by age", () => {
			const { sheet } = single(16);
			sheet.AddModifier("A", { Multiply: 1.5 });
			const root = sheet.AddModifier("A", { Override: 0 });
			expect(sheet.Get("A")).to.equal(0);
			root.Destroy();
			expect(sheet.Get("A")).to.equal(24);
			for (const [Override, Priority] of [
				[1, 5],
				[2, 5],
				[3, 4],
			])
				sheet.AddModifier("A", { Override, Priority });
			expect(sheet.Get("A")).to.equal(2);
		});

		it("are capped last, and rounded before that", () => {
			const { sheet } = single({ Base: 100, Max: 300, Round: "Down" });
			const boost = sheet.AddModifier("A", { Flat: 500 });
			expect(sheet.Get("A")).to.equal(300);
			boost.Destroy();
			expect(sheet.Get("A")).to.equal(100);
			sheet.AddModifier("A", { Multiply: 1.15 });
			expect(sheet.Get("A")).to.equal(115);
			expectSame(
				[
					single({ Base: 1.2, Round: "Up" }).sheet.Get("A"),
					single({ Base: 1.5, Round: "Nearest" }).sheet.Get("A"),
				],
				[2, 2],
			);
		});

		it("in a group count only the strongest, while the weaker wait, and Explain says so", () => {
			const { sheet, clock } = single({ Base: 16, Min: 1 });
			sheet.AddModifier("A", { Percent: -0.5, Group: "Slow", Duration: 2, Source: "Ice" });
			sheet.AddModifier("A", { Percent: -0.25, Group: "Slow", Duration: 5 });
			sheet.AddModifier("A", { Flat: 4 });
			clock.Step(1);
			expectSame(sheet.Explain("A"), {
				Base: 16,
				Min: 1,
				Value: 10,
				Modifiers: [
					{ Percent: -0.5, Group: "Slow", Source: "Ice", TimeLeft: 1, IsApplied: true },
					{ Percent: -0.25, Group: "Slow", TimeLeft: 4, IsApplied: false },
					{ Flat: 4, IsApplied: true },
				],
			});
			clock.Step(1);
			expect(sheet.Get("A")).to.equal(15);
		});

		it("come off by source", () => {
			const [{ sheet }, sword] = [hero(), folder("Sword")];
			sheet.AddModifier("Strength", { Flat: 1, Source: sword });
			sheet.AddModifier("Attack", { Flat: 1, Source: sword });
			sheet.AddModifier("Attack", { Flat: 5 });
			expectSame([sheet.RemoveModifiers(sword), sheet.RemoveModifiers(sword), sheet.Get("Attack")], [2, 0, 25]);
		});
	});

	describe("derived stats", () => {
		it("follow a formula, with modifiers on top", () => {
			const { sheet, instance } = hero();
			sheet.SetBase("Strength", 12);
			sheet.AddModifier("Attack", { Percent: 0.5 });
			expectSame([sheet.Get("Attack"), sheet.GetBase("Attack"), instance.GetAttribute("Attack")], [36, 24, 36]);
			expectRefusal(() => sheet.SetBase("Attack", 1), '"Attack"', "formula");
		});

		it("follow plain data, by the point or by whole steps", () => {
			const Rogue = defineStats({
				Stats: {
					Agility: 10,
					Crit: { Base: 1, Scaling: { Agility: { Gain: 1, Every: 5 } } },
					Dodge: { Scaling: { Agility: 0.5 } },
				},
			});
			const sheet = own(new StatSheet(folder(), Rogue));
			const crits = [10, 12, 15].map((agility) => sheet.SetBase("Agility", agility) && sheet.Get("Crit"));
			expectSame([crits, sheet.Get("Dodge")], [[3, 3, 4], 7.5]);
			sheet.SetBase("Crit", sheet.GetBase("Crit") + 1);
			expect(sheet.Get("Crit")).to.equal(5);
		});

		it("update once, in order, and only when an input changed", () => {
			const runs = new Array<number>();
			const Diamond = defineStats({
				Stats: {
					Top: { Base: 1, Max: 5 },
					Other: 1,
					Left: { Scaling: { Top: 1 } },
					Right: { Scaling: { Left: 1 } },
					Bottom: { DependsOn: ["Top", "Right"], Formula: ({ Top, Right }) => runs.push(Top + Right) },
				},
			});
			const sheet = own(new StatSheet(folder(), Diamond));
			sheet.SetBase("Top", 5);
			sheet.SetBase("Top", 6);
			sheet.SetBase("Other", 2);
			expectSame(runs, [2, 10]);
		});
	});

	describe("definitions", () => {
		it("compose, with default modifiers, and bend for one unit", () => {
			const Shared = defineStats({ Extends: Hero, Modifiers: { MaxHealth: { Flat: 50 } } });
			const Caster = defineStats({ Extends: Shared, Stats: { Wisdom: 3 }, Pools: { Mana: { Max: "Wisdom" } } });
			const Paladin = defineStats({ Extends: [Shared, Caster], Stats: { MaxHealth: 200, Attack: 7 } });
			const sheet = own(
				new StatSheet(folder(), Paladin, {
					Bases: { Wisdom: 9 },
					Modifiers: { Attack: [{ Flat: 1 }, { Flat: 2 }] },
				}),
			);
			expectSame(
				[tostring(sheet.Pools.Health), tostring(sheet.Pools.Mana), sheet.Get("Attack")],
				["Health 250/250", "Mana 9/9", 10],
			);
			expect(sheet.Explain("MaxHealth").Min).to.equal(0);
			expect(hero().sheet.Get("MaxHealth")).to.equal(100);
		});

		it("report every fault with its path", () => {
			expectRefusal(
				() => defineStats(untyped({ Stat: {}, Stats: { A: { Bse: 1 }, B: 0 / 0, "C.D": 1 } })),
				"4 faults",
				"Stats.A.Bse",
				'"Base"',
				"Stats.B",
			);
			const spec = {
				Stats: { A: { Max: "B" }, B: { Scaling: { A: 1 } }, C: { Min: 2, Max: 1 }, D: { Min: "Nope" } },
				Pools: { A: { Max: 1 }, P: { Max: "Mxa" }, Q: {} },
				Modifiers: { Z: { Flat: 1 } },
			};
			expectRefusal(
				() => defineStats(untyped(spec)),
				"7 faults",
				"a cycle: A -> B -> A",
				"minimum 2 is above",
				"Pools.Q.Max",
			);
		});

		it("take new stats on a live sheet, without touching other sheets", () => {
			const [first, second] = [hero().sheet, hero().sheet];
			const grown = first.AddStat("Carry", { Scaling: { Attack: 2 } });
			grown.SetBase("Strength", 1);
			second.SetBase("Strength", 2);
			expectSame([grown.Get("Carry"), first.Instance.GetAttribute("Carry"), second.Has("Carry")], [4, 4, false]);
			expectRefusal(() => first.AddStat("Health", 1), "already has");
			expectRefusal(() => first.AddStat("Bad", { Formula: () => error("no") }), "its formula failed");
			expectSame([first.Has("Bad"), first.Instance.GetAttribute("Bad")], [false]);
			expectRefusal(() => new StatSheet(first.Instance, Hero), "already has");
		});
	});

	describe("hooks", () => {
		it("adjust or refuse a base, and hear of it after", () => {
			const heard = new Array<number[]>();
			const { sheet } = single({
				Base: 1,
				BeforeChange: (base) => (base < 0 ? false : math.min(base, 9)),
				AfterChange: (base, previous, changed) => heard.push([base, previous, changed.Get("A")]),
			});
			expectSame([sheet.SetBase("A", -1), sheet.SetBase("A", 50), sheet.SetBase("A", 50)], [false, true, true]);
			expectSame(heard, [[9, 1, 9]]);
		});
	});

	describe("publishing", () => {
		it("happens once at the end of a batch, and only for what changed", () => {
			const { sheet, instance } = hero();
			const [written, calls] = [record(instance.AttributeChanged), record(sheet.GetChangedSignal("Attack"))];
			sheet.Batch(() => {
				sheet.SetBase("Strength", 11);
				expectSame([sheet.Get("Attack"), instance.GetAttribute("Attack")], [22, 20]);
				sheet.Batch(() => sheet.SetBase("Strength", 12));
				sheet.AddModifier("MaxHealth", { Flat: 5 }).Destroy();
			});
			settle();
			expectSame([written, calls], [[["Strength"], ["Attack"]], [[24, 20]]]);
		});

		it("lets a listener change the sheet", () => {
			const { sheet, instance } = hero();
			instance.GetAttributeChangedSignal("Strength").Once(() => sheet.SetBase("Strength", 3));
			sheet.GetChangedSignal("Attack").Once(() => sheet.AddModifier("Attack", { Flat: 1 }));
			sheet.SetBase("Strength", 20);
			settle();
			expectSame([instance.GetAttribute("Attack"), sheet.Get("Attack"), sheet.GetBase("Strength")], [7, 7, 3]);
		});
	});

	describe("a designer's number", () => {
		it("is the base at bind time and when edited live", () => {
			const instance = folder();
			instance.SetAttribute("Strength", 30);
			const { sheet } = hero(instance);
			sheet.AddModifier("Strength", { Flat: 5 });
			expect(sheet.Get("Attack")).to.equal(70);
			instance.SetAttribute("Strength", 1);
			settle();
			expectSame([sheet.GetBase("Strength"), instance.GetAttribute("Strength"), sheet.Get("Attack")], [1, 6, 12]);
		});

		it("is put back, with a warning, if it cannot be one", () => {
			const { instance } = hero();
			for (const [name, value] of [
				["Strength", "lots"],
				["Strength", 0 / 0],
				["Attack", 5],
			] as const) {
				expectContains(complaintsFrom(() => instance.SetAttribute(name, value))[0], "edit was undone", name);
			}
			expectSame([instance.GetAttribute("Strength"), instance.GetAttribute("Attack")], [10, 20]);
		});

		it("never takes in a buff from a clone, a snapshot or a file, but survives an edit of the copy", () => {
			const Scaled = defineStats({ Extends: Hero, Stats: { Carry: { Base: 1, Scaling: { Strength: 1 } } } });
			const sheet = own(new StatSheet(folder(), Scaled));
			sheet.SetBase("Strength", 12);
			sheet.AddModifier("Strength", { Multiply: 3 });
			const copies = [sheet.Instance.Clone(), folder()];
			new AttributeManager(copies[1]).Restore(new AttributeManager(sheet.Instance).Snapshot());
			if (!inStudio) copies.push(headless.Load(headless.Save([sheet.Instance], "rbxl"), "rbxl")[0]);
			for (const copy of copies) {
				new StatSheet(own(copy), Scaled);
				expectSame(new AttributeManager(copy).GetAttributes(), {
					Strength: 12,
					Attack: 24,
					Carry: 13,
					MaxHealth: 100,
					Health: 100,
				});
			}
			const edited = own(sheet.Instance.Clone());
			edited.SetAttribute("Strength", 40);
			edited.SetAttribute("Carry", 50);
			const bound = new StatSheet(edited, Scaled);
			expectSame([bound.GetBase("Strength"), bound.GetBase("Carry")], [40, 50]);
		});
	});

	describe("bad input", () => {
		it("gets a clear error and leaves the sheet as it was", () => {
			const Fragile = defineStats({
				Extends: Hero,
				Stats: {
					Floor: 0,
					Capped: { Min: "Floor", Max: 10 },
					Root: {
						DependsOn: ["Strength"],
						Formula: ({ Strength }) => (Strength > 50 ? error("too strong") : Strength ** 0.5),
					},
					Hooked: { AfterChange: (_, __, sheet) => sheet.SetBase("Floor", 1) && error("after") },
				},
			});
			const sheet = own(new StatSheet(folder(), Fragile));
			const state = () => [
				sheet.Instance.GetAttributes(),
				sheet.Save(),
				sheet.Explain("Strength"),
				sheet.Get("Attack"),
			];
			const [before, written] = [state(), record(sheet.Instance.AttributeChanged)];

			expectRefusal(() => sheet.Get(untyped("Atack")), "Workspace.Holder", 'did you mean "Attack"');
			expectRefusal(() => (sheet.Pools as unknown as { Helth: unknown }).Helth, 'did you mean "Health"');
			for (const bad of [0 / 0, math.huge, untyped("1")]) {
				expectRefusal(() => sheet.SetBase("Strength", bad), "finite");
				expectRefusal(() => sheet.AddModifier("Strength", { Flat: bad }), "modifier.Flat");
			}
			expectRefusal(() => sheet.AddModifier("Strength", untyped({ Percnt: 1 })), '"Percent"');
			expectRefusal(() => sheet.AddModifier("Strength", { Flat: 1, Override: 1 }), "or else Override");
			expectRefusal(() => sheet.AddModifier("Strength", { Flat: 99, Duration: 1 }), '"Root"', "too strong");
			expectRefusal(() => sheet.SetBase("Strength", -1), '"Root"', "not a finite number");
			expectRefusal(() => sheet.AddModifier("Attack", { Multiply: 1e308 }), "not finite");
			expectRefusal(() => sheet.SetBase("Floor", 11), "minimum 11 is above the maximum 10");
			expectRefusal(() => sheet.SetBase("Hooked", 1), "AfterChange failed", "after");
			for (const finish of [() => error("halfway"), () => task.wait()]) {
				const batch = () => {
					sheet.SetBase("Strength", 20);
					sheet.Pools.Health.Add(-5);
					sheet.AddPool("Extra", { Max: 1 });
					finish();
				};
				expect(() => sheet.Batch(batch)).to.throw();
			}
			settle();
			expectSame([state(), written], [before, []]);
		});

		it("that is caught inside a batch costs only itself", () => {
			const { sheet } = hero();
			sheet.Batch(() => {
				sheet.SetBase("Strength", 20);
				pcall(() =>
					sheet.Batch(() => sheet.SetBase("Strength", 30) && sheet.Get("Attack") > 0 && error("inner")),
				);
			});
			expect(sheet.Instance.GetAttribute("Attack")).to.equal(40);
		});

		it("names a stat that a formula read without declaring it", () => {
			const Sloppy = defineStats({ Stats: { A: 1, B: { Formula: (stats) => stats.A } } });
			const instance = folder();
			expectRefusal(() => new StatSheet(instance, Sloppy), '"A", which is not in its DependsOn');
			expectSame(instance.GetAttributes(), {});
		});

		it("cannot keep a timed modifier from ending", () => {
			const { sheet, clock } = single(0);
			sheet.AddModifier("A", { Flat: 2, Duration: 1 });
			const wider = sheet.AddStat("Inverse", { DependsOn: ["A"], Formula: ({ A }) => 1 / A });
			expectContains(complaintsFrom(() => clock.Step(1))[0], "Inverse");
			expectSame([wider.Get("A"), wider.Get("Inverse")], [0, 0.5]);
		});
	});

	describe("Destroy", () => {
		it("keeps the attributes, refuses changes, and comes with the instance's", () => {
			const { sheet, instance } = hero();
			const buff = sheet.AddModifier("Attack", { Flat: 1 });
			instance.Parent = undefined;
			instance.Parent = Workspace;
			sheet.SetBase("Strength", 1);
			instance.Destroy();
			settle();
			buff.Destroy();
			sheet.Destroy();
			expectRefusal(() => sheet.SetBase("Strength", 2), "after Destroy");
			expectRefusal(() => sheet.Pools.Health.Add(1), "after Destroy");
			expect(instance.GetAttribute("Attack")).to.equal(3);
		});

		(inStudio ? itSKIP : it)("leaves no connection or timer, nor does a sheet that failed to bind", () => {
			expectNoLeak(() => {
				const sheet = new StatSheet(folder(), Hero);
				sheet.AddModifier("Attack", { Flat: 1, Duration: 100 });
				sheet.AddPool("Mana", { Max: 5, Start: 0, Regen: { Rate: 0.001 } }).Observe(() => {});
				sheet.Observe("Attack", () => {});
				sheet.Destroy();
				pcall(() => new StatSheet(folder(), Hero, { Modifiers: { Attack: { Multiply: 1e308, Duration: 5 } } }));
			});
		});
	});
};
