import { AttributeManager, defineStats, StatSheet } from "../../../src";
import { complaintsFrom, expectContains, expectSame, folder, own, record, settle } from "../helpers";
import { headless, inLimitedPlace, inStudio } from "../helpers/headless";

export = () => {
	const Runner = defineStats({
		Stats: { Agility: 10, Speed: { Base: 1, Scaling: { Agility: 1 } }, MaxHealth: 100 },
		Pools: { Health: { Max: "MaxHealth" } },
	});
	function runner(instance: Instance = folder()) {
		return { instance, sheet: own(new StatSheet(instance, Runner)), manager: own(new AttributeManager(instance)) };
	}

	describe("an edit whose signal has not arrived", () => {
		it("outlives a change to its stat", () => {
			const { instance, sheet } = runner();
			instance.SetAttribute("Agility", 50);
			sheet.AddModifier("Agility", { Flat: 5 });
			settle();
			expectSame([sheet.GetBase("Agility"), instance.GetAttribute("Agility")], [50, 55]);
		});

		it("gives way to a base that is set after it, even to what it was", () => {
			const Levelled = defineStats({ Extends: Runner, Levels: { Curve: [10, 10, 10] } });
			const sheet = own(new StatSheet(folder(), Levelled));
			const saved = sheet.Save();
			const resets = [
				["Agility", () => sheet.SetBase("Agility", 10)],
				["Agility", () => sheet.Load(saved)],
				["MaxHealth", () => sheet.Pools.Health.SetMax(100)],
				["Level", () => sheet.SetLevel(1)],
			] as const;
			for (const [name, reset] of resets) {
				const before = sheet.Get(name);
				sheet.Instance.SetAttribute(name, 3);
				reset();
				settle();
				expectSame([name, sheet.Get(name), sheet.Instance.GetAttribute(name)], [name, before, before]);
			}
			sheet.Instance.SetAttribute("Level", 3);
			sheet.AddExperience(1);
			settle();
			expect(sheet.Get("Level")).to.equal(3);
		});

		it("outlives a batch that is taken back", () => {
			const { instance, sheet } = runner();
			expect(() =>
				sheet.Batch(() => {
					instance.SetAttribute("Agility", 5);
					error("on purpose");
				}),
			).to.throw("on purpose");
			settle();
			expectSame([sheet.GetBase("Agility"), instance.GetAttribute("Speed")], [5, 6]);
		});

		it("outlives an edit of its input", () => {
			const { instance, sheet } = runner();
			instance.SetAttribute("Agility", 20);
			instance.SetAttribute("Speed", 100);
			settle();
			expect(sheet.Get("Speed")).to.equal(100);
		});

		it("raises a maximum before its pool is clamped", () => {
			const { instance, sheet } = runner();
			for (const name of ["MaxHealth", "Health"]) instance.SetAttribute(name, 500);
			expect(tostring(sheet.Pools.Health)).to.equal("Health 500/500");
		});
	});

	describe("a new sheet", () => {
		(inStudio || inLimitedPlace ? itSKIP : it)("does not hear its own first writes", () => {
			const Stats: Record<string, number> = {};
			for (const index of $range(1, 100)) Stats[`Stat${index}`] = index;
			own(new StatSheet(folder(), defineStats({ Stats })));
			const before = headless.Counts().EngineCalls;
			settle();
			expect(headless.Counts().EngineCalls - before < 50).to.equal(true);
		});

		it("takes up an edit that a listener makes during those writes", () => {
			const instance = folder();
			instance.GetAttributeChangedSignal("Speed").Once(() => instance.SetAttribute("Speed", 20));
			const Runner = defineStats({ Stats: { Speed: 16, Jump: { Scaling: { Speed: 2 } } } });
			const sheet = own(new StatSheet(instance, Runner));
			settle();
			expectSame([sheet.GetBase("Speed"), instance.GetAttribute("Jump")], [20, 40]);
		});
	});

	describe("a snapshot restored under a live sheet", () => {
		it("gives it the bases and pools, without the modifiers", () => {
			const [from, to] = [runner(), runner()];
			from.sheet.SetBase("Agility", 20);
			from.sheet.SetBase("Speed", 30);
			from.sheet.SetBase("MaxHealth", 200);
			from.sheet.AddModifier("Speed", { Flat: 100 });
			from.sheet.Pools.Health.Set(150);
			record(to.sheet.Pools.Health.Changed);
			to.manager.Restore(from.manager.Snapshot());
			settle();
			expectSame([to.sheet.Get("Speed"), tostring(to.sheet.Pools.Health)], [30, "Health 150/200"]);
		});

		it("has a maximum that is refused put back", () => {
			const [from, to] = [folder(), folder()];
			const tank = (Min: number, Max: number) => defineStats({ Stats: {}, Pools: { Fuel: { Min, Max } } });
			own(new StatSheet(from, tank(0, 5)));
			own(new StatSheet(to, tank(10, 100)));
			const snapshot = own(new AttributeManager(from)).Snapshot();
			const complaints = complaintsFrom(() => own(new AttributeManager(to)).Restore(snapshot));
			expectContains(complaints[0], "above the maximum");
			expectSame([to.GetAttribute("Fuel.Min"), to.GetAttribute("Fuel.Max")], [10, 100]);
		});

		it("leaves the sheet's own modifiers on, and out of the base", () => {
			const { instance, sheet, manager } = runner();
			const snapshot = manager.Snapshot();
			sheet.AddModifier("Agility", { Flat: 5 });
			manager.Restore(snapshot);
			settle();
			const copy = runner(own(instance.Clone())).sheet;
			expectSame([instance.GetAttribute("Agility"), copy.GetBase("Agility")], [15, 10]);
		});
	});
};
