import { keyOf } from "../encoding/names";
import { getStored, watchAllStored, watchStored } from "../storage";
import { anyInstance, enforce, isFinite } from "../support/checks";
import { strictRecords } from "../support/spelling";
import type { Connection, Observer } from "../support/Subscription";
import { listen } from "../support/threads";
import { ValueSignal } from "../support/ValueSignal";
import { requireColon } from "../support/requireColon";
import { disconnecting, shareWatch } from "../support/watching";
import { type Layout, layoutOf } from "./definitions";
import { experienceCostOf, requireLevels } from "./levels";
import type { PoolNumber } from "./pools/arithmetic";
import { type PoolSource, ReplicatedPool } from "./pools/ReplicatedPool";
import { nameShape } from "./shapes";
import type { Stat } from "./Stat";
import { statOf } from "./state";
import type * as types from "./types";

const newPools = strictRecords("pool");

/** @internal */
export class View implements types.StatView<string, Record<string, PoolNumber>>, PoolSource {
	public readonly Instance: Instance;
	public readonly layout: Layout;
	public readonly stats: ReadonlyMap<string, Stat>;
	public readonly Pools = newPools<ReplicatedPool>();
	public isDestroyed = false;
	public onDestroyed?: () => void;
	private readonly mirrors = new Map<string, ReplicatedPool>();
	private readonly signals = new Map<string, ValueSignal<number>>();
	private readonly endWithInstance = shareWatch(() =>
		disconnecting([listen(this.Instance.Destroying, () => this.Destroy())]),
	);

	public constructor(instance: Instance, definition: unknown) {
		enforce("StatView.new", anyInstance, instance, "instance");
		const layout = layoutOf("StatView.new", definition);
		[this.Instance, this.layout, this.stats] = [instance, layout, layout.stats];
		for (const rule of layout.pools) {
			const mirror = new ReplicatedPool(this, rule.name, rule);
			this.Pools[rule.name] = mirror;
			this.mirrors.set(rule.name, mirror);
		}
	}

	public Get(name: string): number {
		// A stat that the server added at run time is not in the definition, but it is on the instance.
		const key = this.stats.get(name)?.key ?? (typeIs(name, "string") ? keyOf(name) : undefined);
		const shown = key === undefined ? undefined : getStored(this.Instance, key);
		return isFinite(shown) ? shown : (statOf(this, name).spec.Base ?? 0);
	}

	public GetChangedSignal(name: string): ValueSignal<number> {
		const first = this.Get(name);
		const signal =
			this.signals.get(name) ??
			new ValueSignal({
				read: () =>
					this.stats.has(name) || isFinite(getStored(this.Instance, keyOf(name))) ? this.Get(name) : first,
				watch: (refresh) => this.follow([keyOf(name)], refresh),
			});
		this.signals.set(name, signal);
		if (this.isDestroyed) signal.destroy();
		return signal;
	}

	public Observe(name: string, observer: Observer<[value: number]>): Connection {
		return this.GetChangedSignal(name).observe(observer);
	}

	public GetPool(name: string): ReplicatedPool {
		enforce("GetPool", nameShape, name, "name");
		const mirror = this.mirrors.get(name) ?? new ReplicatedPool(this, name);
		this.mirrors.set(name, mirror);
		return mirror;
	}

	public GetExperienceNeeded(): number {
		requireLevels(this);
		return experienceCostOf(this, math.max(1, math.floor(this.Get("Level"))));
	}

	public GetExperienceToNext(): number {
		return math.max(0, this.GetExperienceNeeded() - this.Get("Experience"));
	}

	public Destroy(): void {
		this.isDestroyed = true;
		for (const [, signal] of this.signals) signal.destroy();
		for (const [, mirror] of this.mirrors) mirror.destroySignals();
		this.onDestroyed?.();
	}

	public follow(keys: readonly string[], callback: () => void): () => void {
		// The callback announces only real changes, and stops following when it finds no listener.
		const options = { checkListeners: callback };
		return this.whileFollowing(keys.map((key) => watchStored(this.Instance, key, callback, options)));
	}

	public followAll(callback: (key: string) => void, checkListeners?: () => void): () => void {
		return this.whileFollowing([watchAllStored(this.Instance, callback, { checkListeners })]);
	}

	private whileFollowing(stops: ReadonlyArray<() => void>): () => void {
		const release = this.endWithInstance();
		return () => {
			for (const stop of stops) stop();
			release();
		};
	}
}

requireColon(View);

export type StatView<Stat extends string = string, Pools = types.PoolValues> = types.StatView<Stat, Pools>;

/**
 * A sheet as its attributes show it, for clients and UI. It never writes.
 * @example
 * const view = new StatView(character, Hero);
 * view.Pools.Health.Observe((health, max) => print(`${health}/${max}`));
 */
export const StatView = View as unknown as new <Stat extends string, Pools>(
	instance: Instance,
	definition: types.StatDefinition<Stat, Pools>,
) => StatView<Stat, Pools>;
