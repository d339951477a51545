import { fail } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import { recompute } from "../changes";
import { Change, SheetState } from "../state";
import { PoolRule } from "./rules";
import { SheetPool } from "./SheetPool";

const KNOWN_POOLS_ONLY: LuaMetatable<object> = {
	__index: (pools, name) => fail(unknownName("pool", name, pools)),
};

/** A map in which `Pools.Helth` throws with the nearest name. */
export function newPoolMap<T>(): Map<string, T> {
	return setmetatable(new Map<string, T>(), KNOWN_POOLS_ONLY) as Map<string, T>;
}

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
	(sheet.change as Change).undo.push(() => setMembers(sheet, previous));
	setMembers(sheet, pools);
}

/** Inside a change. */
export function addPool(sheet: SheetState, rule: PoolRule): SheetPool {
	recompute(sheet);
	const pool = new SheetPool(sheet, rule);
	changeMembers(sheet, [...sheet.poolList, pool]);
	(sheet.change as Change).undo.push(() => (pool.isRemoved = true));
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
	(sheet.change as Change).undo.push(() => (pool.isRemoved = false));
}
