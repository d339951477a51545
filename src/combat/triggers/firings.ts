// Which triggers an occasion sets off, and the scene of each.
import type { GrantHandle } from "../effects/GrantHandle";
import type { RunningEffect } from "../effects/RunningEffect";
import { leadingContext } from "../effects/casterShares";
import { isEffectEvent } from "../definitions/triggerShapes";
import type { ActionContext } from "../skills/ActionContext";
import type { SkillUnit } from "../skills/SkillUnit";
import { allows, unitsIn } from "../space/areas";
import type { ConditionSpec } from "../types/conditions";
import type { Trigger } from "../types/triggers";
import type { TriggerSource, TriggerChain, TriggerEvent } from "../units/triggerQueueing";

/** A trigger that has been set off. */
export interface Firing {
	readonly trigger: Trigger;
	readonly armed: TriggerSource;
	/** If what set it off also ended its effect, it runs all the same. */
	readonly wasRevoked: boolean;
	readonly occasion: TriggerEvent;
	readonly chain: TriggerChain;
	readonly stacks?: number;
}

/** Whatever is armed is a holding, and an effect's holds that effect. */
function effectOf(armed: TriggerSource): RunningEffect | undefined {
	return (armed as GrantHandle).holder as RunningEffect | undefined;
}

function asksForOutcome({ If }: Trigger): boolean {
	const isAsking = (condition: Trigger["If"]): boolean => {
		const { Hit, Any, Not } = typeIs(condition, "table") ? (condition as ConditionSpec) : ({} as ConditionSpec);
		return Hit?.Outcome !== undefined || Any?.some(isAsking) === true || (Not !== undefined && isAsking(Not));
	};
	return isAsking(If);
}

function isSetOff(trigger: Trigger, { grants }: TriggerSource, { When, Hit, cause }: TriggerEvent): boolean {
	if (trigger.When !== When) return false;
	if (When === "HitDealt" || When === "HitTaken") return Hit!.Outcome === "Hit" || asksForOutcome(trigger);
	// An effect has events of its own for that.
	return (When !== "EffectGained" && When !== "EffectLost") || cause!.Id !== grants.Id;
}

/** Independent stacks hear what happens to their holder as one. */
function stacksByBundle(effects: readonly RunningEffect[]): Map<object, number> {
	const stacks = new Map<object, number>();
	for (const { bundle, Stacks } of effects) stacks.set(bundle, (stacks.get(bundle) ?? 0) + Stacks);
	return stacks;
}

export function firingsOf(all: readonly TriggerSource[], occasion: TriggerEvent, chain: TriggerChain): Firing[] {
	const effects = all.mapFiltered(effectOf);
	const isApplied = occasion.When === "Applied";
	const stacksLeft = stacksByBundle(
		isApplied ? (effects[0].Target.effects.index.byId.get(effects[0].Id) ?? effects) : effects,
	);
	const firings = new Array<Firing>();
	for (const armed of all) {
		const bundle = effectOf(armed)?.bundle;
		const stacks = bundle && stacksLeft.get(bundle);
		if (bundle && !stacksLeft.delete(bundle)) continue;
		for (const trigger of armed.grants.Triggers!) {
			if (isSetOff(trigger, armed, occasion))
				firings.push({ trigger, armed, wasRevoked: armed.isRevoked === true, occasion, chain, stacks });
		}
	}
	return firings;
}

/** Also gives the chain of the application behind it, if that is what it follows from. */
export function contextOf({ armed, occasion, stacks }: Firing): [act: ActionContext, chain?: TriggerChain] {
	const { When, Hit, Healing, cause } = occasion;
	const [holder, other] = [occasion.holder as SkillUnit, occasion.other as SkillUnit | undefined];
	const effect = effectOf(armed);
	const charge = effect?.effect === armed.grants ? leadingContext(effect) : undefined;
	const shared = { Self: holder, Hits: [], Stacks: stacks, keepsStacks: effect !== undefined, isInFlight: true };
	if (!isEffectEvent(When)) {
		const keepsFigures = When !== "SkillUsed" && (Hit ?? Healing) !== undefined;
		return [
			{
				...shared,
				Target: other ?? holder,
				Source: holder,
				Hit,
				Healing,
				cause,
				keepsFigures,
				magnitude: charge?.magnitude,
			},
		];
	}
	const source = charge?.Source as SkillUnit | undefined;
	const act = {
		...charge,
		...shared,
		Target: source ?? holder,
		Source: source,
		isIndirect: true,
		isTick: When === "Tick",
	};
	return [
		Hit ? { ...act, Hit, totals: undefined } : act,
		When === "Tick" || When === "Expired" ? charge?.chain : undefined,
	];
}

/** Finds the units of its area, if it has one, as seen from the side that its actions come from. */
export function areaFinderOf({ Area, Targets = "Any" }: Trigger, act: ActionContext): (() => SkillUnit[]) | undefined {
	if (!Area) return undefined;
	const area = { ...Area, Around: Area.Around ?? (act.isIndirect ? "Self" : "Target") };
	return () => unitsIn(act.Self.world.space, area, act, (unit) => allows(Targets, act.Source ?? act.Self, unit));
}
