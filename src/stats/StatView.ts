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
	private readonly poolsByName = new Map<string, ReplicatedPool>();
	private readonly signals = new Map<string, ValueSignal<number>>();
	/** Destroys the view when its instance is destroyed. The connection exists only while an attribute is watched. */
	private readonly watchDestroying = shareWatch(() =>
		disconnecting([listen(this.Instance.Destroying, () => this.Destroy())]),
	);

	public constructor(instance: Instance, definition: unknown) {
		enforce("StatView.new", anyInstance, instance, "instance");
		const layout = layoutOf("StatView.new", definition);
		[this.Instance, this.layout, this.stats] = [instance, layout, layout.stats];
		for (const rule of layout.pools) {
			const pool = new ReplicatedPool(this, rule.name, rule);
			this.Pools[rule.name] = pool;
			this.poolsByName.set(rule.name, pool);
		}
	}

	public Get(name: string): number {
		// A stat that the server added at run time is not in the definition, but it is on the instance.
		const key = this.stats.get(name)?.key ?? (typeIs(name, "string") ? keyOf(name) : undefined);
		const stored = key === undefined ? undefined : getStored(this.Instance, key);
		return isFinite(stored) ? stored : (statOf(this, name).spec.Base ?? 0);
	}

	public GetChangedSignal(name: string): ValueSignal<number> {
		const initialValue = this.Get(name);
		const signal =
			this.signals.get(name) ??
			new ValueSignal({
				read: () =>
					this.stats.has(name) || isFinite(getStored(this.Instance, keyOf(name)))
						? this.Get(name)
						: initialValue,
				watch: (refresh) => this.watchAttributes([keyOf(name)], refresh),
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
		const pool = this.poolsByName.get(name) ?? new ReplicatedPool(this, name);
		this.poolsByName.set(name, pool);
		return pool;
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
		for (const [, pool] of this.poolsByName) pool.destroySignals();
		this.onDestroyed?.();
	}

	public watchAttributes(keys: readonly string[], callback: () => void): () => void {
		// The callback can also serve as `checkListeners`: it fires signals only for real changes, and it stops the
		// watch when no listener is left.
		const options = { checkListeners: callback };
		return this.withDestroyingWatch(keys.map((key) => watchStored(this.Instance, key, callback, options)));
	}

	/** Watches every attribute of the instance, and returns a function that stops watching. */
	public watchAllAttributes(callback: (key: string) => void, checkListeners?: () => void): () => void {
		return this.withDestroyingWatch([watchAllStored(this.Instance, callback, { checkListeners })]);
	}

	/**
	 * Watches for the instance's destruction too, and returns one function that stops that watch and all of `stops`.
	 */
	private withDestroyingWatch(stops: ReadonlyArray<() => void>): () => void {
		const release = this.watchDestroying();
		return () => {
			for (const stop of stops) stop();
			release();
		};
	}
}

requireColon(View);

/** A read-only view of the stats and pools on an instance. Create a view with `StatView.new`. */
export type StatView<Stat extends string = string, Pools = types.PoolValues> = types.StatView<Stat, Pools>;

/**
 * Reads the stats and pools that a `StatSheet` publishes on an instance. Use a view on the client, for example to draw
 * a health bar. A view only reads attributes and never writes them. Until the attributes have replicated, the view
 * returns the bases from the definition.
 * @param instance - The instance that has the sheet on the server.
 * @param definition - The definition that the sheet uses, from `defineStats`.
 * @returns The new view.
 * @throws If `instance` is not an Instance, or if `definition` was not made by `defineStats`.
 * @example
 * const view = new StatView(character, Hero);
 * view.Pools.Health.Observe((health, max) => print(`${health}/${max}`));
 */
export const StatView = View as unknown as new <Stat extends string, Pools>(
	instance: Instance,
	definition: types.StatDefinition<Stat, Pools>,
) => StatView<Stat, Pools>;
