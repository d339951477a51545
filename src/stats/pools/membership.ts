import { getStored } from "../../storage";
import { recompute } from "../cells";
import type { Change } from "../Change";
import { Reservoir } from "./Reservoir";
import type { PoolRule } from "./rules";
import { SheetPool } from "./SheetPool";

/** Not `put`, since reading a name that is not there throws. */
function enter(pools: Record<string, SheetPool | undefined>, name: string, pool: SheetPool | undefined): void {
	pools[name] = pool;
}

export function addPool(change: Change, rule: PoolRule): SheetPool {
	const sheet = change.sheet!;
	recompute(sheet);
	const pool = new SheetPool(new Reservoir(sheet, rule));
	const reservoir = pool.reservoir;
	enter(sheet.Pools, rule.name, pool);
	change.onUndo(enter, sheet.Pools, rule.name);
	change.insert(sheet.pools, reservoir);
	change.put(reservoir, "isRemoved", false);
	reservoir.enlist(change);
	reservoir.followStats(change);

	const start = rule.spec.Start === "Stored" ? getStored(sheet.Instance, rule.key) : rule.spec.Start;
	reservoir.put(change, rule.arithmetic.from(start) ?? reservoir.max);
	return pool;
}

export function removePool(change: Change, pool: SheetPool): void {
	const sheet = change.sheet!;
	enter(sheet.Pools, pool.Name, undefined);
	change.onUndo(enter, sheet.Pools, pool.Name, pool);
	change.remove(sheet.pools, pool.reservoir);
	pool.reservoir.enlist(change);
	change.put(pool.reservoir, "isRemoved", true);
}
