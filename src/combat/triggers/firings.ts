// Which triggers an occasion sets off, and the scene of each.
import type { Holding } from "../effects/Holding";
import type { RunningEffect } from "../effects/RunningEffect";
import { leadingCharge } from "../effects/shares";
import { isEffectEvent } from "../definitions/triggerShapes";
import type { Act } from "../skills/Act";
import type { Actor } from "../skills/Actor";
import { allows, unitsIn } from "../space/areas";
import type { ConditionSpec } from "../types/conditions";
import type { Trigger } from "../types/triggers";
import type { Armed, Chain, Occasion } from "../units/provoking";

/** A trigger that has been set off. */
export interface Firing {
	readonly trigger: Trigger;
	readonly armed: Armed;
	/** If what set it off also ended its effect, it runs all the same. */
	readonly wasRevoked: boolean;
	readonly occasion: Occasion;
	readonly chain: Chain;
	readonly stacks?: number;
}

/** Whatever is armed is a holding, and an effect's holds that effect. */
function effectOf(armed: Armed): RunningEffect | undefined {
	return (armed as Holding).holder as RunningEffect | undefined;
}

function asksForOutcome({ If }: Trigger): boolean {
	const isAsking = (condition: Trigger["If"]): boolean => {
		const { Hit, Any, Not } = typeIs(condition, "table") ? (condition as ConditionSpec) : ({} as ConditionSpec);
		return Hit?.Outcome !== undefined || Any?.some(isAsking) === true || (Not !== undefined && isAsking(Not));
	};
	return isAsking(If);
}

function isSetOff(trigger: Trigger, { grants }: Armed, { When, Hit, cause }: Occasion): boolean {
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

export function firingsOf(all: readonly Armed[], occasion: Occasion, chain: Chain): Firing[] {
	const effects = all.mapFiltered(effectOf);
	const isApplied = occasion.When === "Applied";
	const stacksLeft = stacksByBundle(
		isApplied ? (effects[0].Target.effects.roster.byId.get(effects[0].Id) ?? effects) : effects,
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
export function sceneOf({ armed, occasion, stacks }: Firing): [act: Act, chain?: Chain] {
	const { When, Hit, Healing, cause } = occasion;
	const [holder, other] = [occasion.holder as Actor, occasion.other as Actor | undefined];
	const effect = effectOf(armed);
	const charge = effect?.effect === armed.grants ? leadingCharge(effect) : undefined;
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
	const source = charge?.Source as Actor | undefined;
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
export function gathererOf({ Area, Targets = "Any" }: Trigger, act: Act): (() => Actor[]) | undefined {
	if (!Area) return undefined;
	const area = { ...Area, Around: Area.Around ?? (act.isIndirect ? "Self" : "Target") };
	return () => unitsIn(act.Self.world.space, area, act, (unit) => allows(Targets, act.Source ?? act.Self, unit));
}
