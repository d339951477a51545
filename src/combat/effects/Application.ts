//!native
//!optimize 2
import { memoizeWeak } from "../../support/memoize";
import { sizeOf } from "../damage/amounts";
import type { DamageUnit, HitContext } from "../damage/DamageUnit";
import { SHORTEST_PERIOD } from "../definitions/amountShapes";
import { evaluateInRange } from "../evaluation/amounts";
import type { EffectOptions, EffectSpec } from "../types/effects";
import { type EffectContext, createEffectContext, needsOf } from "./EffectContext";

/** One application of an effect. */
export interface Application {
	readonly effect: EffectSpec;
	readonly source: DamageUnit | undefined;
	readonly stacks: number;
	/** Infinite if it lasts until removed. */
	readonly duration: number;
	/** Infinite if it does not tick. */
	readonly period: number;
	/** For each stack. */
	readonly shield: number;
	readonly charge: EffectContext | undefined;
}

/** How an effect is applied. */
export interface ApplyOptions extends EffectOptions {
	/** The scene of the action that applies it. */
	readonly from?: HitContext;
	/** It goes on though its source is dead. */
	readonly isInFlight?: boolean;
	/** The aura that keeps it on. */
	readonly aura?: object;
}

const LASTING_PARTS = [
	"Duration",
	"Period",
	"Modifiers",
	"DamageModifiers",
	"HealModifiers",
	"Immunities",
	"Shield",
	"Triggers",
	"Aura",
] as const;

/** Whether all that it does is damage or heal. */
export const isInstant = memoizeWeak(
	(effect: EffectSpec) =>
		!effect.Persists &&
		LASTING_PARTS.every((part) => effect[part] === undefined) &&
		(effect.Damage ?? effect.Heal ?? effect.InitialDamage) !== undefined,
);

/** Works out an application's numbers. It may throw, as a function may. */
export function applicationOf(
	effect: EffectSpec,
	holder: DamageUnit,
	source: DamageUnit | undefined,
	how: ApplyOptions,
): Application {
	const { Stacks = 1, Magnitude, Duration = effect.Duration ?? math.huge } = how;
	const stacks = math.min(Stacks, effect.MaxStacks ?? 1);
	if (Magnitude === undefined && !how.aura && !needsOf(effect).needsCharge) {
		return {
			effect,
			source,
			stacks,
			duration: Duration as number,
			period: math.huge,
			shield: 0,
			charge: undefined,
		};
	}
	const { Period = math.huge, Shield } = effect;
	const charge = createEffectContext(effect, holder, source, stacks, Magnitude, how.from);
	if (how.aura) charge.aura = how.aura;
	const asked = evaluateInRange(Duration, charge, holder, 0, math.huge);
	// Time must pass before an effect that reapplies itself expires again.
	const duration = charge.chain && asked > 0 ? math.max(asked, SHORTEST_PERIOD) : asked;
	const [period, shield] = [
		evaluateInRange(Period, charge, holder, SHORTEST_PERIOD),
		Shield ? sizeOf(Shield, charge, holder) : 0,
	];
	return { effect, source, stacks, duration, period, shield, charge };
}
