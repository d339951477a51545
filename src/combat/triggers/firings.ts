// Finds the triggers that an event fires, and builds the context in which each trigger runs.
import type { GrantHandle } from "../effects/GrantHandle";
import type { RunningEffect } from "../effects/RunningEffect";
import { leadingContext } from "../effects/casterShares";
import { isEffectEvent } from "../definitions/triggerShapes";
import type { ActionContext } from "../skills/ActionContext";
import type { SkillUnit } from "../skills/SkillUnit";
import { canTarget, unitsIn } from "../space/areas";
import type { ConditionSpec } from "../types/conditions";
import type { Trigger } from "../types/triggers";
import type { TriggerSource, TriggerChain, TriggerEvent } from "../units/triggerQueueing";

/** A trigger that matched an event and is waiting to run. */
export interface Firing {
	readonly trigger: Trigger;
	/** The effect or item that has the trigger. */
	readonly source: TriggerSource;
	/**
	 * True if the source was already revoked when the trigger was queued. The trigger still runs in that case, because
	 * the event that fired the trigger may also have ended the effect.
	 */
	readonly wasRevoked: boolean;
	readonly event: TriggerEvent;
	readonly chain: TriggerChain;
	readonly stacks?: number;
}

/** Returns the running effect behind a trigger source, or undefined for an item. Every source is a `GrantHandle`. */
function effectOf(triggerSource: TriggerSource): RunningEffect | undefined {
	return (triggerSource as GrantHandle).holder as RunningEffect | undefined;
}

/** Returns true if the trigger's condition tests `Hit.Outcome`. Only such triggers fire for hits that did not land. */
function checksOutcome({ If }: Trigger): boolean {
	const mentionsOutcome = (condition: Trigger["If"]): boolean => {
		const { Hit, Any, Not } = typeIs(condition, "table") ? (condition as ConditionSpec) : ({} as ConditionSpec);
		return (
			Hit?.Outcome !== undefined ||
			Any?.some(mentionsOutcome) === true ||
			(Not !== undefined && mentionsOutcome(Not))
		);
	};
	return mentionsOutcome(If);
}

function matchesEvent(trigger: Trigger, { grants }: TriggerSource, { When, Hit, cause }: TriggerEvent): boolean {
	if (trigger.When !== When) return false;
	if (When === "HitDealt" || When === "HitTaken") return Hit!.Outcome === "Hit" || checksOutcome(trigger);
	// An effect does not react to gaining or losing itself. Its own events, such as `Applied` and `Removed`, cover
	// that.
	return (When !== "EffectGained" && When !== "EffectLost") || cause!.Id !== grants.Id;
}

/** Sums the stacks of each bundle. Independent stacks of one effect share a bundle, and react to an event only once. */
function stacksByBundle(effects: readonly RunningEffect[]): Map<object, number> {
	const stacks = new Map<object, number>();
	for (const { stackKey: bundle, Stacks } of effects) stacks.set(bundle, (stacks.get(bundle) ?? 0) + Stacks);
	return stacks;
}

/** Returns a firing for each trigger of `sources` that matches the event. */
export function firingsOf(sources: readonly TriggerSource[], event: TriggerEvent, chain: TriggerChain): Firing[] {
	const effects = sources.mapFiltered(effectOf);
	const isApplied = event.When === "Applied";
	const stacksLeft = stacksByBundle(
		isApplied ? (effects[0].Target.effects.index.byId.get(effects[0].Id) ?? effects) : effects,
	);
	const firings = new Array<Firing>();
	for (const triggerSource of sources) {
		const bundle = effectOf(triggerSource)?.stackKey;
		const stacks = bundle && stacksLeft.get(bundle);
		if (bundle && !stacksLeft.delete(bundle)) continue;
		for (const trigger of triggerSource.grants.Triggers!) {
			if (matchesEvent(trigger, triggerSource, event))
				firings.push({
					trigger,
					source: triggerSource,
					wasRevoked: triggerSource.isRevoked === true,
					event,
					chain,
					stacks,
				});
		}
	}
	return firings;
}

/**
 * Returns the context for a trigger's actions. For a `Tick` or `Expired` event, which follows from the effect's
 * application, it also returns the trigger chain of that application.
 */
export function contextOf({
	source: triggerSource,
	event,
	stacks,
}: Firing): [context: ActionContext, chain?: TriggerChain] {
	const { When, Hit, Healing, cause } = event;
	const [holder, other] = [event.holder as SkillUnit, event.other as SkillUnit | undefined];
	const effect = effectOf(triggerSource);
	const effectContext = effect?.effect === triggerSource.grants ? leadingContext(effect) : undefined;
	const common = { Self: holder, Hits: [], Stacks: stacks, keepsStacks: effect !== undefined, isInFlight: true };
	if (!isEffectEvent(When)) {
		const keepsFigures = When !== "SkillUsed" && (Hit ?? Healing) !== undefined;
		return [
			{
				...common,
				Target: other ?? holder,
				Source: holder,
				Hit,
				Healing,
				cause,
				keepsEventValues: keepsFigures,
				magnitude: effectContext?.magnitude,
			},
		];
	}
	const source = effectContext?.Source as SkillUnit | undefined;
	const context = {
		...effectContext,
		...common,
		Target: source ?? holder,
		Source: source,
		isIndirect: true,
		isTick: When === "Tick",
	};
	return [
		Hit ? { ...context, Hit, totals: undefined } : context,
		When === "Tick" || When === "Expired" ? effectContext?.chain : undefined,
	];
}

/**
 * Returns a function that finds the units in a trigger's area, or undefined if the trigger has no area. Allies and
 * enemies are judged from the side of the actions' source.
 */
export function areaFinderOf(
	{ Area, Targets = "Any" }: Trigger,
	context: ActionContext,
): (() => SkillUnit[]) | undefined {
	if (!Area) return undefined;
	const area = { ...Area, Around: Area.Around ?? (context.isIndirect ? "Self" : "Target") };
	return () =>
		unitsIn(context.Self.world.space, area, context, (unit) =>
			canTarget(Targets, context.Source ?? context.Self, unit),
		);
}
