//!native
//!optimize 2
// How a rule says that something has happened which a unit's triggers may be waiting for.
import type { Healing, Hit } from "../types/damage";
import type { Grants } from "../types/effects";
import type { Trigger } from "../types/triggers";
import type { BaseUnit } from "./BaseUnit";

/** A skill, an item or an effect. */
export interface NamedDefinition {
	readonly Id: string;
	readonly Tags?: readonly string[];
}

/** An effect or an item that has triggers, as it is on one unit. */
export interface TriggerSource {
	readonly grants: NamedDefinition & Grants;
	readonly isRevoked?: boolean;
}

/** The triggers that have led to what is happening now. */
export type TriggerChain = ReadonlyArray<{ readonly holder: BaseUnit; readonly trigger: Trigger }>;

export interface TriggerEvent {
	readonly When: Trigger["When"];
	readonly holder: BaseUnit;
	readonly other?: BaseUnit;
	readonly Hit?: Hit;
	readonly Healing?: Healing;
	readonly cause?: NamedDefinition;
	/** Called once the triggers have had their turn. */
	readonly afterwards?: () => void;
}

/** The fact names the triggers that are on now, as the same change may take them off before it is read. */
export function queueTriggers(occasion: TriggerEvent): void {
	const world = occasion.holder.world;
	const armed = world.triggerSources.get(occasion.holder);
	if (armed) world.events.emit("TriggersQueued", table.clone(armed), occasion, world.chain);
}

export function isWaitingFor(unit: BaseUnit, event: Trigger["When"]): boolean {
	return (
		unit.world.triggerSources
			.get(unit)
			?.some(({ grants }) => grants.Triggers!.some(({ When }) => When === event)) === true
	);
}

/** Runs `work` as something that those triggers have led to. */
export function withChain(world: BaseUnit["world"], chain: TriggerChain, work: () => void): void {
	const outer = world.chain;
	world.chain = chain;
	const [isOk, problem] = pcall(work);
	world.chain = outer;
	if (!isOk) error(problem, 0);
}
