//!native
//!optimize 2
import { Journal } from "../support/Journal";
import type { OpenTransaction } from "./ownership";
import type { PoolState } from "./pools/PoolState";
import type { StatState, SheetState } from "./state";

/** Clearing a list costs by the room that it has, so a change that grew past this is not used again. */
const LARGEST_REUSED = 256;

const spares = new Array<Transaction>();

/** A change in progress. Nothing outside the sheet sees it until it is whole. */
export class Transaction extends Journal implements OpenTransaction {
	public sheet?: SheetState;
	public isLenient = false;
	public isComputing = false;
	/** It takes up outside edits itself, so the attributes that it overwrites hide none. */
	public hasEdits = false;
	/** Every stat that may have changed. */
	public readonly touched = new Array<StatState>();
	/** Those still to be recomputed, highest rank first. */
	public readonly stale = new Array<StatState>();
	public readonly pools = new Array<PoolState>();
	/** The order in which to write what is `unpublished`. */
	public readonly keys = new Array<string>();
	public readonly followUps = new Array<() => void>();

	public publish(key: string, value: string | number | true | undefined): void {
		this.set((this.sheet!.unpublished ??= new Map()), key, value ?? false);
		this.keys.push(key);
	}

	public after(callback: () => void): void {
		this.insert(this.followUps, callback);
	}

	public recycle(): void {
		if (this.size + this.touched.size() > LARGEST_REUSED) return;
		this.clear();
		this.touched.clear();
		if (this.pools.size() > 0) this.pools.clear();
		if (this.keys.size() > 0) this.keys.clear();
		if (this.followUps.size() > 0) this.followUps.clear();
		this.sheet = undefined;
		this.hasEdits = false;
		spares.push(this);
	}
}

export function beginTransaction(sheet: SheetState, isLenient: boolean): Transaction {
	const change = spares.pop() ?? new Transaction();
	change.sheet = sheet;
	change.isLenient = isLenient;
	return change;
}
