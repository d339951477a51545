// What other scripts, designers and `Restore` write in a live sheet's attributes.
import { restoration } from "../attributes/snapshots";
import { readBase } from "../encoding/statRecords";
import { isFinite } from "../support/checks";
import { causeOf, report } from "../support/errors";
import { putOwnBase, setBase } from "./bases";
import { recompute, recordOf, transact } from "./changes";
import type { Edit, SheetState } from "./state";

function applyEdit(sheet: SheetState, { stat, value, record }: Edit): void {
	const restored = isFinite(value) ? readBase(record, value) : undefined;
	if (restored === undefined) setBase(sheet, stat, value);
	else putOwnBase(sheet, stat, restored);
	recompute(sheet);
}

function putBack(sheet: SheetState, edits: readonly Edit[]): void {
	sheet.publishing += 1;
	for (const { stat } of edits) {
		sheet.Instance.SetAttribute(stat.baseKey, recordOf(sheet, stat));
		sheet.Instance.SetAttribute(stat.key, sheet.values.get(stat.name));
	}
	sheet.publishing -= 1;
}

/** Takes edits as bases in one change, inputs first. Where one is refused, the attribute is put back. */
export function applyEdits(sheet: SheetState, edits: Edit[], alsoDo?: () => void): void {
	const tryTo = (work: () => void): void => {
		const [isOk, problem] = pcall(() => transact(sheet, work));
		if (!isOk) report(`an edit was undone: ${causeOf(problem)}`);
	};
	tryTo(() => {
		// What is published now overwrites edits that are already in hand.
		if (sheet.change) sheet.change.hasEdits = true;
		for (const edit of edits.sort((a, b) => a.stat.rank < b.stat.rank)) tryTo(() => applyEdit(sheet, edit));
		alsoDo?.();
	});
	if (!sheet.change && sheet.connections) putBack(sheet, edits);
}

function editsIn(sheet: SheetState, isRestored: boolean): Edit[] {
	const edits = new Array<Edit>();
	for (const [name, stat] of sheet.stats) {
		const [value, record] = [sheet.Instance.GetAttribute(stat.key), sheet.Instance.GetAttribute(stat.baseKey)];
		const isEdited = value !== sheet.values.get(name) || (isRestored && record !== recordOf(sheet, stat));
		if (isEdited) edits.push({ stat, value, record });
	}
	return edits;
}

/** If this stat was edited, others may have been in the same frame, and they are taken together. */
export function adoptEditOf(sheet: SheetState, name: string): void {
	const stat = sheet.stats.get(name);
	if (!stat || !sheet.connections || restoration.instance === sheet.Instance) return;
	const value = sheet.Instance.GetAttribute(stat.key);
	if (value === sheet.values.get(name)) return;

	// In the middle of a change, other attributes are only out of date.
	const isAlone = sheet.change !== false || sheet.publishing > 0;
	applyEdits(
		sheet,
		isAlone ? [{ stat, value, record: sheet.Instance.GetAttribute(stat.baseKey) }] : editsIn(sheet, false),
	);
}

/** Takes all that a snapshot put back: the bases, and then the pools, whose bounds may rest on them. */
export function adoptRestored(sheet: SheetState): void {
	const instance = sheet.Instance;
	const [taken, overwritten] = [new Array<Edit>(), new Array<Edit>()];
	for (const edit of editsIn(sheet, true))
		(edit.stat.spec.Formula || edit.value === undefined ? overwritten : taken).push(edit);
	const pools = sheet.poolList.map((pool) => ({
		pool,
		value: pool.rule.arithmetic.from(instance.GetAttribute(pool.rule.key)),
		max:
			pool.rule.maxStat === undefined
				? pool.rule.arithmetic.from(instance.GetAttribute(pool.rule.maxKey))
				: undefined,
	}));

	applyEdits(sheet, taken, () => {
		for (const { pool, value, max } of pools) {
			pool.enlist();
			pool.shownMax = false;
			if (max !== undefined) pool.SetMax(max);
			if (value !== undefined) pool.Set(value);
		}
	});
	putBack(sheet, overwritten);
}
