//!native
//!optimize 2
import type Signal from "@rbxts/signal";
import { callable, enforce } from "./checks";
import { isEqual } from "./equality";
import { LazySignal, type ReadonlySignal } from "./LazySignal";
import { type Connection, type Observer, Subscription, ObserverRunner } from "./Subscription";
import { copyIfMutable } from "./tables";
import { spawnForCaller } from "./threads";

/** A signal that passes a value and the one before it. */
export type ChangedSignal<T> = ReadonlySignal<[value: T, previous: T]>;

export interface ValueSource<T> {
	readonly read: () => T;
	readonly isSame?: (a: T, b: T) => boolean;
	/** For values that a listener could change in place: something of its own to compare in their stead. */
	readonly snapshot?: (value: T) => unknown;
	/** Starts calling `refresh` whenever the value may have changed, and gives the function that stops it. */
	readonly watch?: (refresh: () => void) => (() => void) | undefined;
}

/** What was last announced. */
interface LastAnnounced<T> {
	last: T;
	imprint: unknown;
}

/** Turns "it may have changed" into an unbroken chain of real changes. */
export class ValueSignal<T> extends LazySignal<[value: T, previous: T], LastAnnounced<T>> {
	private observers?: Set<Connection>;

	public constructor(private readonly source: ValueSource<T>) {
		super();
	}

	public refresh(): void {
		if (this.hasListeners()) this.announceChange();
	}

	public observe(observer: Observer<[value: T]>): Connection {
		enforce("Observe", callable, observer, "callback");
		const turns = new ObserverRunner();
		const first = this.source.read();
		let seen = this.imprintOf(first);
		spawnForCaller(() => turns.run(observer, copyIfMutable(first)));

		// It ends with the observer's call, so that a handler's own thread will do for that.
		const catchUp = (): void => {
			// Only what has been announced is shown, or a change that is undone unannounced would stay on show.
			const memory = this.announceChange();
			if (!subscription.Connected || !memory || this.isSame(memory.imprint, seen)) return;
			seen = memory.imprint;
			const value = this.source.snapshot ? this.source.read() : copyIfMutable(memory.last as T);
			turns.endRun();
			// The clean-up may have ended the subscription.
			if (subscription.Connected) turns.run(observer, value);
		};
		// eslint-disable-next-line no-restricted-properties -- it ends with the observer's script, on purpose
		const connection = this.Connect(catchUp);
		const subscription: Connection = new Subscription(() => {
			connection.Disconnect();
			this.observers?.delete(subscription);
			turns.endRun();
		});
		(this.observers ??= new Set()).add(subscription);

		// The first call may itself have written the value, or destroyed its owner.
		if (this.isDestroyed) subscription.Disconnect();
		else spawnForCaller(catchUp);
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
		// A new listener must not hear of a change that came before it.
		if (this.signal) this.announceChange();
		return super.add(callback, connect);
	}

	protected override startWatching(): (() => void) | undefined {
		const stop = this.source.watch?.(() => this.refresh());
		const [memory, value] = [this.memory()!, this.source.read()];
		[memory.last, memory.imprint] = [value, this.imprintOf(value)];
		return stop;
	}

	private announceChange(): Partial<LastAnnounced<T>> | undefined {
		const memory = this.memory();
		if (!memory) return undefined;
		const [value, previous] = [this.source.read(), memory.last as T];
		const imprint = this.imprintOf(value);
		if (this.isSame(imprint, memory.imprint)) return memory;
		memory.last = copyIfMutable(value);
		memory.imprint = this.source.snapshot ? imprint : memory.last;
		this.fire(value, previous);
		return memory;
	}

	private imprintOf(value: T): unknown {
		const imprint = this.source.snapshot;
		return imprint && value !== undefined ? imprint(value) : value;
	}

	private isSame(a: unknown, b: unknown): boolean {
		return (this.source.isSame ?? isEqual)(a as T, b as T);
	}
}
