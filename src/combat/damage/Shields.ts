import { afterChange, transact } from "../../stats/changes";
import type { Pool } from "../../stats/pools/types";
import type { Timer } from "../../support/TimerQueue";
import { markPassing, type UnitState } from "../units/Fighter";
import type { Shield, ShieldSpec } from "../types";

function freeName({ Stats }: UnitState): string {
	let [name, number] = ["Barrier", 1];
	while (Stats.hasStatOrPool(name)) name = `Barrier${++number}`;
	return name;
}

export function addShield(unit: UnitState, { Amount, Duration, Name }: ShieldSpec): Shield {
	const [sheet, clock] = [unit.Stats, unit.world.clock];
	const pool = transact(sheet, () => {
		const added = sheet.AddPool(Name ?? freeName(unit), { Max: Amount, Absorbs: true });
		markPassing(unit, added.Name);
		return added;
	});
	pool.rule.isTemporary = true;

	let timer: Timer | undefined;
	const remove = (): void => {
		if (!pool.isEnded()) sheet.RemovePool(pool.Name);
		markPassing(unit, pool.Name);
		afterChange(sheet, () => {
			clock.cancel(timer);
			unit.shields?.delete(pool);
		});
	};
	afterChange(sheet, () => {
		if (pool.isEnded()) return;
		(unit.shields ??= new Map()).set(pool, remove);
		if (Duration !== undefined) timer = clock.schedule(clock.Now() + Duration, remove);
	});
	return {
		Pool: pool as unknown as Pool,
		Destroy() {
			remove();
		},
	};
}
