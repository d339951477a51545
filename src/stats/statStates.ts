//!native
//!optimize 2
// Keeping stats' values up to date inside a change, and their attributes after it.
import { writeBaseRecord } from "../encoding/statRecords";
import { setStored } from "../storage";
import type { Transaction } from "./Transaction";
import { evaluate, runFormula } from "./evaluate";
import type { Stat } from "./Stat";
import { type StatState, Staleness, type SheetState } from "./state";

/** What goes in the attribute beside a stat's own, or "". A formula needs none, as nothing reads its base back. */
export function baseRecordOf(stat: Stat, base: number, value: number): string {
	return (base === value && !stat.hasBonus) || stat.hasFormula ? "" : writeBaseRecord(base, value);
}

export function statStateOf(sheet: SheetState, name: string): StatState {
	const known = sheet.statStates.get(name);
	if (known) return known;
	const [stat, value] = [sheet.stats.get(name)!, sheet.values[name]];
	const base = stat.spec.Base ?? 0;
	const cell: StatState = {
		stat,
		base,
		modifiers: false,
		mark: Staleness.Untouched,
		formerValue: value,
		isRebased: false,
		shown: value ?? false,
		shownRecord: value !== undefined && baseRecordOf(stat, base, value),
	};
	sheet.statStates.set(name, cell);
	return cell;
}

/** Whether `cellOf` would make the same again. */
export function isPlain({ stat, base, modifiers }: StatState): boolean {
	return !modifiers && base === (stat.spec.Base ?? 0);
}

function placeOf(rank: number, stale: readonly StatState[]): number {
	let [low, high] = [0, stale.size()];
	while (low < high) {
		const middle = (low + high).idiv(2);
		if (stale[middle].stat.rank > rank) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** Call before changing anything that a stat's value comes from. */
export function markStale(change: Transaction, cell: StatState): void {
	const mark = cell.mark;
	if (mark === Staleness.Stale) return;
	cell.mark = Staleness.Stale;
	if (mark === Staleness.Untouched) {
		cell.formerValue = change.sheet!.values[cell.stat.name];
		change.touched.push(cell);
	}
	const stale = change.stale;
	if (stale.size() === 0) stale.push(cell);
	else stale.insert(placeOf(cell.stat.rank, stale), cell);
}

/** Sets a base with no checks or hooks. It does not count scaling and growth. */
export function setOwnBase(change: Transaction, name: string, base: number): void {
	const cell = statStateOf(change.sheet!, name);
	markStale(change, cell);
	change.setField(cell, "base", base);
	change.setField(cell, "isRebased", true);
}

/** Each stat once, and after its inputs. It leaves `isComputing` set if it throws. */
export function recomputeStale(sheet: SheetState, change: Transaction): void {
	const [stale, values] = [change.stale, sheet.values];
	change.isComputing = true;
	while (stale.size() > 0) {
		const cell = stale.pop()!;
		const stat = cell.stat;
		const name = stat.name;
		if (stat.hasFormula) change.setField(cell, "base", runFormula(sheet, stat) ?? cell.base);
		const value = evaluate(sheet, cell);
		cell.mark = Staleness.Fresh;
		if (value === values[name]) continue;

		values[name] = value;
		for (const dependent of stat.dependents) markStale(change, statStateOf(sheet, dependent));
		if (stat.isFollowed)
			for (const pool of sheet.pools) if (pool.rule.inputs.includes(name)) pool.joinTransaction(change);
	}
	change.isComputing = false;
}

/** Marks again all that the change has touched, whatever the list of stale stats has come to. */
export function markTouchedStale(change: Transaction): void {
	change.isComputing = false;
	change.stale.clear();
	for (const cell of change.touched) {
		cell.mark = Staleness.Fresh;
		markStale(change, cell);
	}
}

/** Brings every value up to date, if a change is open. */
export function recompute(sheet: SheetState): void {
	const change = sheet.transaction;
	if (!change || change.isComputing || change.stale.isEmpty()) return;
	const [isOk, problem] = pcall(recomputeStale, sheet, change);
	if (isOk) return;
	// A batch may catch this and go on, and the stat that threw is still to be worked out.
	markTouchedStale(change);
	error(problem, 0);
}

/** Under immediate signals a listener may change the sheet from here, so each write takes the latest value. */
export function publishStat(instance: Instance, values: SheetState["values"], cell: StatState): void {
	const stat = cell.stat;
	const record = baseRecordOf(stat, cell.base, values[stat.name]!);
	if (record !== cell.shownRecord) {
		cell.shownRecord = record;
		setStored(instance, stat.baseKey, record === "" ? undefined : record);
	}
	const value = values[stat.name]!;
	if (value !== cell.shown) {
		cell.shown = value;
		setStored(instance, stat.key, value);
	}
}
