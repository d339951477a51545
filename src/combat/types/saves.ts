import type { SavedSheet } from "../../stats/types";
import type { EventFigure } from "./amounts";
import type { Effect } from "./effects";
import type { EquipOptions, Item, Skill } from "./skills";

type Numbers = Readonly<Record<string, number>>;

export interface SavedGear extends EquipOptions {
	readonly Id: string;
}

/** What one caster has put into an effect. */
export interface SavedShare {
	readonly Stacks: number;
	readonly TimeLeft?: number;
	readonly Magnitude?: number;
	/** Its stats and pools at application, as far as they matter. Left out if nobody applied it. */
	readonly Source?: Numbers;
	readonly Figures?: Partial<Record<EventFigure, number>>;
}

export interface SavedEffect {
	readonly Id: string;
	readonly Stacks: number;
	readonly TimeLeft?: number;
	readonly Duration?: number;
	readonly NextTick?: number;
	readonly Shield?: number;
	/** For each of its modifiers of damage and healing. */
	readonly UsesSpent?: readonly number[];
	readonly Shares?: readonly SavedShare[];
}

/** Plain data, fit for a DataStore. */
export interface SavedUnit {
	readonly Version: number;
	readonly Sheet: SavedSheet;
	readonly Dead: boolean;
	readonly Skills: readonly string[];
	/** Skills that it was made with, and has lost. */
	readonly Forgotten: readonly string[];
	readonly Cooldowns: Readonly<Record<"Skill" | "Item" | "Trigger", Numbers>>;
	readonly Equipment: readonly SavedGear[];
	readonly Items: Numbers;
	readonly Effects: readonly SavedEffect[];
}

export type Definition = Effect | Skill | Item;

export interface LoadOptions {
	/** What the save's ids stand for: a list, or what `loadCombatData` gave. The unit's own count too. */
	readonly Definitions?:
		readonly Definition[] | Readonly<Record<"Effects" | "Skills" | "Items", Readonly<Record<string, Definition>>>>;
	/** Seconds that have passed for its cooldowns and effects. 0 by default. */
	readonly Elapsed?: number;
}
