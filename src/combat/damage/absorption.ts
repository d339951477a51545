//!native
//!optimize 2
import { adoptEdit, shift } from "../../stats/pools/publishing";
import type { SheetPool } from "../../stats/pools/SheetPool";
import type { UnitState } from "../units/Fighter";
import type { OpenHit } from "./phases";

/** Lets the shields take what they can, the last added first, and gives what is left. Nothing is published yet. */
export function absorb(hit: OpenHit, target: UnitState, drained: SheetPool[]): number {
	const pools = target.Stats.poolList;
	let remaining = hit.AfterModifiers;
	for (const index of $range(pools.size() - 1, 0, -1)) {
		const pool = pools[index];
		if (pool === target.health || !pool.rule.spec.Absorbs || remaining === 0 || pool.value === pool.min) continue;
		const absorbed = 0 - shift(pool, -remaining);
		// A whole-number shield that holds has taken all of the hit, whichever way it rounded.
		remaining = pool.value === pool.min ? math.max(0, remaining - absorbed) : 0;
		hit.Absorbed += absorbed;
		drained.push(pool);
	}
	return remaining;
}

/** Takes up outside writes to the unit's shields, and says whether it has any. */
export function adoptShieldEdits({ Stats: { poolList }, health }: UnitState): boolean {
	let isShielded = false;
	for (const pool of poolList) {
		if (pool === health || !pool.rule.spec.Absorbs) continue;
		isShielded = true;
		adoptEdit(pool);
	}
	return isShielded;
}
