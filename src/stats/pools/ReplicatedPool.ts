import { getStored } from "../../storage";
import { defineLazyMembers, defineMetamethods } from "../../support/adapter";
import type { ChangedSignal } from "../../support/ValueSignal";
import { shareWatch, type Watch } from "../../support/watching";
import type { Stat } from "../Stat";
import { type PoolNumber, type Arithmetic, DECIMALS, FLOATS } from "./arithmetic";
import { PoolReader, type PoolSnapshot } from "./PoolReader";
import { poolKeys, type PoolRule } from "./rules";
import type { PoolView } from "./types";

export interface PoolSource {
	readonly Instance: Instance;
	readonly stats: ReadonlyMap<string, Stat>;
	readonly isDestroyed: boolean;
	Get(stat: string): number;
	/** Calls back when one of these attributes changes, and gives the function that stops it. */
	follow(keys: readonly string[], callback: () => void): () => void;
}

/** A pool as its attributes show it. They arrive one by one, so the value is clamped to the bounds seen so far. */
export class ReplicatedPool extends PoolReader implements PoolView<PoolNumber> {
	declare public readonly Changed: ChangedSignal<PoolNumber>;
	private readonly keys: ReturnType<typeof poolKeys>;
	/** While something listens. */
	private bounds: { readonly max: PoolNumber; readonly min: PoolNumber } | false = false;
	private following?: Watch;
	private ceiling: PoolNumber | false = false;

	/** A pool that was added at run time has no rule. */
	public constructor(
		private readonly view: PoolSource,
		name: string,
		private readonly rule?: PoolRule,
	) {
		super(name);
		this.keys = poolKeys(name);
	}

	/** What its attribute holds, whatever it shows. */
	public stored(): PoolNumber | undefined {
		return this.amountIn(this.keys.key);
	}

	/** A whole-number pool charges a fraction in full. */
	public priceOf(cost: number): number {
		return tonumber(this.arithmetic().bound(cost, true))!;
	}

	/** Has it show no more than `base` less `spent`, or with no base, its attribute again. Its signals do not fire. */
	public limit(base: PoolNumber | undefined, spent: number): void {
		const { from, subtract } = this.arithmetic();
		const [start, price] = [from(base), from(spent)];
		this.ceiling = start !== undefined && price !== undefined && subtract(start, price);
	}

	protected read(): PoolSnapshot {
		const { rule, keys } = this;
		const max = this.amountIn(keys.maxKey) ?? this.bound(rule?.maxStat, rule?.max, false);
		const min = this.amountIn(keys.minKey) ?? this.bound(rule?.minStat, rule?.min, true);
		const isLess = this.arithmetic().isLess;
		const [stored, ceiling] = [this.stored() ?? max, this.ceiling];
		const value = ceiling !== false && isLess(ceiling, stored) ? ceiling : stored;
		return $tuple(isLess(max, value) ? max : isLess(value, min) ? min : value, max, min);
	}

	/** Bounds seldom change, so they are read again only at their own signals, or if the value lies outside them. */
	protected readForSignals(): PoolSnapshot {
		const bounds = this.bounds;
		if (!bounds || !this.rule || this.ceiling !== false) return this.read();
		const { from, isLess } = this.rule.arithmetic;
		const value = from(getStored(this.view.Instance, this.keys.key));
		if (value === undefined || isLess(bounds.max, value) || isLess(value, bounds.min)) return this.read();
		return $tuple(value, bounds.max, bounds.min);
	}

	protected arithmetic(): Arithmetic {
		return (
			this.rule?.arithmetic ??
			(typeIs(getStored(this.view.Instance, this.keys.maxKey), "string") ? DECIMALS : FLOATS)
		);
	}

	protected watch(): () => void {
		return (this.following ??= shareWatch(() => this.follow()))();
	}

	protected onSignalsMade(): void {
		if (this.view.isDestroyed) this.destroySignals();
	}

	private follow(): () => void {
		const noteBounds = (): void => {
			const [, max, min] = this.read();
			this.bounds = { max, min };
		};
		const statKeys = (this.rule?.inputs ?? []).map((stat) => this.view.stats.get(stat)!.key);
		const stopValue = this.view.follow([this.keys.key], () => this.fireSignals());
		const stopBounds = this.view.follow([this.keys.minKey, this.keys.maxKey, ...statKeys], () => {
			noteBounds();
			this.fireSignals();
		});
		noteBounds();
		return () => {
			stopValue();
			stopBounds();
			this.bounds = false;
		};
	}

	private amountIn(key: string): PoolNumber | undefined {
		return this.arithmetic().from(getStored(this.view.Instance, key));
	}

	private bound(stat: string | undefined, fixed: PoolNumber | undefined, isUp: boolean): PoolNumber {
		return stat === undefined && fixed !== undefined
			? fixed
			: this.arithmetic().bound(stat === undefined ? 0 : this.view.Get(stat), isUp);
	}
}

defineLazyMembers(ReplicatedPool, { Changed: (pool) => pool.getSignals().changed });
defineMetamethods(ReplicatedPool, { __tostring: (pool) => pool.describe() });
