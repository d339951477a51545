import { report } from "../../support/errors";
import { nearestName, unknownName } from "../../support/spelling";
import { weak } from "../../support/tables";
import { combatStat } from "../definitions/combatStats";
import type { BaseUnit } from "./BaseUnit";

/** A missing name that is this close to one that the unit has is probably a typing mistake. */
const SUSPICIOUS_EDITS = 2;

/** By stat definition, the missing names that have been looked at, so that each costs one search and one warning. */
const examined = weak(new Map<object, Set<string>>(), "k");

/** A slow that lands on a crate is no error, but `Atack` is. */
export function warnIfMisspelt(unit: BaseUnit, kind: "stat" | "pool", name: string): void {
	const sheet = unit.Stats;
	const seen = examined.get(sheet.layout) ?? new Set();
	if (seen.has(name) || combatStat(name)) return;
	examined.set(sheet.layout, seen.add(name));

	const known = kind === "stat" ? sheet.stats : sheet.Pools;
	if (nearestName(name, known)[1] <= SUSPICIOUS_EDITS)
		report(`${unit.Instance.GetFullName()}: ${unknownName(kind, name, known)}`);
}
