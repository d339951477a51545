// What other scripts, designers and `Restore` write in a live sheet's attributes.
import { restoration } from "../attributes/snapshots";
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

function applyEdit(change: Transaction, { stat, value, record }: ExternalEdit): void {
	const restored = isFinite(value) ? readBase(record, value) : undefined;
	if (restored === undefined) setBase(change.sheet!, stat, value);
	else setOwnBase(change, stat.name, restored);
	recompute(change.sheet!);
}

function putBack(sheet: SheetState, edits: readonly ExternalEdit[]): void {
	const cells = edits.map(({ stat }) => statStateOf(sheet, stat.name));
	for (const cell of cells) [cell.shown, cell.shownRecord] = [false, false];
	for (const cell of cells) publishStat(sheet.Instance, sheet.values, cell);
}

/** Takes edits as bases in one change, inputs first. Where one is refused, the attribute is put back. */
export function applyEdits(sheet: SheetState, edits: ExternalEdit[], alsoDo?: (change: Transaction) => void): void {
	const tryTo = (work: (change: Transaction) => void): void => {
		const [isOk, problem] = pcall(() => transact(sheet, work));
		if (!isOk) report(`an edit was undone: ${causeOf(problem)}`);
	};
	tryTo((change) => {
		// What is published now overwrites edits that are already in hand.
		change.hasEdits = true;
		for (const edit of edits.sort((a, b) => a.stat.rank < b.stat.rank)) tryTo(() => applyEdit(change, edit));
		applyPendingLevels(change);
		alsoDo?.(change);
	});
	if (!sheet.transaction && sheet.connections) putBack(sheet, edits);
}

function isEdited(sheet: SheetState, { name }: Stat, stored: unknown): boolean {
	const shown = sheet.statStates.get(name)?.shown ?? sheet.values[name];
	return shown !== false && stored !== shown;
}

function editsIn(sheet: SheetState, isRestored: boolean): ExternalEdit[] {
	const edits = new Array<ExternalEdit>();
	for (const [name, stat] of sheet.stats) {
		const [value, record] = [getStored(sheet.Instance, stat.key), getStored(sheet.Instance, stat.baseKey)];
		const isRebased =
			isRestored && (record ?? "") !== baseRecordOf(stat, ownBaseOf(sheet, stat), sheet.values[name]!);
		if (isRebased || isEdited(sheet, stat, value)) edits.push({ stat, value, record });
	}
	return edits;
}

/** If this stat was edited, others may have been in the same frame, and they are taken together. */
export function adoptEditOf(sheet: SheetState, name: string): void {
	const stat = sheet.stats.get(name);
	if (!stat || !sheet.connections || restoration.instance === sheet.Instance) return;
	if (!isEdited(sheet, stat, getStored(sheet.Instance, stat.key))) return;
	// The attribute keeps the edit even if the open change, which it is about to join, is taken back.
	if (sheet.transaction) sheet.transaction.onUndo(deferOwn, () => adoptEditOf(sheet, name));
	// An open change may have taken the others up already.
	const edits = editsIn(sheet, false).filter((edit) => !sheet.transaction || edit.stat === stat);
	applyEdits(sheet, edits);
}

/** Takes all that a snapshot put back: the bases, and then the pools, whose bounds may rest on them. */
export function adoptRestored(sheet: SheetState): void {
	const instance = sheet.Instance;
	const [taken, overwritten] = [new Array<ExternalEdit>(), new Array<ExternalEdit>()];
	for (const edit of editsIn(sheet, true))
		(edit.stat.spec.Formula || edit.value === undefined ? overwritten : taken).push(edit);
	const pools = sheet.pools.map((pool) => ({
		pool,
		value: pool.rule.arithmetic.from(getStored(instance, pool.rule.key)),
		max:
			pool.rule.maxStat === undefined
				? pool.rule.arithmetic.from(getStored(instance, pool.rule.maxKey))
				: undefined,
	}));

	applyEdits(sheet, taken, (change) => {
		for (const { pool, value, max } of pools) {
			pool.joinTransaction(change);
			pool.shownMax = false;
			if (max !== undefined) sheet.Pools[pool.rule.name].SetMax(max);
			if (value !== undefined) pool.update(() => value);
		}
	});
	putBack(sheet, overwritten);
	// If the bounds were refused, their attributes still hold them.
	if (!sheet.transaction && sheet.connections) for (const { pool } of pools) pool.publish();
}
