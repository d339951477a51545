//!optimize 2
import { isFinite } from "../../support/checks";
import { describe, fail, report } from "../../support/errors";
import { defineLazyMembers } from "../../support/lazyMembers";
import { setBase } from "../bases";
import { recompute, transact } from "../changes";
import { baseOf } from "../evaluate";
import { Change, complain, SheetState, subjectOf } from "../state";
import { Amount, Arithmetic, clamp, difference, FLOATS, fractionOf } from "./arithmetic";
import { Gauge } from "./Gauge";
import { Regeneration } from "./Regeneration";
import { PoolRule } from "./rules";

/** What the attributes show, and what the signals last said. */
interface Shown {
	value?: Amount;
	min?: Amount;
	max?: Amount;
	announced?: Amount;
	isEmpty?: boolean;
	isFull?: boolean;
}

export class SheetPool extends Gauge {
	/** Inside a change it may be out of bounds. */
	public value: Amount;
	public min: Amount;
	public max: Amount;
	public readonly shown: Shown = {};
	public readonly regeneration: Regeneration | false;
	/** The health of a dead unit, which nothing but a revival may raise. */
	public isHeldEmpty = false;
	public isRemoved = false;
	/** Left out of saves. */
	public isTemporary?: boolean;
	private connection?: RBXScriptConnection;

	public constructor(
		public readonly sheet: SheetState,
		public readonly rule: PoolRule,
	) {
		super(rule.name);
		[this.value, this.min, this.max] = [rule.max, rule.min, rule.max];
		this.regeneration = rule.spec.Regen ? new Regeneration(this, rule.spec.Regen) : false;
	}

	public Get(): Amount {
		this.catchUp();
		return this.sheet.change ? this.bounded(this.value) : this.value;
	}

	public GetMin(): Amount {
		this.catchUp();
		return this.min;
	}

	public GetMax(): Amount {
		this.catchUp();
		return this.max;
	}

	public Set(value: Amount): void {
		const amount = this.amountOf(value);
		this.update(() => amount);
	}

	public Add(value: Amount): void {
		const amount = this.amountOf(value);
		this.update(() => this.rule.arithmetic.add(this.value, amount));
	}

	public Scale(factor: number): void {
		this.checkFactor(factor);
		this.update(() => this.rule.arithmetic.scale(this.value, factor));
	}

	public AddFraction(fraction: number): void {
		const { add, scale } = this.rule.arithmetic;
		this.checkFactor(fraction);
		this.update(() => add(this.value, scale(this.max, fraction)));
	}

	public Fill(): void {
		this.update(() => this.max);
	}

	public Spend(cost: Amount): boolean {
		const amount = this.costOf(cost);
		const isAffordable = this.canSpend(amount);
		if (isAffordable) this.Add(this.rule.arithmetic.negate(amount));
		return isAffordable;
	}

	public SetMax(max: Amount): void {
		const amount = this.amountOf(max);
		this.updateMax(() => amount);
	}

	public AddMax(value: Amount): void {
		const amount = this.amountOf(value);
		this.updateMax((max) => this.rule.arithmetic.add(max, amount));
	}

	public ScaleMax(factor: number): void {
		this.checkFactor(factor);
		this.updateMax((max) => this.rule.arithmetic.scale(max, factor));
	}

	public canSpend(cost: Amount, mustLeaveSome = false): boolean {
		const arithmetic = this.rule.arithmetic;
		const [amount, available] = [this.costOf(cost), difference(arithmetic, this.Get(), this.min)];
		return mustLeaveSome ? arithmetic.isLess(amount, available) : !arithmetic.isLess(available, amount);
	}

	public arithmetic(): Arithmetic {
		return this.rule.arithmetic;
	}

	public isEnded(): boolean {
		return this.isRemoved || !this.sheet.connections;
	}

	/** A connection would start a thread for each of our own writes, so there is none until something listens. */
	public watch(): void {
		if (this.connection || this.isEnded()) return;
		this.connection = this.sheet.Instance.GetAttributeChangedSignal(this.rule.key).Connect(() => this.catchUp());
	}

	/** Takes up a change of its bounds in an open batch, or an outside write to its attribute. */
	public catchUp(): void {
		const sheet = this.sheet;
		if (sheet.change) {
			recompute(sheet);
			if (!sheet.change.isComputing) this.followStats();
			return;
		}
		const stored = sheet.Instance.GetAttribute(this.rule.key) as Amount;
		if (stored === this.shown.value || this.isEnded()) return;

		const edited = this.rule.arithmetic.from(stored);
		if (edited === undefined)
			report(`an edit was undone: ${this.complaintAbout(stored, this.rule.arithmetic.expected)}`);
		this.shown.value = stored;
		this.settle(edited ?? this.value);
	}

	/** Joins the open change. Call it before changing a field. */
	public enlist(): void {
		const change = this.sheet.change as Change;
		const { value, min, max } = this;
		change.undo.push(() => ([this.value, this.min, this.max] = [value, min, max]));
		if (change.pools.includes(this)) return;
		change.pools.push(this);
		// An outside write that nothing has looked at yet comes before this change.
		const stored = this.sheet.Instance.GetAttribute(this.rule.key) as Amount;
		if (this.shown.announced === undefined || stored === this.shown.value) return;
		this.value = clamp(this.rule.arithmetic, this.rule.arithmetic.from(stored) ?? value, min, max);
		const shown = this.shown.value;
		this.shown.value = stored;
		change.undo.push(() => (this.shown.value = shown));
	}

	/** The last step of a change, in which it may still be refused. */
	public conclude(): void {
		const arithmetic = this.rule.arithmetic;
		this.followStats();
		if (arithmetic.isLess(this.max, this.min)) {
			const subject = subjectOf(this.sheet, "pool", this.Name);
			complain(this.sheet.change, `${subject}: the minimum ${this.min} is above the maximum ${this.max}`);
			this.max = this.min;
		}
		this.value = this.bounded(this.value);
	}

	/** A bound that a client can read from a stat of the definition, or a minimum of 0, needs no attribute. */
	public attributes(): Map<string, Amount> {
		const { rule, min } = this;
		const isKnown = this.sheet.layout.pools.includes(rule);
		const attributes = new Map<string, Amount>();
		if (this.isRemoved) return attributes;
		if (!(isKnown && rule.maxStat !== undefined)) attributes.set(rule.maxKey, this.max);
		if (!(isKnown && rule.minStat !== undefined) && tonumber(min) !== 0) attributes.set(rule.minKey, min);
		return attributes.set(rule.key, this.value);
	}

	public publish(): void {
		const { shown, rule } = this;
		const instance = this.sheet.Instance;
		if (shown.min !== this.min || shown.max !== this.max || this.isRemoved) {
			[shown.min, shown.max] = [this.min, this.max];
			for (const key of [rule.maxKey, rule.minKey]) {
				const bound = this.attributes().get(key);
				if (instance.GetAttribute(key) !== bound) instance.SetAttribute(key, bound);
			}
		}
		const value = this.isRemoved ? undefined : this.value;
		if (shown.value === value) return;
		shown.value = value;
		instance.SetAttribute(rule.key, value);
	}

	public announce(): void {
		const { shown, value } = this;
		const [previous, wasEmpty, wasFull] = [shown.announced, shown.isEmpty, shown.isFull];
		const [isEmpty, isFull] = [value === this.min, value === this.max];
		[shown.announced, shown.isEmpty, shown.isFull] = [value, isEmpty, isFull];
		if (this.isRemoved) return this.end();

		if (this.regeneration) {
			const isSame = previous === undefined || previous === value;
			this.regeneration.update(isSame ? 0 : this.rule.arithmetic.isLess(value, previous) ? -1 : 1);
		}
		this.sheet.owner?.onPoolPublished(this);
		const signals = this.signals;
		if (!signals) return;
		this.refreshSignals();
		if (isEmpty && wasEmpty === false) signals.depleted.fire();
		if (isFull && wasFull === false) signals.filled.fire();
	}

	public end(): void {
		this.connection?.Disconnect();
		if (this.regeneration) this.regeneration.update(0);
		this.destroySignals();
	}

	public followStats(): void {
		const { arithmetic, minStat, maxStat, spec } = this.rule;
		const values = this.sheet.values;
		const min = minStat === undefined ? this.min : arithmetic.bound(values.get(minStat)!, true);
		const max = maxStat === undefined ? this.max : arithmetic.bound(values.get(maxStat)!, false);
		if (min !== this.min || max !== this.max) this.rebound(min, max, spec.KeepRatio);
	}

	public rebound(min: Amount, max: Amount, keepsRatio?: boolean): void {
		const arithmetic = this.rule.arithmetic;
		this.enlist();
		if (keepsRatio) {
			const fraction = fractionOf(arithmetic, this.value, this.min, this.max);
			const scaled = arithmetic.add(min, arithmetic.scale(difference(arithmetic, max, min), fraction));
			// Rounding must not empty a pool that had something in it.
			this.value = scaled === min && fraction > 0 ? arithmetic.add(min, arithmetic.bound(1, true)) : scaled;
		}
		[this.min, this.max] = [min, max];
	}

	/** Moves the value by as much of `amount` as fits, and gives that much. Nothing is published yet. */
	public shift(amount: number): number {
		const [arithmetic, before] = [this.rule.arithmetic, this.value];
		if (arithmetic === FLOATS) {
			const wanted = (before as number) + amount;
			const after = math.clamp(wanted, this.min as number, this.max as number);
			this.value = after;
			return after === wanted ? amount : after - (before as number);
		}
		this.value = this.bounded(arithmetic.add(before, arithmetic.from(math.clamp(amount, -1e39, 1e39))!));
		return tonumber(difference(arithmetic, this.value, before))!;
	}

	public flush(): void {
		this.publish();
		this.announce();
	}

	private bounded(value: Amount): Amount {
		return this.isHeldEmpty ? this.min : clamp(this.rule.arithmetic, value, this.min, this.max);
	}

	private settle(value: Amount): void {
		this.value = this.bounded(value);
		this.flush();
	}

	private update(compute: () => Amount): void {
		const sheet = this.sheet;
		this.catchUp();
		if (this.isEnded())
			fail(`${subjectOf(sheet, "pool", this.Name)}: cannot change it after Destroy or RemovePool`);
		if (!sheet.change) return this.settle(compute());
		transact(sheet, () => {
			this.enlist();
			const value = compute();
			this.value = typeIs(value, "number") ? math.clamp(value, -1e308, 1e308) : value;
		});
	}

	private updateMax(compute: (max: Amount) => Amount): void {
		const { sheet, rule } = this;
		const stat = rule.maxStat === undefined ? undefined : sheet.stats.get(rule.maxStat)!;
		this.catchUp();
		if (this.isRemoved) fail(`${subjectOf(sheet, "pool", this.Name)}: cannot change it after RemovePool`);
		if (stat) setBase(sheet, stat, tonumber(compute(this.amountOf(baseOf(sheet, stat)))));
		else transact(sheet, () => this.rebound(this.min, this.amountOf(compute(this.max)), rule.spec.KeepRatio));
	}

	private complaintAbout(value: unknown, expected: string): string {
		return `${subjectOf(this.sheet, "pool", this.Name)}: expected ${expected}, got ${describe(value)}`;
	}

	private amountOf(value: unknown): Amount {
		return this.rule.arithmetic.from(value) ?? fail(this.complaintAbout(value, this.rule.arithmetic.expected));
	}

	/** A fraction of a whole-number pool's unit costs all of it. */
	private costOf(cost: unknown): Amount {
		const amount = this.amountOf(cost);
		if (tonumber(cost)! < 0) fail(this.complaintAbout(cost, "a cost of at least 0"));
		return typeIs(cost, "number") ? this.rule.arithmetic.bound(cost, true) : amount;
	}

	private checkFactor(factor: unknown): void {
		if (!isFinite(factor)) fail(this.complaintAbout(factor, "a finite number"));
	}
}

defineLazyMembers<SheetPool>(SheetPool, {
	Changed: (pool) => pool.getSignals().changed,
	Depleted: (pool) => pool.getSignals().depleted,
	Filled: (pool) => pool.getSignals().filled,
});
(SheetPool as LuaMetatable<SheetPool>).__tostring = (pool) => pool.describe();
