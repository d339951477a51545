// What passes between a sheet and whatever it is part of. `door.ts` hands these out.
import type { Journal } from "../support/Journal";
import type { PoolNumber } from "./pools/arithmetic";
import type { PoolRule } from "./pools/rules";
import type { PoolSpec } from "./pools/types";
import type { ModifierSpec } from "./types";

/** A change of one sheet. An owner's own state can join it, to stand or fall with the rest. */
export interface OpenTransaction extends Journal {
	/** Writes an attribute once the change is whole. */
	publish(key: string, value: string | number | true | undefined): void;
	/** Calls back once the change is published, and never if it is taken back. */
	after(callback: () => void): void;
}

/** Something else that holds some of a sheet's numbers, and where they can be changed too. */
export interface ExternalCopy {
	/** Takes what was done to it into the sheet. It is called before the sheet is used. */
	pull(): void;
	/** Makes it show the sheet. It is called after each change. */
	push(): void;
}

/** Told before any listener, so that its rules never wait on a signal. */
export interface SheetOwner {
	readonly mirror: ExternalCopy | false;
	/** While set, a pool that is full follows its maximum up. */
	readonly staysFull?: boolean;
	onStatAdded(name: string): void;
	/** The sheet still works until this returns. */
	onSheetDestroyed(): void;
}

/** Likewise for one pool. */
export interface PoolOwner {
	/** Also called when it has been removed. */
	onPoolChanged(pool: InternalPool): void;
}

/** What a modifier that its source takes off again tells of that source. */
export interface ModifierOrigin {
	readonly EndsAt?: number;
	/** In a `Group`, the copies of one modifier that have the same bundle compete as one. */
	readonly bundle: object;
}

export interface InternalPool {
	readonly rule: PoolRule;
	readonly value: PoolNumber;
	readonly min: PoolNumber;
	readonly max: PoolNumber;
	readonly isRemoved: boolean;
	owner: PoolOwner | false;
	/** Takes up an outside write to its attribute, or a change of its bounds in an open batch. */
	sync(): void;
	/** From now on an outside write is taken up when its signal arrives. */
	watch(): void;
	/** Moves the value by as much of `amount` as fits, and gives that much. Nothing shows until `flush`. */
	shift(amount: number): number;
	/** What `shift` would give, and whether it would leave the pool empty. */
	previewShift(amount: number): [moved: number, isEmptied: boolean];
	/** Empties it, and keeps it so. Nothing shows until `flush`. */
	holdEmpty(): void;
	/** Ends `holdEmpty` at that fraction of the way up, and never at empty. Nothing shows until `flush`. */
	release(fraction: number): void;
	flush(): void;
	canSpend(cost: number, mustLeaveSome: boolean): boolean;
	/** Takes a cost that it can spend. Nothing shows until `flush`. */
	take(cost: number): void;
}

export interface SheetInternals {
	/** By stat. Inside a change they are up to date only after a pool's `catchUp`. */
	readonly values: Readonly<Record<string, number | undefined>>;
	readonly stats: ReadonlyMap<string, { readonly isImplied?: boolean }>;
	/** In the order added. */
	readonly pools: readonly InternalPool[];
	readonly transaction: OpenTransaction | false;
	/** The same for all sheets of one definition. */
	readonly layout: { readonly pools: readonly PoolRule[] };
	owner: SheetOwner | false;
	isDestroyed(): boolean;
	findPool(name: string): InternalPool | undefined;
	hasStatOrPool(name: string): boolean;
	/**
	 * Runs `work` as one change, or as part of the one that is open. If it throws, all is as it was. A lenient change
	 * reports a stat that cannot be worked out and goes on, since what time has ended cannot be refused.
	 */
	transact<T>(work: (change: OpenTransaction) => T, isLenient?: boolean): T;
	/** Calls back once the open change is published, or now if there is none. What it throws is reported. */
	afterTransaction(callback: () => void): void;
	pauseRegeneration(isPaused: boolean): void;

	// These go inside a change, and take their arguments as checked.
	addModifier(stat: string, spec: ModifierSpec, source: object, origin?: ModifierOrigin): void;
	removeModifiers(source: object): void;
	/** Adds a stat only for modifiers to act on, or gives such a stat another base. A save leaves it out. */
	implyStat(name: string, base: number): void;
	/** A pool that a save leaves out. */
	addTemporaryPool(name: string, spec: PoolSpec<never>, keeper: PoolOwner): InternalPool;
}
