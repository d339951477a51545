import type { Clock } from "../support/Clock";
import type { Connection, Observer } from "../support/Subscription";
import type { ChangedSignal } from "../support/ValueSignal";
import type { Pool, PoolSpec, PoolValueOf, PoolView } from "./pools/types";

export type { Pool, PoolView } from "./pools/types";

/**
 * The two stats that a definition gains by having `Levels`. Change them with `AddExperience` and `SetLevel`, because
 * `SetBase` and modifiers do not work on them.
 */
export type LevelStat = "Level" | "Experience";

/**
 * The value type of each pool, for a sheet whose definition the compiler does not know. It assumes numbers, although an
 * `Exact` pool holds strings.
 */
export type PoolValues = Record<string, number>;

/**
 * Describes a modifier: a change to a stat that can be taken off again, such as a buff or a sword's bonus.
 *
 * A stat's value is `(base + sum of Flat) × max(0, 1 + sum of Percent) × product of Multiply`, unless an `Override`
 * replaces the result. A modifier needs either `Override`, or at least one of `Flat`, `Percent` and `Multiply`.
 */
export interface ModifierSpec {
	/**
	 * An amount to add to the base, before percentages and multipliers apply.
	 * @defaultValue 0
	 */
	readonly Flat?: number;
	/**
	 * A percentage to add, written as a fraction: 0.5 is +50%, and -0.25 is -25%. The percentages on a stat add up, so
	 * two modifiers of 0.5 give +100%.
	 * @defaultValue 0
	 */
	readonly Percent?: number;
	/**
	 * A number to multiply the stat by. Multipliers stack by multiplying, so two modifiers of 3 give 9 times the value.
	 * @defaultValue 1
	 */
	readonly Multiply?: number;
	/**
	 * A value that the stat takes instead of its base and its other modifiers, such as a speed of 0 while frozen. The
	 * stat's `Round`, `Min` and `Max` still apply.
	 */
	readonly Override?: number;
	/**
	 * Decides which `Override` wins when a stat has several. The highest priority wins, and the newest override wins a
	 * tie. It is allowed only together with `Override`.
	 * @defaultValue 0
	 */
	readonly Priority?: number;
	/**
	 * A name that stops similar modifiers from stacking. Of a stat's modifiers in the same group, only the modifier
	 * that changes the stat most applies. The others stay on the stat, and the next strongest applies when the
	 * strongest ends. A group has no effect on an `Override`.
	 * @defaultValue No group, so the modifier stacks with all others.
	 */
	readonly Group?: string;
	/**
	 * Any value that says where the modifier came from, such as a Tool or a name. Pass the same value to
	 * `RemoveModifiers` to remove the modifier. `Explain` also reports the source, for tooltips.
	 */
	readonly Source?: unknown;
	/**
	 * How many seconds the modifier lasts, which must be more than 0.
	 * @defaultValue The modifier lasts until you remove it.
	 */
	readonly Duration?: number;
}

/** Modifiers for several stats. Each key is a stat's name, and each value is a modifier or a list of modifiers. */
export type ModifierSet<Stat extends string = string> = {
	readonly [Name in Stat]?: ModifierSpec | readonly ModifierSpec[];
};

/** A modifier that is on a stat. `AddModifier` returns this object so that you can remove the modifier later. */
export interface Modifier {
	/** Removes the modifier from its stat. This does nothing if the modifier has expired or was already removed. */
	Destroy(): void;
}

/**
 * An amount that grows with stats. `{ Strength = 2 }` gives 2 for each point of Strength, and `{ Agility = { Gain = 1,
 * Every = 5 } }` gives 1 for every full 5 points of Agility.
 */
export type Scaling<Stat extends string = string> = {
	readonly [Name in Stat]?: number | { readonly Gain: number; readonly Every: number };
};

/**
 * Describes one stat, for `defineStats` or `AddStat`. If a stat needs only a base, you can write the number instead of
 * this table.
 */
export interface StatSpec<Stat extends string = string> {
	/**
	 * The stat's starting value, before scaling, level growth and modifiers.
	 * @defaultValue 0
	 */
	readonly Base?: number;
	/**
	 * The lowest value that the stat can have: a number, or the name of another stat. It applies last, after modifiers
	 * and rounding.
	 * @defaultValue No minimum.
	 */
	readonly Min?: number | Stat;
	/**
	 * The highest value that the stat can have: a number, or the name of another stat. It applies last, after modifiers
	 * and rounding.
	 * @defaultValue No maximum.
	 */
	readonly Max?: number | Stat;
	/**
	 * Rounds the stat to a whole number in this direction, after modifiers apply.
	 * @defaultValue No rounding.
	 */
	readonly Round?: "Down" | "Nearest" | "Up";
	/**
	 * Adds to the base according to other stats. For example, `{ Strength = 5 }` adds 5 for each point of Strength.
	 * @defaultValue No scaling.
	 */
	readonly Scaling?: Scaling<Stat>;
	/** The names of the stats that `Formula` reads. The formula runs again whenever any of these stats changes. */
	readonly DependsOn?: readonly Stat[];
	/**
	 * Calculates the base from other stats. The function must not yield or change the sheet. A stat with a formula
	 * cannot have `Base`, `BeforeChange` or `AfterChange`, and `SetBase` throws for it.
	 * @param stats The final values of the stats in `DependsOn`. Reading any other stat throws.
	 * @returns The base, which must be a finite number.
	 */
	readonly Formula?: (stats: Readonly<Record<Stat, number>>) => number;
	/**
	 * Runs before the base changes, so that you can adjust or reject the new base. The function must not yield.
	 * @param base The requested base.
	 * @param previous The current base.
	 * @param sheet The sheet that the stat belongs to.
	 * @returns Nothing to accept the base, a number to use instead, or false to reject the change.
	 */
	readonly BeforeChange?: (base: number, previous: number, sheet: StatSheet) => number | false | void;
	/**
	 * Runs after the base changes, but before attributes are updated and signals fire. The function may change other
	 * stats, and must not yield. If it throws, the whole change is undone.
	 * @param base The new base.
	 * @param previous The base before the change.
	 * @param sheet The sheet that the stat belongs to.
	 */
	readonly AfterChange?: (base: number, previous: number, sheet: StatSheet) => void;
}

/**
 * How much each stat's base grows with levels. For each stat, give a number to gain at every level after the first, a
 * list of the gains at levels 2, 3 and so on, or a function that takes a level and returns the total gain at that
 * level.
 */
export type Growth<Stat extends string = string> = {
	readonly [Name in Stat]?: number | readonly number[] | ((level: number) => number);
};

/** Describes how a sheet levels up. A definition with `Levels` gains the stats `Level` and `Experience`. */
export interface LevelsSpec<Stat extends string = string> {
	/**
	 * How much experience it takes to get from each level to the next. Give a list, whose first number is the cost of
	 * going from level 1 to level 2, or a function that takes the current level and returns the cost. Each cost must be
	 * more than 0. The curve is required, unless the definition inherits one through `Extends`.
	 */
	readonly Curve?: readonly number[] | ((level: number) => number);
	/**
	 * The highest level.
	 * @defaultValue The length of `Curve` plus 1 if the curve is a list, and otherwise 65,535.
	 */
	readonly Max?: number;
	/**
	 * How much each stat's base grows with levels. For example, `{ MaxHealth = 20 }` adds 20 at each level-up.
	 * @defaultValue No growth.
	 */
	readonly Growth?: Growth<Stat>;
}

/** A set of stats, pools and levels, which `defineStats` returns. Pass it to `StatSheet.new` or `StatView.new`. */
export interface StatDefinition<Stat extends string = string, Pools = PoolValues> {
	/** Your own data, such as a display name or an icon, exactly as you passed it to `defineStats`. */
	readonly Data?: unknown;
	/** Tells the TypeScript compiler the names of the stats and pools. It does not exist while the game runs. */
	readonly _names: { readonly stat: Stat; readonly pools: Pools };
}

/** The options of `StatSheet.new`. */
export interface SheetOptions<Stat extends string = string> {
	/**
	 * The clock that times modifiers and regeneration. In a test, pass a `ManualClock` to control time yourself.
	 * @defaultValue A clock that counts seconds and advances on every Heartbeat.
	 */
	readonly Clock?: Clock;
	/**
	 * Starting bases for this sheet only, such as `{ Strength = 20, Level = 5 }`. If the instance already has a number
	 * in a stat's attribute, that number is used instead.
	 * @defaultValue The definition's bases.
	 */
	readonly Bases?: { readonly [Name in Stat | "Level"]?: number };
	/**
	 * Modifiers that this sheet starts with. They are added before the pools fill, so a bonus to maximum health also
	 * raises the starting health.
	 * @defaultValue Only the definition's modifiers.
	 */
	readonly Modifiers?: ModifierSet<Stat>;
}

/** One modifier in the result of `Explain`. */
export interface ExplainedModifier extends Omit<ModifierSpec, "Duration"> {
	/** How many seconds are left until the modifier expires, or nil if it does not expire. */
	readonly TimeLeft?: number;
	/** False while an `Override`, or a stronger modifier in the same `Group`, applies instead of this modifier. */
	readonly IsApplied: boolean;
}

/** The parts that make up a stat's value, which `Explain` returns. Use it to build a tooltip. */
export interface Explanation {
	/** The stat's value before modifiers, including scaling and level growth. */
	readonly Base: number;
	/** Every modifier that is on the stat, including modifiers that do not apply at the moment. */
	readonly Modifiers: readonly ExplainedModifier[];
	/** The stat's current minimum, or nil if it has none. */
	readonly Min?: number;
	/** The stat's current maximum, or nil if it has none. */
	readonly Max?: number;
	/** The stat's final value, which is what `Get` returns. */
	readonly Value: number;
}

/** A sheet's saved state, which `Save` returns. It is plain data, so you can put it straight into a DataStore. */
export interface SavedSheet {
	/** The version of the save format. `Load` throws for a save from a newer version of AttributeKit. */
	readonly Version: number;
	/** The base of each stat, not counting scaling and level growth. It includes `Level` and `Experience`. */
	readonly Bases: Readonly<Record<string, number>>;
	/**
	 * The bases that still equalled the definition's base when the sheet was saved. If you later change the definition,
	 * `Load` gives these stats the new base. Saves of version 1 do not have this field.
	 */
	readonly Defaults?: Readonly<Record<string, number>>;
	/** The `Value` of each pool. `Max` is included only if the pool's maximum is not a stat and has been changed. */
	readonly Pools: Readonly<Record<string, { readonly Value: number | string; readonly Max?: number | string }>>;
}

/** The members that `StatSheet` and `StatView` have in common. */
export interface StatReader<Stat extends string = string> {
	/** The instance whose attributes hold the stats. */
	readonly Instance: Instance;
	/**
	 * Reads a stat's final value, with all of its modifiers applied.
	 * @param stat The stat's name.
	 * @returns The value.
	 * @throws If there is no stat with this name.
	 */
	Get(stat: Stat | LevelStat): number;
	/**
	 * Gets a signal that fires with `(value, previous)` when a stat's final value changes.
	 * @param stat The stat's name.
	 * @returns The signal. Every call with the same name returns the same signal.
	 * @throws If there is no stat with this name.
	 */
	GetChangedSignal(stat: Stat | LevelStat): ChangedSignal<number>;
	/**
	 * Calls a function with a stat's value right away, and again each time the value changes.
	 * @param stat The stat's name.
	 * @param callback Receives the value. It may return a clean-up function, which runs before the next call and when
	 * the connection ends.
	 * @returns A connection. Call `Disconnect` on the connection to stop observing.
	 * @throws If there is no stat with this name.
	 */
	Observe(stat: Stat | LevelStat, callback: Observer<[value: number]>): Connection;
	/**
	 * Tells you the total experience that it takes to get from the current level to the next, which is the full length
	 * of an experience bar.
	 * @returns The amount of experience, or 0 at the highest level.
	 * @throws If the definition has no `Levels`.
	 */
	GetExperienceNeeded(): number;
	/**
	 * Tells you how much more experience is needed to reach the next level.
	 * @returns `GetExperienceNeeded()` minus the current `Experience`, or 0 at the highest level.
	 * @throws If the definition has no `Levels`.
	 */
	GetExperienceToNext(): number;
	/**
	 * Disconnects all listeners and observers. A sheet also stops its timers and regeneration, and throws if you change
	 * it afterwards. The attributes stay on the instance. Destroying the instance has the same effect.
	 */
	Destroy(): void;
}

/**
 * A read-only view of a sheet, for clients and UI. It reads the attributes that the sheet publishes, and reads the
 * definition's bases until those attributes arrive.
 */
export interface StatView<Stat extends string = string, Pools = PoolValues> extends StatReader<Stat> {
	/** A read-only view of each pool in the definition, by name, such as `view.Pools.Health`. */
	readonly Pools: { readonly [Name in keyof Pools]: PoolView<Pools[Name]> };
	/**
	 * Gets a view of any pool, including a pool that the server adds with `AddPool`.
	 * @param name The pool's name.
	 * @returns The pool's view. It reads 0/0 while there is no such pool.
	 * @throws If the name is not a valid name for a pool.
	 */
	GetPool(name: string): PoolView<number | string>;
}

/** The type of the sheet that a definition produces, for example `SheetOf<typeof Hero>`. */
export type SheetOf<Definition> =
	Definition extends StatDefinition<infer Stat, infer Pools> ? StatSheet<Stat, Pools> : never;

/**
 * The stats and pools of one instance, such as a character. The sheet publishes each value in an attribute of the same
 * name, so clients can read the values with a `StatView`.
 *
 * A method that throws leaves the sheet unchanged. Every method that changes the sheet throws after `Destroy`.
 */
export interface StatSheet<Stat extends string = string, Pools = PoolValues> extends StatReader<Stat> {
	/** The sheet's pools by name, such as `sheet.Pools.Health`. Reading a name that is not a pool throws. */
	readonly Pools: { readonly [Name in keyof Pools]: Pool<Pools[Name]> };
	/**
	 * Fires with `(level, previous)` when the level changes, and only once if several levels are gained together. It is
	 * the same signal as `GetChangedSignal("Level")`, and exists only if the definition has `Levels`.
	 */
	readonly LevelChanged: ChangedSignal<number>;

	/**
	 * Checks whether the sheet has a stat. Pools do not count as stats.
	 * @param stat The name to look for.
	 * @returns True if the sheet has a stat with this name.
	 */
	Has(stat: string): boolean;
	/**
	 * Reads a stat's base, which is its value before modifiers. The base includes scaling and level growth.
	 * @param stat The stat's name.
	 * @returns The base.
	 * @throws If there is no stat with this name.
	 */
	GetBase(stat: Stat): number;
	/**
	 * Sets a stat's base. Use this for a permanent change, such as spending a skill point, and use `AddModifier` for a
	 * change that you will take off again.
	 * @param stat The stat's name.
	 * @param base The new base, including scaling and level growth, as `GetBase` would return it.
	 * @returns False if the stat's `BeforeChange` rejected the change, and otherwise true.
	 * @throws If there is no stat with this name, if `base` is not a finite number, or if the stat has a `Formula` or
	 * is `Level` or `Experience`. Also throws if a hook or a formula fails.
	 */
	SetBase(stat: Stat, base: number): boolean;
	/**
	 * Puts a modifier on a stat, such as a buff or an item's bonus. The stat's base does not change.
	 * @param stat The stat's name.
	 * @param modifier What the modifier does, such as `{ Percent = 0.5, Duration = 10 }`.
	 * @returns An object whose `Destroy` method removes the modifier.
	 * @throws If there is no stat with this name, if the stat is `Level` or `Experience`, or if the modifier is
	 * invalid.
	 */
	AddModifier(stat: Stat, modifier: ModifierSpec): Modifier;
	/**
	 * Removes every modifier that has a given `Source`, from all of the sheet's stats.
	 * @param source The value that you gave as the modifiers' `Source`.
	 * @returns The number of modifiers that were removed.
	 * @throws If `source` is nil.
	 */
	RemoveModifiers(source: unknown): number;
	/**
	 * Shows how a stat's value is calculated, for a tooltip or for debugging.
	 * @param stat The stat's name.
	 * @returns The stat's base, modifiers, limits and final value.
	 * @throws If there is no stat with this name.
	 */
	Explain(stat: Stat): Explanation;
	/**
	 * Makes several changes as one, such as swapping a piece of armor. Attributes are updated, pools are clamped to
	 * their limits, and signals fire only once, after the callback returns.
	 * @param callback A function that changes the sheet. It must not yield.
	 * @throws If the callback throws or yields. All of the callback's changes to the sheet are then undone.
	 */
	Batch(callback: () => void): void;

	/**
	 * Adds a stat to this sheet while the game runs. Other sheets with the same definition are not affected.
	 * @param name The stat's name. It must not contain a dot or start with a digit.
	 * @param spec The stat's base, or a table that describes the stat.
	 * @returns The same sheet. In TypeScript, the returned type includes the new stat.
	 * @throws If the name or the spec is invalid, if the spec names an unknown stat, or if the instance already has a
	 * stat or pool with this name.
	 */
	AddStat<Name extends string>(name: Name, spec: number | StatSpec<Stat | LevelStat>): StatSheet<Stat | Name, Pools>;
	/**
	 * Adds a pool to this sheet while the game runs. A client reads the pool with `view:GetPool(name)`.
	 * @param name The pool's name. It must not contain a dot or start with a digit.
	 * @param spec The pool's settings, such as `{ Max = 50 }`.
	 * @returns The new pool, which is also added to `Pools`.
	 * @throws If the name or the spec is invalid, if the spec names an unknown stat, or if the instance already has a
	 * stat or pool with this name.
	 */
	AddPool<const Spec extends PoolSpec<Stat | LevelStat>>(name: string, spec: Spec): Pool<PoolValueOf<Spec>>;
	/**
	 * Removes a pool that `AddPool` added, together with the pool's attributes.
	 * @param name The pool's name.
	 * @throws If there is no pool with this name, or if the pool is part of the definition.
	 */
	RemovePool(name: string): void;

	/**
	 * Adds experience, and levels up as many times as the experience allows. Leftover experience counts toward the next
	 * level. At the highest level, the experience stays at 0.
	 * @param amount How much experience to add.
	 * @param options With `{ Heal = true }`, every pool is filled if at least one level is gained.
	 * @returns The number of levels gained.
	 * @throws If the definition has no `Levels`, or if `amount` is negative or is not a finite number.
	 */
	AddExperience(amount: number, options?: { readonly Heal?: boolean }): number;
	/**
	 * Jumps straight to a level, and sets the experience to 0.
	 * @param level A whole number from 1 to the highest level.
	 * @throws If the definition has no `Levels`, or if `level` is not a whole number in that range.
	 */
	SetLevel(level: number): void;

	/**
	 * Saves the sheet's bases, level, experience and pools. Modifiers are not saved.
	 * @returns Plain data that you can put into a DataStore and later pass to `Load`.
	 */
	Save(): SavedSheet;
	/**
	 * Restores the bases, level, experience and pools that `Save` returned. Add the modifiers of any gear before you
	 * call `Load`, or a pool's saved value is clamped to the maximum that the pool has without the gear.
	 *
	 * A stat that is not in the save is left as it is. Saved stats and pools that the sheet does not have are kept, and
	 * are written to the next save. `BeforeChange` and `AfterChange` do not run.
	 * @param saved The data that `Save` returned.
	 * @param options With `{ Pools = "Fill" }`, the pools' saved values are ignored. Each pool goes to its `Start` if
	 * that is a number, and is filled otherwise.
	 * @throws If `saved` is not a valid save, or if it comes from a newer version of AttributeKit.
	 */
	Load(saved: unknown, options?: { readonly Pools?: "Fill" }): void;
}
