import { checkReplication, mode } from "../attributes/serverAuthority";
import { writeBaseRecord } from "../encoding/statRecords";
import { attempt } from "../support/attempt";
import { causeOf, fail, report } from "../support/errors";
import { evaluate, runFormula } from "./evaluate";
import { announcePool, attributesOf, publishPool } from "./pools/publishing";
import type { Stat } from "./Stat";
import { type Change, type Edit, ownBaseOf, type SheetState } from "./state";

/** What goes in the attribute beside a stat's own. A formula needs none, as nothing reads its base back. */
export function recordOf(sheet: SheetState, stat: Stat): string | undefined {
	const [base, value] = [ownBaseOf(sheet, stat), sheet.values.get(stat.name)];
	const isPlain = base === value && !stat.terms && !stat.growth;
	return value === undefined || isPlain || stat.spec.Formula ? undefined : writeBaseRecord(base, value);
}

/** Call before changing anything that a stat's value comes from. */
export function markStale(sheet: SheetState, stat: Stat): void {
	const { isStale, touched, queue } = sheet.change as Change;
	const wasStale = isStale.get(stat.name);
	if (wasStale) return;
	if (wasStale === undefined) {
		touched.push({
			name: stat.name,
			value: sheet.values.get(stat.name),
			base: ownBaseOf(sheet, stat),
			record: recordOf(sheet, stat),
		});
	}
	isStale.set(stat.name, true);

	let [low, high] = [0, queue.size()];
	while (low < high) {
		const middle = (low + high).idiv(2);
		if (queue[middle].rank > stat.rank) low = middle + 1;
		else high = middle;
	}
	queue.insert(low, stat);
}

export function storeOwnBase(sheet: SheetState, stat: Stat, base: number): void {
	const bases = (sheet.bases ??= new Map());
	const previous = bases.get(stat.name) as number;
	onUndo(sheet, () => bases.set(stat.name, previous));
	bases.set(stat.name, base);
}

function recomputeQueue(sheet: SheetState, change: Change): void {
	const queue = change.queue;
	while (!queue.isEmpty()) {
		// By name, as adding a stat replaces the entries of its inputs. It stays queued until it has not thrown.
		const stat = sheet.stats.get(queue[queue.size() - 1].name)!;
		const formulaBase = stat.spec.Formula && runFormula(sheet, stat);
		if (formulaBase !== undefined) storeOwnBase(sheet, stat, formulaBase);
		const value = evaluate(sheet, stat);
		queue.pop();
		change.isStale.set(stat.name, false);
		if (value === sheet.values.get(stat.name)) continue;

		sheet.values.set(stat.name, value);
		for (const name of stat.dependents) markStale(sheet, sheet.stats.get(name)!);
		for (const pool of sheet.poolList) if (pool.rule.inputs.includes(stat.name)) pool.enlist();
	}
}

/** Brings every value up to date, each stat once and after its inputs. */
export function recompute(sheet: SheetState): void {
	const change = sheet.change;
	if (!change || change.isComputing || change.queue.isEmpty()) return;
	change.isComputing = true;
	const [isOk, problem] = pcall(recomputeQueue, sheet, change);
	change.isComputing = false;
	if (!isOk) error(problem, 0);
}

function conclude(sheet: SheetState, change: Change): void {
	recompute(sheet);
	for (const pool of change.pools) pool.conclude();
	if (!mode.isServerAuthority || change.isLenient) return;

	const written = table.clone(change.others ?? new Map<string, unknown>());
	for (const { name } of change.touched) {
		const stat = sheet.stats.get(name);
		if (stat) written.set(stat.key, 0).set(stat.baseKey, recordOf(sheet, stat));
	}
	for (const pool of change.pools) for (const [key, value] of attributesOf(pool)) written.set(key, value);
	checkReplication(sheet.Instance, written);
}

function rollBack(sheet: SheetState, change: Change, undoCount: number): void {
	while (change.undo.size() > undoCount) change.undo.pop()!();
	change.queue.clear();
	for (const { name, value } of change.touched) {
		const stat = sheet.stats.get(name);
		sheet.values.set(name, value as number);
		change.isStale.set(name, false);
		// If this change was part of a batch that goes on, the batch's own part of it has to be worked out again.
		if (stat) markStale(sheet, stat);
	}
}

/** Under deferred signals an edit may be waiting for its handler. It is taken before the change overwrites it. */
function waitingEdits(sheet: SheetState, { touched, hasEdits }: Change): Edit[] | undefined {
	if (hasEdits || sheet.publishing > 0) return undefined;
	let edits: Edit[] | undefined;
	for (const { name, value: shown, base } of touched) {
		const stat = sheet.stats.get(name);
		if (!stat || shown === undefined || stat.spec.Formula || ownBaseOf(sheet, stat) !== base) continue;
		const value = sheet.Instance.GetAttribute(stat.key);
		if (value !== shown) (edits ??= []).push({ stat, value, record: sheet.Instance.GetAttribute(stat.baseKey) });
	}
	return edits;
}

/** Under immediate signals a listener may change the sheet from here, so each write takes the latest value. */
function publish(sheet: SheetState, change: Change): void {
	const { touched, pools, after } = change;
	const [instance, edits] = [sheet.Instance, waitingEdits(sheet, change)];
	sheet.publishing += 1;
	for (const before of touched) {
		const stat = sheet.stats.get(before.name);
		if (!stat) continue;
		const record = recordOf(sheet, stat);
		if (record !== before.record || before.value === undefined) instance.SetAttribute(stat.baseKey, record);
		const value = sheet.values.get(stat.name);
		if (value !== before.value) instance.SetAttribute(stat.key, value);
	}
	sheet.publishing -= 1;
	for (const pool of pools) publishPool(pool);
	if (edits && sheet.connections) sheet.applyEdits(edits);

	sheet.owner?.onStatsPublished();
	for (const callback of after ?? []) runFollowUp(sheet, callback);
	for (const { name } of touched) sheet.signals?.get(name)?.refresh();
	for (const pool of pools) announcePool(pool);
}

/** The change stands by now, so what fails after it is reported and the rest goes on. */
function runFollowUp(sheet: SheetState, callback: () => void): void {
	const [isOk, problem] = pcall(callback);
	if (!isOk) report(`${sheet.Instance.GetFullName()}: ${causeOf(problem)}`);
}

/** Inside a change: says how to take back a step that was just made. */
export function onUndo(sheet: SheetState, undo: () => void): void {
	(sheet.change as Change).undo.push(undo);
}

/** Runs the callback once the open change is published, or now if there is none. */
export function afterChange(sheet: SheetState, callback: () => void): void {
	if (!sheet.change) return runFollowUp(sheet, callback);
	const after = (sheet.change.after ??= []);
	after.push(callback);
	onUndo(sheet, () => after.pop());
}

/** Runs `work` as one change, or as part of the one that is open. If it throws, the sheet is as it was. */
export function transact<T>(sheet: SheetState, work: () => T, isLenient = false): T {
	const outer = sheet.change;
	if (!sheet.connections) fail(`${sheet.Instance.GetFullName()}: cannot change stats after Destroy`);
	if (outer && outer.isComputing) fail(`${sheet.Instance.GetFullName()}: a formula cannot change its sheet`);
	if (!outer && sheet.owner && sheet.owner.humanoid) sheet.owner.humanoid.pull();

	const change = outer || {
		isLenient,
		undo: [],
		touched: [],
		isStale: new Map(),
		queue: [],
		pools: [],
		isComputing: false,
	};
	const undoCount = change.undo.size();
	sheet.change = change;
	const [isOk, result] = attempt(() => {
		const value = work();
		if (!outer) conclude(sheet, change);
		return value;
	});
	if (!isOk) rollBack(sheet, change, undoCount);
	sheet.change = outer;
	if (!isOk) error(result, 0);
	if (!outer) publish(sheet, change);
	return result;
}
