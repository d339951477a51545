import { attempt } from "../support/attempt";
import { isFinite } from "../support/checks";
import { describe, quote } from "../support/errors";
import { roundDown, roundUp } from "./pools/arithmetic";
import { type Stat, sumTerms } from "./Stat";
import { type ActiveModifier, complain, ownBaseOf, type SheetState, subjectOf } from "./state";
import type { ModifierSpec } from "./types";

const ROUNDINGS = { Down: roundDown, Nearest: math.round, Up: roundUp };

const DECLARED_ONLY: LuaMetatable<Map<string, number>> = {
	__index: (_, name) => error(`it read ${quote(tostring(name))}, which is not in its DependsOn`, 2),
};

/** Calls a user's function that must give a finite number. It gives nothing if a lenient change goes on without. */
export function callForNumber<A>(
	sheet: SheetState,
	name: string,
	what: string,
	callback: (a: A) => unknown,
	a: A,
): number | undefined {
	const [didRun, result] = attempt(callback, a);
	if (didRun && isFinite(result)) return result;
	const cause = didRun ? `gave ${describe(result)}, not a finite number` : `failed: ${result}`;
	complain(sheet.change, `${subjectOf(sheet, "stat", name)}: ${what} ${cause}`);
}

export function runFormula(sheet: SheetState, stat: Stat): number | undefined {
	const inputs = new Map<string, number>();
	for (const name of stat.spec.DependsOn ?? []) inputs.set(name, sheet.values.get(name)!);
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
	return scaled + (callForNumber(sheet, stat.name, "its growth", stat.growth, sheet.values.get("Level")!) ?? 0);
}

export function baseOf(sheet: SheetState, stat: Stat): number {
	return ownBaseOf(sheet, stat) + bonusOf(sheet, stat);
}

/** How far a modifier alone would move the stat. From a base of 0, no percentage would be stronger than another. */
function strengthOf({ Flat = 0, Percent = 0, Multiply = 1 }: ModifierSpec, base: number): number {
	const from = base === 0 ? 1 : base;
	return math.abs((from + Flat) * math.max(0, 1 + Percent) * Multiply - from);
}

/** The modifiers that count, in the order added: the winning override, or else all but the weaker of each group. */
export function countedOf(modifiers: readonly ActiveModifier[], base: number): readonly ActiveModifier[] {
	let override: ActiveModifier | undefined;
	let strongest: Map<string, ActiveModifier> | undefined;
	for (const modifier of modifiers) {
		const { Override, Group } = modifier.spec;
		if (Override !== undefined) {
			if (!override || (modifier.spec.Priority ?? 0) >= (override.spec.Priority ?? 0)) override = modifier;
		} else if (Group !== undefined) {
			const rival = (strongest ??= new Map()).get(Group) as ActiveModifier | undefined;
			if (!rival || strengthOf(modifier.spec, base) >= strengthOf(rival.spec, base))
				strongest.set(Group, modifier);
		}
	}
	if (override) return [override];
	if (!strongest) return modifiers;
	return modifiers.filter(
		(modifier) => modifier.spec.Group === undefined || strongest.get(modifier.spec.Group) === modifier,
	);
}

export function applyModifiers(modifiers: readonly ActiveModifier[], base: number): number {
	let [flat, percent, product] = [0, 0, 1];
	for (const { spec } of countedOf(modifiers, base)) {
		if (spec.Override !== undefined) return spec.Override;
		flat += spec.Flat ?? 0;
		percent += spec.Percent ?? 0;
		product *= spec.Multiply ?? 1;
	}
	return (base + flat) * math.max(0, 1 + percent) * product;
}

export function boundOf(sheet: SheetState, bound: number | string | undefined): number | undefined {
	return typeIs(bound, "string") ? sheet.values.get(bound) : bound;
}

/** A stat's value from scratch, given that its inputs are up to date. */
export function evaluate(sheet: SheetState, stat: Stat): number {
	const [base, modifiers] = [baseOf(sheet, stat), sheet.modifiers?.get(stat.name)];
	let value = modifiers ? applyModifiers(modifiers, base) : base;
	if (stat.spec.Round !== undefined) value = ROUNDINGS[stat.spec.Round](value);

	const min = boundOf(sheet, stat.spec.Min) ?? -math.huge;
	const max = boundOf(sheet, stat.spec.Max) ?? math.huge;
	if (min > max)
		complain(
			sheet.change,
			`${subjectOf(sheet, "stat", stat.name)}: the minimum ${min} is above the maximum ${max}`,
		);
	// Adding 0 turns -0 into 0.
	value = value === value ? math.max(min, math.min(value, max)) + 0 : value;
	if (isFinite(value)) return value;

	complain(sheet.change, `${subjectOf(sheet, "stat", stat.name)}: its value would be ${value}, which is not finite`);
	return sheet.values.get(stat.name) ?? 0;
}
