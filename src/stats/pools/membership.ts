import { strictMaps } from "../../support/spelling";
import { onUndo, recompute } from "../changes";
import type { SheetState } from "../state";
import type { PoolRule } from "./rules";
import { SheetPool } from "./SheetPool";

export const newPoolMap = strictMaps("pool");

export function findPool(sheet: SheetState, name: string): SheetPool | undefined {
	return rawget(sheet.Pools, name) as SheetPool | undefined;
}

function setMembers(sheet: SheetState, pools: readonly SheetPool[]): void {
	sheet.poolList = pools;
	sheet.Pools.clear();
	for (const pool of pools) sheet.Pools.set(pool.Name, pool);
}

function changeMembers(sheet: SheetState, pools: readonly SheetPool[]): void {
	const previous = sheet.poolList;
	onUndo(sheet, () => setMembers(sheet, previous));
	setMembers(sheet, pools);
}

/** Inside a change. */
export function addPool(sheet: SheetState, rule: PoolRule): SheetPool {
	recompute(sheet);
	const pool = new SheetPool(sheet, rule);
	changeMembers(sheet, [...sheet.poolList, pool]);
	onUndo(sheet, () => (pool.isRemoved = true));
	pool.enlist();
	pool.followStats();

	const start = rule.spec.Start === "Stored" ? sheet.Instance.GetAttribute(rule.key) : rule.spec.Start;
	pool.value = rule.arithmetic.from(start) ?? pool.max;
	return pool;
}

/** Inside a change. */
export function removePool(sheet: SheetState, pool: SheetPool): void {
	changeMembers(
		sheet,
		sheet.poolList.filter((other) => other !== pool),
	);
	pool.enlist();
	pool.isRemoved = true;
	onUndo(sheet, () => (pool.isRemoved = false));
}
