// What a client can work out of a skill from its unit's attributes.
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
	/** Of its first cast, hold, channel or wait. */
	readonly castTime: number;
}

function read(view: View, name: string): number | undefined {
	const { owner, part } = parseValueName(name);
	// An effect may be hidden.
	if (part === "Stacks") return undefined;
	if (view.stats.has(name)) return view.Get(name);
	const isPool = rawget(view.Pools, owner) ?? getStored(view.Instance, poolKeys(owner).maxKey);
	if (isPool === undefined) return tonumber(getStored(view.Instance, keyOf(name))) ?? 0;
	const pool = view.GetPool(owner);
	return partOf(part ?? "Value", tonumber(pool.Get())!, tonumber(pool.GetMin())!, tonumber(pool.GetMax())!);
}

/** Nothing if only the server can tell. */
function valueOf(view: View, amount: Amount): number | undefined {
	if (typeIs(amount, "number")) return amount;
	if (typeIs(amount, "string")) return read(view, amount);
	if (typeIs(amount, "function") || (amount.TargetScaling ?? amount.EventScaling)) return undefined;

	const { Amount = 0, Scaling = {}, Min = -math.huge, Max = math.huge } = amount;
	const [base, readings] = [valueOf(view, Amount), {} as Record<string, number | undefined>];
	for (const name of sortedKeys(Scaling)) readings[name] = read(view, name);
	if (base === undefined || sortedKeys(Scaling).some((name) => readings[name] === undefined)) return undefined;
	return math.clamp(base + sumTerms(toTerms(Scaling), readings), Min, Max);
}

/** What cannot be worked out counts as 0, and so shows only with the server's answer. */
export function estimate(
	view: View,
	{ Cost = {}, Cooldown = 0, CastTime = 0, Hold, Channel, Actions }: SkillSpec,
): Estimate {
	const reckon = (amount: Amount): number => math.max(0, valueOf(view, amount) ?? 0);
	const costs = new Map(sortedKeys(Cost).map((pool) => [pool, view.GetPool(pool).priceOf(reckon(Cost[pool]))]));
	// eslint-disable-next-line no-restricted-properties -- this is an action's field, not a signal's method
	const [wait = 0] = Actions.mapFiltered((action) => ("Wait" in action && !action.If ? action.Wait : undefined));
	const later = Hold?.Max ?? Channel?.Duration ?? wait;
	return { costs, cooldown: reckon(Cooldown), castTime: reckon(valueOf(view, CastTime) === 0 ? later : CastTime) };
}
