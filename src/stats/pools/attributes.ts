import { getStored, setStored } from "../../storage";
import type { PoolNumber } from "./arithmetic";
import type { PoolState } from "./PoolState";

/**
 * Returns the attributes that a pool should have, by key. A bound needs no attribute if a client can read the bound
 * from a stat that the definition names. A minimum of 0 needs no attribute either.
 */
function attributesOf({ sheet, rule, value, min, max, isRemoved }: PoolState): Map<string, PoolNumber> {
	const isInDefinition = sheet.layout.pools.includes(rule);
	const attributes = new Map<string, PoolNumber>();
	if (isRemoved) return attributes;
	if (!(isInDefinition && rule.maxStat !== undefined)) attributes.set(rule.maxKey, max);
	if (!(isInDefinition && rule.minStat !== undefined) && tonumber(min) !== 0) attributes.set(rule.minKey, min);
	return attributes.set(rule.key, value);
}

export function publishBounds(pool: PoolState): void {
	const instance = pool.sheet.Instance;
	for (const key of [pool.rule.maxKey, pool.rule.minKey]) {
		const bound = attributesOf(pool).get(key);
		if (getStored(instance, key) !== bound) setStored(instance, key, bound);
	}
}

/**
 * Removes the attributes of a removed pool. A listener may add a new pool with the same name during any write, so the
 * name is checked before each write.
 */
export function clearAttributes({ sheet, rule }: PoolState): void {
	for (const key of [rule.maxKey, rule.minKey, rule.key]) {
		if (!sheet.findPool(rule.name)) setStored(sheet.Instance, key, undefined);
	}
}
