// Handles external edits: values that other scripts, designers in Studio or `Restore` write to the attributes of a live
// sheet.
import { restoreState } from "../attributes/snapshots";
import { readBase } from "../encoding/statRecords";
import { getStored } from "../storage";
import { isFinite } from "../support/checks";
import { causeOf, report } from "../support/errors";
import { deferOwn } from "../support/threads";
import { setBase } from "./bases";
import { statStateOf, publishStat, setOwnBase, recompute, baseRecordOf } from "./statStates";
import type { Transaction } from "./Transaction";
import { applyPendingLevels } from "./levels";
import type { Stat } from "./Stat";
import { type ExternalEdit, ownBaseOf, type SheetState } from "./state";
import { transact } from "./transactions";

/**
 * Makes an edited value the stat's base. If the base record matches the value, as it does after a snapshot is restored,
 * the recorded base is used instead, and no hooks run.
 */
function applyEdit(transaction: Transaction, { stat, value, record }: ExternalEdit): void {
	const restoredBase = isFinite(value) ? readBase(record, value) : undefined;
	if (restoredBase === undefined) setBase(transaction.sheet!, stat, value);
	else setOwnBase(transaction, stat.name, restoredBase);
	recompute(transaction.sheet!);
}

/** Overwrites the edited attributes with the sheet's current values. */
function republish(sheet: SheetState, edits: readonly ExternalEdit[]): void {
	const states = edits.map(({ stat }) => statStateOf(sheet, stat.name));
	for (const state of states) [state.publishedValue, state.publishedRecord] = [false, false];
	for (const state of states) publishStat(sheet.Instance, sheet.values, state);
}

/**
 * Applies external edits as new bases in one transaction, in dependency order. If an edit is refused, its attribute is
 * reset to the stat's value. `extraWork` runs at the end of the same transaction.
 */
export function applyEdits(
	sheet: SheetState,
	edits: ExternalEdit[],
	extraWork?: (transaction: Transaction) => void,
): void {
	const tryTransaction = (work: (transaction: Transaction) => void): void => {
		const [isOk, problem] = pcall(() => transact(sheet, work));
		if (!isOk) report(`an edit was undone: ${causeOf(problem)}`);
	};
	tryTransaction((transaction) => {
		// The edits have already been read, so this transaction can safely overwrite their attributes.
		transaction.hasEdits = true;
		for (const edit of edits.sort((a, b) => a.stat.rank < b.stat.rank))
			tryTransaction(() => applyEdit(transaction, edit));
		applyPendingLevels(transaction);
		extraWork?.(transaction);
	});
	if (!sheet.transaction && sheet.connections) republish(sheet, edits);
}

function isEdited(sheet: SheetState, { name }: Stat, stored: unknown): boolean {
	const shown = sheet.statStates.get(name)?.publishedValue ?? sheet.values[name];
	return shown !== false && stored !== shown;
}

/**
 * Returns an edit for each stat whose attribute differs from what the sheet last wrote. With `isRestored`, a different
 * base record also counts as an edit.
 */
function findEdits(sheet: SheetState, isRestored: boolean): ExternalEdit[] {
	const edits = new Array<ExternalEdit>();
	for (const [name, stat] of sheet.stats) {
		const [value, record] = [getStored(sheet.Instance, stat.key), getStored(sheet.Instance, stat.baseKey)];
		const isRebased =
			isRestored && (record ?? "") !== baseRecordOf(stat, ownBaseOf(sheet, stat), sheet.values[name]!);
		if (isRebased || isEdited(sheet, stat, value)) edits.push({ stat, value, record });
	}
	return edits;
}

/**
 * Applies an external edit of the named stat, if there is one. Other stats may have been edited in the same frame, so
 * their edits are applied in the same transaction.
 */
export function applyEditOf(sheet: SheetState, name: string): void {
	const stat = sheet.stats.get(name);
	if (!stat || !sheet.connections || restoreState.instance === sheet.Instance) return;
	if (!isEdited(sheet, stat, getStored(sheet.Instance, stat.key))) return;
	// The edit is about to join the open transaction. If that transaction is rolled back, the attribute still holds the
	// edit, so the edit must be applied again later.
	if (sheet.transaction) sheet.transaction.onUndo(deferOwn, () => applyEditOf(sheet, name));
	// An open transaction may already have applied the other stats' edits, so in that case apply only this edit.
	const edits = findEdits(sheet, false).filter((edit) => !sheet.transaction || edit.stat === stat);
	applyEdits(sheet, edits);
}

/**
 * Updates the sheet from its attributes after `Restore` has written a snapshot. Bases are applied before pools, because
 * a pool's bounds may depend on stats.
 */
export function applyRestoredSnapshot(sheet: SheetState): void {
	const instance = sheet.Instance;
	const [toApply, toOverwrite] = [new Array<ExternalEdit>(), new Array<ExternalEdit>()];
	for (const edit of findEdits(sheet, true))
		(edit.stat.spec.Formula || edit.value === undefined ? toOverwrite : toApply).push(edit);
	const pools = sheet.pools.map((pool) => ({
		pool,
		value: pool.rule.arithmetic.from(getStored(instance, pool.rule.key)),
		max:
			pool.rule.maxStat === undefined
				? pool.rule.arithmetic.from(getStored(instance, pool.rule.maxKey))
				: undefined,
	}));

	applyEdits(sheet, toApply, (transaction) => {
		for (const { pool, value, max } of pools) {
			pool.joinTransaction(transaction);
			pool.publishedMax = false;
			if (max !== undefined) sheet.Pools[pool.rule.name].SetMax(max);
			if (value !== undefined) pool.update(() => value);
		}
	});
	republish(sheet, toOverwrite);
	// If the restored bounds were refused, the attributes still hold those bounds and must be rewritten.
	if (!sheet.transaction && sheet.connections) for (const { pool } of pools) pool.publish();
}
