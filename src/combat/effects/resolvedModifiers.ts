//!native
//!optimize 2
import { asVariantOf, entriesOf, type ModifierEntry } from "../../stats/shared";
import { memoizeWeak } from "../../support/memoize";
import type { DamageOrHealModifierSpec } from "../damage/DamageModifier";
import { resolveIfConstant, LARGEST, type EvaluateAmount } from "../evaluation/amounts";
import type { GrantedModifier, Grants } from "../types/effects";

/** The modifiers of an item or of one stack of an effect, with their amounts evaluated to numbers. */
export interface ResolvedModifiers {
	/** The stat modifiers. */
	readonly modifiers: readonly ModifierEntry[];
	/** The damage modifiers and the heal modifiers. */
	readonly damageAndHealModifiers: readonly DamageOrHealModifierSpec[];
}

type ModifierNumbers = Partial<Record<"Flat" | "Percent" | "Multiply" | "Override", number>>;

function numbersOf(
	{ Flat, Percent, Multiply, Override }: GrantedModifier,
	evaluate: EvaluateAmount,
	magnitude: number,
): ModifierNumbers {
	return {
		Flat: Flat === undefined ? undefined : evaluate(Flat, -LARGEST) * magnitude,
		Percent: Percent === undefined ? undefined : evaluate(Percent, -LARGEST) * magnitude,
		Multiply: Multiply === undefined ? undefined : evaluate(Multiply),
		Override: Override === undefined ? undefined : evaluate(Override, -LARGEST),
	};
}

/** Evaluates the amounts in a definition's modifiers. `magnitude` multiplies each `Flat` and `Percent`. */
export function resolveModifiers(
	{ Modifiers = {}, DamageModifiers = [], HealModifiers = [] }: Grants,
	evaluate: EvaluateAmount,
	magnitude = 1,
): ResolvedModifiers {
	const modifiers = entriesOf<GrantedModifier>(Modifiers).map(({ stat, spec }) => ({
		stat,
		spec: asVariantOf(spec, {
			Priority: spec.Priority,
			Group: spec.Group,
			...numbersOf(spec, evaluate, magnitude),
		}),
	}));
	const specs = [
		...DamageModifiers,
		...HealModifiers.map((spec) => ({
			...spec,
			Direction: spec.Direction === "Incoming" ? ("HealingIn" as const) : ("HealingOut" as const),
			Type: spec.Pool ?? "Health",
		})),
	];
	const flowModifiers = specs.map((spec) => {
		const { Flat, Percent, Multiply } = numbersOf(spec, evaluate, magnitude);
		return { ...spec, Flat, Percent, Multiply };
	});
	return { modifiers, damageAndHealModifiers: flowModifiers };
}

/** Returns a definition's cached modifiers if all their amounts are plain numbers, and false otherwise. */
export const constantModifiersOf = memoizeWeak((grants: Grants) =>
	resolveIfConstant((evaluate) => resolveModifiers(grants, evaluate)),
);

/** Returns the overall size of the modifiers, which is used to compare two applications of the same effect. */
export function weightOf({ modifiers, damageAndHealModifiers: flowModifiers }: ResolvedModifiers): number {
	const all: ModifierNumbers[] = [...modifiers.map(({ spec }) => spec), ...flowModifiers];
	return all.reduce(
		(sum, { Flat = 0, Percent = 0, Multiply = 1 }) =>
			sum + math.abs(Flat) + math.abs(Percent) + math.abs(Multiply - 1),
		0,
	);
}
