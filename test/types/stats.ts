import { defineStats, Pool, SheetOf, StatSheet, StatView } from "../../src";
import { exactly } from "./exact";

declare const model: Model;

const Shared = defineStats({
	Stats: {
		Strength: 10,
		MaxHealth: { Base: 100, Min: 0 },
		Attack: { DependsOn: ["Strength"], Formula: (stats) => stats.Strength * 2 },
	},
	Pools: { Health: { Max: "MaxHealth" }, Hoard: { Max: "100000000000000000000", Exact: true } },
});
const Mage = defineStats({
	Extends: Shared,
	Stats: { Wisdom: { Scaling: { Strength: 1, Level: 2 }, Max: "Attack" } },
	Pools: { Mana: { Max: "Wisdom" } },
	Levels: { Curve: [10], Growth: { Strength: 1 } },
});

const sheet = new StatSheet(model, Mage, { Bases: { Strength: 12 } });
exactly<number>()(sheet.Get("Attack") + sheet.Get("Wisdom") + sheet.Get("Level"));
exactly<number>()(sheet.Pools.Mana.Get());
exactly<string>()(sheet.Pools.Hoard.Get());
exactly<string>()(new Pool(model, "Gold", { Max: "1000", Exact: true }).Get());
sheet.AddStat("Luck", 1).Get("Luck");
exactly<SheetOf<typeof Mage>>()(sheet);
export const anySheet: StatSheet = new StatSheet(model, defineStats({ Stats: { A: 1 }, Pools: { P: { Max: "A" } } }));
exactly<number>()(anySheet.Pools.P.Get());
// @ts-expect-error a misspelt stat
sheet.Get("Atack");
// @ts-expect-error a misspelt stat
sheet.AddModifier("Strenght", { Flat: 1 });
// @ts-expect-error a misspelt pool
sheet.Pools.Helth.Get();
// @ts-expect-error only an exact pool takes a string
sheet.Pools.Health.Add("5");
// @ts-expect-error a misspelt override
new StatSheet(model, Mage, { Bases: { Strenght: 12 } });

// @ts-expect-error a misspelt dependency
defineStats({ Stats: { A: 1, B: { DependsOn: ["C"], Formula: () => 1 } } });
// @ts-expect-error a misspelt name in a formula
defineStats({ Stats: { A: 1, B: { DependsOn: ["A"], Formula: (stats) => stats.C } } });
// @ts-expect-error a misspelt bound
defineStats({ Stats: { MaxHealth: 1 }, Pools: { Health: { Max: "MaxHelth" } } });
// @ts-expect-error a misspelt growth
defineStats({ Extends: Shared, Levels: { Curve: [1], Growth: { Strenght: 1 } } });

const view = new StatView(model, Mage);
exactly<number>()(view.Pools.Health.GetMax());
// @ts-expect-error a view cannot write
view.Pools.Health.Add(1);
// @ts-expect-error a misspelt stat
view.Observe("Atack", () => {});
