import type { Clock } from "../../support/Clock";
import type { ReadonlySignal } from "../../support/LazySignal";
import type { Connection, Observer } from "../../support/Subscription";
import type { ChangedSignal } from "../../support/ValueSignal";

export interface RegenSpec<Stat extends string = string> {
	/** Gained in each unit of time. A negative rate drains. */
	readonly Rate: number | Stat;
	/** How long it pauses after a loss, or after a gain if it drains. 0 by default. */
	readonly Delay?: number;
	/** The time between steps. 0.25 by default. */
	readonly Period?: number;
}

export interface PoolSpec<Stat extends string = string> {
	/** A number or a stat. An exact pool also takes a string of digits. */
	readonly Max: number | Stat | `${number}`;
	/** 0 by default. */
	readonly Min?: number | Stat | `${number}`;
	/** Full by default. "Stored" keeps what the attribute holds, if it holds anything. */
	readonly Start?: number | `${number}` | "Stored";
	/** Keeps the fraction, rather than the value, when a bound changes. */
	readonly KeepRatio?: boolean;
	/** Rounds every amount to a whole number. */
	readonly Whole?: boolean;
	/** Holds whole numbers of up to 40 digits with no loss, and gives them as strings. */
	readonly Exact?: boolean;
	/** Takes damage before `Health` does. */
	readonly Absorbs?: boolean;
	readonly Regen?: RegenSpec<Stat>;
}

export type PoolValueOf<Spec> = Spec extends { readonly Exact: true } ? string : number;

/** The reading half of a pool. `tostring` gives text such as `Health 70/100`. */
export interface PoolView<Value = number> {
	readonly Name: string;
	readonly Changed: ChangedSignal<Value>;
	Get(): Value;
	GetMin(): Value;
	GetMax(): Value;
	/** From 0 at the minimum to 1 at the maximum. It is 1 if the two are equal. */
	GetFraction(): number;
	/** The fraction as a whole percentage, rounded down. */
	GetPercent(): number;
	IsEmpty(): boolean;
	IsFull(): boolean;
	/** Calls back now, and whenever the value or a bound changes. */
	Observe(callback: Observer<[value: Value, max: Value]>): Connection;
}

/** A value that stays between two bounds, such as health or mana. */
export interface Pool<Value = number> extends PoolView<Value> {
	/** Fires after the clamp, once each time that the pool becomes empty. */
	readonly Depleted: ReadonlySignal<[]>;
	readonly Filled: ReadonlySignal<[]>;
	Set(value: number | Value): void;
	Add(amount: number | Value): void;
	Scale(factor: number): void;
	/** Adds that fraction of the maximum. */
	AddFraction(fraction: number): void;
	/** Takes the amount only if all of it is there, and says whether it was. */
	Spend(amount: number | Value): boolean;
	Fill(): void;
	/** Where the maximum is a stat, these three change that stat's base. */
	SetMax(max: number | Value): void;
	AddMax(amount: number | Value): void;
	ScaleMax(factor: number): void;
}

export interface PoolConstructor {
	new <const Spec extends PoolSpec<never> & { readonly Clock?: Clock }>(
		instance: Instance,
		name: string,
		spec: Spec,
	): Pool<PoolValueOf<Spec>> & { Destroy(): void };
}
