//!native
//!optimize 2
/* eslint-disable no-restricted-properties -- these connections are users' listeners, and end with their scripts */
import Signal from "@rbxts/signal";
import { callable, enforce } from "./checks";
import { report } from "./errors";
import { Listeners } from "./Listeners";
import { requireColon } from "./requireColon";
import { deferOwn, suspend } from "./threads";

/**
 * A signal that you can listen to but cannot fire. Use it like any Roblox event. Its connections are real
 * `RBXScriptConnection`s, so Maid, Janitor and Trove accept them.
 */
export interface ReadonlySignal<Args extends unknown[]> {
	/**
	 * Calls a function every time the signal fires.
	 * @param callback The function to call. It receives the signal's arguments.
	 * @returns The connection. Call `Disconnect` on it to stop listening.
	 * @throws If `callback` is not a function.
	 */
	Connect(callback: (...args: Args) => void): RBXScriptConnection;
	/**
	 * Calls a function the next time the signal fires, and then disconnects.
	 * @param callback The function to call. It receives the signal's arguments.
	 * @returns The connection. Call `Disconnect` on it to cancel before the signal fires.
	 * @throws If `callback` is not a function.
	 */
	Once(callback: (...args: Args) => void): RBXScriptConnection;
	/**
	 * Pauses the current thread until the signal next fires.
	 * @returns The signal's arguments.
	 * @throws If you call it where a thread cannot yield, such as inside a `Batch` or a hook.
	 */
	Wait(): LuaTuple<Args>;
}

/** The limit that Roblox documents for handlers that fire the event they are handling. */
const MAX_REENTRANCY = 10;

let holdDepth = 0;
let heldDeliveries: Array<() => void> | undefined;

/**
 * Queues every firing of a `LazySignal` until the matching `releaseSignals`, as if signals were deferred. Calls may
 * nest. A queued firing is delivered even if its signal has been destroyed in the meantime.
 */
export function holdSignals(): void {
	holdDepth += 1;
}

/** Ends one `holdSignals`. Ending the outermost hold delivers the queued firings in order. */
export function releaseSignals(): void {
	holdDepth -= 1;
	const deliveries = heldDeliveries;
	if (holdDepth > 0 || !deliveries) return;
	heldDeliveries = undefined;
	for (const deliver of deliveries) deliver();
}

/** Runs `work` with signals held, and releases the signals even if `work` throws. */
export function withSignalsHeld(work: () => void): void {
	holdSignals();
	const [isOk, problem] = pcall(work);
	releaseSignals();
	if (!isOk) error(problem, 0);
}

/**
 * A signal that creates its BindableEvent only when the first listener connects. A listener's connection belongs to the
 * script that connected it, and ends with that script. `Memory` is the type of the state that `memory()` returns.
 */
export class LazySignal<Args extends unknown[], Memory = unknown> implements ReadonlySignal<Args> {
	/** The underlying signal, unset until a listener connects. Hot paths test this field to skip building arguments. */
	public signal?: Signal<Callback>;
	protected isDestroyed?: boolean;
	private listeners?: Listeners<Partial<Memory>>;
	private stopWatching?: () => void;
	private isDelivering?: boolean;
	/** Firings that were requested during a delivery, and that wait for the delivery to end. */
	private backlog?: Array<() => void>;
	/** How many firings of this signal are queued by `holdSignals`. */
	private heldCount?: number;

	/**
	 * `watch` is called when the first listener connects, so that the owner watches for changes only while something
	 * listens. `watch` may return a function that stops the watching.
	 */
	public constructor(private watch?: () => (() => void) | void) {}

	public Connect(callback: (...args: Args) => void): RBXScriptConnection {
		enforce("Connect", callable, callback, "callback");
		return this.add(callback, (signal, handler) => signal.Connect(handler));
	}

	public Once(callback: (...args: Args) => void): RBXScriptConnection {
		enforce("Once", callable, callback, "callback");
		return this.add(callback, (signal, handler) => signal.Once(handler));
	}

	public Wait(): LuaTuple<Args> {
		let received!: Args;
		suspend(
			() => "Wait",
			(wake) =>
				this.Once((...args) => {
					received = args;
					wake();
				}),
		);
		return select(1, ...received) as LuaTuple<Args>;
	}

	/**
	 * Returns whether any listener is connected. Roblox does not report when a listener's script ends, so this method
	 * also closes the signal and stops the watching if it finds no listeners left.
	 */
	public hasListeners(): boolean {
		if (!this.signal) return false;
		if (this.isBusy() || this.listeners!.isAnyConnected()) return true;
		this.close();
		return false;
	}

	/**
	 * Returns a table in which the owner can record the values that it last fired. The table is released with the last
	 * listener, so the recorded values keep no Instance alive.
	 */
	public listenerState(): Partial<Memory> | undefined {
		return this.listeners?.getState();
	}

	public fire(...args: Args): void {
		const signal = this.signal;
		if (!signal) return;
		if (holdDepth === 0) return this.deliver(signal, args);
		this.heldCount = (this.heldCount ?? 0) + 1;
		(heldDeliveries ??= []).push(() => {
			this.heldCount! -= 1;
			this.deliver(signal, args);
		});
	}

	/**
	 * Fires the underlying signal. With immediate signal behaviour, a listener may fire the signal again during the
	 * delivery. The nested firing is queued, so that every listener receives the firings in the same order.
	 */
	private deliver(signal: Signal<Callback>, args: Args): void {
		if (this.isDelivering) {
			(this.backlog ??= []).push(() => signal.Fire(...args));
			return;
		}

		this.isDelivering = true;
		signal.Fire(...args);
		for (let depth = 1; depth < MAX_REENTRANCY && this.backlog; depth++) {
			const deliveries = this.backlog;
			this.backlog = undefined;
			for (const fire of deliveries) fire();
		}
		if (this.backlog) report(`listeners kept firing their own signal; stopped at depth ${MAX_REENTRANCY}`);
		this.backlog = undefined;
		this.isDelivering = false;
		if (this.isDestroyed && !this.isBusy()) signal.Destroy();
	}

	public destroy(): void {
		this.isDestroyed = true;
		this.watch = undefined;
		this.close();
	}

	/** Drops the listeners and stops the watching. Unless the signal is destroyed, a new listener opens it again. */
	protected close(): void {
		const stopWatching = this.stopWatching;
		if (!this.isBusy()) this.signal?.Destroy();
		this.signal = undefined;
		this.listeners = undefined;
		this.stopWatching = undefined;
		stopWatching?.();
	}

	protected startWatching(): (() => void) | undefined {
		const stop = this.watch?.();
		return typeIs(stop, "function") ? stop : undefined;
	}

	protected add(
		callback: Callback,
		connect: (signal: Signal<Callback>, handler: Callback) => RBXScriptConnection,
	): RBXScriptConnection {
		const existingMemory = this.signal ? this.listenerState() : undefined;
		if (existingMemory === undefined && this.signal) {
			// The old listeners are gone. Closing runs observers' clean-ups, which may do anything, so start again.
			this.close();
			return this.add(callback, connect);
		}
		if (this.isDestroyed) {
			// A destroyed signal never fires, and must not keep the listener alive.
			const silentSignal = new Signal<Callback>();
			deferOwn(() => silentSignal.Destroy());
			return connect(silentSignal, callback);
		}
		const memory = existingMemory ?? this.open();
		const signal = this.signal!;
		return this.listeners!.add(callback, memory, (handler) => connect(signal, handler));
	}

	private open(): Partial<Memory> {
		const memory = {};
		this.listeners = new Listeners(memory);
		this.stopWatching = this.startWatching();
		this.signal = new Signal<Callback>();
		return memory;
	}

	private isBusy(): boolean {
		return this.isDelivering === true || (this.heldCount ?? 0) > 0;
	}
}

requireColon(LazySignal);
