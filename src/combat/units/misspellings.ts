import { report } from "../../support/errors";
import { nearestName, unknownName } from "../../support/spelling";
import { weak } from "../../support/tables";
import { combatStat } from "../definitions/combatStats";
import type { BaseUnit } from "./BaseUnit";

/** A missing name within this many edits of a name that the unit has is probably a typo. */
const SUSPICIOUS_EDITS = 2;

/** For each stat definition, the missing names already checked, so that a name is searched and reported only once. */
const examined = weak(new Map<object, Set<string>>(), "k");

/**
 * Warns if the name of a missing stat or pool looks like a typo, such as `Atack`. A missing name is not an error in
 * itself: for example, a slow may be applied to a crate that has no speed stat.
 */
export function warnIfMisspelt(unit: BaseUnit, kind: "stat" | "pool", name: string): void {
	const sheet = unit.Stats;
	const seen = examined.get(sheet.layout) ?? new Set();
	if (seen.has(name) || combatStat(name)) return;
	examined.set(sheet.layout, seen.add(name));

	const known = kind === "stat" ? sheet.stats : sheet.Pools;
	if (nearestName(name, known)[1] <= SUSPICIOUS_EDITS)
		report(`${unit.Instance.GetFullName()}: ${unknownName(kind, name, known)}`);
}
