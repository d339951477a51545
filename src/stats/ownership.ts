// The interfaces between a sheet and its owner, such as a combat unit. Other layers import them through
// `internalApi.ts`.
import type { Journal } from "../support/Journal";
import type { PoolNumber } from "./pools/arithmetic";
import type { ResolvedPoolSpec } from "./pools/rules";
import type { PoolSpec } from "./pools/types";
import type { ModifierSpec } from "./types";

/**
 * A transaction on one sheet. An owner can record changes to its own state in the same journal, so that those changes
 * are committed or rolled back together with the sheet.
 */
export interface OpenTransaction extends Journal {
	/** Queues an attribute write for when the transaction commits. A value of undefined removes the attribute. */
	queueWrite(key: string, value: string | number | true | undefined): void;
	/**
	 * Runs the callback after the attributes are written. The callback never runs if the transaction is rolled back.
	 */
	afterCommit(callback: () => void): void;
}

/** An object, such as a Humanoid, that holds a copy of some of a sheet's values. Other code can change the copy. */
export interface ExternalCopy {
	/** Applies changes that were made to the copy to the sheet. Called before the sheet is used. */
	pull(): void;
	/** Updates the copy to match the sheet. Called after each transaction. */
	push(): void;
}

/**
 * The object that a sheet belongs to. The owner is notified before any listener, so its rules never wait for a signal.
 */
export interface SheetOwner {
	readonly externalCopy: ExternalCopy | false;
	/** While this is true, a full pool stays full when its maximum rises. */
	readonly staysFull?: boolean;
	onStatAdded(name: string): void;
	/** Called when the sheet is being destroyed. The sheet still works until this method returns. */
	onSheetDestroyed(): void;
}

/** The object that a pool belongs to. Like a `SheetOwner`, a pool's owner is notified before any listener. */
export interface PoolOwner {
	/** Called after the pool has changed, and also after the pool has been removed. */
	onPoolChanged(pool: InternalPool): void;
}

/** Describes the source of a modifier, for sources that remove their own modifiers, such as effects. */
export interface ModifierOrigin {
	/** The clock time at which the source ends. `Explain` uses this time for `TimeLeft`. */
	readonly EndsAt?: number;
	/** Identifies a set of stacks. In a `Group`, copies of a modifier that share a bundle compete as one modifier. */
	readonly stackKey: object;
}

/**
 * The operations on a pool that the combat layer uses. The methods that need a `flush` are for use outside a
 * transaction: they change the value at once, but write no attribute and fire no signal.
 */
export interface InternalPool {
	readonly rule: ResolvedPoolSpec;
	readonly value: PoolNumber;
	readonly min: PoolNumber;
	readonly max: PoolNumber;
	readonly isRemoved: boolean;
	owner: PoolOwner | false;
	/**
	 * Brings the pool up to date with an external write to its attribute, or with new bounds in an open transaction.
	 */
	sync(): void;
	/** From now on, applies an external write as soon as the attribute's signal arrives. */
	watch(): void;
	/** Adds as much of `amount` as fits within the bounds, and returns the amount added. Call `flush` afterwards. */
	shift(amount: number): number;
	/** Returns what `shift` would return, and whether `shift` would leave the pool empty. Changes nothing. */
	previewShift(amount: number): [moved: number, isEmptied: boolean];
	/** Empties the pool and keeps the pool empty until `release` is called. Call `flush` afterwards. */
	holdEmpty(): void;
	/**
	 * Ends `holdEmpty`, and sets the value to `fraction` of the way from the minimum to the maximum. A fraction above 0
	 * never rounds down to empty. Call `flush` afterwards.
	 */
	release(fraction: number): void;
	/** Writes the value to the pool's attribute, and notifies the owner and the listeners. */
	flush(): void;
	/** Returns whether the pool can pay `cost`. With `mustLeaveSome`, a cost that would empty the pool is too high. */
	canSpend(cost: number, mustLeaveSome: boolean): boolean;
	/** Subtracts a cost that `canSpend` has approved. Call `flush` afterwards. */
	take(cost: number): void;
}

/** The members of a sheet that the combat layer uses in addition to the public `StatSheet` API. */
export interface SheetInternals {
	/** Final values by stat name. Inside a transaction, the values are up to date only after a pool's `sync`. */
	readonly values: Readonly<Record<string, number | undefined>>;
	readonly stats: ReadonlyMap<string, { readonly isImplied?: boolean }>;
	/** The sheet's pools, in the order in which they were added. */
	readonly pools: readonly InternalPool[];
	readonly transaction: OpenTransaction | false;
	/** Every sheet with the same definition shares this object. */
	readonly layout: { readonly pools: readonly ResolvedPoolSpec[] };
	owner: SheetOwner | false;
	isDestroyed(): boolean;
	findPool(name: string): InternalPool | undefined;
	hasStatOrPool(name: string): boolean;
	/**
	 * Runs `work` in a new transaction, or as part of the open transaction. If `work` throws, its changes are rolled
	 * back. A lenient transaction reports a stat that cannot be computed, and continues. Expiry needs this, because the
	 * end of a duration cannot be refused.
	 */
	transact<T>(work: (transaction: OpenTransaction) => T, isLenient?: boolean): T;
	/**
	 * Runs the callback after the open transaction is published, or immediately if no transaction is open. An error in
	 * the callback is reported and not thrown.
	 */
	afterTransaction(callback: () => void): void;
	pauseRegeneration(isPaused: boolean): void;

	// The following methods must be called inside a transaction, and expect arguments that are already validated.
	addModifier(stat: string, spec: ModifierSpec, source: object, origin?: ModifierOrigin): void;
	removeModifiers(source: object): void;
	/**
	 * Adds an implied stat, which exists only for modifiers to act on, or changes an implied stat's default base. Saves
	 * omit an implied stat that is at its default base.
	 */
	implyStat(name: string, base: number): void;
	/** Adds a pool that saves omit, such as a shield. */
	addTemporaryPool(name: string, spec: PoolSpec<never>, owner: PoolOwner): InternalPool;
}
