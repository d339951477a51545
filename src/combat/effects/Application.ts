//!native
//!optimize 2
import { memoizeWeak } from "../../support/memoize";
import { evaluateScaledAmount } from "../damage/amounts";
import type { DamageUnit, HitContext } from "../damage/DamageUnit";
import { SHORTEST_PERIOD } from "../definitions/amountShapes";
import { evaluateInRange } from "../evaluation/amounts";
import type { EffectOptions, EffectSpec } from "../types/effects";
import { type EffectContext, createEffectContext, requirementsOf } from "./EffectContext";

/** The evaluated numbers for applying an effect to a unit once. */
export interface Application {
	readonly effect: EffectSpec;
	readonly source: DamageUnit | undefined;
	readonly stacks: number;
	/** The duration in seconds, or infinity if the effect lasts until it is removed. */
	readonly duration: number;
	/** The seconds between ticks, or infinity if the effect does not tick. */
	readonly period: number;
	/** The size of the shield that each stack gives. */
	readonly shield: number;
	/** Undefined if the application needs no context, which is the case for a simple effect with constant numbers. */
	readonly context: EffectContext | undefined;
}

/** The public options for applying an effect, plus the options that only the library sets. */
export interface ApplyOptions extends EffectOptions {
	/** The context of the action that applies the effect. */
	readonly actionContext?: HitContext;
	/** If true, the effect is applied even if its source is dead. */
	readonly isInFlight?: boolean;
	/** The aura that applies the effect and keeps the effect active. */
	readonly aura?: object;
}

/** An effect that has any of these fields stays on the unit. */
const LASTING_FIELDS = [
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

/** Returns true if the effect only deals damage or heals, and so does not need to stay on the unit. */
export const isInstant = memoizeWeak(
	(effect: EffectSpec) =>
		!effect.Persists &&
		LASTING_FIELDS.every((field) => effect[field] === undefined) &&
		(effect.Damage ?? effect.Heal ?? effect.InitialDamage) !== undefined,
);

/** Evaluates the numbers of an application. Throws if a user's amount function throws. */
export function createApplication(
	effect: EffectSpec,
	holder: DamageUnit,
	source: DamageUnit | undefined,
	options: ApplyOptions,
): Application {
	const { Stacks = 1, Magnitude, Duration = effect.Duration ?? math.huge } = options;
	const stacks = math.min(Stacks, effect.MaxStacks ?? 1);
	if (Magnitude === undefined && !options.aura && !requirementsOf(effect).needsContext) {
		return {
			effect,
			source,
			stacks,
			duration: Duration as number,
			period: math.huge,
			shield: 0,
			context: undefined,
		};
	}
	const { Period = math.huge, Shield } = effect;
	const context = createEffectContext(effect, holder, source, stacks, Magnitude, options.actionContext);
	if (options.aura) context.aura = options.aura;
	const requestedDuration = evaluateInRange(Duration, context, holder, 0, math.huge);
	// A trigger can reapply its own effect on expiry. The minimum duration makes time pass between expiries.
	const duration =
		context.chain && requestedDuration > 0 ? math.max(requestedDuration, SHORTEST_PERIOD) : requestedDuration;
	const [period, shield] = [
		evaluateInRange(Period, context, holder, SHORTEST_PERIOD),
		Shield ? evaluateScaledAmount(Shield, context, holder) : 0,
	];
	return { effect, source, stacks, duration, period, shield, context };
}
