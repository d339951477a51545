//!native
//!optimize 2
import { causeOf, report } from "../../support/errors";
import { memoizeWeak } from "../../support/memoize";
import { SHORTEST_PERIOD } from "../definitions/amountShapes";
import { resolveIfConstant, type EvaluateAmount, evaluatorFor } from "../evaluation/amounts";
import type { Usable } from "../types/skills";
import type { UsableDefinition, UseContext } from "./ActionContext";
import { type Cost, costsOf } from "./costs";

/** The numbers of one use, which are all worked out before anything is paid. */
export interface ResolvedCosts {
	readonly costs: readonly Cost[];
	readonly cooldown: number;
	readonly chance: number;
	readonly range: number;
	/** False if it is over at once. */
	readonly timing: Timing | false;
}

export interface Timing {
	readonly castTime: number;
	/** Of a channel or a hold. */
	readonly duration: number;
	readonly period: number;
}

function timingOf({ CastTime, Channel, Hold, Actions }: Usable, reckon: EvaluateAmount): Timing | false {
	if ((CastTime ?? Channel ?? Hold) === undefined && !Actions!.some((action) => "Wait" in action)) return false;
	return {
		castTime: reckon(CastTime ?? 0),
		duration: reckon(Channel?.Duration ?? Hold?.Max ?? 0),
		period: reckon(Channel?.Period ?? math.huge, SHORTEST_PERIOD),
	};
}

function reckonTerms(usable: Usable, reckon: EvaluateAmount): ResolvedCosts {
	const { Cost, Cooldown = 0, Chance = 1, Range = math.huge } = usable;
	return {
		costs: costsOf(Cost, reckon),
		cooldown: reckon(Cooldown),
		chance: reckon(Chance, 0, 1),
		range: reckon(Range),
		timing: timingOf(usable, reckon),
	};
}

export const constantCostsOf = memoizeWeak((usable: Usable) =>
	resolveIfConstant((reckon) => reckonTerms(usable, reckon)),
);

/** Nothing if a function fails, as one may on a client's data. That is reported. */
export function resolveCosts(usable: UsableDefinition, use: UseContext): ResolvedCosts | undefined {
	const [didRun, result] = pcall(reckonTerms, usable, evaluatorFor(use, use.Target));
	if (didRun) return result;
	report(`${use.Self.Instance.GetFullName()}: an amount of ${usable.Id} failed: ${causeOf(result)}`);
}
