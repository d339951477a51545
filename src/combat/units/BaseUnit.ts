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

/** Server time is a large number, so two sums that should be equal can differ by this much. */
export const TIME_TOLERANCE = 1e-6;

/** A use that takes time. */
export interface ActiveCast {
	readonly shown?: Cast;
	onTagGained(tag: string): void;
	onSkillLost(id: string): void;
	release(): boolean;
	interrupt(): void;
}

/** A world, as this floor knows it. */
export interface BaseWorld {
	readonly clock: Clock;
	readonly events: EventQueue;
	readonly random: Random;
	readonly userCode: UserCode;
	readonly isFriendlyFire: boolean;
	/** By unit, what it has on that has triggers. */
	readonly triggerSources: Map<BaseUnit, TriggerSource[]>;
	readonly casts: Map<BaseUnit, ActiveCast>;
	/** Empty unless a trigger has led to what is happening. */
	chain: TriggerChain;
	onStatAdded(name: string): void;
}

/** A unit, as this floor knows it. Each floor above adds the parts that it owns. */
export interface BaseUnit extends Unit {
	readonly Stats: InternalSheet;
	readonly world: BaseWorld;
	/** Its place in the order in which the world's units were added. */
	readonly serial: number;
	readonly life: Life;
	/** How many things give it each. */
	readonly tags: ReadonlyMap<string, number>;
	/** False for a unit that is everyone's enemy. */
	readonly team: string | false;
	/** Ends what does not outlast a death. */
	onDeath(): void;
}

/** What is certain draws no number, so it does not shift the rolls that follow. */
export function roll(world: BaseWorld, chance: number): boolean {
	return chance >= 1 || (chance > 0 && world.random.NextNumber() < chance);
}

/** The units of one world are all of one class, so this vouches for every floor's parts. */
export function isUnitOf<T extends BaseUnit>(world: T["world"], value: unknown): value is T {
	return typeIs(value, "table") && (value as BaseUnit).world === world;
}

export function checkUnit<T extends BaseUnit>(world: T["world"], value: unknown, what: string): T {
	return isUnitOf<T>(world, value) ? value : fail(`${what}: expected a unit of this world, got ${describe(value)}`);
}

/** What follows a hit, such as a death, could not be taken back if the batch were. */
export function checkOutsideBatch(unit: BaseUnit, action: string): void {
	if (unit.Stats.transaction) {
		fail(`${unit.Instance.GetFullName()}: cannot ${action} inside a Batch or a hook of its stats`);
	}
}
