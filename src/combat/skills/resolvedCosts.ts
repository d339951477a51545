//!native
//!optimize 2
import { causeOf, report } from "../../support/errors";
import { memoizeWeak } from "../../support/memoize";
import { SHORTEST_PERIOD } from "../definitions/amountShapes";
import { resolveIfConstant, type EvaluateAmount, evaluatorFor } from "../evaluation/amounts";
import type { Usable } from "../types/skills";
import type { UsableDefinition, UseContext } from "./ActionContext";
import { type Cost, costsOf } from "./costs";

/** The numbers of one use of a skill or an item. They are all evaluated before anything is paid. */
export interface ResolvedCosts {
	readonly costs: readonly Cost[];
	readonly cooldown: number;
	readonly chance: number;
	readonly range: number;
	/** False if the use takes no time. */
	readonly timing: Timing | false;
}

export interface Timing {
	readonly castTime: number;
	/** The duration of a channel, or the longest time of a hold. */
	readonly duration: number;
	/** The seconds between a channel's ticks. */
	readonly period: number;
}

function timingOf({ CastTime, Channel, Hold, Actions }: Usable, evaluate: EvaluateAmount): Timing | false {
	if ((CastTime ?? Channel ?? Hold) === undefined && !Actions!.some((action) => "Wait" in action)) return false;
	return {
		castTime: evaluate(CastTime ?? 0),
		duration: evaluate(Channel?.Duration ?? Hold?.Max ?? 0),
		period: evaluate(Channel?.Period ?? math.huge, SHORTEST_PERIOD),
	};
}

function evaluateCosts(usable: Usable, evaluate: EvaluateAmount): ResolvedCosts {
	const { Cost, Cooldown = 0, Chance = 1, Range = math.huge } = usable;
	return {
		costs: costsOf(Cost, evaluate),
		cooldown: evaluate(Cooldown),
		chance: evaluate(Chance, 0, 1),
		range: evaluate(Range),
		timing: timingOf(usable, evaluate),
	};
}

/** Returns a definition's cached costs if all their amounts are plain numbers, and false otherwise. */
export const constantCostsOf = memoizeWeak((usable: Usable) =>
	resolveIfConstant((evaluate) => evaluateCosts(usable, evaluate)),
);

/**
 * Evaluates the numbers of one use. If a user's amount function throws, which a client's data can cause, this reports
 * the error and returns undefined.
 */
export function resolveCosts(usable: UsableDefinition, use: UseContext): ResolvedCosts | undefined {
	const [didRun, result] = pcall(evaluateCosts, usable, evaluatorFor(use, use.Target));
	if (didRun) return result;
	report(`${use.Self.Instance.GetFullName()}: an amount of ${usable.Id} failed: ${causeOf(result)}`);
}
