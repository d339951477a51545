import { getStored } from "../../storage";
import { defineLazyMembers, defineMetamethods } from "../../support/adapter";
import type { ChangedSignal } from "../../support/ValueSignal";
import { shareWatch, type Watch } from "../../support/watching";
import type { Stat } from "../Stat";
import { type PoolNumber, type Arithmetic, DECIMALS, FLOATS } from "./arithmetic";
import { PoolReader, type PoolSnapshot } from "./PoolReader";
import { poolKeys, type ResolvedPoolSpec } from "./rules";
import type { PoolView } from "./types";

/** What a `ReplicatedPool` needs from the view that it belongs to. */
export interface PoolSource {
	readonly Instance: Instance;
	readonly stats: ReadonlyMap<string, Stat>;
	readonly isDestroyed: boolean;
	Get(stat: string): number;
	/** Runs the callback when any of these attributes changes. Returns a function that stops watching. */
	watchAttributes(keys: readonly string[], callback: () => void): () => void;
}

/**
 * A read-only pool that gets its state from attributes. The attributes replicate one at a time, so the value is clamped
 * to the bounds that have arrived so far.
 */
export class ReplicatedPool extends PoolReader implements PoolView<PoolNumber> {
	declare public readonly Changed: ChangedSignal<PoolNumber>;
	private readonly keys: ReturnType<typeof poolKeys>;
	/** The cached bounds. The cache is set only while a signal has a listener. */
	private bounds: { readonly max: PoolNumber; readonly min: PoolNumber } | false = false;
	private sharedWatch?: Watch;
	/** The highest value to report while a client predicts costs, or false if there is no limit. See `setPredictedLimit`. */
	private predictedLimit: PoolNumber | false = false;

	/** `rule` is undefined for a pool that is not in the definition, such as a pool that was added at run time. */
	public constructor(
		private readonly view: PoolSource,
		name: string,
		private readonly rule?: ResolvedPoolSpec,
	) {
		super(name);
		this.keys = poolKeys(name);
	}

	/** Returns the value in the pool's attribute, without clamping and without the predicted limit. */
	public stored(): PoolNumber | undefined {
		return this.readAmount(this.keys.key);
	}

	/** Returns the amount that a cost takes from the pool. A whole-number pool rounds a fractional cost up. */
	public priceOf(cost: number): number {
		return tonumber(this.arithmetic().bound(cost, true))!;
	}

	/**
	 * Caps the reported value at `base` minus `spent`, so that a client can show predicted costs. An undefined `base`
	 * removes the cap. This method fires no signals.
	 */
	public setPredictedLimit(base: PoolNumber | undefined, spent: number): void {
		const { from, subtract } = this.arithmetic();
		const [start, price] = [from(base), from(spent)];
		this.predictedLimit = start !== undefined && price !== undefined && subtract(start, price);
	}

	protected read(): PoolSnapshot {
		const { rule, keys } = this;
		const max = this.readAmount(keys.maxKey) ?? this.resolveBound(rule?.maxStat, rule?.max, false);
		const min = this.readAmount(keys.minKey) ?? this.resolveBound(rule?.minStat, rule?.min, true);
		const isLess = this.arithmetic().isLess;
		const [stored, predictedLimit] = [this.stored() ?? max, this.predictedLimit];
		const value = predictedLimit !== false && isLess(predictedLimit, stored) ? predictedLimit : stored;
		return $tuple(isLess(max, value) ? max : isLess(value, min) ? min : value, max, min);
	}

	/**
	 * Uses the cached bounds, because bounds seldom change. The bounds are read again only when their own attributes
	 * change, or when the value is outside the cached bounds.
	 */
	protected readForSignals(): PoolSnapshot {
		const bounds = this.bounds;
		if (!bounds || !this.rule || this.predictedLimit !== false) return this.read();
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
		return (this.sharedWatch ??= shareWatch(() => this.follow()))();
	}

	protected onSignalsMade(): void {
		if (this.view.isDestroyed) this.destroySignals();
	}

	private follow(): () => void {
		const cacheBounds = (): void => {
			const [, max, min] = this.read();
			this.bounds = { max, min };
		};
		const statKeys = (this.rule?.inputs ?? []).map((stat) => this.view.stats.get(stat)!.key);
		const stopValue = this.view.watchAttributes([this.keys.key], () => this.fireSignals());
		const stopBounds = this.view.watchAttributes([this.keys.minKey, this.keys.maxKey, ...statKeys], () => {
			cacheBounds();
			this.fireSignals();
		});
		cacheBounds();
		return () => {
			stopValue();
			stopBounds();
			this.bounds = false;
		};
	}

	private readAmount(key: string): PoolNumber | undefined {
		return this.arithmetic().from(getStored(this.view.Instance, key));
	}

	private resolveBound(stat: string | undefined, fixed: PoolNumber | undefined, isUp: boolean): PoolNumber {
		return stat === undefined && fixed !== undefined
			? fixed
			: this.arithmetic().bound(stat === undefined ? 0 : this.view.Get(stat), isUp);
	}
}

defineLazyMembers(ReplicatedPool, { Changed: (pool) => pool.getSignals().changed });
defineMetamethods(ReplicatedPool, { __tostring: (pool) => pool.describe() });
