import { getStored, setStored } from "../../storage";
import type { PoolNumber } from "./arithmetic";
import type { PoolState } from "./PoolState";

/** A bound that a client can read from a stat of the definition, or a minimum of 0, needs no attribute. */
function attributesOf({ sheet, rule, value, min, max, isRemoved }: PoolState): Map<string, PoolNumber> {
	const isKnown = sheet.layout.pools.includes(rule);
	const attributes = new Map<string, PoolNumber>();
	if (isRemoved) return attributes;
	if (!(isKnown && rule.maxStat !== undefined)) attributes.set(rule.maxKey, max);
	if (!(isKnown && rule.minStat !== undefined) && tonumber(min) !== 0) attributes.set(rule.minKey, min);
	return attributes.set(rule.key, value);
}

export function publishBounds(pool: PoolState): void {
	const instance = pool.sheet.Instance;
	for (const key of [pool.rule.maxKey, pool.rule.minKey]) {
		const bound = attributesOf(pool).get(key);
		if (getStored(instance, key) !== bound) setStored(instance, key, bound);
	}
}

/** A listener may give the name to a new pool at any point. */
export function clearAttributes({ sheet, rule }: PoolState): void {
	for (const key of [rule.maxKey, rule.minKey, rule.key]) {
		if (!sheet.findPool(rule.name)) setStored(sheet.Instance, key, undefined);
	}
}
