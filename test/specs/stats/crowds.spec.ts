import { defineStats, type Modifier, StatSheet } from "../../../src";
import { expectSame, folder, own } from "../helpers";

export = () => {
	it("adds up hundreds of modifiers that come and go, also in batches that are taken back", () => {
		const [sheet, random] = [own(new StatSheet(folder(), defineStats({ Stats: { Power: 0 } }))), new Random(12)];
		let active = new Array<{ handle: Modifier; flat: number }>();
		const churn = (addingChance: number) => {
			if (active.isEmpty() || random.NextNumber() < addingChance) {
				const flat = random.NextInteger(-50, 50);
				active.push({ handle: sheet.AddModifier("Power", { Flat: flat }), flat });
			} else {
				active.remove(random.NextInteger(0, active.size() - 1))!.handle.Destroy();
			}
			expect(sheet.Get("Power")).to.equal(active.reduce((sum, { flat }) => sum + flat, 0));
		};
		for (const addingChance of [0.9, 0.5, 0.1, 0.1, 0.7]) {
			for (let round = 0; round < 200; round++) churn(addingChance);
			const before = table.clone(active);
			const abandon = () => {
				for (let round = 0; round < 100; round++) churn(1 - addingChance);
				error("never mind");
			};
			expect(() => sheet.Batch(abandon)).to.throw("never mind");
			active = before;
			expectSame(
				sheet.Explain("Power").Modifiers.map(({ Flat }) => Flat!),
				active.map(({ flat }) => flat),
			);
		}
	});
};
