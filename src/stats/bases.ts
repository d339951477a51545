import { readBase } from "../encoding/statRecords";
import { getStored, watchStored } from "../storage";
import { attempt } from "../support/attempt";
import { isFinite } from "../support/checks";
import { describe, fail, report } from "../support/errors";
import { Subscription } from "../support/Subscription";
import { statStateOf, setOwnBase, recompute } from "./statStates";
import type { Transaction } from "./Transaction";
import { baseOf, bonusOf } from "./evaluate";
import type { Stat } from "./Stat";
import { ownBaseOf, type SheetState, subjectOf } from "./state";
import { transact } from "./transactions";

/** Why a number cannot be this stat's base. */
export function whyNotABase(sheet: SheetState, stat: Stat, base: unknown): string | undefined {
	if (stat.spec.Formula) return "its base comes from its formula";
	if (!isFinite(base)) return `expected a finite number, got ${describe(base)}`;
	if (!stat.isProgress) return undefined;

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

export function setBase(sheet: SheetState, stat: Stat, wanted: unknown): boolean {
	const check = (base: unknown, prefix: string): number => {
		const problem = whyNotABase(sheet, stat, base);
		return problem === undefined
			? (base as number)
			: fail(`${subjectOf(sheet, "stat", stat.name)}: ${prefix}${problem}`);
	};
	let base = check(wanted, "");

	return transact(sheet, (change) => {
		if (stat.hasBonus || stat.spec.BeforeChange || stat.spec.AfterChange) recompute(sheet);
		const previous = baseOf(sheet, stat);
		if (base === previous) {
			// It still overrules an edit whose signal has yet to arrive.
			setOwnBase(change, stat.name, ownBaseOf(sheet, stat));
			return true;
		}

		const verdict = runHook(sheet, stat, "BeforeChange", base, previous);
		if (verdict === false) return false;
		if (verdict !== undefined && verdict !== true) base = check(verdict, "from BeforeChange: ");
		if (base === previous) return true;

		setOwnBase(change, stat.name, base - bonusOf(sheet, stat));
		runHook(sheet, stat, "AfterChange", base, previous);
		return true;
	});
}

function listenTo(sheet: SheetState, stat: Stat): void {
	if (!sheet.connections) return;
	const onWrite = (): void => {
		// Most writes are our own.
		if (getStored(sheet.Instance, stat.key) !== sheet.values[stat.name]) sheet.adoptEditOf(stat.name);
	};
	// One for each stat rather than `AttributeChanged`, which would wake for every hit as well.
	sheet.connections.push(new Subscription(watchStored(sheet.Instance, stat.key, onWrite)));
	onWrite();
}

/** Gives a stat its first base: the number on the instance if there is one, or else `preferred`. */
export function bindStat(change: Transaction, stat: Stat, preferred: number | undefined): void {
	const sheet = change.sheet!;
	const instance = sheet.Instance;
	const stored = stat.spec.Formula ? undefined : getStored(instance, stat.key);
	const problem = stored === undefined ? undefined : whyNotABase(sheet, stat, stored);
	if (problem !== undefined) report(`${subjectOf(sheet, "stat", stat.name)}: replaced the attribute: ${problem}`);

	const shown = problem === undefined ? (stored as number | undefined) : undefined;
	const recorded = shown === undefined ? undefined : readBase(getStored(instance, stat.baseKey), shown);
	if (shown !== undefined && recorded === undefined && stat.hasBonus) recompute(sheet);
	const own = recorded ?? (shown === undefined ? preferred : shown - bonusOf(sheet, stat));
	setOwnBase(change, stat.name, own ?? stat.spec.Base ?? 0);
	// Not before its first write, as Roblox keeps a thread for each connection that has ever fired.
	change.after(() => listenTo(sheet, stat));
}

/** Puts a stat in place of the one of its name, if there is one. */
export function replaceStat(change: Transaction, stat: Stat): void {
	const sheet = change.sheet!;
	if (sheet.stats === sheet.layout.stats) sheet.stats = table.clone(sheet.stats);
	if (sheet.stats.has(stat.name)) change.setField(statStateOf(sheet, stat.name), "stat", stat);
	else change.onUndo(() => sheet.statStates.delete(stat.name));
	change.set(sheet.stats, stat.name, stat);
}
