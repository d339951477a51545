import { readBase } from "../encoding/statRecords";
import { connectStored, getStored } from "../storage";
import { attempt } from "../support/attempt";
import { isFinite } from "../support/checks";
import { describe, fail, report } from "../support/errors";
import { statStateOf, setOwnBase, recompute } from "./statStates";
import type { Transaction } from "./Transaction";
import { baseOf, bonusOf } from "./evaluate";
import type { Stat } from "./Stat";
import { ownBaseOf, type SheetState, subjectOf } from "./state";
import { transact } from "./transactions";

/** Returns the reason why `base` is not a valid base for this stat, or undefined if `base` is valid. */
export function whyNotABase(sheet: SheetState, stat: Stat, base: unknown): string | undefined {
	if (stat.spec.Formula) return "its base comes from its formula";
	if (!isFinite(base)) return `expected a finite number, got ${describe(base)}`;
	if (!stat.isLevelStat) return undefined;

	const maxLevel = sheet.layout.maxLevel;
	if (stat.name === "Experience") return base < 0 ? `expected a number of at least 0, got ${base}` : undefined;
	if (base % 1 !== 0 || base < 1 || base > maxLevel)
		return `expected a whole number from 1 to ${maxLevel}, got ${base}`;
}

function runHook(
	sheet: SheetState,
	stat: Stat,
	name: "BeforeChange" | "AfterChange",
	base: number,
	previous: number,
): unknown {
	const hook = stat.spec[name];
	if (!hook) return undefined;
	const [didRun, result] = attempt(() => hook(base, previous, sheet as never));
	return didRun ? result : fail(`${subjectOf(sheet, "stat", stat.name)}: ${name} failed: ${result}`);
}

/**
 * Validates and sets a stat's base, and runs the stat's hooks. `requested` includes the bonus from scaling and growth.
 * Returns false if the `BeforeChange` hook refused the new base.
 */
export function setBase(sheet: SheetState, stat: Stat, requested: unknown): boolean {
	const validate = (base: unknown, prefix: string): number => {
		const problem = whyNotABase(sheet, stat, base);
		return problem === undefined
			? (base as number)
			: fail(`${subjectOf(sheet, "stat", stat.name)}: ${prefix}${problem}`);
	};
	let base = validate(requested, "");

	return transact(sheet, (transaction) => {
		if (stat.hasBonus || stat.spec.BeforeChange || stat.spec.AfterChange) recompute(sheet);
		const previous = baseOf(sheet, stat);
		if (base === previous) {
			// Setting the same base must still override an external edit whose signal has not arrived yet.
			setOwnBase(transaction, stat.name, ownBaseOf(sheet, stat));
			return true;
		}

		const hookResult = runHook(sheet, stat, "BeforeChange", base, previous);
		if (hookResult === false) return false;
		if (hookResult !== undefined && hookResult !== true) base = validate(hookResult, "from BeforeChange: ");
		if (base === previous) return true;

		setOwnBase(transaction, stat.name, base - bonusOf(sheet, stat));
		runHook(sheet, stat, "AfterChange", base, previous);
		return true;
	});
}

/** Watches a stat's attribute, so that an external edit becomes the stat's new base. */
function watchForEdits(sheet: SheetState, stat: Stat): void {
	if (!sheet.connections) return;
	const onWrite = (): void => {
		// Most writes come from the sheet itself, and can be ignored.
		if (getStored(sheet.Instance, stat.key) !== sheet.values[stat.name]) sheet.applyEditOf(stat.name);
	};
	// Each stat has its own connection, because `AttributeChanged` would also fire on every hit.
	sheet.connections.push(connectStored(sheet.Instance, stat.key, onWrite));
	onWrite();
}

/**
 * Sets a stat's first base and starts watching the stat's attribute. The base comes from a valid number on the
 * instance, or else from `preferred`, or else from the stat's spec.
 */
export function bindStat(transaction: Transaction, stat: Stat, preferred: number | undefined): void {
	const sheet = transaction.sheet!;
	const instance = sheet.Instance;
	const stored = stat.spec.Formula ? undefined : getStored(instance, stat.key);
	const problem = stored === undefined ? undefined : whyNotABase(sheet, stat, stored);
	if (problem !== undefined) report(`${subjectOf(sheet, "stat", stat.name)}: replaced the attribute: ${problem}`);

	const storedValue = problem === undefined ? (stored as number | undefined) : undefined;
	const recordedBase =
		storedValue === undefined ? undefined : readBase(getStored(instance, stat.baseKey), storedValue);
	if (storedValue !== undefined && recordedBase === undefined && stat.hasBonus) recompute(sheet);
	const ownBase = recordedBase ?? (storedValue === undefined ? preferred : storedValue - bonusOf(sheet, stat));
	setOwnBase(transaction, stat.name, ownBase ?? stat.spec.Base ?? 0);
	// Connect only after the first write, because Roblox keeps a thread for each connection that has ever fired.
	transaction.afterCommit(() => watchForEdits(sheet, stat));
}

/** Adds a stat to the sheet, replacing any stat that has the same name. */
export function replaceStat(transaction: Transaction, stat: Stat): void {
	const sheet = transaction.sheet!;
	if (sheet.stats === sheet.layout.stats) sheet.stats = table.clone(sheet.stats);
	if (sheet.stats.has(stat.name)) transaction.setField(statStateOf(sheet, stat.name), "stat", stat);
	else transaction.onUndo(() => sheet.statStates.delete(stat.name));
	transaction.set(sheet.stats, stat.name, stat);
}
