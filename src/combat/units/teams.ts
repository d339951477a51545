//!native
//!optimize 2
import { TEAM_KEY } from "../published/keys";
import type { BaseUnit } from "./BaseUnit";

/** Sets and publishes the unit's team. An undefined name leaves the unit without a team. */
export function joinTeam(unit: BaseUnit, name: string | undefined): void {
	unit.Stats.transact((transaction) => {
		transaction.setField(unit, "team", name ?? false);
		transaction.queueWrite(TEAM_KEY, name);
	});
}

/** Returns whether two units are on the same team. A unit is always its own ally. */
export function areAllies(a: BaseUnit, b: BaseUnit): boolean {
	return a === b || (a.team !== false && a.team === b.team);
}

/** Returns whether the friendly fire rule stops the source's hits on the target. A unit can always hit itself. */
export function isFriendlyFireBlocked(source: BaseUnit, target: BaseUnit): boolean {
	return source !== target && areAllies(source, target) && !target.world.isFriendlyFire;
}
