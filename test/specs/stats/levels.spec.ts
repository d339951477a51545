import { HttpService } from "@rbxts/services";
import { defineStats, SavedSheet, StatSheet } from "../../../src";
import { expectRefusal, expectSame, folder, own, record, settle, untyped } from "../helpers";

export = () => {
	const Base = defineStats({
		Stats: { Strength: { Base: 10, Max: 30 }, MaxHealth: 100, Speed: 1 },
		Pools: { Health: { Max: "MaxHealth" }, Mana: { Max: 20 } },
		Levels: { Curve: (level) => math.floor((level - 1) ** 2 / 5 + 10) },
	});
	const Warrior = defineStats({
		Extends: Base,
		Levels: { Growth: { Strength: 2, MaxHealth: [10, 20], Speed: (level) => level ** 2 - 1 } },
	});
	const warrior = () => own(new StatSheet(folder(), Warrior));

	describe("levels", () => {
		it("come many at once, with the rest carried and one signal", () => {
			const sheet = warrior();
			const calls = record(sheet.LevelChanged);
			expect(sheet.AddExperience(100)).to.equal(7);
			settle();
			expectSame(
				[sheet.Get("Level"), sheet.Get("Experience"), sheet.GetExperienceNeeded(), sheet.GetExperienceToNext()],
				[8, 14, 19, 5],
			);
			expectSame([calls, sheet.Instance.GetAttribute("Level")], [[[8, 1]], 8]);
		});

		it("grow bases within their caps, and heal only when asked", () => {
			const sheet = warrior();
			sheet.AddExperience(10);
			expectSame(
				[sheet.GetBase("Strength"), sheet.Get("Speed"), tostring(sheet.Pools.Health)],
				[12, 4, "Health 100/110"],
			);
			sheet.AddExperience(1, { Heal: true });
			expect(sheet.Pools.Health.Get()).to.equal(100);
			sheet.AddExperience(1000, { Heal: true });
			expectSame([sheet.Get("Strength"), tostring(sheet.Pools.Health)], [30, "Health 130/130"]);
			sheet.SetLevel(1);
			expectSame([sheet.Get("Strength"), sheet.Get("Experience")], [10, 0]);
		});

		it("stop at 65,535, or at the end of a listed curve", () => {
			const [long, short] = [
				warrior(),
				own(new StatSheet(folder(), defineStats({ Levels: { Curve: [5, 10] } }))),
			];
			expectSame([long.AddExperience(1e300), short.AddExperience(99), short.AddExperience(99)], [65534, 2, 0]);
			expectSame([short.Get("Level"), short.Get("Experience"), short.GetExperienceToNext()], [3, 0, 0]);
		});

		it("start from an option or a designer's attribute, and do not grow twice in a clone", () => {
			const sheet = own(new StatSheet(folder(), Warrior, { Bases: { Level: 3 } }));
			const copy = own(new StatSheet(sheet.Instance.Clone(), Warrior));
			expectSame(
				[copy.Get("Level"), copy.Get("Strength"), tostring(copy.Pools.Health)],
				[3, 14, "Health 130/130"],
			);
			copy.Instance.SetAttribute("Level", 4);
			settle();
			expect(copy.Get("Strength")).to.equal(16);
		});

		it("refuse bad input", () => {
			const sheet = own(new StatSheet(folder(), defineStats({ Levels: { Curve: (level) => 3 - level } })));
			expectRefusal(() => sheet.AddExperience(50), "curve at level 3");
			expectRefusal(() => sheet.AddExperience(-1), "at least 0");
			expectRefusal(() => sheet.SetLevel(65536), "1 to 65535");
			expectRefusal(() => sheet.SetBase(untyped("Level"), 2), "SetLevel");
			expectRefusal(() => sheet.AddModifier(untyped("Level"), { Flat: 1 }), "no modifiers");
			expectRefusal(() => own(new StatSheet(folder(), defineStats({}))).AddExperience(1), "no Levels");
			expectRefusal(() => defineStats({ Levels: { Curve: [1], Max: 5 } }), "only reaches level 2");
			expectSame(sheet.Instance.GetAttributes(), { Level: 1, Experience: 0 });
		});
	});

	describe("saves", () => {
		it("give a pool that the sheet lacked its value once", () => {
			const sheet = warrior();
			sheet.Load({ Version: 1, Bases: {}, Pools: { Rage: { Value: 5 } } });
			expect(sheet.AddPool("Rage", { Max: 50 }).Get()).to.equal(5);
			sheet.RemovePool("Rage");
			expectSame([sheet.Save().Pools.Rage, sheet.AddPool("Rage", { Max: 50 }).Get()], [undefined, 50]);
		});

		// Players' DataStores hold saves like this. Never change it.
		const GOLDEN =
			'{"Version":1,"Bases":{"Strength":11,"MaxHealth":100,"Speed":1,"Level":8,"Experience":14},' +
			'"Pools":{"Health":{"Value":120},"Mana":{"Value":25,"Max":30}}}';
		const golden = () => HttpService.JSONDecode(GOLDEN) as SavedSheet;
		const GOLDEN_2 =
			'{"Version":2,"Bases":{"Strength":11,"MaxHealth":100,"Speed":1,"Level":8,"Experience":14},' +
			'"Defaults":{"MaxHealth":100,"Speed":1},"Pools":{"Health":{"Value":120},"Mana":{"Value":25,"Max":30}}}';
		const golden2 = () => HttpService.JSONDecode(GOLDEN_2) as Required<SavedSheet>;

		it("hold the lasting state and no modifiers", () => {
			const sheet = warrior();
			sheet.SetBase("Strength", 11);
			sheet.AddExperience(100);
			sheet.AddModifier("Strength", { Flat: 1 });
			sheet.Pools.Health.Set(120);
			sheet.Pools.Mana.SetMax(30);
			sheet.Pools.Mana.Set(25);
			expectSame(HttpService.JSONDecode(HttpService.JSONEncode(sheet.Save())), golden2());
		});

		it("load versions 1 and 2", () => {
			for (const saved of [golden(), golden2()]) {
				const sheet = warrior();
				sheet.Load(saved);
				expectSame(
					[
						sheet.Get("Strength"),
						sheet.Get("Level"),
						tostring(sheet.Pools.Health),
						tostring(sheet.Pools.Mana),
					],
					[25, 8, "Health 120/130", "Mana 25/30"],
				);
			}
		});

		it("let a base that was never changed follow its definition", () => {
			const runner = (WalkSpeed: number, Power: number) =>
				own(new StatSheet(folder(), defineStats({ Stats: { WalkSpeed, Power } })));
			const [before, after] = [runner(16, 1), runner(20, 2)];
			before.SetBase("Power", 5);
			const saved = before.Save();
			after.SetBase("WalkSpeed", 99);
			after.Load(saved);
			expectSame([saved.Bases.WalkSpeed, after.Get("WalkSpeed"), after.Get("Power")], [16, 20, 5]);

			// Also by way of a sheet that lacks the stat. Not for `AddStat`, nor if someone has edited the save.
			const without = own(new StatSheet(folder(), defineStats({})));
			without.Load(saved);
			after.Load(without.Save());
			expectSame([after.Get("WalkSpeed"), without.AddStat("WalkSpeed", 25).Get("WalkSpeed")], [20, 16]);
			after.Load({ ...saved, Bases: { WalkSpeed: 17 } });
			expect(after.Get("WalkSpeed")).to.equal(17);
		});

		it("keep an earned base that a default has passed through", () => {
			const sheetWith = (Power: number) => own(new StatSheet(folder(), defineStats({ Stats: { Power } })));
			const [first, second, third] = [10, 13, 5].map(sheetWith);
			first.SetBase("Power", 13);
			second.Load(first.Save());
			third.Load(second.Save());
			expect(third.Get("Power")).to.equal(13);
		});

		it("level up under a curve that has become easier, as do a clone and an edit", () => {
			const learner = (Curve: number[], instance: Instance = folder()) =>
				own(new StatSheet(instance, defineStats({ Levels: { Curve } })));
			const before = learner([100, 200]);
			before.AddExperience(90);
			const [loaded, edited] = [learner([50, 200]), learner([50, 200])];
			loaded.Load(before.Save());
			edited.Instance.SetAttribute("Experience", 90);
			settle();
			for (const sheet of [loaded, edited, learner([50, 200], own(before.Instance.Clone()))]) {
				expectSame(
					[sheet.Get("Level"), sheet.Instance.GetAttribute("Experience"), sheet.GetExperienceNeeded()],
					[2, 40, 200],
				);
			}
		});

		it("survive stats that were added or removed since, and keep what they cannot use", () => {
			const Later = defineStats({
				Stats: { Strength: 1, Luck: 5 },
				Pools: { Health: { Max: "1000", Exact: true } },
			});
			const sheet = own(new StatSheet(folder(), Later));
			sheet.Load(golden());
			expectSame([sheet.Get("Strength"), sheet.Get("Luck"), sheet.Pools.Health.Get()], [11, 5, "120"]);
			const restored = warrior();
			restored.Load(sheet.Save());
			expectSame(restored.Save(), {
				...golden2(),
				Bases: { ...golden().Bases, Luck: 5 },
				Defaults: { Luck: 5 },
			});
			expectSame([restored.AddStat("Luck", 0).Get("Luck"), sheet.AddPool("Mana", { Max: 1 }).Get()], [5, 25]);
		});

		it("are refused whole when damaged or newer", () => {
			const sheet = warrior();
			const before = sheet.Save();
			expectRefusal(() => sheet.Load(untyped(undefined)), "got nil");
			expectRefusal(() => sheet.Load(untyped({ Version: 3, Other: 1 })), "newer");
			expectRefusal(
				() => sheet.Load({ ...golden(), Pools: { Health: { Value: "x" } } }),
				"saved.Pools.Health.Value",
			);
			expectRefusal(() => sheet.Load({ ...golden(), Bases: { Strength: 1, Level: 0.5 } }), '"Level"');
			expectSame(sheet.Save(), before);
		});
	});
};
