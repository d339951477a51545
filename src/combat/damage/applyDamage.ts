//!native
//!optimize 2
// Subtracts a hit's damage from the target's pools, or previews the result of doing so.
import type { InternalPool, InternalSheet } from "../../stats/internalApi";
import { memoizeWeak } from "../../support/memoize";
import type { Hit } from "../types/damage";
import { warnIfMisspelt } from "../units/misspellings";
import type { MutableHit } from "./DamageUnit";

export type DamageResult = Pick<Hit, "Absorbed" | "Dealt" | "Killed">;

/**
 * Returns the index at which to stop searching a sheet's pools for shields. A sheet lists the pools of its definition
 * first, and no pool before this index can absorb damage.
 */
const firstShieldOf = memoizeWeak(({ pools }: InternalSheet["layout"]) => {
	const first = pools.findIndex(({ absorbs }) => absorbs);
	return first < 0 ? pools.size() : first;
});

function namedPool({ Target }: MutableHit, name: string): InternalPool | undefined {
	const pool = Target.Stats.findPool(name);
	if (pool) pool.sync();
	else warnIfMisspelt(Target, "pool", name);
	return pool;
}

function applyToNamedPool(hit: MutableHit, name: string): InternalPool[] | undefined {
	const pool = namedPool(hit, name);
	if (pool) hit.Dealt = 0 - pool.shift(-hit.AfterModifiers);
	return pool && [pool];
}

/**
 * Drains the absorbing pools, the last added first, and then health. A hit with a `Pool` drains only that pool. Nothing
 * is published yet, so the caller must flush health and the other drained pools, which this function returns.
 */
export function applyDamage(hit: MutableHit): InternalPool[] | undefined {
	if (hit.Pool !== undefined) return applyToNamedPool(hit, hit.Pool);
	const { life, Stats } = hit.Target;
	const [health, pools] = [life.health, Stats.pools];
	let remaining = hit.AfterModifiers;
	let drained: InternalPool[] | undefined;
	for (const index of $range(pools.size() - 1, firstShieldOf(Stats.layout), -1)) {
		const pool = pools[index] as InternalPool | undefined;
		if (!pool || !pool.rule.absorbs || pool === health) continue;
		if (remaining === 0) break;
		pool.sync();
		const absorbed = 0 - pool.shift(-remaining);
		// A whole-number shield that is not emptied has absorbed the entire hit, whichever way the amount was rounded.
		remaining = pool.value === pool.min ? math.max(0, remaining - absorbed) : 0;
		hit.Absorbed += absorbed;
		(drained ??= []).push(pool);
	}
	hit.Dealt = 0 - health.shift(-remaining);
	hit.Killed = health.value === health.min && !life.isDeadOrDestroyed;
	if (hit.Killed) life.markDead(hit.Source, hit);
	return drained;
}

/** Returns the result that `applyDamage` would have for `amount` damage, without draining any pool. */
export function previewDamageResult(hit: MutableHit, amount: number): DamageResult {
	const { life, Stats } = hit.Target;
	if (hit.Pool !== undefined) {
		return { Absorbed: 0, Dealt: 0 - (namedPool(hit, hit.Pool)?.previewShift(-amount)[0] ?? 0), Killed: false };
	}
	let [remaining, absorbed] = [amount, 0];
	const shields = Stats.pools.filter((pool) => pool.rule.absorbs && pool !== life.health);
	while (remaining > 0 && !shields.isEmpty()) {
		const pool = shields.pop()!;
		pool.sync();
		const [moved, isEmptied] = pool.previewShift(-remaining);
		remaining = isEmptied ? math.max(0, remaining + moved) : 0;
		absorbed -= moved;
	}
	const [moved, isEmptied] = life.health.previewShift(-remaining);
	return { Absorbed: absorbed, Dealt: 0 - moved, Killed: isEmptied };
}
