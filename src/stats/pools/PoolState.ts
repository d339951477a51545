//!native
//!optimize 2
import { restoreState } from "../../attributes/snapshots";
import { connectStored, getStored, setStored } from "../../storage";
import { describe, fail, report } from "../../support/errors";
import type { Journal } from "../../support/Journal";
import { withSignalsHeld } from "../../support/LazySignal";
import { recompute } from "../statStates";
import type { Transaction } from "../Transaction";
import type { InternalPool, PoolOwner } from "../ownership";
import { failOrWarn, type SheetState, subjectOf } from "../state";
import { transact } from "../transactions";
import { type PoolNumber, DECIMALS, FLOATS, fractionOf, valueAtFraction } from "./arithmetic";
import { clearAttributes, publishBounds } from "./attributes";
import type { PoolReader } from "./PoolReader";
import { Regeneration } from "./Regeneration";
import type { ResolvedPoolSpec } from "./rules";

// Bit flags for the bounds that a pool's value is at.
const EMPTY = 1;
const FULL = 2;

// Only an exact pool's strings need an `Arithmetic`. Luau inlines these helpers, which saves a call on every change to
// a pool that holds numbers.
function isLess(a: PoolNumber, b: PoolNumber): boolean {
	return typeIs(a, "number") ? a < (b as number) : DECIMALS.isLess(a, b);
}

function subtract(a: PoolNumber, b: PoolNumber): PoolNumber {
	return typeIs(a, "number") ? a - (b as number) : DECIMALS.subtract(a, b);
}

/** Returns a number that is positive if `to` is above `from`, and negative if `to` is below `from`. */
function directionOf(from: PoolNumber, to: PoolNumber): number {
	return typeIs(to, "number") ? to - (from as number) : tonumber(DECIMALS.subtract(to, from))!;
}

/** Returns the amount that a cost takes from the pool. A whole-number pool rounds a fractional cost up. */
function priceOf({ rule: { arithmetic } }: PoolState, cost: PoolNumber): PoolNumber {
	if (!typeIs(cost, "number")) return arithmetic.from(cost)!;
	return arithmetic === FLOATS ? cost : arithmetic.bound(cost, true);
}

function publishValue(pool: PoolState): void {
	const value = pool.value;
	if (pool.publishedValue === value || pool.isRemoved) return;
	pool.publishedValue = value;
	setStored(pool.sheet.Instance, pool.rule.key, value);
}

/** Holds a pool's value and bounds, which only this class changes. `SheetPool` wraps this class in the public API. */
export class PoolState implements InternalPool {
	/** Inside a transaction the value may be out of bounds. `prepareCommit` clamps the value. */
	public value: PoolNumber;
	public readonly min: PoolNumber;
	public readonly max: PoolNumber;
	/** Starts as true, so that the pool counts as removed if the transaction that adds the pool is rolled back. */
	public readonly isRemoved: boolean = true;
	public readonly regeneration: Regeneration | false;
	public owner: PoolOwner | false = false;
	/** The public pool whose signals must be fired. False until the signals have been created. */
	public reader: PoolReader | false = false;
	/** The value and bounds that were last published. False means that the attribute must be written again. */
	public publishedValue: PoolNumber | false = false;
	public publishedMin: PoolNumber | false = false;
	public publishedMax: PoolNumber | false = false;
	/** The value that listeners were last notified of, or false before the first notification. */
	public notifiedValue: PoolNumber | false = false;
	/** The `EMPTY` and `FULL` flags at the last notification. */
	private announcedFlags = 0;
	private isHeldEmpty = false;
	/** For `KeepRatio`: the fraction that the pool had before its minimum and maximum became equal. */
	private keptFraction?: number;
	public connection: { Disconnect(): void } | false = false;

	public constructor(
		public readonly sheet: SheetState,
		public readonly rule: ResolvedPoolSpec,
	) {
		[this.value, this.min, this.max] = [rule.max, rule.min, rule.max];
		this.regeneration = rule.spec.Regen ? new Regeneration(this, rule.spec.Regen) : false;
	}

	public isEnded(): boolean {
		return this.isRemoved || !this.sheet.connections;
	}

	/** Clamps a value to the pool's bounds. While the pool is held empty, this always returns the minimum. */
	public clamp(value: PoolNumber): PoolNumber {
		return this.isHeldEmpty ? this.min : this.rule.arithmetic.clamp(value, this.min, this.max);
	}

	public watch(): void {
		if (this.regeneration) this.regeneration.mayUnwatch = false;
		this.startWatching();
	}

	/**
	 * Starts watching the attribute for external writes. The connection also fires for each of the pool's own writes,
	 * so the pool connects only when needed.
	 */
	public startWatching(): void {
		if (this.connection || this.isEnded()) return;
		this.connection = connectStored(this.sheet.Instance, this.rule.key, () => this.sync());
	}

	/** Stops watching the attribute. */
	public unwatch(): void {
		if (this.connection) this.connection.Disconnect();
		this.connection = false;
	}

	public sync(): void {
		const sheet = this.sheet;
		const transaction = sheet.transaction;
		if (transaction) {
			recompute(sheet);
			if (!transaction.isComputing) this.updateBoundsFromStats(transaction);
			return;
		}
		const owner = sheet.owner;
		if (owner && owner.externalCopy) owner.externalCopy.pull();
		if (getStored(sheet.Instance, this.rule.key) !== this.publishedValue) this.adoptEdit();
	}

	// Methods for use outside a transaction. They change the value immediately, and `flush` publishes the value.

	public shift(amount: number): number {
		const [arithmetic, before] = [this.rule.arithmetic, this.value];
		if (arithmetic === FLOATS && !this.isHeldEmpty) {
			const unclamped = (before as number) + amount;
			const after = math.clamp(unclamped, this.min as number, this.max as number);
			this.value = after;
			if (after === unclamped) return amount;
			this.onClamped(unclamped);
			return after - (before as number);
		}
		const unclamped = arithmetic.add(before, arithmetic.from(math.clamp(amount, -1e39, 1e39))!);
		this.value = this.clamp(unclamped);
		this.onClamped(unclamped);
		return tonumber(arithmetic.subtract(this.value, before))!;
	}

	public previewShift(amount: number): [moved: number, isEmptied: boolean] {
		const [arithmetic, before] = [this.rule.arithmetic, this.clamp(this.value)];
		const unclamped = arithmetic.add(before, arithmetic.from(math.clamp(amount, -1e39, 1e39))!);
		const after = this.clamp(unclamped);
		const fitsEntirely = arithmetic === FLOATS && after === unclamped;
		return [fitsEntirely ? amount : tonumber(arithmetic.subtract(after, before))!, after === this.min];
	}

	public take(cost: number): void {
		const remaining = subtract(this.value, priceOf(this, cost));
		this.value = isLess(remaining, this.min) ? this.min : remaining;
	}

	public holdEmpty(): void {
		this.isHeldEmpty = true;
		this.value = this.min;
	}

	public release(fraction: number): void {
		this.isHeldEmpty = false;
		this.value = this.clamp(valueAtFraction(this.rule.arithmetic, this.min, this.max, fraction));
	}

	public flush(): void {
		publishValue(this);
		this.notifyChanged();
	}

	/** Sets the value to the result of `compute`, as part of the open transaction if there is one. */
	public update(compute: (pool: PoolState) => PoolNumber): void {
		this.sync();
		if (this.isEnded()) {
			fail(`${subjectOf(this.sheet, "pool", this.rule.name)}: cannot change it after Destroy or RemovePool`);
		}
		if (this.sheet.transaction) {
			return transact(this.sheet, (transaction) => {
				this.joinTransaction(transaction);
				this.setValue(transaction, compute(this));
			});
		}
		const unclamped = compute(this);
		this.value = this.clamp(unclamped);
		this.onClamped(unclamped);
		this.flush();
	}

	public canSpend(cost: PoolNumber, mustLeaveSome: boolean): boolean {
		this.sync();
		const value = this.sheet.transaction ? this.clamp(this.value) : this.value;
		const [amount, available] = [priceOf(this, cost), subtract(value, this.min)];
		return mustLeaveSome ? isLess(amount, available) : !isLess(available, amount);
	}

	/** Returns the value left after paying `cost`. In a batch, any excess above the maximum cannot be spent. */
	public afterSpending(cost: PoolNumber): PoolNumber {
		return subtract(this.clamp(this.value), priceOf(this, cost));
	}

	// Methods for use inside a transaction.

	/** Adds the pool to the transaction. Call this before reading the value in order to change the value. */
	public joinTransaction(transaction: Transaction): void {
		if (transaction.pools.includes(this)) return;
		transaction.pools.push(this);

		// An external write that has not been applied yet happened before this transaction, so apply the write first.
		const stored = getStored(this.sheet.Instance, this.rule.key);
		if (this.notifiedValue === false || stored === this.publishedValue) return;
		this.setValue(transaction, this.rule.arithmetic.from(stored) ?? this.value);
		transaction.setField(this as PoolState, "publishedValue", false);
	}

	/** Sets the value through the journal. The value is kept finite, but is not clamped to the pool's bounds. */
	public setValue(transaction: Journal, value: PoolNumber): void {
		transaction.setField(
			this as PoolState,
			"value",
			typeIs(value, "number") ? math.clamp(value, -1e308, 1e308) : value,
		);
	}

	/** Updates each bound that comes from a stat to the stat's current value. */
	public updateBoundsFromStats(transaction: Transaction): void {
		const { arithmetic, minStat, maxStat } = this.rule;
		const values = this.sheet.values;
		const min = minStat === undefined ? this.min : arithmetic.bound(values[minStat]!, true);
		const max = maxStat === undefined ? this.max : arithmetic.bound(values[maxStat]!, false);
		if (min !== this.min || max !== this.max) this.setBounds(transaction, min, max);
	}

	public setBounds(transaction: Transaction, min: PoolNumber, max: PoolNumber): void {
		const { arithmetic, spec } = this.rule;
		this.joinTransaction(transaction);
		if (spec.KeepRatio) {
			const kept = this.min === this.max ? this.keptFraction : undefined;
			const fraction = kept ?? fractionOf(arithmetic, this.value, this.min, this.max);
			if (min === max) this.keptFraction = fraction;
			this.setValue(transaction, valueAtFraction(arithmetic, min, max, fraction));
		} else if (this.sheet.owner && this.sheet.owner.staysFull && !isLess(this.value, this.max)) {
			this.setValue(transaction, isLess(max, this.value) ? this.value : max);
		}
		transaction.setField(this as PoolState, "min", min);
		transaction.setField(this as PoolState, "max", max);
	}

	/** Validates the bounds and clamps the value. This is the last step at which the transaction can still fail. */
	public prepareCommit(transaction: Transaction): void {
		this.updateBoundsFromStats(transaction);
		if (isLess(this.max, this.min)) {
			const subject = subjectOf(this.sheet, "pool", this.rule.name);
			failOrWarn(transaction, `${subject}: the minimum ${this.min} is above the maximum ${this.max}`);
			transaction.setField(this as PoolState, "max", this.min);
		}
		const [unclamped, value] = [this.value, this.clamp(this.value)];
		if (value === unclamped) return;
		this.setValue(transaction, value);
		this.onClamped(unclamped);
	}

	// Methods that run after a transaction commits.

	/** Writes the pool's attributes, or clears the attributes if the pool has been removed. */
	public publish(): void {
		if (this.isRemoved) return clearAttributes(this);
		if (this.publishedMin !== this.min || this.publishedMax !== this.max) {
			[this.publishedMin, this.publishedMax] = [this.min, this.max];
			publishBounds(this);
		}
		publishValue(this);
	}

	/** Updates regeneration, and notifies the owner and the listeners. */
	public notifyChanged(): void {
		if (this.isRemoved) {
			this.dispose();
			if (this.owner) this.owner.onPoolChanged(this);
			return;
		}
		const { value, notifiedValue: previous, regeneration } = this;
		const flags = (value === this.min ? EMPTY : 0) + (value === this.max ? FULL : 0);
		const newFlags = flags === 0 ? 0 : flags & ~this.announcedFlags;
		this.notifiedValue = value;
		this.announcedFlags = flags;

		if (regeneration) regeneration.update(previous === false ? 0 : directionOf(previous, value));
		if (this.reader) return this.notify(this.reader, newFlags);
		const owner = this.owner;
		if (owner) owner.onPoolChanged(this);
	}

	public dispose(): void {
		this.unwatch();
		if (this.regeneration) this.regeneration.update(0);
		if (this.reader) this.reader.destroySignals();
	}

	/**
	 * Fires the signals and notifies the owner. The owner may destroy the pool, so the signals are queued first. The
	 * signals are held until the owner returns, so that no listener runs before the owner.
	 */
	private notify(audience: PoolReader, newFlags: number): void {
		const owner = this.owner;
		const fire = (): void => audience.fireSignals((newFlags & EMPTY) !== 0, (newFlags & FULL) !== 0);
		if (!owner) return fire();
		withSignalsHeld(() => {
			fire();
			owner.onPoolChanged(this);
		});
	}

	/**
	 * Restarts the regeneration delay after a change that clamping cancelled. A loss from an empty pool changes
	 * nothing, but delays regeneration like any other loss. The same goes for a gain in a full pool that drains.
	 */
	private onClamped(unclamped: PoolNumber): void {
		if (!this.regeneration || unclamped === this.value || this.value !== this.notifiedValue) return;
		this.regeneration.update(directionOf(this.value, unclamped));
	}

	/** Clamps and applies an external write to the pool's attribute. An invalid value is reported and overwritten. */
	private adoptEdit(): void {
		const { sheet, rule } = this;
		const stored = getStored(sheet.Instance, rule.key);
		if (this.isEnded() || restoreState.instance === sheet.Instance) return;

		// The stats behind the bounds may have been edited in the same frame. Applying their edits can apply this edit
		// too.
		for (const input of rule.inputs) sheet.applyEditOf(input);
		if (getStored(sheet.Instance, rule.key) === this.publishedValue) return;

		const amount = rule.arithmetic.from(stored);
		if (amount === undefined) {
			const subject = subjectOf(sheet, "pool", rule.name);
			report(`an edit was undone: ${subject}: expected ${rule.arithmetic.expected}, got ${describe(stored)}`);
		}
		this.publishedValue = amount !== undefined && amount === stored ? amount : false;
		this.value = this.clamp(amount ?? this.value);
		this.flush();
	}
}
