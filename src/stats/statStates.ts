//!native
//!optimize 2
// Recomputes stat values during a transaction, and writes the stats' attributes after the transaction commits.
import { writeBaseRecord } from "../encoding/statRecords";
import { setStored } from "../storage";
import type { Transaction } from "./Transaction";
import { evaluate, runFormula } from "./evaluate";
import type { Stat } from "./Stat";
import { type StatState, Staleness, type SheetState } from "./state";

/**
 * Returns the text for a stat's base record attribute, or "" if the stat needs no record. A stat with a formula never
 * needs a record, because its base is never read back from the instance.
 */
export function baseRecordOf(stat: Stat, base: number, value: number): string {
	return (base === value && !stat.hasBonus) || stat.hasFormula ? "" : writeBaseRecord(base, value);
}

/** Returns a stat's state on this sheet, creating the state on first use. */
export function statStateOf(sheet: SheetState, name: string): StatState {
	const existing = sheet.statStates.get(name);
	if (existing) return existing;
	const [stat, value] = [sheet.stats.get(name)!, sheet.values[name]];
	const base = stat.spec.Base ?? 0;
	const state: StatState = {
		stat,
		base,
		modifiers: false,
		staleness: Staleness.Untouched,
		previousValue: value,
		isRebased: false,
		publishedValue: value ?? false,
		publishedRecord: value !== undefined && baseRecordOf(stat, base, value),
	};
	sheet.statStates.set(name, state);
	return state;
}

/** Returns whether a state can be discarded, because `statStateOf` would recreate an equal state. */
export function isDefaultState({ stat, base, modifiers }: StatState): boolean {
	return !modifiers && base === (stat.spec.Base ?? 0);
}

/** Finds, by binary search, the index at which a stat of this rank belongs in the `stale` list. */
function insertionIndexOf(rank: number, stale: readonly StatState[]): number {
	let [low, high] = [0, stale.size()];
	while (low < high) {
		const middle = (low + high).idiv(2);
		if (stale[middle].stat.rank > rank) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** Queues a stat to be recomputed. Call this before changing anything that the stat's value depends on. */
export function markStale(transaction: Transaction, state: StatState): void {
	const mark = state.staleness;
	if (mark === Staleness.Stale) return;
	state.staleness = Staleness.Stale;
	if (mark === Staleness.Untouched) {
		state.previousValue = transaction.sheet!.values[state.stat.name];
		transaction.touched.push(state);
	}
	const stale = transaction.stale;
	if (stale.size() === 0) stale.push(state);
	else stale.insert(insertionIndexOf(state.stat.rank, stale), state);
}

/** Sets a stat's own base, which excludes scaling and growth. This skips validation and hooks. */
export function setOwnBase(transaction: Transaction, name: string, base: number): void {
	const state = statStateOf(transaction.sheet!, name);
	markStale(transaction, state);
	transaction.setField(state, "base", base);
	transaction.setField(state, "isRebased", true);
}

/**
 * Recomputes each stale stat once, after the stat's inputs. If this throws, `isComputing` stays true, and the caller
 * must reset the flag with `markTouchedStale`.
 */
export function recomputeStale(sheet: SheetState, transaction: Transaction): void {
	const [stale, values] = [transaction.stale, sheet.values];
	transaction.isComputing = true;
	while (stale.size() > 0) {
		const state = stale.pop()!;
		const stat = state.stat;
		const name = stat.name;
		if (stat.hasFormula) transaction.setField(state, "base", runFormula(sheet, stat) ?? state.base);
		const value = evaluate(sheet, state);
		state.staleness = Staleness.Fresh;
		if (value === values[name]) continue;

		values[name] = value;
		for (const dependent of stat.dependents) markStale(transaction, statStateOf(sheet, dependent));
		if (stat.isUsedByPool)
			for (const pool of sheet.pools) if (pool.rule.inputs.includes(name)) pool.joinTransaction(transaction);
	}
	transaction.isComputing = false;
}

/** Rebuilds the `stale` list from every stat that the transaction has touched. Used to recover after an error. */
export function markTouchedStale(transaction: Transaction): void {
	transaction.isComputing = false;
	transaction.stale.clear();
	for (const state of transaction.touched) {
		state.staleness = Staleness.Fresh;
		markStale(transaction, state);
	}
}

/** Brings every stat's value up to date. Does nothing outside a transaction, or during a recompute. */
export function recompute(sheet: SheetState): void {
	const transaction = sheet.transaction;
	if (!transaction || transaction.isComputing || transaction.stale.isEmpty()) return;
	const [isOk, problem] = pcall(recomputeStale, sheet, transaction);
	if (isOk) return;
	// Code in a `Batch` may catch this error and continue, so the stat that threw must stay queued.
	markTouchedStale(transaction);
	error(problem, 0);
}

/**
 * Writes a stat's base record and value, if they have changed. With immediate signals, a listener may change the sheet
 * during a write, so the value is read again before each write.
 */
export function publishStat(instance: Instance, values: SheetState["values"], state: StatState): void {
	const stat = state.stat;
	const record = baseRecordOf(stat, state.base, values[stat.name]!);
	if (record !== state.publishedRecord) {
		state.publishedRecord = record;
		setStored(instance, stat.baseKey, record === "" ? undefined : record);
	}
	const value = values[stat.name]!;
	if (value !== state.publishedValue) {
		state.publishedValue = value;
		setStored(instance, stat.key, value);
	}
}
