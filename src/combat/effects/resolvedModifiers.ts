//!native
//!optimize 2
import { asVariantOf, entriesOf, type ModifierEntry } from "../../stats/shared";
import { memoizeWeak } from "../../support/memoize";
import type { DamageOrHealModifierSpec } from "../damage/DamageModifier";
import { resolveIfConstant, LARGEST, type EvaluateAmount } from "../evaluation/amounts";
import type { GrantedModifier, Grants } from "../types/effects";

/** The modifiers of one stack of an effect, or of an item, with their amounts worked out. */
export interface ResolvedModifiers {
	readonly modifiers: readonly ModifierEntry[];
	readonly flowModifiers: readonly DamageOrHealModifierSpec[];
}

type Numbers = Partial<Record<"Flat" | "Percent" | "Multiply" | "Override", number>>;

function numbersOf(
	{ Flat, Percent, Multiply, Override }: GrantedModifier,
	reckon: EvaluateAmount,
	magnitude: number,
): Numbers {
	return {
		Flat: Flat === undefined ? undefined : reckon(Flat, -LARGEST) * magnitude,
		Percent: Percent === undefined ? undefined : reckon(Percent, -LARGEST) * magnitude,
		Multiply: Multiply === undefined ? undefined : reckon(Multiply),
		Override: Override === undefined ? undefined : reckon(Override, -LARGEST),
	};
}

export function resolveModifiers(
	{ Modifiers = {}, DamageModifiers = [], HealModifiers = [] }: Grants,
	reckon: EvaluateAmount,
	magnitude = 1,
): ResolvedModifiers {
	const modifiers = entriesOf<GrantedModifier>(Modifiers).map(({ stat, spec }) => ({
		stat,
		spec: asVariantOf(spec, { Priority: spec.Priority, Group: spec.Group, ...numbersOf(spec, reckon, magnitude) }),
	}));
	const written = [
		...DamageModifiers,
		...HealModifiers.map((spec) => ({
			...spec,
			Direction: spec.Direction === "Incoming" ? ("HealingIn" as const) : ("HealingOut" as const),
			Type: spec.Pool ?? "Health",
		})),
	];
	const flowModifiers = written.map((spec) => {
		const { Flat, Percent, Multiply } = numbersOf(spec, reckon, magnitude);
		return { ...spec, Flat, Percent, Multiply };
	});
	return { modifiers, flowModifiers };
}

/** False if any of its amounts is not a plain number. */
export const constantModifiersOf = memoizeWeak((grants: Grants) =>
	resolveIfConstant((reckon) => resolveModifiers(grants, reckon)),
);

/** A measure by which to compare two applications of one effect. */
export function weightOf({ modifiers, flowModifiers }: ResolvedModifiers): number {
	const all: Numbers[] = [...modifiers.map(({ spec }) => spec), ...flowModifiers];
	return all.reduce(
		(sum, { Flat = 0, Percent = 0, Multiply = 1 }) =>
			sum + math.abs(Flat) + math.abs(Percent) + math.abs(Multiply - 1),
		0,
	);
}
