import { getStored } from "../../storage";
import { recompute } from "../statStates";
import type { Transaction } from "../Transaction";
import { PoolState } from "./PoolState";
import type { PoolRule } from "./rules";
import { SheetPool } from "./SheetPool";

/** Not `put`, since reading a name that is not there throws. */
function enter(pools: Record<string, SheetPool | undefined>, name: string, pool: SheetPool | undefined): void {
	pools[name] = pool;
}

export function addPool(change: Transaction, rule: PoolRule): SheetPool {
	const sheet = change.sheet!;
	recompute(sheet);
	const pool = new SheetPool(new PoolState(sheet, rule));
	const reservoir = pool.reservoir;
	enter(sheet.Pools, rule.name, pool);
	change.onUndo(enter, sheet.Pools, rule.name);
	change.insert(sheet.pools, reservoir);
	change.setField(reservoir, "isRemoved", false);
	reservoir.joinTransaction(change);
	reservoir.followStats(change);

	const start = rule.spec.Start === "Stored" ? getStored(sheet.Instance, rule.key) : rule.spec.Start;
	reservoir.put(change, rule.arithmetic.from(start) ?? reservoir.max);
	return pool;
}

export function removePool(change: Transaction, pool: SheetPool): void {
	const sheet = change.sheet!;
	enter(sheet.Pools, pool.Name, undefined);
	change.onUndo(enter, sheet.Pools, pool.Name, pool);
	change.remove(sheet.pools, pool.reservoir);
	pool.reservoir.joinTransaction(change);
	change.setField(pool.reservoir, "isRemoved", true);
}
