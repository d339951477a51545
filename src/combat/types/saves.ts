import type { SavedSheet } from "../../stats/types";
import type { EventFigure } from "./amounts";
import type { Effect } from "./effects";
import type { EquipOptions, Item, Skill } from "./skills";

type NumbersByName = Readonly<Record<string, number>>;

/** One equipped item in a save. `Slot` is left out if the item was in the slot that its definition names. */
export interface SavedGear extends EquipOptions {
	/** The item's id. */
	readonly Id: string;
}

/** One caster's part of a saved effect. The caster will be gone when the save loads, so its numbers are saved. */
export interface SavedShare {
	/** How many stacks this caster applied. */
	readonly Stacks: number;
	/** The seconds left on this caster's application. Nil if the application has no time limit. */
	readonly TimeLeft?: number;
	/** The `Magnitude` that the caster applied the effect with. Nil means 1. */
	readonly Magnitude?: number;
	/**
	 * The caster's stats and pools from when the effect was applied. The table is empty if the effect does not need
	 * these numbers, and nil if the effect had no caster.
	 */
	readonly Source?: NumbersByName;
	/** The event values that the effect's `EventScaling` can read, such as the damage that the skill had dealt. */
	readonly Figures?: Partial<Record<EventFigure, number>>;
}

/** One active effect in a save. Only effects that have `Persists` are saved. */
export interface SavedEffect {
	/** The effect's id. */
	readonly Id: string;
	/** The effect's stack count. */
	readonly Stacks: number;
	/** The seconds until the effect expires. Nil if the effect lasts until it is removed. */
	readonly TimeLeft?: number;
	/** The full length of the effect's timer: the seconds that were left when its end time last changed. */
	readonly Duration?: number;
	/** The seconds until the next tick. Nil if the effect does not tick. */
	readonly NextTick?: number;
	/** How much more damage the effect's shield can absorb. Nil if the effect has no shield. */
	readonly Shield?: number;
	/** How many `Uses` each of the effect's damage and heal modifiers has spent. Nil if none were spent. */
	readonly UsesSpent?: readonly number[];
	/** Each caster's part of the effect. */
	readonly Shares?: readonly SavedShare[];
}

/** A unit's progress, as returned by `unit:Save()`. It is plain data that a DataStore accepts. */
export interface SavedUnit {
	/** The version of the save format. */
	readonly Version: number;
	/** The save of the unit's stat sheet. */
	readonly Sheet: SavedSheet;
	/** Whether the unit was dead. Such a save loads alive, and refills health and every pool that has no `Start`. */
	readonly Dead: boolean;
	/** The ids of the skills that the unit has learned. Skills that only its equipment grants are left out. */
	readonly Skills: readonly string[];
	/** The ids of the starting skills that the unit has lost. These skills stay removed when the save loads. */
	readonly Forgotten: readonly string[];
	/** The seconds left on each running cooldown of a skill, item or trigger, by id. */
	readonly Cooldowns: Readonly<Record<"Skill" | "Item" | "Trigger", NumbersByName>>;
	/** The equipped items, in the order in which they were equipped. */
	readonly Equipment: readonly SavedGear[];
	/** How many of each item the unit carries, by id. */
	readonly Items: NumbersByName;
	/** The active effects that have `Persists`. */
	readonly Effects: readonly SavedEffect[];
}

/** Anything that `defineEffect`, `defineSkill` or `defineItem` returns. */
export type Definition = Effect | Skill | Item;

/** Options for `unit:Load`. */
export interface LoadOptions {
	/**
	 * The effects, skills and items that the ids in the save refer to. Pass a list, or the result of `loadCombatData`.
	 * The definitions that the unit already has are found automatically. An id with no definition does nothing, and is
	 * kept for the next save.
	 */
	readonly Definitions?:
		readonly Definition[] | Readonly<Record<"Effects" | "Skills" | "Items", Readonly<Record<string, Definition>>>>;
	/**
	 * How many seconds to take off the saved cooldowns and effects, such as the time that the player was offline.
	 * Effects do not tick for this time.
	 * @defaultValue 0
	 */
	readonly Elapsed?: number;
}
