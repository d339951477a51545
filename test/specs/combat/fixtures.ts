import { CombatWorld, defineStats, ManualClock, StatDefinition, Unit, UnitOptions } from "../../../src";
import { WorldOptions } from "../../../src/combat/types";
import { create, own } from "../helpers";

export function fighter(stats: Record<string, number> = {}) {
	return defineStats({
		Stats: { MaxHealth: 100, ...stats },
		Pools: { Health: { Max: "MaxHealth" }, Mana: { Max: 30 } },
	}) as StatDefinition;
}

/** A world on a manual clock with a knight and an orc, each at 100 health unless its stats say otherwise. */
export function arena(knightStats?: Record<string, number>, orcStats?: Record<string, number>, options?: WorldOptions) {
	const clock = new ManualClock();
	const world = own(new CombatWorld({ Clock: clock, Seed: 1, ...options }));
	const add = (name: string, stats?: Record<string, number>, unitOptions?: UnitOptions): Unit =>
		world.AddUnit(create("Part", name), fighter(stats), unitOptions);
	const [knight, orc] = [add("Knight", knightStats), add("Orc", orcStats)];
	const hit = (Amount: number, extra?: object) => world.Damage({ Source: knight, Target: orc, Amount, ...extra });
	return { clock, world, add, knight, orc, hit };
}

export function healthOf(unit: Unit) {
	return unit.Stats.Pools.Health.Get() as number;
}
