//!native
//!optimize 2
import { memoizeWeak } from "../../support/memoize";
import { amountsOf, evaluateScaledAmount } from "../damage/amounts";
import { type DamageUnit, type HitContext, NO_ATTACKER, type AttackerSnapshot } from "../damage/DamageUnit";
import { evaluatorFor } from "../evaluation/amounts";
import { readPools } from "../evaluation/unitValues";
import type { Scalings } from "../types/amounts";
import type { EffectSpec } from "../types/effects";
import type { TriggerChain } from "../units/triggerQueueing";
import { constantModifiersOf, type ResolvedModifiers, resolveModifiers } from "./resolvedModifiers";

/**
 * The context in which one application's amounts are evaluated. It includes a snapshot of the source, taken when the
 * effect was applied, which every later tick and trigger of the application uses.
 */
export interface EffectContext extends HitContext {
	/** The snapshot of the source's stats and damage modifiers. */
	sourceSnapshot?: AttackerSnapshot;
	/** The damage of one stack, by type. It is cached here only if it cannot change from tick to tick. */
	amounts?: Record<string, number>;
	/** The healing of one stack, cached under the same condition as `amounts`. */
	healing?: number;
	/** The modifiers of one stack. Undefined if the application uses the effect's constant modifiers. */
	resolvedModifiers?: ResolvedModifiers;
	/** The triggers that led to this application, if any. The effect's ticks count as part of the same chain. */
	chain?: TriggerChain;
	/** The aura that applied the effect, if any. */
	aura?: object;
	/** True if the context was loaded from a save and stands in for a caster that no longer exists. */
	isOrphaned?: boolean;
}

/** Returns true if the amount is the same on every tick: it uses no target scaling, event scaling or function. */
function isSameEveryTick(spec: (Scalings & { readonly Amount?: unknown }) | undefined): boolean {
	return !spec || (!spec.TargetScaling && !spec.EventScaling && !typeIs(spec.Amount, "function"));
}

function isNumber(amount: unknown): boolean {
	return amount === undefined || typeIs(amount, "number");
}

/**
 * Returns what an application of this effect has to compute, so that simple effects can skip the rest.
 *
 * - `readsLater`: amounts are evaluated after the application, so the snapshot must include the source's pools.
 * - `readsEventValues`: amounts may read the event values of the action that applied the effect.
 * - `needsSnapshot`: the effect needs a snapshot of its source, for damage, healing or amounts that are evaluated later.
 * - `needsContext`: the effect needs a context. If false, only a magnitude can make two applications differ.
 */
export const requirementsOf = memoizeWeak((effect: EffectSpec) => {
	const { Duration, Period, Damage, Heal, InitialDamage, Shield, Triggers } = effect;
	const isConstant = isNumber(Duration) && isNumber(Period) && !Shield && constantModifiersOf(effect) !== false;
	const hasAmounts = (Damage ?? Heal ?? InitialDamage) !== undefined;
	// Loading a save evaluates the effect's amounts again.
	const isEvaluatedOnLoad = effect.Persists === true && (hasAmounts || !isConstant);
	const readsLater =
		!isSameEveryTick(Damage) || !isSameEveryTick(Heal) || Triggers !== undefined || isEvaluatedOnLoad;
	const needsSnapshot = readsLater || hasAmounts;
	const readsEventValues = readsLater || !isConstant || !isSameEveryTick(InitialDamage);
	return { readsLater, readsEventValues, needsSnapshot, needsContext: needsSnapshot || !isConstant };
});

/**
 * Creates the context for one application. `actionContext` is the context of the action that applies the effect, and the new
 * context copies its event values. Throws if a user's amount function throws.
 */
export function createEffectContext(
	effect: EffectSpec,
	holder: DamageUnit,
	source: DamageUnit | undefined,
	stacks = 1,
	magnitude = 1,
	actionContext?: HitContext,
): EffectContext {
	const { readsLater, readsEventValues, needsSnapshot } = requirementsOf(effect);
	const context: EffectContext = {
		Self: holder,
		Target: source ?? holder,
		Source: source,
		Stacks: stacks,
		sourceSnapshot: actionContext?.sourceSnapshot,
	};
	if (magnitude !== 1) context.magnitude = magnitude;
	if (!holder.world.chain.isEmpty()) context.chain = holder.world.chain;
	if (actionContext && readsEventValues) {
		[context.Hit, context.totals, context.Healing] = [
			actionContext.Hit,
			actionContext.totals,
			actionContext.Healing,
		];
		[context.Held, context.Data] = [actionContext.Held, actionContext.Data];
	}

	const { Damage, Heal } = effect;
	if (Damage && isSameEveryTick(Damage)) context.amounts = amountsOf(Damage, context, holder);
	if (Heal && isSameEveryTick(Heal)) context.healing = evaluateScaledAmount(Heal, context, holder);
	if (magnitude !== 1 || !constantModifiersOf(effect))
		context.resolvedModifiers = resolveModifiers(effect, evaluatorFor(context, holder), magnitude);
	if (!needsSnapshot) return context;

	const { stats, modifiers, pools } = context.sourceSnapshot ?? source?.attackerSnapshot ?? NO_ATTACKER;
	context.sourceSnapshot = {
		stats: source ? table.clone(stats) : stats,
		// A modifier with limited `Uses` is meant for single hits, so it must not apply to every tick of an effect.
		modifiers: modifiers.filter(({ spec }) => spec.Uses === undefined),
	};
	if (readsLater)
		context.sourceSnapshot = { ...context.sourceSnapshot, pools: pools ?? (source && readPools(source)) };
	return context;
}
