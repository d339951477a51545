import { defineLazyMembers } from "../../support/lazyMembers";
import type { Stat } from "../Stat";
import { type Amount, type Arithmetic, DECIMALS, FLOATS } from "./arithmetic";
import { Gauge } from "./Gauge";
import { poolKeys, type PoolRule } from "./rules";

export interface MirrorSource {
	readonly Instance: Instance;
	readonly stats: ReadonlyMap<string, Stat>;
	readonly isDestroyed: boolean;
	Get(stat: string): number;
	/** Calls back when one of these attributes changes, and gives the function that stops it. */
	follow(keys: readonly string[], callback: () => void): () => void;
}

/** A pool as its attributes show it. They arrive one by one, so the value is clamped to the bounds seen so far. */
export class PoolMirror extends Gauge {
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

	public Get(): Amount {
		const [{ isLess }, max] = [this.arithmetic(), this.GetMax()];
		const value = this.read(this.keys.key) ?? max;
		return isLess(max, value) ? max : isLess(value, this.GetMin()) ? this.GetMin() : value;
	}

	public GetMin(): Amount {
		return this.read(this.keys.minKey) ?? this.bound(this.rule?.minStat, this.rule?.min, true);
	}

	public GetMax(): Amount {
		return this.read(this.keys.maxKey) ?? this.bound(this.rule?.maxStat, this.rule?.max, false);
	}

	public arithmetic(): Arithmetic {
		return (
			this.rule?.arithmetic ??
			(typeIs(this.view.Instance.GetAttribute(this.keys.maxKey), "string") ? DECIMALS : FLOATS)
		);
	}

	public watch(): () => void {
		const statKeys = (this.rule?.inputs ?? []).map((stat) => this.view.stats.get(stat)!.key);
		const keys = [this.keys.key, this.keys.minKey, this.keys.maxKey, ...statKeys];
		return this.view.follow(keys, () => this.refreshSignals());
	}

	public dispose(): void {
		this.destroySignals();
	}

	protected isEnded(): boolean {
		return this.view.isDestroyed;
	}

	private read(key: string): Amount | undefined {
		return this.arithmetic().from(this.view.Instance.GetAttribute(key));
	}

	private bound(stat: string | undefined, fixed: Amount | undefined, isUp: boolean): Amount {
		return stat === undefined && fixed !== undefined
			? fixed
			: this.arithmetic().bound(stat === undefined ? 0 : this.view.Get(stat), isUp);
	}
}

defineLazyMembers<PoolMirror>(PoolMirror, { Changed: (pool) => pool.getSignals().changed });
(PoolMirror as LuaMetatable<PoolMirror>).__tostring = (pool) => pool.describe();
