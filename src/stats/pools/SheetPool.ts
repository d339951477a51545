import { isFinite } from "../../support/checks";
import { describe, fail } from "../../support/errors";
import { defineLazyMembers } from "../../support/lazyMembers";
import { requireColon } from "../../support/requireColon";
import { listen } from "../../support/threads";
import { setBase } from "../bases";
import { recompute, transact } from "../changes";
import { baseOf } from "../evaluate";
import { type Change, complain, type SheetState, subjectOf } from "../state";
import { type Amount, type Arithmetic, difference, fractionOf } from "./arithmetic";
import { Gauge } from "./Gauge";
import { adoptEdit, bounded, flush } from "./publishing";
import { Regeneration } from "./Regeneration";
import type { PoolRule } from "./rules";

export class SheetPool extends Gauge {
	/** Inside a change it may be out of bounds. */
	public value: Amount;
	public min: Amount;
	public max: Amount;
	/** What the attributes show; false if nothing usable. */
	public shown: Amount | false = false;
	public shownMin: Amount | false = false;
	public shownMax: Amount | false = false;
	/** What listeners were last told: the value, and as bits whether it was empty and whether full. */
	public announced: Amount | false = false;
	public announcedEnds = 0;
	public readonly regeneration: Regeneration | false;
	/** The health of a dead unit, which nothing but a revival may raise. */
	public isHeldEmpty = false;
	public isRemoved = false;
	/** The ratio from before its bounds met. */
	private keptFraction?: number;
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
		return this.sheet.change ? bounded(this, this.value) : this.value;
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
		// In a batch, what lies above the maximum is not there to be spent.
		if (isAffordable) this.update(() => difference(this.rule.arithmetic, bounded(this, this.value), amount));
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
	public watch(): undefined {
		if (this.connection || this.isEnded()) return;
		this.connection = listen(this.sheet.Instance.GetAttributeChangedSignal(this.rule.key), () => this.catchUp());
	}

	/** Takes up a change of its bounds in an open batch, or an outside write to its attribute. */
	public catchUp(): void {
		const sheet = this.sheet;
		if (sheet.change) {
			recompute(sheet);
			if (!sheet.change.isComputing) this.followStats();
			return;
		}
		if (sheet.owner && sheet.owner.humanoid) sheet.owner.humanoid.pull();
		adoptEdit(this);
	}

	/** Listeners are not told of a batch until it is whole. */
	protected override shownState(): Amount[] {
		const isMidChange = this.sheet.change && this.announced !== false;
		return isMidChange
			? ([this.announced, this.shownMax === false ? this.max : this.shownMax, this.shownMin] as Amount[])
			: super.shownState();
	}

	/** Joins the open change. Call it before changing a field. */
	public enlist(): void {
		const change = this.sheet.change as Change;
		const { value, min, max } = this;
		change.undo.push(() => ([this.value, this.min, this.max] = [value, min, max]));
		if (change.pools.includes(this)) return;
		change.pools.push(this);

		// An outside write that nothing has looked at yet comes before this change.
		const [stored, shown] = [this.sheet.Instance.GetAttribute(this.rule.key), this.shown];
		if (this.announced === false || stored === shown) return;
		this.value = this.rule.arithmetic.from(stored) ?? value;
		this.shown = false;
		change.undo.push(() => (this.shown = shown));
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
		this.value = bounded(this, this.value);
	}

	public dispose(): void {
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
			const kept = this.min === this.max ? this.keptFraction : undefined;
			const fraction = kept ?? fractionOf(arithmetic, this.value, this.min, this.max);
			if (min === max) this.keptFraction = fraction;
			const scaled = arithmetic.add(min, arithmetic.scale(difference(arithmetic, max, min), fraction));
			// Rounding must not empty a pool that had something in it.
			this.value = scaled === min && fraction > 0 ? arithmetic.add(min, arithmetic.bound(1, true)) : scaled;
		}
		[this.min, this.max] = [min, max];
	}

	private update(compute: () => Amount): void {
		const sheet = this.sheet;
		this.catchUp();
		if (this.isEnded())
			fail(`${subjectOf(sheet, "pool", this.Name)}: cannot change it after Destroy or RemovePool`);
		if (!sheet.change) {
			this.value = bounded(this, compute());
			return flush(this);
		}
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

function failForValue(pool: SheetPool): never {
	fail(`${subjectOf(pool.sheet, "pool", pool.Name)}: a pool has no Value; use Get and Set`);
}

defineLazyMembers<SheetPool>(SheetPool, {
	Changed: (pool) => pool.getSignals().changed,
	Depleted: (pool) => pool.getSignals().depleted,
	Filled: (pool) => pool.getSignals().filled,
	Value: failForValue,
});
requireColon(SheetPool);
(SheetPool as LuaMetatable<SheetPool>).__newindex = (pool, key, value) =>
	key === "Value" ? failForValue(pool) : rawset(pool, key, value);
(SheetPool as LuaMetatable<SheetPool>).__tostring = (pool) => pool.describe();
