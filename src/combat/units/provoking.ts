//!native
//!optimize 2
// How a rule says that something has happened which a unit's triggers may be waiting for.
import type { Healing, Hit } from "../types/damage";
import type { Grants } from "../types/effects";
import type { Trigger } from "../types/triggers";
import type { Fighter } from "./Fighter";

/** A skill, an item or an effect. */
export interface Named {
	readonly Id: string;
	readonly Tags?: readonly string[];
}

/** An effect or an item that has triggers, as it is on one unit. */
export interface Armed {
	readonly grants: Named & Grants;
	readonly isRevoked?: boolean;
}

/** The triggers that have led to what is happening now. */
export type Chain = ReadonlyArray<{ readonly holder: Fighter; readonly trigger: Trigger }>;

export interface Occasion {
	readonly When: Trigger["When"];
	readonly holder: Fighter;
	readonly other?: Fighter;
	readonly Hit?: Hit;
	readonly Healing?: Healing;
	readonly cause?: Named;
	/** Called once the triggers have had their turn. */
	readonly afterwards?: () => void;
}

/** The fact names the triggers that are on now, as the same change may take them off before it is read. */
export function provoke(occasion: Occasion): void {
	const world = occasion.holder.world;
	const armed = world.armed.get(occasion.holder);
	if (armed) world.events.state("Provoked", table.clone(armed), occasion, world.chain);
}

export function isWaitingFor(unit: Fighter, event: Trigger["When"]): boolean {
	return (
		unit.world.armed.get(unit)?.some(({ grants }) => grants.Triggers!.some(({ When }) => When === event)) === true
	);
}

/** Runs `work` as something that those triggers have led to. */
export function withChain(world: Fighter["world"], chain: Chain, work: () => void): void {
	const outer = world.chain;
	world.chain = chain;
	const [isOk, problem] = pcall(work);
	world.chain = outer;
	if (!isOk) error(problem, 0);
}
