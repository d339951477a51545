import { defineStats, ManualClock, Pool, PoolSpec, StatSheet } from "../../../src";
import * as decimal from "../../../src/stats/pools/decimal";
import {
	complaintsFrom,
	expectContains,
	expectNoLeak,
	expectRefusal,
	expectSame,
	folder,
	own,
	record,
	settle,
} from "../helpers";
import { inStudio } from "../helpers/headless";

export = () => {
	const pool = (spec: Partial<PoolSpec<never>> = {}, Clock?: ManualClock) =>
		own(new Pool(folder(), "P", { Max: 100, Start: 20, ...spec, Clock })) as Pool;
	const after = (change: (changed: Pool) => unknown, spec?: Partial<PoolSpec<never>>) => {
		const changed = pool(spec);
		change(changed);
		return tostring(changed).sub(3);
	};
	const Body = defineStats({ Stats: { MaxHealth: 100 }, Pools: { Health: { Max: "MaxHealth" } } });

	describe("operations", () => {
		it("stay within the bounds", () => {
			expectSame(
				[10, 100, -10, -100].map((amount) => after((p) => p.Add(amount))),
				["30/100", "100/100", "10/100", "0/100"],
			);
			expectSame(
				[after((p) => p.Scale(2)), after((p) => p.Scale(10)), after((p) => p.AddFraction(0.5))],
				["40/100", "100/100", "70/100"],
			);
			expectSame(
				[after((p) => p.Fill()), after((p) => p.Set(1 / 3)), after((p) => p.Set(-9), { Min: -5 })],
				["100/100", "0.33/100", "-5/100"],
			);
		});

		it("keep and clamp the value when the maximum changes", () => {
			expectSame(
				[10, -90, -100].map((amount) => after((p) => p.AddMax(amount))),
				["20/110", "10/10", "0/0"],
			);
			const [none, small] = [pool({ Max: 0 }), pool({ Max: 10 })];
			expectSame([none.IsEmpty(), none.IsFull(), none.GetFraction(), none.GetPercent()], [true, true, 1, 100]);
			small.SetMax(5);
			expect(tostring(small)).to.equal("P 5/5");
			small.ScaleMax(2);
			expect(tostring(small)).to.equal("P 5/10");
		});

		it("keep the ratio on request, without rounding to empty", () => {
			expect(after((p) => p.SetMax(50), { KeepRatio: true })).to.equal("10/50");
			expect(after((p) => p.SetMax(2), { KeepRatio: true, Whole: true })).to.equal("1/2");
		});

		it("spend only what is there", () => {
			const mana = pool({ Min: 5 });
			expectSame(
				[mana.Spend(16), mana.Get(), mana.Spend(15), mana.Get(), mana.Spend(0)],
				[false, 20, true, 5, true],
			);
		});

		it("give a fraction and a whole percentage", () => {
			expectSame(
				[29, 99.99, 0].map((Start) => pool({ Start }).GetPercent()),
				[29, 99, 0],
			);
			expect(pool({ Min: -100, Start: 0 }).GetFraction()).to.equal(0.5);
		});

		it("round in a whole-number pool", () => {
			const whole = { Whole: true };
			expectSame(
				[
					after((p) => p.Add(-2.6), whole),
					after((p) => p.Scale(0.33), whole),
					after((p) => p.Spend(0.1), whole),
				],
				["17/100", "7/100", "19/100"],
			);
		});

		it("refuse bad amounts and bounds", () => {
			const mana = pool();
			for (const bad of [0 / 0, math.huge, "5" as never]) {
				expectRefusal(() => mana.Add(bad), 'pool "P"', "finite");
				expectRefusal(() => mana.Scale(bad), "finite");
			}
			expectRefusal(() => mana.Spend(-1), "at least 0");
			expectRefusal(() => mana.SetMax(-1), "minimum 0 is above the maximum -1");
			expectRefusal(() => mana.ScaleMax(1e308), "finite");
			expectRefusal(() => pool({ Min: 200 }), "minimum 200");
			expect(tostring(mana)).to.equal("P 20/100");
		});
	});

	describe("in a sheet", () => {
		it("cannot spend in a batch what lies above the maximum", () => {
			const sheet = own(new StatSheet(folder(), Body));
			const health = sheet.Pools.Health;
			sheet.Batch(() => {
				health.Add(500);
				expectSame([health.Spend(60), health.Spend(60)], [true, false]);
			});
			expect(health.Get()).to.equal(40);
		});

		it("keeps its ratio through a maximum of 0", () => {
			const Caster = defineStats({
				Stats: { MaxMana: 100 },
				Pools: { Mana: { Max: "MaxMana", KeepRatio: true } },
			});
			const sheet = own(new StatSheet(folder(), Caster));
			sheet.Pools.Mana.Set(10);
			sheet.AddModifier("MaxMana", { Override: 0 }).Destroy();
			expect(tostring(sheet.Pools.Mana)).to.equal("Mana 10/100");
		});

		it("shows no listener a batch that is taken back", () => {
			const sheet = own(new StatSheet(folder(), Body));
			const health = sheet.Pools.Health;
			const [changes, seen] = [record(health.Changed), new Array<number>()];
			const abandon = () => {
				health.Set(1);
				health.Observe((value) => {
					seen.push(value);
				});
				error("never mind");
			};
			expect(() => sheet.Batch(abandon)).to.throw("never mind");
			settle();
			expectSame([changes, seen], [[], [100]]);
		});

		it("keeps its value through an item coming off and on", () => {
			const sheet = own(new StatSheet(folder(), Body));
			sheet.Pools.Health.Set(30);
			sheet.AddModifier("MaxHealth", { Flat: 50 }).Destroy();
			sheet.AddModifier("MaxHealth", { Flat: 50 });
			expect(tostring(sheet.Pools.Health)).to.equal("Health 30/150");
		});

		it("starts full with its gear, whatever the attribute held", () => {
			const instance = folder();
			instance.SetAttribute("Health", 7);
			const sheet = own(new StatSheet(instance, Body, { Modifiers: { MaxHealth: { Flat: 50 } } }));
			expectSame([tostring(sheet.Pools.Health), instance.GetAttribute("Health")], ["Health 150/150", 150]);
			instance.SetAttribute("Fuel", 7);
			expect(sheet.AddPool("Fuel", { Max: "MaxHealth", Start: "Stored" }).Get()).to.equal(7);
			sheet.RemovePool("Fuel");
			expectSame([instance.GetAttribute("Fuel"), instance.GetAttribute("Fuel.Max")], []);
			expectRefusal(() => sheet.RemovePool("Health"), "part of the definition");
		});

		it("clamps once, at the end of a batch, in either order", () => {
			for (const isMaxFirst of [true, false]) {
				const sheet = own(new StatSheet(folder(), Body));
				const health = sheet.Pools.Health;
				const filled = record(health.Filled);
				sheet.Batch(() => {
					if (isMaxFirst) health.AddMax(10);
					health.Add(10);
					if (!isMaxFirst) health.AddMax(10);
				});
				settle();
				expectSame([tostring(health), sheet.GetBase("MaxHealth"), filled], ["Health 110/110", 110, []]);
			}
		});
	});

	describe("signals", () => {
		it("fire after the clamp, once for each crossing", () => {
			const mana = pool();
			const log = new Array<string>();
			mana.Depleted.Connect(() => log.push(`empty at ${mana.Get()}`));
			mana.Filled.Connect(() => log.push(`full at ${mana.Get()}`));
			for (const change of [
				() => mana.Add(-50),
				() => mana.Add(-1),
				() => mana.Add(500),
				() => mana.Fill(),
				() => mana.SetMax(200),
				() => mana.SetMax(90),
			]) {
				change();
				settle();
			}
			expectSame(log, ["empty at 0", "full at 100", "full at 90"]);
		});

		it("tell an observer of the maximum too", () => {
			const [mana, seen] = [pool(), new Array<number[]>()];
			const calls = record(mana.Changed);
			mana.Observe((value, max) => {
				seen.push([value, max]);
			});
			mana.SetMax(50);
			settle();
			expectSame(
				[seen, calls],
				[
					[
						[20, 100],
						[20, 50],
					],
					[],
				],
			);
		});
	});

	describe("an outside write", () => {
		it("is taken up, clamped, and announced", () => {
			const instance = folder();
			const mana = own(new Pool(instance, "Mana", { Max: 100 }));
			instance.SetAttribute("Mana", 40);
			mana.Add(1);
			expect(mana.Get()).to.equal(41);
			const depleted = record(mana.Depleted);
			instance.SetAttribute("Mana", -5);
			settle();
			expectSame([instance.GetAttribute("Mana"), depleted.size()], [0, 1]);
			expectContains(complaintsFrom(() => instance.SetAttribute("Mana", "lots"))[0], "edit was undone");
			expect(instance.GetAttribute("Mana")).to.equal(0);
		});

		it("is not lost to a change of the maximum", () => {
			const sheet = own(new StatSheet(folder(), Body));
			sheet.Instance.SetAttribute("Health", 40);
			sheet.SetBase("MaxHealth", 90);
			expect(tostring(sheet.Pools.Health)).to.equal("Health 40/90");
		});
	});

	describe("regeneration", () => {
		it("starts after an outside write, with no listener", () => {
			const [clock, instance] = [new ManualClock(), folder()];
			own(new Pool(instance, "Mana", { Max: 100, Regen: { Rate: 10 }, Clock: clock }));
			instance.SetAttribute("Mana", 20);
			settle();
			clock.Step(2);
			expect(instance.GetAttribute("Mana")).to.equal(40);
		});

		it("waits after each loss, at any step size", () => {
			for (const step of [1, 0.5, 0.1]) {
				const clock = new ManualClock();
				const mana = pool({ Start: 100, Regen: { Rate: 10, Delay: 2 } }, clock);
				const advance = (seconds: number) => {
					for (let count = math.round(seconds / step); count > 0; count--) clock.Step(step);
					return mana.Get();
				};
				mana.Add(-50);
				expectSame([advance(2), advance(1)], [50, 60]);
				mana.Add(-1);
				expectSame([advance(2), advance(2), advance(20)], [59, 79, 100]);
			}
		});

		it("carries fractions in a whole-number pool, drains at a negative rate, and follows a stat", () => {
			const clock = new ManualClock();
			const [slow, rage] = [
				pool({ Whole: true, Regen: { Rate: 0.3 } }, clock),
				pool({ Regen: { Rate: -1, Period: 1 } }, clock),
			];
			const sheet = own(new StatSheet(folder(), Body, { Clock: clock })).AddStat("Spirit", 0);
			const mana = sheet.AddPool("Mana", { Max: 100, Start: 0, Regen: { Rate: "Spirit" } });
			clock.Step(5);
			sheet.SetBase("Spirit", 2);
			clock.Step(5);
			expectSame([slow.Get(), rage.Get(), mana.Get()], [23, 10, 10]);
		});

		(inStudio ? itSKIP : it)("lets go of Heartbeat once the pool is full", () => {
			const mana = pool({ Start: 100, Regen: { Rate: 100 } });
			expectNoLeak(() => {
				mana.Add(-10);
				task.wait(1);
			});
			expect(mana.Get()).to.equal(100);
		});
	});

	describe("an exact pool", () => {
		it("loses nothing at 10^20", () => {
			const instance = folder();
			const boss = own(new Pool(instance, "Health", { Max: "99999999999999999999", Exact: true }));
			boss.Add(-1);
			expectSame(
				[boss.Get(), instance.GetAttribute("Health"), boss.IsFull(), boss.GetPercent()],
				["99999999999999999998", "99999999999999999998", false, 99],
			);
			boss.Scale(0.5);
			expect(boss.Get()).to.equal("49999999999999999999");
			expectSame(
				[boss.Spend("50000000000000000000"), boss.Spend("49999999999999999998"), boss.Get()],
				[false, true, "1"],
			);
			boss.AddMax(1);
			boss.AddFraction(0.1);
			expect(tostring(boss)).to.equal("Health 10000000000000000001/100000000000000000000");
			expectRefusal(() => boss.Add("1e5"), "string of digits");
			expectRefusal(() => boss.SetMax("9".rep(41)), "at most 40");
		});

		it("takes a large float as the decimal that it prints as", () => {
			const gold = own(new Pool(folder(), "Gold", { Max: "9".rep(40) as `${number}`, Start: 0, Exact: true }));
			gold.Add(1e30);
			expect(gold.Get()).to.equal(`1${"0".rep(30)}`);
			gold.Add(-2.5e29);
			expect(gold.Get()).to.equal(`75${"0".rep(28)}`);
			gold.SetMax(1e23);
			expect(gold.Get()).to.equal(`1${"0".rep(23)}`);
		});

		it("adds, compares and scales as floats do, where floats are exact", () => {
			const random = new Random(4);
			const whole = (digits: number) =>
				math.round(random.NextNumber(-1, 1) * 10 ** random.NextInteger(0, digits));
			for (let round = 0; round < 500; round++) {
				const [a, b, small, eighths] = [whole(15), whole(15), whole(9), whole(5) / 8];
				const [textA, textB] = [decimal.fromNumber(a), decimal.fromNumber(b)];
				expectSame(
					[
						decimal.add(textA, textB),
						decimal.isLess(textA, textB),
						decimal.scale(decimal.fromNumber(small), eighths),
					],
					[decimal.fromNumber(a + b), a < b, decimal.fromNumber(small * eighths)],
				);
			}
			expectSame([decimal.scale("7", 1e21), decimal.scale("15" + "0".rep(20), 1e-21)], ["7" + "0".rep(21), "2"]);
		});
	});

	it("takes up a write to a regenerating pool at its next step, or at once if something listens", () => {
		for (const isHeard of [false, true]) {
			const [instance, Clock] = [folder(), new ManualClock()];
			const pool = own(new Pool(instance, "Shield", { Max: 100, Regen: { Rate: 4, Delay: 1 }, Clock }));
			if (isHeard) record(pool.Changed);
			pool.Set(50);
			Clock.Step(1.25);
			instance.SetAttribute("Shield", -5);
			settle();
			expect(instance.GetAttribute("Shield")).to.equal(isHeard ? 0 : -5);
			// The loss starts the delay again, so the step that finds it adds nothing.
			Clock.Step(1);
			expect(instance.GetAttribute("Shield")).to.equal(0);
			Clock.Step(0.5);
			expect(instance.GetAttribute("Shield")).to.equal(isHeard ? 2 : 1);
		}
	});
};
