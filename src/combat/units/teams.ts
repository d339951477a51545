//!native
//!optimize 2
import { TEAM_KEY } from "../published/keys";
import type { BaseUnit } from "./BaseUnit";

export function joinTeam(unit: BaseUnit, name: string | undefined): void {
	unit.Stats.transact((change) => {
		change.setField(unit, "team", name ?? false);
		change.publish(TEAM_KEY, name);
	});
}

/** A unit is its own ally. */
export function areAllies(a: BaseUnit, b: BaseUnit): boolean {
	return a === b || (a.team !== false && a.team === b.team);
}

/** Whether the source's hits on the target are stopped. */
export function isFriendlyFireBlocked(source: BaseUnit, target: BaseUnit): boolean {
	return source !== target && areAllies(source, target) && !target.world.isFriendlyFire;
}
