import { defineLazyMembers, defineMetamethods } from "../../support/adapter";
import { isFinite } from "../../support/checks";
import { describe, fail } from "../../support/errors";
import type { ReadonlySignal } from "../../support/LazySignal";
import { requireColon } from "../../support/requireColon";
import type { ChangedSignal } from "../../support/ValueSignal";
import { setBase } from "../bases";
import { baseOf } from "../evaluate";
import { subjectOf } from "../state";
import { transact } from "../transactions";
import type { PoolNumber, Arithmetic } from "./arithmetic";
import { PoolReader, type PoolSnapshot } from "./PoolReader";
import type { PoolState } from "./PoolState";
import type { Pool } from "./types";

/** Implements the public `Pool` interface. The methods validate their arguments, and then call the `PoolState`. */
export class SheetPool extends PoolReader implements Pool<PoolNumber> {
	declare public readonly Changed: ChangedSignal<PoolNumber>;
	declare public readonly Depleted: ReadonlySignal<[]>;
	declare public readonly Filled: ReadonlySignal<[]>;
	/**
	 * Users are likely to try `pool.Value`, so reading or writing `Value` throws an error that points to `Get` and
	 * `Set`.
	 */
	declare public readonly Value: never;

	public constructor(public readonly state: PoolState) {
		super(state.rule.name);
	}

	public Set(value: PoolNumber): void {
		const amount = this.validateAmount(value);
		this.state.update(() => amount);
	}

	public Add(value: PoolNumber): void {
		const amount = this.validateAmount(value);
		this.state.update((pool) => pool.rule.arithmetic.add(pool.value, amount));
	}

	public Scale(factor: number): void {
		this.checkFactor(factor);
		this.state.update((pool) => pool.rule.arithmetic.scale(pool.value, factor));
	}

	public AddFraction(fraction: number): void {
		const { add, scale } = this.arithmetic();
		this.checkFactor(fraction);
		this.state.update((pool) => add(pool.value, scale(pool.max, fraction)));
	}

	public Fill(): void {
		this.state.update((pool) => pool.max);
	}

	public Spend(cost: PoolNumber): boolean {
		this.validateAmount(cost);
		if (tonumber(cost)! < 0) this.failExpected(cost, "a cost of at least 0");
		const isAffordable = this.state.canSpend(cost, false);
		if (isAffordable) this.state.update((pool) => pool.afterSpending(cost));
		return isAffordable;
	}

	public SetMax(max: PoolNumber): void {
		const amount = this.validateAmount(max);
		this.updateMax(() => amount);
	}

	public AddMax(value: PoolNumber): void {
		const amount = this.validateAmount(value);
		this.updateMax((max) => this.arithmetic().add(max, amount));
	}

	public ScaleMax(factor: number): void {
		this.checkFactor(factor);
		this.updateMax((max) => this.arithmetic().scale(max, factor));
	}

	public fail(problem: string): never {
		fail(`${subjectOf(this.state.sheet, "pool", this.Name)}: ${problem}`);
	}

	protected read(): PoolSnapshot {
		const pool = this.state;
		pool.sync();
		return $tuple(pool.sheet.transaction ? pool.clamp(pool.value) : pool.value, pool.max, pool.min);
	}

	/**
	 * Inside a transaction, returns the state from before the transaction, because listeners see only committed state.
	 */
	protected readForSignals(): PoolSnapshot {
		const {
			sheet,
			notifiedValue: announced,
			max,
			min,
			publishedMax: shownMax,
			publishedMin: shownMin,
		} = this.state;
		if (!sheet.transaction || announced === false) return this.read();
		return $tuple(announced, shownMax === false ? max : shownMax, shownMin === false ? min : shownMin);
	}

	protected arithmetic(): Arithmetic {
		return this.state.rule.arithmetic;
	}

	protected watch(): undefined {
		this.state.watch();
	}

	protected onSignalsMade(): void {
		this.state.reader = this;
		if (this.state.isEnded()) this.destroySignals();
	}

	/** Changes the maximum. If the maximum is a stat, this changes the stat's base. */
	private updateMax(compute: (max: PoolNumber) => PoolNumber): void {
		const pool = this.state;
		const { sheet, rule } = pool;
		const stat = rule.maxStat === undefined ? undefined : sheet.stats.get(rule.maxStat)!;
		pool.sync();
		if (pool.isRemoved) this.fail("cannot change it after RemovePool");
		if (stat) setBase(sheet, stat, tonumber(compute(this.validateAmount(baseOf(sheet, stat)))));
		else
			transact(sheet, (transaction) =>
				pool.setBounds(transaction, pool.min, this.validateAmount(compute(pool.max))),
			);
	}

	private failExpected(value: unknown, expected: string): never {
		this.fail(`expected ${expected}, got ${describe(value)}`);
	}

	private validateAmount(value: unknown): PoolNumber {
		const arithmetic = this.state.rule.arithmetic;
		return arithmetic.from(value) ?? this.failExpected(value, arithmetic.expected);
	}

	private checkFactor(factor: unknown): void {
		if (!isFinite(factor)) this.failExpected(factor, "a finite number");
	}
}

function failForValue(pool: SheetPool): never {
	pool.fail("a pool has no Value; use Get and Set");
}

defineLazyMembers(SheetPool, {
	Changed: (pool) => pool.getSignals().changed,
	Depleted: (pool) => pool.getSignals().depleted,
	Filled: (pool) => pool.getSignals().filled,
	Value: failForValue,
});
defineMetamethods(SheetPool, {
	__newindex: (pool, key, value) => (key === "Value" ? failForValue(pool) : rawset(pool, key, value)),
	__tostring: (pool) => pool.describe(),
});
requireColon(SheetPool);
