//!native
//!optimize 2
// Keeping stats' values up to date inside a change, and their attributes after it.
import { writeBaseRecord } from "../encoding/statRecords";
import { setStored } from "../storage";
import type { Change } from "./Change";
import { evaluate, runFormula } from "./evaluate";
import type { Stat } from "./Stat";
import { type Cell, Mark, type SheetState } from "./state";

/** What goes in the attribute beside a stat's own, or "". A formula needs none, as nothing reads its base back. */
export function recordOf(stat: Stat, base: number, value: number): string {
	return (base === value && !stat.hasBonus) || stat.hasFormula ? "" : writeBaseRecord(base, value);
}

export function cellOf(sheet: SheetState, name: string): Cell {
	const known = sheet.cells.get(name);
	if (known) return known;
	const [stat, value] = [sheet.stats.get(name)!, sheet.values[name]];
	const base = stat.spec.Base ?? 0;
	const cell: Cell = {
		stat,
		base,
		modifiers: false,
		mark: Mark.Untouched,
		formerValue: value,
		isRebased: false,
		shown: value ?? false,
		shownRecord: value !== undefined && recordOf(stat, base, value),
	};
	sheet.cells.set(name, cell);
	return cell;
}

/** Whether `cellOf` would make the same again. */
export function isPlain({ stat, base, modifiers }: Cell): boolean {
	return !modifiers && base === (stat.spec.Base ?? 0);
}

function placeOf(rank: number, stale: readonly Cell[]): number {
	let [low, high] = [0, stale.size()];
	while (low < high) {
		const middle = (low + high).idiv(2);
		if (stale[middle].stat.rank > rank) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** Call before changing anything that a stat's value comes from. */
export function markStale(change: Change, cell: Cell): void {
	const mark = cell.mark;
	if (mark === Mark.Stale) return;
	cell.mark = Mark.Stale;
	if (mark === Mark.Untouched) {
		cell.formerValue = change.sheet!.values[cell.stat.name];
		change.touched.push(cell);
	}
	const stale = change.stale;
	if (stale.size() === 0) stale.push(cell);
	else stale.insert(placeOf(cell.stat.rank, stale), cell);
}

/** Sets a base with no checks or hooks. It does not count scaling and growth. */
export function putOwnBase(change: Change, name: string, base: number): void {
	const cell = cellOf(change.sheet!, name);
	markStale(change, cell);
	change.put(cell, "base", base);
	change.put(cell, "isRebased", true);
}

/** Each stat once, and after its inputs. It leaves `isComputing` set if it throws. */
export function recomputeStale(sheet: SheetState, change: Change): void {
	const [stale, values] = [change.stale, sheet.values];
	change.isComputing = true;
	while (stale.size() > 0) {
		const cell = stale.pop()!;
		const stat = cell.stat;
		const name = stat.name;
		if (stat.hasFormula) change.put(cell, "base", runFormula(sheet, stat) ?? cell.base);
		const value = evaluate(sheet, cell);
		cell.mark = Mark.Fresh;
		if (value === values[name]) continue;

		values[name] = value;
		for (const dependent of stat.dependents) markStale(change, cellOf(sheet, dependent));
		if (stat.isFollowed) for (const pool of sheet.pools) if (pool.rule.inputs.includes(name)) pool.enlist(change);
	}
	change.isComputing = false;
}

/** Marks again all that the change has touched, whatever the list of stale stats has come to. */
export function restale(change: Change): void {
	change.isComputing = false;
	change.stale.clear();
	for (const cell of change.touched) {
		cell.mark = Mark.Fresh;
		markStale(change, cell);
	}
}

/** Brings every value up to date, if a change is open. */
export function recompute(sheet: SheetState): void {
	const change = sheet.change;
	if (!change || change.isComputing || change.stale.isEmpty()) return;
	const [isOk, problem] = pcall(recomputeStale, sheet, change);
	if (isOk) return;
	// A batch may catch this and go on, and the stat that threw is still to be worked out.
	restale(change);
	error(problem, 0);
}

/** Under immediate signals a listener may change the sheet from here, so each write takes the latest value. */
export function publishCell(instance: Instance, values: SheetState["values"], cell: Cell): void {
	const stat = cell.stat;
	const record = recordOf(stat, cell.base, values[stat.name]!);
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
