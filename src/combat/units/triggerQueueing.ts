//!native
//!optimize 2
// The combat rules use this module to report an event that a unit's triggers may be waiting for.
import type { Healing, Hit } from "../types/damage";
import type { Grants } from "../types/effects";
import type { Trigger } from "../types/triggers";
import type { BaseUnit } from "./BaseUnit";

/** A skill, an item or an effect. */
export interface NamedDefinition {
	readonly Id: string;
	readonly Tags?: readonly string[];
}

/** An effect or an item that has triggers, as applied to or equipped by one unit. */
export interface TriggerSource {
	readonly grants: NamedDefinition & Grants;
	readonly isRevoked?: boolean;
}

/** The sequence of triggers that caused the work now running. */
export type TriggerChain = ReadonlyArray<{ readonly holder: BaseUnit; readonly trigger: Trigger }>;

/** An event that can fire the triggers of `holder`. `other` is the other unit involved, if there is one. */
export interface TriggerEvent {
	readonly When: Trigger["When"];
	readonly holder: BaseUnit;
	readonly other?: BaseUnit;
	readonly Hit?: Hit;
	readonly Healing?: Healing;
	readonly cause?: NamedDefinition;
	/** Called after the triggers for this event have run. */
	readonly onComplete?: () => void;
}

/**
 * Queues the holder's triggers for an event. The emitted event carries a copy of the current trigger sources, because
 * the same batch may remove a source before the event is dispatched.
 */
export function queueTriggers(event: TriggerEvent): void {
	const world = event.holder.world;
	const sources = world.triggerSources.get(event.holder);
	if (sources) world.events.emit("TriggersQueued", table.clone(sources), event, world.chain);
}

/** Returns whether the unit has a trigger for this kind of event. */
export function hasTriggerFor(unit: BaseUnit, event: Trigger["When"]): boolean {
	return (
		unit.world.triggerSources
			.get(unit)
			?.some(({ grants }) => grants.Triggers!.some(({ When }) => When === event)) === true
	);
}

/** Runs `work` with `world.chain` set to `chain`, so that the work counts as caused by the triggers in the chain. */
export function withChain(world: BaseUnit["world"], chain: TriggerChain, work: () => void): void {
	const outer = world.chain;
	world.chain = chain;
	const [isOk, problem] = pcall(work);
	world.chain = outer;
	if (!isOk) error(problem, 0);
}
