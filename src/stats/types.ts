import type { Clock } from "../support/Clock";
import type { Connection, Observer } from "../support/Subscription";
import type { ChangedSignal } from "../support/ValueSignal";
import type { Pool, PoolSpec, PoolValueOf, PoolView } from "./pools/types";

export type { Pool, PoolView } from "./pools/types";

/** The two read-only stats of a definition that has `Levels`. */
export type LevelStat = "Level" | "Experience";

/** What each pool holds, where the definition is not known. An exact pool's would be `string`. */
export type PoolValues = Record<string, number>;

/** `(base + Flat) × max(0, 1 + Percent) × Multiply`, or `Override` in place of all that. */
export interface ModifierSpec {
	readonly Flat?: number;
	/** 0.5 is +50%. The percentages on a stat add up. */
	readonly Percent?: number;
	readonly Multiply?: number;
	readonly Override?: number;
	/** The override with the highest wins, and the newest on a tie. 0 by default. */
	readonly Priority?: number;
	/** Of a stat's modifiers in one group only the strongest counts. The others wait. */
	readonly Group?: string;
	/** Any value, to remove by and to show in tooltips. */
	readonly Source?: unknown;
	readonly Duration?: number;
}

export type ModifierSet<Stat extends string = string> = {
	readonly [Name in Stat]?: ModifierSpec | readonly ModifierSpec[];
};

export interface Modifier {
	/** Takes the modifier off. It is safe twice, and after the modifier has run out. */
	Destroy(): void;
}

/** So much for each point of another stat, or `Gain` for each whole `Every` points of it. */
export type Scaling<Stat extends string = string> = {
	readonly [Name in Stat]?: number | { readonly Gain: number; readonly Every: number };
};

export interface StatSpec<Stat extends string = string> {
	/** 0 by default. */
	readonly Base?: number;
	readonly Min?: number | Stat;
	readonly Max?: number | Stat;
	readonly Round?: "Down" | "Nearest" | "Up";
	/** Added to the base. */
	readonly Scaling?: Scaling<Stat>;
	/** The stats that `Formula` reads. */
	readonly DependsOn?: readonly Stat[];
	/** Gives the base. */
	readonly Formula?: (stats: Readonly<Record<Stat, number>>) => number;
	/** Runs before a base is set. Return another number to adjust it, or false to refuse it. */
	readonly BeforeChange?: (base: number, previous: number, sheet: StatSheet) => number | false | void;
	/** Runs after a base is set, as part of the same change. */
	readonly AfterChange?: (base: number, previous: number, sheet: StatSheet) => void;
}

/** The same gain at each level, the gain at levels 2, 3 and so on, or a function from a level to the total gain. */
export type Growth<Stat extends string = string> = {
	readonly [Name in Stat]?: number | readonly number[] | ((level: number) => number);
};

export interface LevelsSpec<Stat extends string = string> {
	/** The experience that it takes to leave each level. */
	readonly Curve?: readonly number[] | ((level: number) => number);
	/** One more than the length of a listed curve by default, and otherwise 65,535. */
	readonly Max?: number;
	readonly Growth?: Growth<Stat>;
}

/** Made by `defineStats`. */
export interface StatDefinition<Stat extends string = string, Pools = PoolValues> {
	readonly Data?: unknown;
	/** Only for the compiler. */
	readonly _names: { readonly stat: Stat; readonly pools: Pools };
}

export interface SheetOptions<Stat extends string = string> {
	/** Times modifiers and regeneration. Heartbeat by default. */
	readonly Clock?: Clock;
	/** In place of the definition's bases. A number already on the instance still comes first. */
	readonly Bases?: { readonly [Name in Stat | "Level"]?: number };
	/** In place before the pools fill. */
	readonly Modifiers?: ModifierSet<Stat>;
}

export interface ExplainedModifier extends Omit<ModifierSpec, "Duration"> {
	readonly TimeLeft?: number;
	/** False while a stronger one in its group, or an override, counts instead. */
	readonly IsApplied: boolean;
}

export interface Explanation {
	readonly Base: number;
	readonly Modifiers: readonly ExplainedModifier[];
	readonly Min?: number;
	readonly Max?: number;
	readonly Value: number;
}

/** Plain data, fit for a DataStore. */
export interface SavedSheet {
	readonly Version: number;
	/** With `Level` and `Experience`, and without what levels and scaling add. */
	readonly Bases: Readonly<Record<string, number>>;
	/** The bases that were still their definition's, and so follow it if it changes. Missing in version 1. */
	readonly Defaults?: Readonly<Record<string, number>>;
	readonly Pools: Readonly<Record<string, { readonly Value: number | string; readonly Max?: number | string }>>;
}

/** What a sheet and a view both offer. */
export interface StatReader<Stat extends string = string> {
	readonly Instance: Instance;
	Get(stat: Stat | LevelStat): number;
	GetChangedSignal(stat: Stat | LevelStat): ChangedSignal<number>;
	/** Calls back now and after each change, as `Attribute.Observe` does. */
	Observe(stat: Stat | LevelStat, callback: Observer<[value: number]>): Connection;
	/** What it takes in all to leave the current level; 0 at the last. */
	GetExperienceNeeded(): number;
	/** How much of that is still missing. */
	GetExperienceToNext(): number;
	/** Disconnects everything. The attributes stay. */
	Destroy(): void;
}

export interface StatView<Stat extends string = string, Pools = PoolValues> extends StatReader<Stat> {
	readonly Pools: { readonly [Name in keyof Pools]: PoolView<Pools[Name]> };
	/** Any pool by name, also one that the server adds at run time. It reads 0/0 while there is none. */
	GetPool(name: string): PoolView<number | string>;
}

/** The sheet that a definition gives: `SheetOf<typeof Hero>`. */
export type SheetOf<Definition> =
	Definition extends StatDefinition<infer Stat, infer Pools> ? StatSheet<Stat, Pools> : never;

export interface StatSheet<Stat extends string = string, Pools = PoolValues> extends StatReader<Stat> {
	readonly Pools: { readonly [Name in keyof Pools]: Pool<Pools[Name]> };
	/** The same signal as `GetChangedSignal("Level")`. */
	readonly LevelChanged: ChangedSignal<number>;

	Has(stat: string): boolean;
	/** The value before modifiers. */
	GetBase(stat: Stat): number;
	/** False if the stat's `BeforeChange` refused it. */
	SetBase(stat: Stat, base: number): boolean;
	AddModifier(stat: Stat, modifier: ModifierSpec): Modifier;
	/** Gives how many there were. */
	RemoveModifiers(source: unknown): number;
	Explain(stat: Stat): Explanation;
	/** Publishes, clamps and signals once, at the end. If the callback throws or yields, the sheet is as it was. */
	Batch(callback: () => void): void;

	/** Gives the same sheet, typed with the new stat. */
	AddStat<Name extends string>(name: Name, spec: number | StatSpec<Stat | LevelStat>): StatSheet<Stat | Name, Pools>;
	AddPool<const Spec extends PoolSpec<Stat | LevelStat>>(name: string, spec: Spec): Pool<PoolValueOf<Spec>>;
	/** Removes a pool that `AddPool` made, with its attributes. */
	RemovePool(name: string): void;

	/** Gives the number of levels gained. With `Heal`, gaining one fills every pool. */
	AddExperience(amount: number, options?: { readonly Heal?: boolean }): number;
	/** Also sets the experience to 0. */
	SetLevel(level: number): void;

	/** The lasting state: bases, level, experience and pools, but no modifiers. */
	Save(): SavedSheet;
	/** Takes what `Save` gave, and checks it. With "Fill", the pools start anew. */
	Load(saved: unknown, options?: { readonly Pools?: "Fill" }): void;
}
