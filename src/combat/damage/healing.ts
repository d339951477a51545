import { findPool } from "../../stats/pools/membership";
import { flush, shift } from "../../stats/pools/publishing";
import { playCue } from "../readers/CueOutbox";
import { warnIfMisspelt } from "../units/misspellings";
import { describeHealing } from "../readers/sentences";
import { asUnit, emit, narrate, type UnitState } from "../units/Fighter";
import type { Healing, HealSpec } from "../types/damage";

export function heal(
	target: UnitState,
	source: UnitState | undefined,
	amount: number,
	spec?: HealSpec,
	isRefused = false,
): Healing {
	const poolName = spec?.Pool ?? "Health";
	const pool = findPool(target.Stats, poolName);
	if (!pool) warnIfMisspelt(target, "pool", poolName);
	pool?.catchUp();

	const isAble = pool !== undefined && !isRefused && !target.isDead && !target.isDestroyed;
	const healed = isAble ? shift(pool, amount) : 0;
	const healing = {
		Source: source && asUnit(source),
		Target: asUnit(target),
		Pool: poolName,
		Amount: amount,
		Healed: healed,
	};
	if (!isAble || healed === 0) return healing;

	narrate(target.world, () => describeHealing(healing));
	flush(pool);
	if (spec?.Cue !== undefined) playCue(target, spec.Cue, { Healed: healed });
	emit(target, "Healed", healing);
	target.world.Healed.fire(healing);
	return healing;
}
