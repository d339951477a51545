import { defineLazyMembers, defineMetamethods } from "../../support/adapter";
import type { ChangedSignal } from "../../support/ValueSignal";
import type { Stat } from "../Stat";
import { type Amount, type Arithmetic, DECIMALS, FLOATS } from "./arithmetic";
import { Gauge, type Reading } from "./Gauge";
import { poolKeys, type PoolRule } from "./rules";
import type { PoolView } from "./types";

export interface MirrorSource {
	readonly Instance: Instance;
	readonly stats: ReadonlyMap<string, Stat>;
	readonly isDestroyed: boolean;
	Get(stat: string): number;
	/** Calls back when one of these attributes changes, and gives the function that stops it. */
	follow(keys: readonly string[], callback: () => void): () => void;
}

/** A pool as its attributes show it. They arrive one by one, so the value is clamped to the bounds seen so far. */
export class PoolMirror extends Gauge implements PoolView<Amount> {
	declare public readonly Changed: ChangedSignal<Amount>;
	private readonly keys: ReturnType<typeof poolKeys>;

	/** A pool that was added at run time has no rule. */
	public constructor(
		private readonly view: MirrorSource,
		name: string,
		private readonly rule?: PoolRule,
	) {
		super(name);
		this.keys = poolKeys(name);
	}

	protected read(): Reading {
		const [{ rule, keys }, arithmetic] = [this, this.arithmetic()];
		const max = this.amountIn(keys.maxKey, arithmetic) ?? this.bound(rule?.maxStat, rule?.max, false);
		const min = this.amountIn(keys.minKey, arithmetic) ?? this.bound(rule?.minStat, rule?.min, true);
		const value = this.amountIn(keys.key, arithmetic) ?? max;
		return $tuple(arithmetic.isLess(max, value) ? max : arithmetic.isLess(value, min) ? min : value, max, min);
	}

	protected readForSignals(): Reading {
		return this.read();
	}

	protected arithmetic(): Arithmetic {
		return (
			this.rule?.arithmetic ??
			(typeIs(this.view.Instance.GetAttribute(this.keys.maxKey), "string") ? DECIMALS : FLOATS)
		);
	}

	protected watch(): () => void {
		const statKeys = (this.rule?.inputs ?? []).map((stat) => this.view.stats.get(stat)!.key);
		const keys = [this.keys.key, this.keys.minKey, this.keys.maxKey, ...statKeys];
		return this.view.follow(keys, () => this.fireSignals());
	}

	protected onSignalsMade(): void {
		if (this.view.isDestroyed) this.destroySignals();
	}

	private amountIn(key: string, arithmetic: Arithmetic): Amount | undefined {
		return arithmetic.from(this.view.Instance.GetAttribute(key));
	}

	private bound(stat: string | undefined, fixed: Amount | undefined, isUp: boolean): Amount {
		return stat === undefined && fixed !== undefined
			? fixed
			: this.arithmetic().bound(stat === undefined ? 0 : this.view.Get(stat), isUp);
	}
}

defineLazyMembers(PoolMirror, { Changed: (pool) => pool.getSignals().changed });
defineMetamethods(PoolMirror, { __tostring: (pool) => pool.describe() });
