//!native
//!optimize 2
import type { InternalSheet } from "../../stats/internalApi";
import type { Clock } from "../../support/Clock";
import { describe, fail } from "../../support/errors";
import type { Unit } from "../types";
import type { Cast } from "../types/skills";
import type { EventQueue } from "./EventQueue";
import type { Life } from "./Life";
import type { TriggerSource, TriggerChain } from "./triggerQueueing";
import type { UserCode } from "./UserCode";

/** Server time is a large number, so rounding can make two times that should be equal differ by this much. */
export const TIME_TOLERANCE = 1e-6;

/** A use of a skill or item that is still in progress: a cast, a hold or a channel. */
export interface ActiveCast {
	/** The value that `unit.GetCast()` returns. */
	readonly publicCast?: Cast;
	onTagGained(tag: string): void;
	onSkillLost(id: string): void;
	release(): boolean;
	interrupt(): void;
}

/** The parts of a world that the lowest combat layer needs. Higher layers extend this interface. */
export interface BaseWorld {
	readonly clock: Clock;
	readonly events: EventQueue;
	readonly random: Random;
	readonly userCode: UserCode;
	readonly isFriendlyFire: boolean;
	/** For each unit, the active effects and equipped items that have triggers. */
	readonly triggerSources: Map<BaseUnit, TriggerSource[]>;
	readonly casts: Map<BaseUnit, ActiveCast>;
	/** The triggers that caused the work now running. The chain is empty if no trigger caused the work. */
	chain: TriggerChain;
	onStatAdded(name: string): void;
}

/** The parts of a unit that the lowest combat layer needs. Each higher layer adds the parts that the layer owns. */
export interface BaseUnit extends Unit {
	readonly Stats: InternalSheet;
	readonly world: BaseWorld;
	/** The unit's position in the order in which the world's units were added. */
	readonly serial: number;
	readonly life: Life;
	/** For each tag that the unit has, the number of sources that grant the tag. */
	readonly tags: ReadonlyMap<string, number>;
	/** The team's name, or false if the unit has no team and is therefore everyone's enemy. */
	readonly team: string | false;
	/** Interrupts the unit's cast and removes the effects that do not persist through death. */
	onDeath(): void;
}

/**
 * Returns true with the given probability. A certain result (a chance of 0 or 1) draws no random number, so later rolls
 * from the same seed are not shifted.
 */
export function roll(world: BaseWorld, chance: number): boolean {
	return chance >= 1 || (chance > 0 && world.random.NextNumber() < chance);
}

/**
 * Returns whether `value` is a unit of `world`. All units of a world are instances of one class, so this check is
 * enough to narrow `value` to any layer's unit type.
 */
export function isUnitOf<T extends BaseUnit>(world: T["world"], value: unknown): value is T {
	return typeIs(value, "table") && (value as BaseUnit).world === world;
}

/** Returns `value` as a unit of `world`, or throws an error that starts with `label`. */
export function checkUnit<T extends BaseUnit>(world: T["world"], value: unknown, label: string): T {
	return isUnitOf<T>(world, value) ? value : fail(`${label}: expected a unit of this world, got ${describe(value)}`);
}

/**
 * Throws if the unit's sheet has an open transaction. The consequences of an action such as a hit (a death, for
 * example) could not be undone if the transaction were rolled back.
 */
export function checkOutsideBatch(unit: BaseUnit, action: string): void {
	if (unit.Stats.transaction) {
		fail(`${unit.Instance.GetFullName()}: cannot ${action} inside a Batch or a hook of its stats`);
	}
}
