//!native
//!optimize 2
import { sumTerms, type Term, toTerms, termValue } from "../../stats/shared";
import { describe, fail } from "../../support/errors";
import { memoizeWeak } from "../../support/memoize";
import type { Amount, AmountSpec, EventFigure } from "../types/amounts";
import type { BaseUnit } from "../units/BaseUnit";
import { readUnitValue } from "./unitValues";
import type { UnitValues, RuleContext } from "./RuleContext";

/** The default upper limit of an evaluated amount, low enough that sums of amounts stay finite. */
export const LARGEST = 1e300;

const NO_STATS: UnitValues["stats"] = {};

/** Parses and caches the parts of a spec. Every field is present, because Luau is slow to look up a missing field. */
const partsOf = memoizeWeak(
	({ Scaling, TargetScaling, EventScaling, Min = -math.huge, Max = math.huge }: AmountSpec) => ({
		ofSource: Scaling !== undefined && toTerms(Scaling),
		ofReceiver: TargetScaling !== undefined && toTerms(TargetScaling),
		ofEvent: EventScaling !== undefined && toTerms(EventScaling),
		min: Min,
		max: Max,
	}),
);

function sumScaling(terms: readonly Term[], unit: BaseUnit, numbers?: UnitValues): number {
	// Inside a transaction a cached stat may be stale, so every stat goes through `readUnitValue` to be recomputed.
	const stats = numbers ? numbers.stats : unit.Stats.transaction ? NO_STATS : unit.Stats.values;
	let sum = 0;
	for (const term of terms)
		sum += termValue(term, stats[term.stat] ?? readUnitValue(unit, term.stat, "Value", numbers) ?? 0);
	return sum;
}

/** Returns the values that `EventScaling` can refer to. */
export function eventValuesOf({
	Hit,
	Healing,
	Held,
	Stacks,
	totals,
}: RuleContext): Record<EventFigure, number | undefined> {
	return { Dealt: Hit?.Dealt, Absorbed: Hit?.Absorbed, Healed: Healing?.Healed, Held, Stacks, ...totals };
}

/**
 * Returns the unit through which the source's values are read. An effect loaded from a save has a snapshot of the
 * source's values but no source unit, so `Self` takes the source's place.
 */
function sourceOf(context: RuleContext): BaseUnit | undefined {
	return context.Source ?? (context.sourceSnapshot?.pools && context.Self);
}

function valueOf(amount: Amount, context: RuleContext, receiver: BaseUnit): number {
	if (typeIs(amount, "number")) return amount;
	if (typeIs(amount, "string")) {
		const source = sourceOf(context);
		return (source && readUnitValue(source, amount, "Value", context.sourceSnapshot)) ?? 0;
	}
	if (!typeIs(amount, "function")) return evaluateAmount(amount, context, receiver);
	const result: unknown = receiver.world.userCode.run(amount, context);
	const isNumber = typeIs(result, "number") && result === result;
	return isNumber ? result : fail(`an amount's function gave ${describe(result)}, not a number`);
}

/**
 * Adds up a spec's amount and scalings, clamped to the spec's `Min` and `Max`. `receiver` is the unit that
 * `TargetScaling` reads. Throws if a user's function fails or if the sum is NaN.
 */
export function evaluateAmount(spec: AmountSpec, context: RuleContext, receiver: BaseUnit): number {
	const { ofSource, ofReceiver, ofEvent, min, max } = partsOf(spec);
	const amount = spec.Amount;
	let sum = amount === undefined ? 0 : valueOf(amount, context, receiver);
	const source = ofSource && sourceOf(context);
	if (source) sum += sumScaling(ofSource, source, context.sourceSnapshot);
	if (ofReceiver) sum += sumScaling(ofReceiver, receiver);
	if (ofEvent) sum += sumTerms(ofEvent, eventValuesOf(context));
	if (sum < min) return min;
	if (sum > max) return max;
	return sum === sum ? sum : fail("an amount's parts are too large to add up");
}

/**
 * Evaluates an amount and clamps the result to the range of the amount's field. A plain number is returned as is,
 * because the number was validated against that range when it was defined.
 */
export function evaluateInRange(
	amount: Amount,
	context: RuleContext,
	receiver: BaseUnit,
	min = 0,
	max = LARGEST,
): number {
	return typeIs(amount, "number") ? amount : math.clamp(valueOf(amount, context, receiver), min, max);
}

/** A function that evaluates an amount and clamps the result to a range. */
export type EvaluateAmount = (amount: Amount, min?: number, max?: number) => number;

export function evaluatorFor(context: RuleContext, receiver: BaseUnit): EvaluateAmount {
	return (amount, min, max) => evaluateInRange(amount, context, receiver, min, max);
}

/**
 * Resolves a definition without a context. Returns the result of `work` if every amount that `work` evaluates is a
 * plain number, and false otherwise.
 */
export function resolveIfConstant<T>(work: (evaluate: EvaluateAmount) => T): T | false {
	let isConstant = true;
	const result = work((amount) => {
		isConstant &&= typeIs(amount, "number");
		return tonumber(amount) ?? 0;
	});
	return isConstant && result;
}
