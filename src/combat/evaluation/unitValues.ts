//!native
//!optimize 2
// Reads the value that a name such as `Attack` or `Health.Max` refers to in an amount or a condition.
import type { InternalPool } from "../../stats/internalApi";
import { partOf, POOL_PARTS, type PoolPart, parseValueName } from "../definitions/valueNames";
import type { BaseUnit } from "../units/BaseUnit";
import { warnIfMisspelt } from "../units/misspellings";
import type { UnitValues } from "./RuleContext";

function readPool(pool: InternalPool, part: PoolPart): number {
	pool.sync();
	const [min, max] = [tonumber(pool.min)!, tonumber(pool.max)!];
	return partOf(part, math.max(min, math.min(tonumber(pool.value)!, max)), min, max);
}

/** Starting equipment is equipped before the unit's pools are created, so a pool is read as full until then. */
function readUncreatedPool({ Stats }: BaseUnit, name: string, part: PoolPart): number | undefined {
	const rule = Stats.layout.pools.find((pool) => pool.name === name);
	const max = rule && (rule.maxStat === undefined ? tonumber(rule.max)! : Stats.Get(rule.maxStat));
	return max === undefined ? undefined : partOf(part, max, 0, max);
}

/**
 * Returns the value of a stat, a part of a pool or an effect's stack count, or undefined if the unit has no such stat
 * or pool. A pool name without a suffix reads `defaultPart`. Values in `snapshot` are used instead of live values.
 */
export function readUnitValue(
	unit: BaseUnit,
	name: string,
	defaultPart: PoolPart,
	snapshot?: UnitValues,
): number | undefined {
	const sheet = unit.Stats;
	const stat = snapshot ? snapshot.stats[name] : sheet.stats.has(name) ? sheet.Get(name) : undefined;
	if (stat !== undefined) return stat;

	const { owner, part = defaultPart } = parseValueName(name);
	if (part === "Stacks") return unit.GetStacks(owner);
	const pool = sheet.findPool(owner);
	const value =
		snapshot?.pools?.[`${owner}.${part}`] ?? (pool ? readPool(pool, part) : readUncreatedPool(unit, owner, part));
	if (value === undefined) warnIfMisspelt(unit, owner === name ? "stat" : "pool", owner);
	return value;
}

/** Takes a snapshot of the unit's pools for `UnitNumbers.pools`. Temporary pools, such as shields, are left out. */
export function readPools(unit: BaseUnit): Record<string, number> {
	const values: Record<string, number> = {};
	for (const pool of table.clone(unit.Stats.pools)) {
		if (pool.rule.isTemporary) continue;
		for (const part of POOL_PARTS) values[`${pool.rule.name}.${part}`] = readPool(pool, part);
	}
	return values;
}
