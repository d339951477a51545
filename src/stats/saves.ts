import { byType, enforce, finite, mapOf, record, satisfying, wholeBetween } from "../support/checks";
import { fail } from "../support/errors";
import { deepCopy } from "../support/tables";
import { whyNotABase } from "./bases";
import { putOwnBase, recompute } from "./cells";
import type { Change } from "./Change";
import type { SheetPool } from "./pools/SheetPool";
import { findPool, ownBaseOf, type SheetState, subjectOf } from "./state";
import type { SavedSheet } from "./types";

const VERSION = 1;

type SavedPool = SavedSheet["Pools"][string];

const amount = byType("a number or a string of digits", {
	number: finite,
	string: satisfying("a string of digits", (text) => (text as string).match("^%-?%d+$")[0] !== undefined),
});
const savedShape = record(
	{
		Version: wholeBetween(1, VERSION),
		Bases: mapOf(finite),
		Pools: mapOf(record({ Value: amount, Max: amount }, ["Value"])),
	},
	["Version", "Bases", "Pools"],
);

export function save(sheet: SheetState): SavedSheet {
	const bases: Record<string, number> = { ...sheet.unclaimed?.Bases };
	const pools: Record<string, SavedPool> = deepCopy({ ...sheet.unclaimed?.Pools });
	for (const [name, stat] of sheet.stats) {
		const isOnlyImplied = stat.isImplied && ownBaseOf(sheet, stat) === stat.spec.Base;
		if (!stat.spec.Formula && !isOnlyImplied) bases[name] = ownBaseOf(sheet, stat);
	}
	for (const pool of table.clone(sheet.pools)) {
		if (pool.rule.isTemporary) continue;
		const value = sheet.Pools[pool.rule.name].Get();
		const isResized = pool.rule.maxStat === undefined && pool.max !== pool.rule.max;
		pools[pool.rule.name] = { Value: value, Max: isResized ? pool.max : undefined };
	}
	return { Version: VERSION, Bases: bases, Pools: pools };
}

/** Takes out what the last save held for a stat or pool that is only now being added. */
export function claim<Kind extends "Bases" | "Pools">(
	change: Change,
	kind: Kind,
	name: string,
): SavedSheet[Kind][string] | undefined {
	const entries = change.sheet!.unclaimed?.[kind] as unknown as Map<string, SavedSheet[Kind][string]> | undefined;
	const saved = entries?.get(name);
	if (!entries || saved === undefined) return undefined;
	change.set(entries, name, undefined);
	return saved;
}

/** Inside a change. The pool may have been made exact, or plain, since the save. */
export function restorePool(pool: SheetPool, { Value, Max }: SavedPool): void {
	const { arithmetic, maxStat, max } = pool.reservoir.rule;
	const convert = (saved: number | string): number | string => arithmetic.from(saved) ?? tonumber(saved)!;
	if (maxStat === undefined) pool.SetMax(Max === undefined ? max : convert(Max));
	pool.Set(convert(Value));
}

/** Hooks do not run, as they did when the bases were first set. */
export function load(change: Change, saved: SavedSheet): void {
	const sheet = change.sheet!;
	const subject = `${sheet.Instance.GetFullName()}, Load`;
	if (typeIs(saved, "table") && typeIs(saved.Version, "number") && saved.Version > VERSION) {
		fail(`${subject}: the save has version ${saved.Version}, from a newer AttributeKit`);
	}
	enforce(subject, savedShape, saved, "saved");

	const unclaimed = { Version: VERSION, Bases: {} as Record<string, number>, Pools: {} as Record<string, SavedPool> };
	for (const [name, savedBase] of pairs(saved.Bases)) {
		const stat = sheet.stats.get(name);
		if (!stat || stat.spec.Formula) {
			unclaimed.Bases[name] = savedBase;
			continue;
		}
		const base = stat.isProgress && name === "Level" ? math.min(savedBase, sheet.layout.maxLevel) : savedBase;
		const problem = whyNotABase(sheet, stat, base);
		if (problem !== undefined) fail(`${subjectOf(sheet, "stat", name)}: in the save: ${problem}`);
		putOwnBase(change, name, base);
	}
	recompute(sheet);
	for (const [name, savedPool] of pairs(saved.Pools)) {
		if (findPool(sheet, name)) restorePool(sheet.Pools[name], savedPool);
		else unclaimed.Pools[name] = table.clone(savedPool);
	}
	change.put(sheet, "unclaimed", unclaimed);
}
