//!native
//!optimize 2
import { sumTerms, type Term, toTerms, termValue } from "../../stats/shared";
import { describe, fail } from "../../support/errors";
import { memoizeWeak } from "../../support/memoize";
import type { Amount, AmountSpec, EventFigure } from "../types/amounts";
import type { BaseUnit } from "../units/BaseUnit";
import { readUnitValue } from "./unitValues";
import type { UnitNumbers, RuleContext } from "./RuleContext";

/** The most that a field comes to, so that sums of results stay finite. */
export const LARGEST = 1e300;

const NO_STATS: UnitNumbers["stats"] = {};

/** Every field is there, as Luau is slow to find that one is not. */
const partsOf = memoizeWeak(
	({ Scaling, TargetScaling, EventScaling, Min = -math.huge, Max = math.huge }: AmountSpec) => ({
		ofSource: Scaling !== undefined && toTerms(Scaling),
		ofReceiver: TargetScaling !== undefined && toTerms(TargetScaling),
		ofEvent: EventScaling !== undefined && toTerms(EventScaling),
		min: Min,
		max: Max,
	}),
);

function scaled(terms: readonly Term[], unit: BaseUnit, numbers?: UnitNumbers): number {
	// Inside a change a stat may be stale, which `read` sees to.
	const stats = numbers ? numbers.stats : unit.Stats.transaction ? NO_STATS : unit.Stats.values;
	let sum = 0;
	for (const term of terms)
		sum += termValue(term, stats[term.stat] ?? readUnitValue(unit, term.stat, "Value", numbers) ?? 0);
	return sum;
}

export function eventValuesOf({
	Hit,
	Healing,
	Held,
	Stacks,
	totals,
}: RuleContext): Record<EventFigure, number | undefined> {
	return { Dealt: Hit?.Dealt, Absorbed: Hit?.Absorbed, Healed: Healing?.Healed, Held, Stacks, ...totals };
}

/** An effect from a save has its source's numbers, but no source. */
function sourceOf(scene: RuleContext): BaseUnit | undefined {
	return scene.Source ?? (scene.numbers?.pools && scene.Self);
}

function valueOf(amount: Amount, scene: RuleContext, receiver: BaseUnit): number {
	if (typeIs(amount, "number")) return amount;
	if (typeIs(amount, "string")) {
		const source = sourceOf(scene);
		return (source && readUnitValue(source, amount, "Value", scene.numbers)) ?? 0;
	}
	if (!typeIs(amount, "function")) return evaluateAmount(amount, scene, receiver);
	const result: unknown = receiver.world.userCode.run(amount, scene);
	const isNumber = typeIs(result, "number") && result === result;
	return isNumber ? result : fail(`an amount's function gave ${describe(result)}, not a number`);
}

/** It may throw, as a function may. */
export function evaluateAmount(spec: AmountSpec, scene: RuleContext, receiver: BaseUnit): number {
	const { ofSource, ofReceiver, ofEvent, min, max } = partsOf(spec);
	const amount = spec.Amount;
	let sum = amount === undefined ? 0 : valueOf(amount, scene, receiver);
	const source = ofSource && sourceOf(scene);
	if (source) sum += scaled(ofSource, source, scene.numbers);
	if (ofReceiver) sum += scaled(ofReceiver, receiver);
	if (ofEvent) sum += sumTerms(ofEvent, eventValuesOf(scene));
	if (sum < min) return min;
	if (sum > max) return max;
	return sum === sum ? sum : fail("an amount's parts are too large to add up");
}

/** An amount, held within its field's range. A plain number was checked against that when it was defined. */
export function evaluateInRange(
	amount: Amount,
	scene: RuleContext,
	receiver: BaseUnit,
	min = 0,
	max = LARGEST,
): number {
	return typeIs(amount, "number") ? amount : math.clamp(valueOf(amount, scene, receiver), min, max);
}

/** Works an amount out, held within a range. */
export type EvaluateAmount = (amount: Amount, min?: number, max?: number) => number;

export function evaluatorFor(scene: RuleContext, receiver: BaseUnit): EvaluateAmount {
	return (amount, min, max) => evaluateInRange(amount, scene, receiver, min, max);
}

/** What `work` makes of a definition if all the amounts that it asks for are plain numbers, and otherwise false. */
export function resolveIfConstant<T>(work: (reckon: EvaluateAmount) => T): T | false {
	let isFixed = true;
	const result = work((amount) => {
		isFixed &&= typeIs(amount, "number");
		return tonumber(amount) ?? 0;
	});
	return isFixed && result;
}
