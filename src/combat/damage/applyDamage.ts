//!native
//!optimize 2
// What a hit takes from its target's pools.
import type { InternalPool, InternalSheet } from "../../stats/internalApi";
import { memoizeWeak } from "../../support/memoize";
import type { Hit } from "../types/damage";
import { warnIfMisspelt } from "../units/misspellings";
import type { MutableHit } from "./DamageUnit";

export type DamageResult = Pick<Hit, "Absorbed" | "Dealt" | "Killed">;

/** A sheet's first pools are its definition's, and those before this one cannot absorb. */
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

function landOnPool(hit: MutableHit, name: string): InternalPool[] | undefined {
	const pool = namedPool(hit, name);
	if (pool) hit.Dealt = 0 - pool.shift(-hit.AfterModifiers);
	return pool && [pool];
}

/** Drains the absorbing pools, the last added first, and then health. It gives the former, as nothing shows yet. */
export function applyDamage(hit: MutableHit): InternalPool[] | undefined {
	if (hit.Pool !== undefined) return landOnPool(hit, hit.Pool);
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
		// A whole-number shield that holds has taken all of the hit, whichever way it rounded.
		remaining = pool.value === pool.min ? math.max(0, remaining - absorbed) : 0;
		hit.Absorbed += absorbed;
		(drained ??= []).push(pool);
	}
	hit.Dealt = 0 - health.shift(-remaining);
	hit.Killed = health.value === health.min && !life.isOver;
	if (hit.Killed) life.markDead(hit.Source, hit);
	return drained;
}

/** What `land` would do with so much damage. */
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
