//!native
//!optimize 2
// Keeping stats' values up to date inside a change, and their attributes after it.
import { writeBaseRecord } from "../encoding/statRecords";
import type { Change } from "./Change";
import { evaluate, runFormula } from "./evaluate";
import type { Stat } from "./Stat";
import { type Cell, Mark, type SheetState } from "./state";

/** What goes in the attribute beside a stat's own. A formula needs none, as nothing reads its base back. */
export function recordOf(stat: Stat, base: number, value: number | undefined): string | undefined {
	const isPlain = base === value && !stat.terms && !stat.growth;
	return value === undefined || isPlain || stat.spec.Formula ? undefined : writeBaseRecord(base, value);
}

export function cellOf(sheet: SheetState, name: string): Cell {
	const known = sheet.cells.get(name);
	if (known) return known;
	const [stat, value] = [sheet.stats.get(name)!, sheet.values[name]];
	const base = stat.spec.Base ?? 0;
	const cell: Cell = {
		stat,
		base,
		modifiers: undefined,
		mark: Mark.Untouched,
		formerValue: value,
		formerBase: base,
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

/** Call before changing anything that a stat's value comes from. */
export function markStale(change: Change, cell: Cell): void {
	if (cell.mark === Mark.Stale) return;
	if (cell.mark === Mark.Untouched) {
		cell.formerValue = change.sheet!.values[cell.stat.name];
		cell.formerBase = cell.base;
		change.touched.push(cell);
	}
	cell.mark = Mark.Stale;

	const stale = change.stale;
	let [low, high] = [0, stale.size()];
	while (low < high) {
		const middle = (low + high).idiv(2);
		if (stale[middle].stat.rank > cell.stat.rank) low = middle + 1;
		else high = middle;
	}
	stale.insert(low, cell);
}

/** Sets a base with no checks or hooks. It does not count scaling and growth. */
export function putOwnBase(change: Change, name: string, base: number): void {
	const cell = cellOf(change.sheet!, name);
	markStale(change, cell);
	change.put(cell, "base", base);
}

/** Each stat once, and after its inputs. It leaves `isComputing` set if it throws. */
export function recomputeStale(sheet: SheetState, change: Change): void {
	const [stale, values] = [change.stale, sheet.values];
	change.isComputing = true;
	while (!stale.isEmpty()) {
		// It stays in the list until it has not thrown.
		const cell = stale[stale.size() - 1];
		const stat = cell.stat;
		if (stat.spec.Formula) change.put(cell, "base", runFormula(sheet, stat) ?? cell.base);
		const value = evaluate(sheet, cell);
		stale.pop();
		cell.mark = Mark.Fresh;
		if (value === values[stat.name]) continue;

		values[stat.name] = value;
		for (const name of stat.dependents) markStale(change, cellOf(sheet, name));
		for (const pool of sheet.pools) if (pool.rule.inputs.includes(stat.name)) pool.enlist(change);
	}
	change.isComputing = false;
}

/** Brings every value up to date, if a change is open. */
export function recompute(sheet: SheetState): void {
	const change = sheet.change;
	if (!change || change.isComputing || change.stale.isEmpty()) return;
	const [isOk, problem] = pcall(recomputeStale, sheet, change);
	change.isComputing = false;
	if (!isOk) error(problem, 0);
}

/** Under immediate signals a listener may change the sheet from here, so each write takes the latest value. */
export function publishCell({ Instance, values }: SheetState, cell: Cell): void {
	const stat = cell.stat;
	const record = recordOf(stat, cell.base, values[stat.name]);
	if (record !== cell.shownRecord) {
		cell.shownRecord = record;
		Instance.SetAttribute(stat.baseKey, record);
	}
	const value = values[stat.name]!;
	if (value !== cell.shown) {
		cell.shown = value;
		Instance.SetAttribute(stat.key, value);
	}
}
