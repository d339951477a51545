import { byType, type Check, enforce, finite, mapOf, record, satisfying, wholeBetween } from "../support/checks";
import { fail } from "../support/errors";
import { deepCopy } from "../support/tables";
import { whyNotABase } from "./bases";
import { setOwnBase, recompute } from "./statStates";
import type { Transaction } from "./Transaction";
import { applyPendingLevels } from "./levels";
import type { SheetPool } from "./pools/SheetPool";
import { ownBaseOf, type SheetState, subjectOf } from "./state";
import type { SavedSheet } from "./types";

const VERSION = 2;

type SavedPool = SavedSheet["Pools"][string];

const amountShape = byType("a number or a string of digits", {
	number: finite,
	string: satisfying("a string of digits", (text) => (text as string).match("^%-?%d+$")[0] !== undefined),
});
const fieldsShape = record(
	{
		Version: wholeBetween(1, VERSION),
		Bases: mapOf(finite),
		Defaults: mapOf(finite),
		Pools: mapOf(record({ Value: amountShape, Max: amountShape }, ["Value"])),
	},
	["Version", "Bases", "Pools"],
);

/**
 * Wraps a validator of saved data. A save whose version is above `newest` gets one clear error instead of field errors.
 */
export function versioned(newest: number, check: Check): Check {
	return (saved, path, faults) => {
		const version = typeIs(saved, "table") ? rawget(saved, "Version") : undefined;
		if (!typeIs(version, "number") || version <= newest) return check(saved, path, faults);
		faults.push(`the save has version ${version}, from a newer AttributeKit`);
	};
}

export const savedSheetShape = versioned(VERSION, fieldsShape);

function newRecord<T>(): Record<string, T> {
	return {};
}

/** Implements `StatSheet.Save`. The result includes the unclaimed entries of the last loaded save. */
export function save(sheet: SheetState): SavedSheet {
	const bases: Record<string, number> = { ...sheet.unloadedData?.Bases };
	const defaults: Record<string, number> = { ...sheet.unloadedData?.Defaults };
	const pools: Record<string, SavedPool> = deepCopy({ ...sheet.unloadedData?.Pools });
	for (const [name, stat] of sheet.stats) {
		const base = ownBaseOf(sheet, stat);
		const isDefault = base === (stat.spec.Base ?? 0);
		if (stat.hasFormula || (stat.isImplied && isDefault)) continue;
		bases[name] = base;
		const wasEarned = sheet.unloadedData?.Bases[name] === base;
		if (isDefault && !wasEarned && !stat.isLevelStat && sheet.layout.stats.has(name)) defaults[name] = base;
	}
	for (const pool of table.clone(sheet.pools)) {
		if (pool.rule.isTemporary) continue;
		const value = sheet.Pools[pool.rule.name].Get();
		const isResized = pool.rule.maxStat === undefined && pool.max !== pool.rule.max;
		pools[pool.rule.name] = { Value: value, Max: isResized ? pool.max : undefined };
	}
	return { Version: VERSION, Bases: bases, Defaults: defaults, Pools: pools };
}

/** Removes and returns the entry that the last loaded save had for a stat or pool that is only now being added. */
export function takeUnloaded<Kind extends "Bases" | "Defaults" | "Pools">(
	transaction: Transaction,
	kind: Kind,
	name: string,
): Required<SavedSheet>[Kind][string] | undefined {
	const entries = transaction.sheet!.unloadedData?.[kind] as unknown as
		Map<string, Required<SavedSheet>[Kind][string]> | undefined;
	const saved = entries?.get(name);
	if (!entries || saved === undefined) return undefined;
	transaction.set(entries, name, undefined);
	return saved;
}

/** Sets the base of a newly added stat from the last loaded save, if the save had a base for the stat. */
export function restoreUnloadedBase(transaction: Transaction, name: string): void {
	const saved = takeUnloaded(transaction, "Bases", name);
	takeUnloaded(transaction, "Defaults", name);
	if (saved !== undefined) setOwnBase(transaction, name, saved);
}

/**
 * Sets a pool's maximum and value from a save. Must be called inside a transaction. The numbers are converted, because
 * the pool's `Exact` option may have changed since the save was made.
 */
export function restorePool(pool: SheetPool, { Value, Max }: SavedPool): void {
	const { arithmetic, maxStat, max } = pool.state.rule;
	const convert = (saved: number | string): number | string => arithmetic.from(saved) ?? tonumber(saved)!;
	if (maxStat === undefined) pool.SetMax(Max === undefined ? max : convert(Max));
	pool.Set(convert(Value));
}

/**
 * Validates a save and applies the save to the sheet. Stat hooks do not run, because the hooks already ran when the
 * bases were first set.
 */
export function load(transaction: Transaction, saved: SavedSheet): void {
	const sheet = transaction.sheet!;
	enforce(`${sheet.Instance.GetFullName()}, Load`, savedSheetShape, saved, "saved");

	const unclaimed = {
		Version: VERSION,
		Bases: newRecord<number>(),
		Defaults: newRecord<number>(),
		Pools: newRecord<SavedPool>(),
	};
	for (const [name, savedBase] of pairs(saved.Bases)) {
		const [stat, isDefault] = [sheet.stats.get(name), saved.Defaults?.[name] === savedBase];
		if (!stat || stat.hasFormula) {
			unclaimed.Bases[name] = savedBase;
			if (isDefault) unclaimed.Defaults[name] = savedBase;
			continue;
		}
		// Only a definition's stats follow a changed default. A player may have earned a base passed to `AddStat`.
		let base = isDefault && sheet.layout.stats.has(name) ? (stat.spec.Base ?? 0) : savedBase;
		if (stat.isLevelStat && name === "Level") base = math.min(base, sheet.layout.maxLevel);
		const problem = whyNotABase(sheet, stat, base);
		if (problem !== undefined) fail(`${subjectOf(sheet, "stat", name)}: in the save: ${problem}`);
		setOwnBase(transaction, name, base);
		// The default has changed to equal a base that the player earned. Remember the base as earned, so that the next
		// save does not list the base as a default.
		if (saved.Defaults && !isDefault && base === (stat.spec.Base ?? 0)) unclaimed.Bases[name] = base;
	}
	applyPendingLevels(transaction);
	recompute(sheet);
	for (const [name, savedPool] of pairs(saved.Pools)) {
		if (sheet.findPool(name)) restorePool(sheet.Pools[name], savedPool);
		else unclaimed.Pools[name] = table.clone(savedPool);
	}
	transaction.setField(sheet, "unloadedData", unclaimed);
}

/**
 * Resets each pool, except temporary pools, to its numeric `Start`, or else to its maximum. A pool whose `Start` is
 * "Stored" is filled. Must be called inside a transaction.
 */
export function refill(sheet: SheetState): void {
	for (const pool of table.clone(sheet.pools)) {
		const { arithmetic, spec, isTemporary } = pool.rule;
		if (!isTemporary) pool.update(({ max }) => arithmetic.from(spec.Start) ?? max);
	}
}

/**
 * Returns the options that were passed to `Load`, or an empty table. An Instance is ignored, because
 * `Load(store:GetAsync(key))` passes the second result of `GetAsync`, the key's info, in place of the options.
 */
export function loadOptionsIn<Options extends object>(options: Options | undefined): Partial<Options> {
	return options === undefined || typeIs(options, "Instance") ? {} : options;
}
