//!native
//!optimize 2
import { restoration } from "../../attributes/snapshots";
import { getStored, setStored, watchStored } from "../../storage";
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
import type { PoolRule } from "./rules";

const EMPTY = 1;
const FULL = 2;

// Only an exact pool's digits need its arithmetic. Luau inlines these, which saves a call on every change.
function isLess(a: PoolNumber, b: PoolNumber): boolean {
	return typeIs(a, "number") ? a < (b as number) : DECIMALS.isLess(a, b);
}

function subtract(a: PoolNumber, b: PoolNumber): PoolNumber {
	return typeIs(a, "number") ? a - (b as number) : DECIMALS.subtract(a, b);
}

/** Its sign is that of the step from one to the other. */
function directionOf(from: PoolNumber, to: PoolNumber): number {
	return typeIs(to, "number") ? to - (from as number) : tonumber(DECIMALS.subtract(to, from))!;
}

/** A fraction of a whole-number pool's unit costs all of it. */
function priceOf({ rule: { arithmetic } }: PoolState, cost: PoolNumber): PoolNumber {
	if (!typeIs(cost, "number")) return arithmetic.from(cost)!;
	return arithmetic === FLOATS ? cost : arithmetic.bound(cost, true);
}

function show(pool: PoolState): void {
	const value = pool.value;
	if (pool.shown === value || pool.isRemoved) return;
	pool.shown = value;
	setStored(pool.sheet.Instance, pool.rule.key, value);
}

/** A pool's value and bounds, which only this class changes. `SheetPool` is its public face. */
export class PoolState implements InternalPool {
	/** Inside a change it may be out of bounds. */
	public value: PoolNumber;
	public readonly min: PoolNumber;
	public readonly max: PoolNumber;
	/** Also before it is added, so that it stays so if that is taken back. */
	public readonly isRemoved: boolean = true;
	public readonly regeneration: Regeneration | false;
	public owner: PoolOwner | false = false;
	/** Set once it has signals. */
	public audience: PoolReader | false = false;
	/** What the attributes show; false if nothing usable. */
	public shown: PoolNumber | false = false;
	public shownMin: PoolNumber | false = false;
	public shownMax: PoolNumber | false = false;
	/** What listeners were last told: the value, and as bits whether it was empty and whether full. */
	public announced: PoolNumber | false = false;
	private announcedEnds = 0;
	private isHeldEmpty = false;
	/** The ratio from before its bounds met. */
	private keptFraction?: number;
	public stopWatching: (() => void) | false = false;

	public constructor(
		public readonly sheet: SheetState,
		public readonly rule: PoolRule,
	) {
		[this.value, this.min, this.max] = [rule.max, rule.min, rule.max];
		this.regeneration = rule.spec.Regen ? new Regeneration(this, rule.spec.Regen) : false;
	}

	public isEnded(): boolean {
		return this.isRemoved || !this.sheet.connections;
	}

	public bounded(value: PoolNumber): PoolNumber {
		return this.isHeldEmpty ? this.min : this.rule.arithmetic.clamp(value, this.min, this.max);
	}

	public watch(): void {
		if (this.regeneration) this.regeneration.mayMute = false;
		this.listen();
	}

	/** A connection wakes for each of our own writes, so there is none unless it is needed. */
	public listen(): void {
		if (this.stopWatching || this.isEnded()) return;
		this.stopWatching = watchStored(this.sheet.Instance, this.rule.key, () => this.sync());
	}

	public mute(): void {
		if (this.stopWatching) this.stopWatching();
		this.stopWatching = false;
	}

	public sync(): void {
		const sheet = this.sheet;
		const change = sheet.transaction;
		if (change) {
			recompute(sheet);
			if (!change.isComputing) this.followStats(change);
			return;
		}
		const owner = sheet.owner;
		if (owner && owner.mirror) owner.mirror.pull();
		if (getStored(sheet.Instance, this.rule.key) !== this.shown) this.adoptEdit();
	}

	// Outside a change: the value moves, and `flush` shows it.

	public shift(amount: number): number {
		const [arithmetic, before] = [this.rule.arithmetic, this.value];
		if (arithmetic === FLOATS && !this.isHeldEmpty) {
			const wanted = (before as number) + amount;
			const after = math.clamp(wanted, this.min as number, this.max as number);
			this.value = after;
			if (after === wanted) return amount;
			this.notePush(wanted);
			return after - (before as number);
		}
		const wanted = arithmetic.add(before, arithmetic.from(math.clamp(amount, -1e39, 1e39))!);
		this.value = this.bounded(wanted);
		this.notePush(wanted);
		return tonumber(arithmetic.subtract(this.value, before))!;
	}

	public previewShift(amount: number): [moved: number, isEmptied: boolean] {
		const [arithmetic, before] = [this.rule.arithmetic, this.bounded(this.value)];
		const wanted = arithmetic.add(before, arithmetic.from(math.clamp(amount, -1e39, 1e39))!);
		const after = this.bounded(wanted);
		const isWhole = arithmetic === FLOATS && after === wanted;
		return [isWhole ? amount : tonumber(arithmetic.subtract(after, before))!, after === this.min];
	}

	public take(cost: number): void {
		const left = subtract(this.value, priceOf(this, cost));
		this.value = isLess(left, this.min) ? this.min : left;
	}

	public holdEmpty(): void {
		this.isHeldEmpty = true;
		this.value = this.min;
	}

	public release(fraction: number): void {
		this.isHeldEmpty = false;
		this.value = this.bounded(valueAtFraction(this.rule.arithmetic, this.min, this.max, fraction));
	}

	public flush(): void {
		show(this);
		this.announce();
	}

	/** Sets the value, as part of the open change if there is one. */
	public update(compute: (pool: PoolState) => PoolNumber): void {
		this.sync();
		if (this.isEnded()) {
			fail(`${subjectOf(this.sheet, "pool", this.rule.name)}: cannot change it after Destroy or RemovePool`);
		}
		if (this.sheet.transaction) {
			return transact(this.sheet, (change) => {
				this.joinTransaction(change);
				this.put(change, compute(this));
			});
		}
		const wanted = compute(this);
		this.value = this.bounded(wanted);
		this.notePush(wanted);
		this.flush();
	}

	public canSpend(cost: PoolNumber, mustLeaveSome: boolean): boolean {
		this.sync();
		const value = this.sheet.transaction ? this.bounded(this.value) : this.value;
		const [amount, available] = [priceOf(this, cost), subtract(value, this.min)];
		return mustLeaveSome ? isLess(amount, available) : !isLess(available, amount);
	}

	/** In a batch, what lies above the maximum is not there to be spent. */
	public afterSpending(cost: PoolNumber): PoolNumber {
		return subtract(this.bounded(this.value), priceOf(this, cost));
	}

	// Inside a change.

	/** Joins the change. Call it before reading the value to change it. */
	public joinTransaction(change: Transaction): void {
		if (change.pools.includes(this)) return;
		change.pools.push(this);

		// An outside write that nothing has looked at yet comes before this change.
		const stored = getStored(this.sheet.Instance, this.rule.key);
		if (this.announced === false || stored === this.shown) return;
		this.put(change, this.rule.arithmetic.from(stored) ?? this.value);
		change.setField(this as PoolState, "shown", false);
	}

	public put(change: Journal, value: PoolNumber): void {
		change.setField(this as PoolState, "value", typeIs(value, "number") ? math.clamp(value, -1e308, 1e308) : value);
	}

	public followStats(change: Transaction): void {
		const { arithmetic, minStat, maxStat } = this.rule;
		const values = this.sheet.values;
		const min = minStat === undefined ? this.min : arithmetic.bound(values[minStat]!, true);
		const max = maxStat === undefined ? this.max : arithmetic.bound(values[maxStat]!, false);
		if (min !== this.min || max !== this.max) this.setBounds(change, min, max);
	}

	public setBounds(change: Transaction, min: PoolNumber, max: PoolNumber): void {
		const { arithmetic, spec } = this.rule;
		this.joinTransaction(change);
		if (spec.KeepRatio) {
			const kept = this.min === this.max ? this.keptFraction : undefined;
			const fraction = kept ?? fractionOf(arithmetic, this.value, this.min, this.max);
			if (min === max) this.keptFraction = fraction;
			this.put(change, valueAtFraction(arithmetic, min, max, fraction));
		} else if (this.sheet.owner && this.sheet.owner.staysFull && !isLess(this.value, this.max)) {
			this.put(change, isLess(max, this.value) ? this.value : max);
		}
		change.setField(this as PoolState, "min", min);
		change.setField(this as PoolState, "max", max);
	}

	/** The last step of a change, in which it may still be refused. */
	public prepareCommit(change: Transaction): void {
		this.followStats(change);
		if (isLess(this.max, this.min)) {
			const subject = subjectOf(this.sheet, "pool", this.rule.name);
			failOrWarn(change, `${subject}: the minimum ${this.min} is above the maximum ${this.max}`);
			change.setField(this as PoolState, "max", this.min);
		}
		const [wanted, value] = [this.value, this.bounded(this.value)];
		if (value === wanted) return;
		this.put(change, value);
		this.notePush(wanted);
	}

	// After a change.

	public publish(): void {
		if (this.isRemoved) return clearAttributes(this);
		if (this.shownMin !== this.min || this.shownMax !== this.max) {
			[this.shownMin, this.shownMax] = [this.min, this.max];
			publishBounds(this);
		}
		show(this);
	}

	public announce(): void {
		if (this.isRemoved) {
			this.dispose();
			if (this.owner) this.owner.onPoolChanged(this);
			return;
		}
		const { value, announced: previous, regeneration } = this;
		const ends = (value === this.min ? EMPTY : 0) + (value === this.max ? FULL : 0);
		const reached = ends === 0 ? 0 : ends & ~this.announcedEnds;
		this.announced = value;
		this.announcedEnds = ends;

		if (regeneration) regeneration.update(previous === false ? 0 : directionOf(previous, value));
		if (this.audience) return this.tell(this.audience, reached);
		const keeper = this.owner;
		if (keeper) keeper.onPoolChanged(this);
	}

	public dispose(): void {
		this.mute();
		if (this.regeneration) this.regeneration.update(0);
		if (this.audience) this.audience.destroySignals();
	}

	/** The keeper may end the pool, and no listener gets in before it has had its say. */
	private tell(audience: PoolReader, reached: number): void {
		const keeper = this.owner;
		const fire = (): void => audience.fireSignals((reached & EMPTY) !== 0, (reached & FULL) !== 0);
		if (!keeper) return fire();
		withSignalsHeld(() => {
			fire();
			keeper.onPoolChanged(this);
		});
	}

	/** A loss at an empty pool changes nothing, but holds regeneration back as any other does. So does its opposite. */
	private notePush(wanted: PoolNumber): void {
		if (!this.regeneration || wanted === this.value || this.value !== this.announced) return;
		this.regeneration.update(directionOf(this.value, wanted));
	}

	private adoptEdit(): void {
		const { sheet, rule } = this;
		const stored = getStored(sheet.Instance, rule.key);
		if (this.isEnded() || restoration.instance === sheet.Instance) return;

		// Its bounds may have been edited in the same frame. Taking those up takes this edit along.
		for (const input of rule.inputs) sheet.adoptEditOf(input);
		if (getStored(sheet.Instance, rule.key) === this.shown) return;

		const amount = rule.arithmetic.from(stored);
		if (amount === undefined) {
			const subject = subjectOf(sheet, "pool", rule.name);
			report(`an edit was undone: ${subject}: expected ${rule.arithmetic.expected}, got ${describe(stored)}`);
		}
		this.shown = amount !== undefined && amount === stored ? amount : false;
		this.value = this.bounded(amount ?? this.value);
		this.flush();
	}
}
