//!native
//!optimize 2
// The life of a change: the work, the last checks, and then either taking it all back or publishing it.
import { getStored, setStored } from "../storage";
import { causeOf, fail, report } from "../support/errors";
import { publishStat, recomputeStale, markTouchedStale } from "./statStates";
import { type Transaction, beginTransaction } from "./Transaction";
import { type ExternalEdit, Staleness, type SheetState } from "./state";

function runWhole<T>(sheet: SheetState, change: Transaction, work: (change: Transaction) => T): T {
	const result = work(change);
	if (change.stale.size() > 0) recomputeStale(sheet, change);
	for (const pool of change.pools) pool.prepareCommit(change);
	return result;
}

function rollBack(sheet: SheetState, change: Transaction, size: number): void {
	const touched = table.clone(change.touched);
	change.rollBack(size);
	change.touched.clear();
	for (const cell of touched) {
		sheet.values[cell.stat.name] = cell.formerValue;
		if (sheet.statStates.get(cell.stat.name) === cell) change.touched.push(cell);
	}
	// If this was part of a batch that goes on, the batch's own part has to be worked out again.
	markTouchedStale(change);
}

/**
 * Lets go of the stats. Under deferred signals an edit of one may be waiting for its handler, and this gives those,
 * as the change is about to overwrite them. A base that the change has set comes after the edit, and wins.
 */
function close(instance: Instance, change: Transaction): ExternalEdit[] | undefined {
	let edits: ExternalEdit[] | undefined;
	for (const cell of change.touched) {
		const { stat, isRebased } = cell;
		cell.mark = Staleness.Untouched;
		cell.isRebased = false;
		const value = getStored(instance, stat.key);
		if (value === cell.shown || cell.shown === false || change.hasEdits || stat.hasFormula) continue;
		if (isRebased) cell.shown = false;
		else (edits ??= []).push({ stat, value, record: getStored(instance, stat.baseKey) });
	}
	return edits;
}

/** The change stands by now, so what fails after it is reported and the rest goes on. */
export function runFollowUp(sheet: SheetState, callback: () => void): void {
	const [isOk, problem] = pcall(callback);
	if (!isOk) report(`${sheet.Instance.GetFullName()}: ${causeOf(problem)}`);
}

function publish(sheet: SheetState, change: Transaction, edits: ExternalEdit[] | undefined): void {
	const { touched, pools } = change;
	for (const cell of touched) publishStat(sheet.Instance, sheet.values, cell);
	for (const pool of pools) pool.publish();
	if (edits && sheet.connections) sheet.applyEdits(edits);
	if (sheet.owner && sheet.owner.mirror) sheet.owner.mirror.push();

	for (const key of change.keys) {
		// A listener's own change may have written it by now, or destroyed the sheet.
		const value = sheet.unpublished?.get(key);
		if (value === undefined) continue;
		sheet.unpublished!.delete(key);
		setStored(sheet.Instance, key, value === false ? undefined : value);
	}
	for (const callback of change.followUps) runFollowUp(sheet, callback);
	if (sheet.signals) for (const { stat } of touched) sheet.signals.get(stat.name)?.refresh();
	for (const pool of pools) pool.announce();
}

function join<T>(sheet: SheetState, change: Transaction, work: (change: Transaction) => T): T {
	if (change.isComputing) fail(`${sheet.Instance.GetFullName()}: a formula cannot change its sheet`);
	const size = change.size;
	const [isOk, result] = pcall(work, change);
	if (isOk) return result;
	rollBack(sheet, change, size);
	error(result, 0);
}

/** Runs `work`, which must not yield, as one change or as part of the open one. If it throws, the sheet is as it was. */
export function transact<T>(sheet: SheetState, work: (change: Transaction) => T, isLenient?: boolean): T {
	if (!sheet.connections) fail(`${sheet.Instance.GetFullName()}: cannot change stats after Destroy`);
	if (sheet.transaction) return join(sheet, sheet.transaction, work);
	if (sheet.owner && sheet.owner.mirror) sheet.owner.mirror.pull();

	const change = beginTransaction(sheet, isLenient === true);
	sheet.transaction = change;
	const [isOk, result] = pcall(runWhole<T>, sheet, change, work);
	if (!isOk) rollBack(sheet, change, 0);
	sheet.transaction = false;
	const edits = close(sheet.Instance, change);
	if (!isOk) error(result, 0);
	publish(sheet, change, edits);
	change.recycle();
	return result;
}
