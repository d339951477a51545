import { mode } from "../../attributes/serverAuthority";
import { keyOf, UNIT_PREFIX } from "../../encoding/names";
import { afterChange, onUndo } from "../../stats/changes";
import type { SheetPool } from "../../stats/pools/SheetPool";
import type { Sheet } from "../../stats/StatSheet";
import type { Clock } from "../../support/Clock";
import { describe, fail } from "../../support/errors";
import type { LazySignal } from "../../support/LazySignal";
import type { HumanoidBinding } from "../characters/HumanoidBinding";
import type { CueOutbox } from "../readers/CueOutbox";
import type { DamageModifier } from "../damage/damageModifiers";
import type { Formulas, StatValues } from "../damage/formulas";
import type { HookEntry } from "../damage/hooks";
import type { RunningEffect } from "../effects/RunningEffect";
import type { Item, Skill } from "../types/skills";
import type { Unit } from "../types";

/** On every unit's instance, so that clients can find them. */
export const UNIT_TAG = "_AK.Unit";

/** Server time is a large number, so two sums that should be equal can differ by this much. */
export const TIME_TOLERANCE = 1e-6;

export type UnitSignal = "Damaged" | "Healed" | "Died" | "Revived" | "EffectApplied" | "EffectRemoved";

/** A world's data, which the files of this folder share. */
export interface WorldState {
	readonly clock: Clock;
	readonly random: Random;
	readonly formulas: Formulas;
	readonly isFriendlyFire: boolean;
	readonly units: Map<Instance, UnitState>;
	readonly HitResolved: LazySignal<unknown[]>;
	readonly Healed: LazySignal<unknown[]>;
	readonly Died: LazySignal<unknown[]>;
	hooks: readonly HookEntry[] | false;
	/** How many hooks and actions are running inside each other. */
	depth: number;
	logs: ReadonlyArray<{ write(line: string): void; Destroy(): void }> | false;
}

/**
 * A unit's data. What a hit reads is `false` when there is none, and the rest is made on first use. Lists are
 * replaced rather than changed, so that a loop over one is safe whatever a hook or a listener does.
 */
export interface UnitState {
	readonly Instance: Instance;
	readonly Stats: Sheet;
	readonly world: WorldState;
	readonly health: SheetPool;
	/** Its definition's stats, if the world's formulas read none of them. A sheet that gains a stat has others. */
	readonly neutralStats: object | false;
	isDead: boolean;
	isDestroyed: boolean;
	team: string | false;
	tags: Map<string, number> | false;
	hooks: readonly HookEntry[] | false;
	damageModifiers: readonly DamageModifier[] | false;
	humanoid: HumanoidBinding | false;
	signals: Partial<Record<UnitSignal, LazySignal<unknown[]>>> | false;
	effects?: readonly RunningEffect[];
	/** The function that removes each shield. */
	shields?: Map<SheetPool, () => void>;
	skills?: Map<string, Skill>;
	/** When each cooldown ends, by the attribute that shows it. */
	readyAt?: Map<string, number>;
	equipment?: Map<string, Item>;
	items?: Map<string, { readonly item: Item; readonly count: number }>;
	cues?: CueOutbox;
}

export type PublishedKind = "Team" | "Tag" | "Effect" | "Skill" | "Slot" | "Item" | "ItemReady" | "Cue" | "Passing";

export function unitKey(kind: PublishedKind, name?: string | number): string {
	return name === undefined ? UNIT_PREFIX + kind : `${UNIT_PREFIX}${kind}.${keyOf(tostring(name))}`;
}

export function isOfKind(key: string, kind: PublishedKind): boolean {
	return key.find(`${UNIT_PREFIX}${kind}.`, 1, true)[0] === 1;
}

/** Writes what `read` gives once the open change, if any, is whole. */
export function publishLater(unit: UnitState, key: string, read: () => AttributeValue | undefined): void {
	const change = unit.Stats.change;
	if (mode.isServerAuthority && change) setUndoably(unit, (change.others ??= new Map()), key, read());
	afterChange(unit.Stats, () => unit.Instance.SetAttribute(key, unit.isDestroyed ? undefined : read()));
}

/** Notes a stat or pool that combat added, so that a unit made from a clone of this one does not show it for good. */
export function markPassing(unit: UnitState, name: string): void {
	publishLater(unit, unitKey("Passing", name), () => (unit.Stats.hasStatOrPool(name) ? name : undefined));
}

/** Inside a change: sets a key of a map, to be taken back if the change is. */
export function setUndoably<K, V>(unit: UnitState, map: Map<K, V>, key: K, value: V | undefined): void {
	const previous = map.get(key);
	onUndo(unit.Stats, () => map.set(key, previous as V));
	map.set(key, value as V);
}

export function statsOf(unit: UnitState): StatValues {
	return unit.Stats.values as unknown as StatValues;
}

export function emit(unit: UnitState, name: UnitSignal, argument?: unknown): void {
	if (unit.signals) unit.signals[name]?.fire(argument);
}

export function narrate(world: WorldState, sentence: () => string): void {
	if (!world.logs) return;
	const line = sentence();
	for (const log of world.logs) log.write(line);
}

export function asUnit(unit: UnitState): Unit {
	return unit as unknown as Unit;
}

export function isUnitOf(world: WorldState, value: unknown): value is UnitState {
	return typeIs(value, "table") && (value as UnitState).world === world;
}

export function checkUnit(world: WorldState, value: unknown, what: string): UnitState {
	return isUnitOf(world, value) ? value : fail(`${what}: expected a unit of this world, got ${describe(value)}`);
}

/** What follows a hit, such as a death, could not be taken back if the batch were. */
export function checkOutsideBatch(unit: UnitState, action: string): void {
	if (unit.Stats.change)
		fail(`${unit.Instance.GetFullName()}: cannot ${action} inside a Batch or a hook of its stats`);
}
