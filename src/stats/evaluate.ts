//!native
//!optimize 2
import { attempt } from "../support/attempt";
import { isFinite } from "../support/checks";
import { describe, quote } from "../support/errors";
import { winningOverride, keepStrongestPerGroup } from "./competingModifiers";
import { applyList, membersOf, type ModifierList } from "./ModifierList";
import type { SheetModifier } from "./modifiers";
import { roundDown, roundUp } from "./pools/arithmetic";
import { type Stat, sumTerms } from "./Stat";
import { type StatState, failOrWarn, ownBaseOf, type SheetState, subjectOf } from "./state";

const ROUNDINGS = { Down: roundDown, Nearest: math.round, Up: roundUp };

const DECLARED_ONLY: LuaMetatable<Map<string, number>> = {
	__index: (_, name) => error(`it read ${quote(tostring(name))}, which is not in its DependsOn`, 2),
};

/** Calls a user's function that must give a finite number. It gives nothing if a lenient change goes on without. */
function callForNumber<A>(
	sheet: SheetState,
	name: string,
	what: string,
	callback: (a: A) => unknown,
	a: A,
): number | undefined {
	const [didRun, result] = attempt(callback, a);
	if (didRun && isFinite(result)) return result;
	const cause = didRun ? `gave ${describe(result)}, not a finite number` : `failed: ${result}`;
	failOrWarn(sheet.transaction, `${subjectOf(sheet, "stat", name)}: ${what} ${cause}`);
}

export function runFormula(sheet: SheetState, stat: Stat): number | undefined {
	const inputs = new Map<string, number>();
	for (const name of stat.spec.DependsOn ?? []) inputs.set(name, sheet.values[name]!);
	return callForNumber(
		sheet,
		stat.name,
		"its formula",
		stat.spec.Formula!,
		setmetatable(inputs, DECLARED_ONLY) as never,
	);
}

/** What scaling and levels add to a stat's own base. */
export function bonusOf(sheet: SheetState, stat: Stat): number {
	const scaled = stat.terms ? sumTerms(stat.terms, sheet.values) : 0;
	if (!stat.growth) return scaled;
	return scaled + (callForNumber(sheet, stat.name, "its growth", stat.growth, sheet.values["Level"]!) ?? 0);
}

export function baseOf(sheet: SheetState, stat: Stat): number {
	return ownBaseOf(sheet, stat) + bonusOf(sheet, stat);
}

function applyContested(list: ModifierList<SheetModifier>, base: number): number {
	const modifiers = membersOf(list);
	return winningOverride(modifiers)?.spec.Override ?? applyList(list, base, keepStrongestPerGroup(modifiers, base))!;
}

export function boundOf(sheet: SheetState, bound: number | string | undefined): number | undefined {
	return typeIs(bound, "string") ? sheet.values[bound] : bound;
}

function limited(sheet: SheetState, { name, spec }: Stat, exact: number): number {
	const value = spec.Round === undefined ? exact : ROUNDINGS[spec.Round](exact);
	const [min, max] = [boundOf(sheet, spec.Min) ?? -math.huge, boundOf(sheet, spec.Max) ?? math.huge];
	if (min > max) {
		failOrWarn(
			sheet.transaction,
			`${subjectOf(sheet, "stat", name)}: the minimum ${min} is above the maximum ${max}`,
		);
	}
	return value === value ? math.max(min, math.min(value, max)) : value;
}

/** A stat's value from scratch, given that its inputs are up to date. */
export function evaluate(sheet: SheetState, cell: StatState): number {
	const { stat, modifiers } = cell;
	let value = stat.hasBonus ? cell.base + bonusOf(sheet, stat) : cell.base;
	if (modifiers) value = applyList(modifiers, value) ?? applyContested(modifiers, value);
	if (stat.hasLimits) value = limited(sheet, stat, value);
	// Adding 0 turns -0 into 0.
	if (value - value === 0) return value + 0;

	failOrWarn(
		sheet.transaction,
		`${subjectOf(sheet, "stat", stat.name)}: its value would be ${value}, which is not finite`,
	);
	return sheet.values[stat.name] ?? 0;
}
