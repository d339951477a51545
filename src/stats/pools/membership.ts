import { getStored } from "../../storage";
import { recompute } from "../statStates";
import type { Transaction } from "../Transaction";
import { PoolState } from "./PoolState";
import type { ResolvedPoolSpec } from "./rules";
import { SheetPool } from "./SheetPool";

/**
 * Sets an entry of `sheet.Pools`. `Journal.setField` cannot be used, because it reads the old entry first, and reading
 * a missing name from `Pools` throws.
 */
function setPoolEntry(pools: Record<string, SheetPool | undefined>, name: string, pool: SheetPool | undefined): void {
	pools[name] = pool;
}

export function addPool(transaction: Transaction, rule: ResolvedPoolSpec): SheetPool {
	const sheet = transaction.sheet!;
	recompute(sheet);
	const pool = new SheetPool(new PoolState(sheet, rule));
	const state = pool.state;
	setPoolEntry(sheet.Pools, rule.name, pool);
	transaction.onUndo(setPoolEntry, sheet.Pools, rule.name);
	transaction.insert(sheet.pools, state);
	transaction.setField(state, "isRemoved", false);
	state.joinTransaction(transaction);
	state.updateBoundsFromStats(transaction);

	const start = rule.spec.Start === "Stored" ? getStored(sheet.Instance, rule.key) : rule.spec.Start;
	state.setValue(transaction, rule.arithmetic.from(start) ?? state.max);
	return pool;
}

export function removePool(transaction: Transaction, pool: SheetPool): void {
	const sheet = transaction.sheet!;
	setPoolEntry(sheet.Pools, pool.Name, undefined);
	transaction.onUndo(setPoolEntry, sheet.Pools, pool.Name, pool);
	transaction.remove(sheet.pools, pool.state);
	pool.state.joinTransaction(transaction);
	transaction.setField(pool.state, "isRemoved", true);
}
