//!native
//!optimize 2
import { TEAM_KEY } from "../published/keys";
import type { Fighter } from "./Fighter";

export function joinTeam(unit: Fighter, name: string | undefined): void {
	unit.Stats.transact((change) => {
		change.put(unit, "team", name ?? false);
		change.publish(TEAM_KEY, name);
	});
}

/** A unit is its own ally. */
export function areAllies(a: Fighter, b: Fighter): boolean {
	return a === b || (a.team !== false && a.team === b.team);
}

/** Whether the source's hits on the target are stopped. */
export function spares(source: Fighter, target: Fighter): boolean {
	return source !== target && areAllies(source, target) && !target.world.isFriendlyFire;
}
