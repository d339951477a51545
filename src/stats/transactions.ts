//!native
//!optimize 2
// Runs a transaction on a sheet. The caller's work runs first, then stats are recomputed and pools are validated. If
// any of these steps throws, the transaction is rolled back. Otherwise the results are published.
import { getStored, setStored } from "../storage";
import { causeOf, fail, report } from "../support/errors";
import { publishStat, recomputeStale, markTouchedStale } from "./statStates";
import { type Transaction, beginTransaction } from "./Transaction";
import { type ExternalEdit, Staleness, type SheetState } from "./state";

function runAndPrepareCommit<T>(sheet: SheetState, transaction: Transaction, work: (transaction: Transaction) => T): T {
	const result = work(transaction);
	if (transaction.stale.size() > 0) recomputeStale(sheet, transaction);
	for (const pool of transaction.pools) pool.prepareCommit(transaction);
	return result;
}

/** Undoes every step that was recorded after the journal had the given size. */
function rollBack(sheet: SheetState, transaction: Transaction, size: number): void {
	const touched = table.clone(transaction.touched);
	transaction.rollBack(size);
	transaction.touched.clear();
	for (const state of touched) {
		sheet.values[state.stat.name] = state.previousValue;
		if (sheet.statStates.get(state.stat.name) === state) transaction.touched.push(state);
	}
	// If an outer transaction continues, the stats that the outer transaction changed must be recomputed.
	markTouchedStale(transaction);
}

/**
 * Resets the per-transaction flags of the touched stats, and returns the external edits found in their attributes. With
 * deferred signals an edit may still be waiting for its handler, and publishing is about to overwrite the edit. If the
 * transaction set a stat's base, that base is newer than the edit, so the edit is discarded.
 */
function close(instance: Instance, transaction: Transaction): ExternalEdit[] | undefined {
	let edits: ExternalEdit[] | undefined;
	for (const state of transaction.touched) {
		const { stat, isRebased } = state;
		state.staleness = Staleness.Untouched;
		state.isRebased = false;
		const value = getStored(instance, stat.key);
		if (value === state.publishedValue || state.publishedValue === false || transaction.hasEdits || stat.hasFormula)
			continue;
		if (isRebased) state.publishedValue = false;
		else (edits ??= []).push({ stat, value, record: getStored(instance, stat.baseKey) });
	}
	return edits;
}

/** Runs a callback after a commit. Rolling back is no longer possible, so an error is reported and not thrown. */
export function runFollowUp(sheet: SheetState, callback: () => void): void {
	const [isOk, problem] = pcall(callback);
	if (!isOk) report(`${sheet.Instance.GetFullName()}: ${causeOf(problem)}`);
}

/** Writes a committed transaction's attributes, then runs the follow-up callbacks, then fires the signals. */
function publish(sheet: SheetState, transaction: Transaction, edits: ExternalEdit[] | undefined): void {
	const { touched, pools } = transaction;
	for (const state of touched) publishStat(sheet.Instance, sheet.values, state);
	for (const pool of pools) pool.publish();
	if (edits && sheet.connections) sheet.applyEdits(edits);
	if (sheet.owner && sheet.owner.externalCopy) sheet.owner.externalCopy.push();

	for (const key of transaction.keys) {
		// A listener may already have written this attribute in another transaction, or destroyed the sheet.
		const value = sheet.unpublished?.get(key);
		if (value === undefined) continue;
		sheet.unpublished!.delete(key);
		setStored(sheet.Instance, key, value === false ? undefined : value);
	}
	for (const callback of transaction.followUps) runFollowUp(sheet, callback);
	if (sheet.signals) for (const { stat } of touched) sheet.signals.get(stat.name)?.refresh();
	for (const pool of pools) pool.notifyChanged();
}

/** Runs `work` inside the open transaction. If `work` throws, only the steps that `work` made are rolled back. */
function runNested<T>(sheet: SheetState, transaction: Transaction, work: (transaction: Transaction) => T): T {
	if (transaction.isComputing) fail(`${sheet.Instance.GetFullName()}: a formula cannot change its sheet`);
	const size = transaction.size;
	const [isOk, result] = pcall(work, transaction);
	if (isOk) return result;
	rollBack(sheet, transaction, size);
	error(result, 0);
}

/**
 * Runs `work` in a new transaction, or as part of the open transaction if there is one. `work` must not yield. If
 * `work` throws, its changes to the sheet are rolled back and the error is rethrown.
 */
export function transact<T>(sheet: SheetState, work: (transaction: Transaction) => T, isLenient?: boolean): T {
	if (!sheet.connections) fail(`${sheet.Instance.GetFullName()}: cannot change stats after Destroy`);
	if (sheet.transaction) return runNested(sheet, sheet.transaction, work);
	if (sheet.owner && sheet.owner.externalCopy) sheet.owner.externalCopy.pull();

	const transaction = beginTransaction(sheet, isLenient === true);
	sheet.transaction = transaction;
	const [isOk, result] = pcall(runAndPrepareCommit<T>, sheet, transaction, work);
	if (!isOk) rollBack(sheet, transaction, 0);
	sheet.transaction = false;
	const edits = close(sheet.Instance, transaction);
	if (!isOk) error(result, 0);
	publish(sheet, transaction, edits);
	transaction.recycle();
	return result;
}
