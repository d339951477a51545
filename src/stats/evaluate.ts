//!native
//!optimize 2
import { attempt } from "../support/attempt";
import { isFinite } from "../support/checks";
import { describe, quote } from "../support/errors";
import { winningOverride, keepStrongestPerGroup } from "./competingModifiers";
import { applyList, modifiersOf, type ModifierList } from "./ModifierList";
import type { SheetModifier } from "./modifiers";
import { roundDown, roundUp } from "./pools/arithmetic";
import { type Stat, sumTerms } from "./Stat";
import { type StatState, failOrWarn, ownBaseOf, type SheetState, subjectOf } from "./state";

const ROUNDINGS = { Down: roundDown, Nearest: math.round, Up: roundUp };

/** Makes a formula throw if it reads a stat that is not listed in `DependsOn`. */
const DECLARED_ONLY: LuaMetatable<Map<string, number>> = {
	__index: (_, name) => error(`it read ${quote(tostring(name))}, which is not in its DependsOn`, 2),
};

/**
 * Calls a user's function that must return a finite number. If the function fails or returns anything else, this
 * throws. In a lenient transaction, this reports the problem and returns undefined instead.
 */
function callForNumber<A>(
	sheet: SheetState,
	name: string,
	description: string,
	callback: (argument: A) => unknown,
	argument: A,
): number | undefined {
	const [didRun, result] = attempt(callback, argument);
	if (didRun && isFinite(result)) return result;
	const cause = didRun ? `gave ${describe(result)}, not a finite number` : `failed: ${result}`;
	failOrWarn(sheet.transaction, `${subjectOf(sheet, "stat", name)}: ${description} ${cause}`);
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

/** Returns the stat's bonus: the amount that scaling and level growth add to the stat's own base. */
export function bonusOf(sheet: SheetState, stat: Stat): number {
	const scaled = stat.terms ? sumTerms(stat.terms, sheet.values) : 0;
	if (!stat.growth) return scaled;
	return scaled + (callForNumber(sheet, stat.name, "its growth", stat.growth, sheet.values["Level"]!) ?? 0);
}

/** Returns the stat's value before modifiers: the stat's own base plus its bonus. */
export function baseOf(sheet: SheetState, stat: Stat): number {
	return ownBaseOf(sheet, stat) + bonusOf(sheet, stat);
}

/** Applies a list that has overrides or groups, where only some of the modifiers take effect. */
function applyCompetingModifiers(list: ModifierList<SheetModifier>, base: number): number {
	const modifiers = modifiersOf(list);
	return winningOverride(modifiers)?.spec.Override ?? applyList(list, base, keepStrongestPerGroup(modifiers, base))!;
}

/** Resolves a `Min` or `Max`, which is either a number or the name of a stat. */
export function boundOf(sheet: SheetState, bound: number | string | undefined): number | undefined {
	return typeIs(bound, "string") ? sheet.values[bound] : bound;
}

function roundAndClamp(sheet: SheetState, { name, spec }: Stat, exact: number): number {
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

/** Computes a stat's final value from scratch. The stats that it depends on must already be up to date. */
export function evaluate(sheet: SheetState, state: StatState): number {
	const { stat, modifiers } = state;
	let value = stat.hasBonus ? state.base + bonusOf(sheet, stat) : state.base;
	if (modifiers) value = applyList(modifiers, value) ?? applyCompetingModifiers(modifiers, value);
	if (stat.hasLimits) value = roundAndClamp(sheet, stat, value);
	// Adding 0 turns -0 into 0.
	if (value - value === 0) return value + 0;

	failOrWarn(
		sheet.transaction,
		`${subjectOf(sheet, "stat", stat.name)}: its value would be ${value}, which is not finite`,
	);
	return sheet.values[stat.name] ?? 0;
}
