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

/** The experience that it takes to leave a level; 0 for the last. */
export function experienceCostOf(sheet: Levelled, level: number): number {
	const curve = sheet.layout.levels!.Curve!;
	if (level >= sheet.layout.maxLevel) return 0;
	if (!typeIs(curve, "function")) return curve[level - 1];

	const [didRun, cost] = attempt(curve, level);
	if (didRun && isFinite(cost) && cost > 0) return cost;
	const cause = didRun ? `gave ${describe(cost)}, not a finite number above 0` : `failed: ${cost}`;
	fail(`${sheet.Instance.GetFullName()}: the curve at level ${level} ${cause}`);
}

export function setProgress(change: Transaction, level: number, experience: number): void {
	setOwnBase(change, "Level", level);
	setOwnBase(change, "Experience", experience);
}

/** Gives the number of levels gained. */
export function gainExperience(change: Transaction, amount: number): number {
	const sheet = change.sheet!;
	const start = ownBaseOf(sheet, sheet.stats.get("Level")!);
	let [level, experience] = [start, ownBaseOf(sheet, sheet.stats.get("Experience")!) + amount];
	for (
		let cost = experienceCostOf(sheet, level);
		cost > 0 && experience >= cost;
		cost = experienceCostOf(sheet, level)
	) {
		experience -= cost;
		level += 1;
	}
	if (level > start) setOwnBase(change, "Level", level);
	setOwnBase(change, "Experience", level < sheet.layout.maxLevel ? experience : 0);
	return level - start;
}

/** Experience that came from outside, or under another curve, may be enough for the next level. */
export function applyPendingLevels(change: Transaction): void {
	const sheet = change.sheet!;
	const experience = sheet.layout.levels ? ownBaseOf(sheet, sheet.stats.get("Experience")!) : 0;
	const cost = experience > 0 ? experienceCostOf(sheet, ownBaseOf(sheet, sheet.stats.get("Level")!)) : 0;
	if (cost > 0 && experience >= cost) gainExperience(change, 0);
}
