import type { Clock } from "../../support/Clock";
import type { ReadonlySignal } from "../../support/LazySignal";
import type { Connection, Observer } from "../../support/Subscription";
import type { ChangedSignal } from "../../support/ValueSignal";

/** Describes how a pool refills, or drains, by itself over time. */
export interface RegenSpec<Stat extends string = string> {
	/** How much the pool gains per second: a number, or the name of a stat. A negative rate drains the pool. */
	readonly Rate: number | Stat;
	/**
	 * How many seconds regeneration pauses after the pool loses any amount. A pool that drains pauses after a gain
	 * instead. The first step comes one `Period` after the pause ends.
	 * @defaultValue 0
	 */
	readonly Delay?: number;
	/**
	 * How many seconds pass between steps. Each step adds `Rate × Period` to the pool.
	 * @defaultValue 0.25
	 */
	readonly Period?: number;
}

/** Describes a pool, such as health or mana, for `defineStats`, `AddPool` or `Pool.new`. */
export interface PoolSpec<Stat extends string = string> {
	/**
	 * The highest value that the pool can hold: a number, or the name of a stat that the maximum follows. An `Exact`
	 * pool also accepts a string of digits.
	 */
	readonly Max: number | Stat | `${number}`;
	/**
	 * The lowest value that the pool can hold, written in the same ways as `Max`.
	 * @defaultValue 0
	 */
	readonly Min?: number | Stat | `${number}`;
	/**
	 * The value that the pool starts with. `"Stored"` keeps the value that is already in the instance's attribute, and
	 * starts full if there is no such value.
	 * @defaultValue The maximum, so the pool starts full.
	 */
	readonly Start?: number | `${number}` | "Stored";
	/**
	 * If true, the pool stays equally full when its minimum or maximum changes: 50/100 becomes 100/200. If false, the
	 * value stays the same unless it is outside the new range: 50/100 becomes 50/200.
	 * @defaultValue false
	 */
	readonly KeepRatio?: boolean;
	/**
	 * If true, the pool holds only whole numbers. Amounts are rounded to the nearest whole number, and costs are
	 * rounded up.
	 * @defaultValue false
	 */
	readonly Whole?: boolean;
	/**
	 * If true, the pool holds whole numbers of up to 40 digits without losing precision, which ordinary numbers cannot
	 * do. The pool returns its values as strings of digits, and accepts both strings and numbers.
	 * @defaultValue false
	 */
	readonly Exact?: boolean;
	/**
	 * If true, the pool acts as a shield in combat: it takes damage before `Health` does.
	 * @defaultValue false
	 */
	readonly Absorbs?: boolean;
	/**
	 * Makes the pool refill, or drain, by itself over time.
	 * @defaultValue No regeneration.
	 */
	readonly Regen?: RegenSpec<Stat>;
}

/** The type of a pool's value: `string` for an `Exact` pool, and `number` for any other pool. */
export type PoolValueOf<Spec> = Spec extends { readonly Exact: true } ? string : number;

/**
 * The read-only part of a pool, which is what a `StatView` gives you on a client. Passing a pool to `tostring` gives
 * text such as `Health 70/100`.
 */
export interface PoolView<Value = number> {
	/** The pool's name, such as `"Health"`. The value is published in an attribute of the same name. */
	readonly Name: string;
	/** Fires with `(value, previous)` when the value changes. Use `Observe` to also follow the maximum. */
	readonly Changed: ChangedSignal<Value>;
	/**
	 * Reads the pool's current value.
	 * @returns The value. An `Exact` pool returns a string of digits.
	 */
	Get(): Value;
	/**
	 * Reads the lowest value that the pool can hold.
	 * @returns The minimum. An `Exact` pool returns a string of digits.
	 */
	GetMin(): Value;
	/**
	 * Reads the highest value that the pool can hold.
	 * @returns The maximum. An `Exact` pool returns a string of digits.
	 */
	GetMax(): Value;
	/**
	 * Tells you how full the pool is, for example to size a health bar.
	 * @returns A number from 0 (at the minimum) to 1 (at the maximum). It is 1 if the minimum equals the maximum.
	 */
	GetFraction(): number;
	/**
	 * Tells you how full the pool is as a percentage, for example to show as text.
	 * @returns A whole number from 0 to 100. It is rounded down, so it is 100 only when the pool is full.
	 */
	GetPercent(): number;
	/**
	 * Checks whether the pool has run out.
	 * @returns True if the value is at the minimum.
	 */
	IsEmpty(): boolean;
	/**
	 * Checks whether the pool is full.
	 * @returns True if the value is at the maximum.
	 */
	IsFull(): boolean;
	/**
	 * Calls a function right away, and again whenever the value, the minimum or the maximum changes. Use it to keep a
	 * health bar up to date.
	 * @param callback Receives `(value, max)`. It may return a clean-up function, which runs before the next call and
	 * when the connection ends.
	 * @returns A connection. Call `Disconnect` on the connection to stop observing.
	 */
	Observe(callback: Observer<[value: Value, max: Value]>): Connection;
}

/**
 * A value that stays between a minimum and a maximum, such as health or mana. A change that would go past the minimum
 * or the maximum stops there.
 *
 * Changing a pool throws after the pool has been removed, or after the pool or its sheet has been destroyed.
 */
export interface Pool<Value = number> extends PoolView<Value> {
	/** Fires when the value reaches the minimum. It does not fire again until the value has left the minimum. */
	readonly Depleted: ReadonlySignal<[]>;
	/** Fires when the value reaches the maximum. It does not fire again until the value has left the maximum. */
	readonly Filled: ReadonlySignal<[]>;
	/**
	 * Sets the pool's value, limited to the range from the minimum to the maximum.
	 * @param value The new value.
	 * @throws If `value` is not a finite number or, for an `Exact` pool, a string of digits.
	 */
	Set(value: number | Value): void;
	/**
	 * Adds to the pool's value, or subtracts from it.
	 * @param amount How much to add. Pass a negative amount to subtract.
	 * @throws If `amount` is not a finite number or, for an `Exact` pool, a string of digits.
	 */
	Add(amount: number | Value): void;
	/**
	 * Multiplies the pool's current value.
	 * @param factor The number to multiply by. For example, 0.5 halves the value.
	 * @throws If `factor` is not a finite number.
	 */
	Scale(factor: number): void;
	/**
	 * Adds a fraction of the pool's maximum to the value.
	 * @param fraction The fraction to add. For example, 0.25 adds a quarter of the maximum, and -0.25 subtracts a
	 * quarter.
	 * @throws If `fraction` is not a finite number.
	 */
	AddFraction(fraction: number): void;
	/**
	 * Pays a cost from the pool, but only if the pool has enough above its minimum to pay all of it.
	 * @param amount The cost. A `Whole` or `Exact` pool rounds the cost up.
	 * @returns True if the cost was paid. False if there was not enough, in which case the pool is unchanged.
	 * @throws If `amount` is negative, or is not a finite number or, for an `Exact` pool, a string of digits.
	 */
	Spend(amount: number | Value): boolean;
	/** Sets the pool's value to its maximum. */
	Fill(): void;
	/**
	 * Sets the pool's maximum. If the maximum is a stat, this sets the stat's base, so the stat's modifiers still apply
	 * on top.
	 * @param max The new maximum.
	 * @throws If `max` is not a valid amount, if the maximum would be below the minimum, or if the maximum is a stat
	 * that has a `Formula`.
	 */
	SetMax(max: number | Value): void;
	/**
	 * Raises or lowers the pool's maximum. If the maximum is a stat, this adds to the stat's base.
	 * @param amount How much to add to the maximum. Pass a negative amount to lower the maximum.
	 * @throws In the same cases as `SetMax`.
	 */
	AddMax(amount: number | Value): void;
	/**
	 * Multiplies the pool's maximum. If the maximum is a stat, this multiplies the stat's base.
	 * @param factor The number to multiply by. For example, 2 doubles the maximum.
	 * @throws If `factor` is not a finite number, and in the same cases as `SetMax`.
	 */
	ScaleMax(factor: number): void;
}

/** The type of `Pool.new`. */
export interface PoolConstructor {
	/**
	 * Creates a pool on an instance, without a `StatSheet`. The value is published in an attribute with the pool's
	 * name.
	 * @param instance The instance to put the pool on.
	 * @param name The pool's name. It must not contain a dot or start with a digit.
	 * @param spec The pool's settings. They cannot name stats, because there is no sheet. You may also include a
	 * `Clock`, which times regeneration.
	 * @returns The pool, with an extra `Destroy` method that stops regeneration and disconnects the pool's listeners.
	 * @throws If an argument is invalid, or if the instance already has a stat or pool with this name.
	 */
	new <const Spec extends PoolSpec<never> & { readonly Clock?: Clock }>(
		instance: Instance,
		name: string,
		spec: Spec,
	): Pool<PoolValueOf<Spec>> & { Destroy(): void };
}
