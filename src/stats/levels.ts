import { attempt } from "../support/attempt";
import { isFinite } from "../support/checks";
import { describe, fail } from "../support/errors";
import { setOwnBase } from "./statStates";
import type { Transaction } from "./Transaction";
import { type SheetState, ownBaseOf } from "./state";

type Levelled = Pick<SheetState, "Instance" | "layout">;

export function requireLevels({ Instance, layout }: Levelled): void {
	if (!layout.levels) fail(`${Instance.GetFullName()}: its definition has no Levels`);
}

/** Returns the experience needed to go from `level` to the next level, or 0 at the maximum level. */
export function experienceCostOf(sheet: Levelled, level: number): number {
	const curve = sheet.layout.levels!.Curve!;
	if (level >= sheet.layout.maxLevel) return 0;
	if (!typeIs(curve, "function")) return curve[level - 1];

	const [didRun, cost] = attempt(curve, level);
	if (didRun && isFinite(cost) && cost > 0) return cost;
	const cause = didRun ? `gave ${describe(cost)}, not a finite number above 0` : `failed: ${cost}`;
	fail(`${sheet.Instance.GetFullName()}: the curve at level ${level} ${cause}`);
}

export function setProgress(transaction: Transaction, level: number, experience: number): void {
	setOwnBase(transaction, "Level", level);
	setOwnBase(transaction, "Experience", experience);
}

/** Adds experience, levels up as many times as the experience allows, and returns the number of levels gained. */
export function gainExperience(transaction: Transaction, amount: number): number {
	const sheet = transaction.sheet!;
	const startLevel = ownBaseOf(sheet, sheet.stats.get("Level")!);
	let [level, experience] = [startLevel, ownBaseOf(sheet, sheet.stats.get("Experience")!) + amount];
	for (
		let cost = experienceCostOf(sheet, level);
		cost > 0 && experience >= cost;
		cost = experienceCostOf(sheet, level)
	) {
		experience -= cost;
		level += 1;
	}
	if (level > startLevel) setOwnBase(transaction, "Level", level);
	setOwnBase(transaction, "Experience", level < sheet.layout.maxLevel ? experience : 0);
	return level - startLevel;
}

/**
 * Levels up if the sheet already has enough experience. This can happen when the experience came from an attribute, or
 * from a save that was made with a different curve.
 */
export function applyPendingLevels(transaction: Transaction): void {
	const sheet = transaction.sheet!;
	const experience = sheet.layout.levels ? ownBaseOf(sheet, sheet.stats.get("Experience")!) : 0;
	const cost = experience > 0 ? experienceCostOf(sheet, ownBaseOf(sheet, sheet.stats.get("Level")!)) : 0;
	if (cost > 0 && experience >= cost) gainExperience(transaction, 0);
}
