// Estimates a skill's costs and timing on a client, from the unit's replicated attributes.
import { keyOf } from "../../encoding/names";
import type { View } from "../../stats/StatView";
import { poolKeys, sumTerms, toTerms } from "../../stats/shared";
import { getStored } from "../../storage";
import { sortedKeys } from "../../support/tables";
import { partOf, parseValueName } from "../definitions/valueNames";
import type { Amount } from "../types/amounts";
import type { SkillSpec } from "../types/skills";

export interface Estimate {
	readonly costs: Map<string, number>;
	readonly cooldown: number;
	/** The duration of the skill's first cast, hold, channel or wait. */
	readonly castTime: number;
}

function readValue(view: View, name: string): number | undefined {
	const { owner, part } = parseValueName(name);
	// Hidden effects are not replicated, so a client cannot count stacks reliably.
	if (part === "Stacks") return undefined;
	if (view.stats.has(name)) return view.Get(name);
	const isPool = rawget(view.Pools, owner) ?? getStored(view.Instance, poolKeys(owner).maxKey);
	if (isPool === undefined) return tonumber(getStored(view.Instance, keyOf(name))) ?? 0;
	const pool = view.GetPool(owner);
	return partOf(part ?? "Value", tonumber(pool.Get())!, tonumber(pool.GetMin())!, tonumber(pool.GetMax())!);
}

/** Evaluates an amount. Returns undefined if only the server can evaluate it. */
function tryEvaluate(view: View, amount: Amount): number | undefined {
	if (typeIs(amount, "number")) return amount;
	if (typeIs(amount, "string")) return readValue(view, amount);
	if (typeIs(amount, "function") || (amount.TargetScaling ?? amount.EventScaling)) return undefined;

	const { Amount = 0, Scaling = {}, Min = -math.huge, Max = math.huge } = amount;
	const [base, values] = [tryEvaluate(view, Amount), {} as Record<string, number | undefined>];
	for (const name of sortedKeys(Scaling)) values[name] = readValue(view, name);
	if (base === undefined || sortedKeys(Scaling).some((name) => values[name] === undefined)) return undefined;
	return math.clamp(base + sumTerms(toTerms(Scaling), values), Min, Max);
}

/**
 * Estimates a skill's costs, cooldown and cast time. An amount that the client cannot evaluate counts as 0, so the view
 * shows that amount only once the server answers.
 */
export function estimate(
	view: View,
	{ Cost = {}, Cooldown = 0, CastTime = 0, Hold, Channel, Actions }: SkillSpec,
): Estimate {
	const evaluate = (amount: Amount): number => math.max(0, tryEvaluate(view, amount) ?? 0);
	const costs = new Map(sortedKeys(Cost).map((pool) => [pool, view.GetPool(pool).priceOf(evaluate(Cost[pool]))]));
	// eslint-disable-next-line no-restricted-properties -- this is an action's field, not a signal's method
	const [wait = 0] = Actions.mapFiltered((action) => ("Wait" in action && !action.If ? action.Wait : undefined));
	const durationAfterCast = Hold?.Max ?? Channel?.Duration ?? wait;
	return {
		costs,
		cooldown: evaluate(Cooldown),
		castTime: evaluate(tryEvaluate(view, CastTime) === 0 ? durationAfterCast : CastTime),
	};
}
