//!native
//!optimize 2
import { Journal } from "../support/Journal";
import type { OpenTransaction } from "./ownership";
import type { PoolState } from "./pools/PoolState";
import type { StatState, SheetState } from "./state";

/** Clearing an array takes time in proportion to its capacity, so a transaction larger than this is not reused. */
const LARGEST_REUSED = 256;

/** Finished transactions, kept for reuse to avoid allocations. */
const reusable = new Array<Transaction>();

/**
 * A group of changes to one sheet that succeed or fail together. Attributes and listeners see nothing until the
 * transaction commits. `transact` in `transactions.ts` runs a transaction.
 */
export class Transaction extends Journal implements OpenTransaction {
	public sheet?: SheetState;
	/** If true, a stat or a pool's bounds that cannot be computed cause a warning instead of an error. */
	public isLenient = false;
	/** True while stats are being recomputed. Formulas run during this time, and must not change the sheet. */
	public isComputing = false;
	/**
	 * True if this transaction is applying external edits, so the attributes that it overwrites hold no unread edits.
	 */
	public hasEdits = false;
	/** Every stat that may have changed. */
	public readonly touched = new Array<StatState>();
	/** The stats that still need to be recomputed. The highest rank is first, so `pop` returns inputs first. */
	public readonly stale = new Array<StatState>();
	/** Every pool that may have changed. */
	public readonly pools = new Array<PoolState>();
	/** The keys of the sheet's `unpublished` attributes, in the order in which to write them. */
	public readonly keys = new Array<string>();
	/** The callbacks that were passed to `afterCommit`. */
	public readonly followUps = new Array<() => void>();

	public queueWrite(key: string, value: string | number | true | undefined): void {
		this.set((this.sheet!.unpublished ??= new Map()), key, value ?? false);
		this.keys.push(key);
	}

	public afterCommit(callback: () => void): void {
		this.insert(this.followUps, callback);
	}

	/** Resets a published transaction so that `beginTransaction` can reuse the object. */
	public recycle(): void {
		if (this.size + this.touched.size() > LARGEST_REUSED) return;
		this.clear();
		this.touched.clear();
		if (this.pools.size() > 0) this.pools.clear();
		if (this.keys.size() > 0) this.keys.clear();
		if (this.followUps.size() > 0) this.followUps.clear();
		this.sheet = undefined;
		this.hasEdits = false;
		reusable.push(this);
	}
}

export function beginTransaction(sheet: SheetState, isLenient: boolean): Transaction {
	const transaction = reusable.pop() ?? new Transaction();
	transaction.sheet = sheet;
	transaction.isLenient = isLenient;
	return transaction;
}
