//!native
//!optimize 2
// What a name in an amount or a condition stands for.
import type { InternalPool } from "../../stats/internalApi";
import { partOf, POOL_PARTS, type PoolPart, parseValueName } from "../definitions/valueNames";
import type { BaseUnit } from "../units/BaseUnit";
import { warnIfMisspelt } from "../units/misspellings";
import type { UnitNumbers } from "./RuleContext";

function readPool(pool: InternalPool, part: PoolPart): number {
	pool.sync();
	const [min, max] = [tonumber(pool.min)!, tonumber(pool.max)!];
	return partOf(part, math.max(min, math.min(tonumber(pool.value)!, max)), min, max);
}

/** A unit's first equipment goes on before its pools are made, and reads them as full. */
function readUnmadePool({ Stats }: BaseUnit, name: string, part: PoolPart): number | undefined {
	const rule = Stats.layout.pools.find((pool) => pool.name === name);
	const max = rule && (rule.maxStat === undefined ? tonumber(rule.max)! : Stats.Get(rule.maxStat));
	return max === undefined ? undefined : partOf(part, max, 0, max);
}

/** Nothing if the unit has no such thing. A pool's bare name stands for the part `bare`. */
export function readUnitValue(unit: BaseUnit, name: string, bare: PoolPart, numbers?: UnitNumbers): number | undefined {
	const sheet = unit.Stats;
	const stat = numbers ? numbers.stats[name] : sheet.stats.has(name) ? sheet.Get(name) : undefined;
	if (stat !== undefined) return stat;

	const { owner, part = bare } = parseValueName(name);
	if (part === "Stacks") return unit.GetStacks(owner);
	const pool = sheet.findPool(owner);
	const value =
		numbers?.pools?.[`${owner}.${part}`] ?? (pool ? readPool(pool, part) : readUnmadePool(unit, owner, part));
	if (value === undefined) warnIfMisspelt(unit, owner === name ? "stat" : "pool", owner);
	return value;
}

/** The `pools` of a unit's numbers. */
export function readPools(unit: BaseUnit): Record<string, number> {
	const readings: Record<string, number> = {};
	for (const pool of table.clone(unit.Stats.pools)) {
		if (pool.rule.isTemporary) continue;
		for (const part of POOL_PARTS) readings[`${pool.rule.name}.${part}`] = readPool(pool, part);
	}
	return readings;
}
