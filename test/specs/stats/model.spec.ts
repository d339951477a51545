import { defineStats, ManualClock, Modifier, ModifierSpec, StatSheet } from "../../../src";
import { expectSame, folder, own } from "../helpers";
import { pick } from "../helpers/samples";

const NAMES = ["A", "B", "Cap", "Sum", "Steps"] as const;
type Name = (typeof NAMES)[number];

interface Entry {
	name: Name;
	spec: ModifierSpec;
	endsAt: number;
	handle: Modifier;
}

/** Works everything out from scratch, straight from the documented rules. */
class NaiveSheet {
	public bases: Partial<Record<Name, number>> = { A: 10, B: 4, Cap: 60 };
	public entries = new Array<Entry>();
	public health = 0;

	public get(name: Name): number {
		let base = this.bases[name] ?? 0;
		if (name === "Sum") base = this.get("A") + this.get("B");
		if (name === "Steps") base = 3 * math.floor(this.get("Sum") / 4);

		const specs = this.entries.filter((entry) => entry.name === name).map((entry) => entry.spec);
		let [flat, percent, product, slow] = [0, 0, 1, 0];
		let override: ModifierSpec | undefined;
		for (const spec of specs) {
			if (spec.Override !== undefined && spec.Priority! >= (override?.Priority ?? 0)) override = spec;
			if (spec.Group !== undefined) slow = math.min(slow, spec.Percent!);
			else percent += spec.Percent ?? 0;
			flat += spec.Flat ?? 0;
			product *= spec.Multiply ?? 1;
		}
		const value = override?.Override ?? (base + flat) * math.max(0, 1 + percent + slow) * product;
		if (name === "Cap") return math.max(value, 0) + 0;
		return (name === "Sum" ? math.clamp(value, 0, this.get("Cap")) : value) + 0;
	}
}

export = () => {
	const Definition = defineStats({
		Stats: {
			A: 10,
			B: 4,
			Cap: { Base: 60, Min: 0 },
			Sum: { DependsOn: ["A", "B"], Formula: ({ A, B }) => A + B, Min: 0, Max: "Cap" },
			Steps: { Scaling: { Sum: { Gain: 3, Every: 4 } } },
		},
		Pools: { Health: { Max: "Sum" } },
	});

	for (const seed of [1, 2, 3, 4]) {
		it(`agrees with a naive model through random operations, seed ${seed}`, () => {
			const [random, clock, model] = [new Random(seed), new ManualClock(), new NaiveSheet()];
			const sheet = own(new StatSheet(folder(), Definition, { Clock: clock }));
			const clampHealth = () => (model.health = math.clamp(model.health, 0, model.get("Sum")));
			model.health = model.get("Sum");

			// Every amount is a multiple of 1/4, so no sum depends on its order.
			const operations = [
				() => {
					const [name, base] = [pick(random, ["A", "B", "Cap"] as const), random.NextInteger(-5, 40)];
					sheet.SetBase(name, base);
					model.bases[name] = base;
				},
				() => {
					const amount = pick<ModifierSpec>(random, [
						{ Flat: random.NextInteger(-9, 9) },
						{ Percent: random.NextInteger(-3, 4) / 4 },
						{ Percent: random.NextInteger(-3, -1) / 4, Group: "Slow" },
						{ Multiply: pick(random, [0.5, 2]) },
						{ Override: random.NextInteger(0, 30), Priority: random.NextInteger(0, 1) },
					]);
					const duration = random.NextNumber() < 0.7 ? random.NextInteger(1, 4) : undefined;
					const [name, spec] = [
						pick(random, NAMES),
						{ ...amount, Duration: duration, Source: random.NextInteger(1, 3) },
					];
					model.entries.push({
						name,
						spec,
						endsAt: clock.Now() + (duration ?? math.huge),
						handle: sheet.AddModifier(name, spec),
					});
				},
				() => model.entries.remove(random.NextInteger(0, 5))?.handle.Destroy(),
				() => {
					const source = random.NextInteger(1, 6);
					sheet.RemoveModifiers(source);
					model.entries = model.entries.filter((entry) => entry.spec.Source !== source);
				},
				() => {
					const amount = random.NextInteger(-10, 15);
					sheet.Pools.Health.Add(amount);
					model.health += amount;
				},
			];
			const operate = () => pick(random, [...operations, operations[1], operations[1]])();

			for (let round = 0; round < 400; round++) {
				const roll = random.NextNumber();
				if (roll < 0.15) {
					clock.Step(1);
					model.entries = model.entries.filter((entry) => entry.endsAt > clock.Now());
					// Modifiers that end together come off one by one, which may squeeze the pool on the way.
					expect(sheet.Pools.Health.Get() <= model.health).to.equal(true);
					model.health = sheet.Pools.Health.Get();
				} else if (roll < 0.4) {
					const [bases, entries, health] = [{ ...model.bases }, [...model.entries], model.health];
					const isAborted = roll < 0.25;
					const [isOk, problem] = pcall(() =>
						sheet.Batch(() => {
							for (let count = 0; count < 4; count++) {
								operate();
								if (random.NextNumber() < 0.3) expect(sheet.Get("Steps")).to.equal(model.get("Steps"));
							}
							if (isAborted) error("aborted", 0);
						}),
					);
					expectSame(isOk || problem, isAborted ? "aborted" : true);
					if (isAborted) [model.bases, model.entries, model.health] = [bases, entries, health];
				} else {
					operate();
				}
				clampHealth();
				const expected = [...NAMES.map((name) => model.get(name)), model.health];
				expectSame([...NAMES.map((name) => sheet.Get(name)), sheet.Pools.Health.Get()], expected);
				expectSame(
					[...NAMES, "Health"].map((name) => sheet.Instance.GetAttribute(name)!),
					expected,
				);
			}
		});
	}
};
