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

const amount = byType("a number or a string of digits", {
	number: finite,
	string: satisfying("a string of digits", (text) => (text as string).match("^%-?%d+$")[0] !== undefined),
});
const fieldsShape = record(
	{
		Version: wholeBetween(1, VERSION),
		Bases: mapOf(finite),
		Defaults: mapOf(finite),
		Pools: mapOf(record({ Value: amount, Max: amount }, ["Value"])),
	},
	["Version", "Bases", "Pools"],
);

/** A check of saved data that first says if it is from a release with a later version. */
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

export function save(sheet: SheetState): SavedSheet {
	const bases: Record<string, number> = { ...sheet.unclaimed?.Bases };
	const defaults: Record<string, number> = { ...sheet.unclaimed?.Defaults };
	const pools: Record<string, SavedPool> = deepCopy({ ...sheet.unclaimed?.Pools });
	for (const [name, stat] of sheet.stats) {
		const base = ownBaseOf(sheet, stat);
		const isDefault = base === (stat.spec.Base ?? 0);
		if (stat.hasFormula || (stat.isImplied && isDefault)) continue;
		bases[name] = base;
		const wasEarned = sheet.unclaimed?.Bases[name] === base;
		if (isDefault && !wasEarned && !stat.isProgress && sheet.layout.stats.has(name)) defaults[name] = base;
	}
	for (const pool of table.clone(sheet.pools)) {
		if (pool.rule.isTemporary) continue;
		const value = sheet.Pools[pool.rule.name].Get();
		const isResized = pool.rule.maxStat === undefined && pool.max !== pool.rule.max;
		pools[pool.rule.name] = { Value: value, Max: isResized ? pool.max : undefined };
	}
	return { Version: VERSION, Bases: bases, Defaults: defaults, Pools: pools };
}

/** Takes out what the last save held for a stat or pool that is only now being added. */
export function takeUnclaimed<Kind extends "Bases" | "Defaults" | "Pools">(
	change: Transaction,
	kind: Kind,
	name: string,
): Required<SavedSheet>[Kind][string] | undefined {
	const entries = change.sheet!.unclaimed?.[kind] as unknown as
		Map<string, Required<SavedSheet>[Kind][string]> | undefined;
	const saved = entries?.get(name);
	if (!entries || saved === undefined) return undefined;
	change.set(entries, name, undefined);
	return saved;
}

/** Gives a stat that is being added the base that the last save held for it. */
export function restoreUnclaimedBase(change: Transaction, name: string): void {
	const saved = takeUnclaimed(change, "Bases", name);
	takeUnclaimed(change, "Defaults", name);
	if (saved !== undefined) setOwnBase(change, name, saved);
}

/** Inside a change. The pool may have been made exact, or plain, since the save. */
export function restorePool(pool: SheetPool, { Value, Max }: SavedPool): void {
	const { arithmetic, maxStat, max } = pool.reservoir.rule;
	const convert = (saved: number | string): number | string => arithmetic.from(saved) ?? tonumber(saved)!;
	if (maxStat === undefined) pool.SetMax(Max === undefined ? max : convert(Max));
	pool.Set(convert(Value));
}

/** Hooks do not run, as they did when the bases were first set. */
export function load(change: Transaction, saved: SavedSheet): void {
	const sheet = change.sheet!;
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
		// What `AddStat` was given may be something that a player earned, so only a definition has defaults.
		let base = isDefault && sheet.layout.stats.has(name) ? (stat.spec.Base ?? 0) : savedBase;
		if (stat.isProgress && name === "Level") base = math.min(base, sheet.layout.maxLevel);
		const problem = whyNotABase(sheet, stat, base);
		if (problem !== undefined) fail(`${subjectOf(sheet, "stat", name)}: in the save: ${problem}`);
		setOwnBase(change, name, base);
		// A default that has come to equal an earned base must not make a default of it.
		if (saved.Defaults && !isDefault && base === (stat.spec.Base ?? 0)) unclaimed.Bases[name] = base;
	}
	applyPendingLevels(change);
	recompute(sheet);
	for (const [name, savedPool] of pairs(saved.Pools)) {
		if (sheet.findPool(name)) restorePool(sheet.Pools[name], savedPool);
		else unclaimed.Pools[name] = table.clone(savedPool);
	}
	change.setField(sheet, "unclaimed", unclaimed);
}

/** Inside a change. Each pool goes to where a new sheet's would start, but for what its attribute held. */
export function refill(sheet: SheetState): void {
	for (const pool of table.clone(sheet.pools)) {
		const { arithmetic, spec, isTemporary } = pool.rule;
		if (!isTemporary) pool.update(({ max }) => arithmetic.from(spec.Start) ?? max);
	}
}

/** In `Load(store:GetAsync(key))`, the key's info comes in place of the options. */
export function loadOptionsIn<Options extends object>(given: Options | undefined): Partial<Options> {
	return given === undefined || typeIs(given, "Instance") ? {} : given;
}
