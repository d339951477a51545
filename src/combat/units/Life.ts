import { difference } from "../../stats/pools/arithmetic";
import { flush } from "../../stats/pools/publishing";
import { fail } from "../../support/errors";
import { holdingSignals } from "../../support/LazySignal";
import { nameOf } from "../readers/sentences";
import { asUnit, emit, narrate, type UnitState } from "./Fighter";

/** The dead do not regenerate. */
function updateRegeneration(unit: UnitState): void {
	for (const { regeneration } of unit.Stats.poolList) if (regeneration) regeneration.update(0);
}

/** The part of dying that runs no one else's code, so that whoever is told next already sees a dead unit. */
export function markDead(unit: UnitState): void {
	unit.isDead = true;
	unit.health.isHeldEmpty = true;
	unit.health.value = unit.health.min;
	updateRegeneration(unit);
}

export function announceDeath(unit: UnitState, killer: UnitState | undefined): void {
	narrate(unit.world, () =>
		killer && killer !== unit ? `${nameOf(killer)} kills ${nameOf(unit)}.` : `${nameOf(unit)} dies.`,
	);
	for (const effect of unit.effects ?? []) effect.Destroy();
	emit(unit, "Died", killer);
	unit.world.Died.fire(asUnit(unit), killer);
}

export function kill(unit: UnitState, killer?: UnitState): void {
	if (unit.isDead || unit.isDestroyed) return;
	markDead(unit);
	holdingSignals(() => {
		announceDeath(unit, killer);
		flush(unit.health);
	});
}

export function revive(unit: UnitState, fraction: number): boolean {
	if (!unit.isDead) return false;
	if (unit.humanoid)
		fail(`${unit.Instance.GetFullName()}: a dead Humanoid stays dead; give it a new character instead`);

	const health = unit.health;
	const arithmetic = health.rule.arithmetic;
	const { add, bound, scale } = arithmetic;
	if (health.min === health.max)
		fail(`${unit.Instance.GetFullName()}: cannot revive it while its Health has no room`);
	const restored = add(health.min, scale(difference(arithmetic, health.max, health.min), fraction));

	unit.isDead = health.isHeldEmpty = false;
	updateRegeneration(unit);
	health.Set(restored === health.min ? add(health.min, bound(1, true)) : restored);
	narrate(unit.world, () => `${nameOf(unit)} is revived.`);
	emit(unit, "Revived");
	return true;
}
