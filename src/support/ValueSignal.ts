//!native
//!optimize 2
import type Signal from "@rbxts/signal";
import { callable, enforce } from "./checks";
import { isEqual } from "./equality";
import { LazySignal, type ReadonlySignal } from "./LazySignal";
import { type Connection, type Observer, Subscription, ObserverRunner } from "./Subscription";
import { copyIfMutable } from "./tables";
import { spawnForCaller } from "./threads";

/** A signal that fires when a value changes. Listeners receive the new value and then the previous value. */
export type ChangedSignal<T> = ReadonlySignal<[value: T, previous: T]>;

/** Tells a `ValueSignal` how to read, compare and watch its value. */
export interface ValueSource<T> {
	readonly read: () => T;
	readonly isSame?: (a: T, b: T) => boolean;
	/** Returns a private snapshot to compare in place of the value. Needed if listeners could mutate the value. */
	readonly snapshot?: (value: T) => unknown;
	/** Starts calling `refresh` whenever the value may have changed. Returns a function that stops the calls. */
	readonly watch?: (refresh: () => void) => (() => void) | undefined;
}

/** The value that the signal last fired with, or the value at the time that the first listener connected. */
interface LastAnnounced<T> {
	last: T;
	/** What the next value is compared with: the source's snapshot of `last`, or else `last` itself. */
	snapshot: unknown;
}

/**
 * A signal for a value that can be read at any time. The owner calls `refresh` when the value may have changed, and the
 * signal fires only if the value did change. Each firing's `previous` is the value of the firing before.
 */
export class ValueSignal<T> extends LazySignal<[value: T, previous: T], LastAnnounced<T>> {
	private observers?: Set<Connection>;

	public constructor(private readonly source: ValueSource<T>) {
		super();
	}

	public refresh(): void {
		if (this.hasListeners()) this.announceChange();
	}

	/** Runs the observer with the current value and after each change. Each run's clean-up precedes the next run. */
	public observe(observer: Observer<[value: T]>): Connection {
		enforce("Observe", callable, observer, "callback");
		const runner = new ObserverRunner();
		const initial = this.source.read();
		let observedSnapshot = this.snapshotOf(initial);
		spawnForCaller(() => runner.run(observer, copyIfMutable(initial)));

		// Calling the observer is the last step of `sync`, so the observer can run on the signal handler's own thread.
		const sync = (): void => {
			// The observer gets only announced values. If it saw an unannounced change that was then undone, no signal
			// would fire and the observer would keep the stale value.
			const announced = this.announceChange();
			if (!subscription.Connected || !announced || this.isSame(announced.snapshot, observedSnapshot)) return;
			observedSnapshot = announced.snapshot;
			const value = this.source.snapshot ? this.source.read() : copyIfMutable(announced.last as T);
			runner.endRun();
			// The clean-up may have ended the subscription.
			if (subscription.Connected) runner.run(observer, value);
		};
		// eslint-disable-next-line no-restricted-properties -- it ends with the observer's script, on purpose
		const connection = this.Connect(sync);
		const subscription: Connection = new Subscription(() => {
			connection.Disconnect();
			this.observers?.delete(subscription);
			runner.endRun();
		});
		(this.observers ??= new Set()).add(subscription);

		// The observer's first call may have written the value, or destroyed the value's owner.
		if (this.isDestroyed) subscription.Disconnect();
		else spawnForCaller(sync);
		return subscription;
	}

	protected override close(): void {
		super.close();
		if (this.observers) for (const subscription of table.clone(this.observers)) subscription.Disconnect();
	}

	protected override add(
		callback: Callback,
		connect: (signal: Signal<Callback>, handler: Callback) => RBXScriptConnection,
	): RBXScriptConnection {
		// Announce any pending change first, so that the new listener does not receive a change from before it
		// connected.
		if (this.signal) this.announceChange();
		return super.add(callback, connect);
	}

	protected override startWatching(): (() => void) | undefined {
		const stop = this.source.watch?.(() => this.refresh());
		const [announced, value] = [this.listenerState()!, this.source.read()];
		[announced.last, announced.snapshot] = [value, this.snapshotOf(value)];
		return stop;
	}

	/** Fires if the value has changed since the last announcement. Returns the up-to-date record, if there is one. */
	private announceChange(): Partial<LastAnnounced<T>> | undefined {
		const announced = this.listenerState();
		if (!announced) return undefined;
		const [value, previous] = [this.source.read(), announced.last as T];
		const snapshot = this.snapshotOf(value);
		if (this.isSame(snapshot, announced.snapshot)) return announced;
		announced.last = copyIfMutable(value);
		announced.snapshot = this.source.snapshot ? snapshot : announced.last;
		this.fire(value, previous);
		return announced;
	}

	private snapshotOf(value: T): unknown {
		const takeSnapshot = this.source.snapshot;
		return takeSnapshot && value !== undefined ? takeSnapshot(value) : value;
	}

	private isSame(a: unknown, b: unknown): boolean {
		return (this.source.isSame ?? isEqual)(a as T, b as T);
	}
}
