//!native
//!optimize 2
/* eslint-disable no-restricted-properties -- these connections are users' listeners, and end with their scripts */
import Signal from "@rbxts/signal";
import { callable, enforce } from "./checks";
import { report } from "./errors";
import { Listeners } from "./Listeners";
import { requireColon } from "./requireColon";
import { deferOwn, suspend } from "./threads";

/** The listening half of a signal. Its connections are the engine's own, so Maid, Janitor and Trove take them. */
export interface ReadonlySignal<Args extends unknown[]> {
	Connect(callback: (...args: Args) => void): RBXScriptConnection;
	Once(callback: (...args: Args) => void): RBXScriptConnection;
	Wait(): LuaTuple<Args>;
}

/** The limit that Roblox documents for handlers that fire the event they are handling. */
const MAX_REENTRANCY = 10;

let holds = 0;
let held: Array<() => void> | undefined;

/** Until `releaseSignals`, signals wait as deferred ones would. They then fire even if they have been destroyed. */
export function holdSignals(): void {
	holds += 1;
}

export function releaseSignals(): void {
	holds -= 1;
	const deliveries = held;
	if (holds > 0 || !deliveries) return;
	held = undefined;
	for (const deliver of deliveries) deliver();
}

export function withSignalsHeld(work: () => void): void {
	holdSignals();
	const [isOk, problem] = pcall(work);
	releaseSignals();
	if (!isOk) error(problem, 0);
}

/** A signal that costs no Instance until something listens. A listener belongs to the script that connected it. */
export class LazySignal<Args extends unknown[], Memory = unknown> implements ReadonlySignal<Args> {
	/** Unset until the first listener. Hot paths test it to skip building arguments. */
	public signal?: Signal<Callback>;
	protected isDestroyed?: boolean;
	private listeners?: Listeners<Partial<Memory>>;
	private stopWatching?: () => void;
	private isDelivering?: boolean;
	private backlog?: Array<() => void>;
	private heldCount?: number;

	/** `watch` lets the owner follow what it has to announce while something listens. It may give a way to stop. */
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
		let heard!: Args;
		suspend(
			() => "Wait",
			(wake) =>
				this.Once((...args) => {
					heard = args;
					wake();
				}),
		);
		return select(1, ...heard) as LuaTuple<Args>;
	}

	/** Whether anything listens. Nothing says when a listener's script ends, so this is where the watching stops. */
	public hasListeners(): boolean {
		if (!this.signal) return false;
		if (this.isBusy() || this.listeners!.isAnyConnected()) return true;
		this.close();
		return false;
	}

	/** Where the owner notes what it last announced. It goes with the last listener, and so keeps no Instance alive. */
	public memory(): Partial<Memory> | undefined {
		return this.listeners?.memory();
	}

	public fire(...args: Args): void {
		const signal = this.signal;
		if (!signal) return;
		if (holds === 0) return this.deliver(signal, args);
		this.heldCount = (this.heldCount ?? 0) + 1;
		(held ??= []).push(() => {
			this.heldCount! -= 1;
			this.deliver(signal, args);
		});
	}

	/** Under immediate signals a listener may fire again. That waits its turn, so every listener sees one order. */
	private deliver(signal: Signal<Callback>, args: Args): void {
		if (this.isDelivering) {
			(this.backlog ??= []).push(() => signal.Fire(...args));
			return;
		}

		this.isDelivering = true;
		signal.Fire(...args);
		for (let depth = 1; depth < MAX_REENTRANCY && this.backlog; depth++) {
			const round = this.backlog;
			this.backlog = undefined;
			for (const fire of round) fire();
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
		const known = this.signal ? this.memory() : undefined;
		if (known === undefined && this.signal) {
			// That runs observers' clean-ups, which may do anything.
			this.close();
			return this.add(callback, connect);
		}
		if (this.isDestroyed) {
			// It will never fire, and must not keep its listener alive.
			const silent = new Signal<Callback>();
			deferOwn(() => silent.Destroy());
			return connect(silent, callback);
		}
		const memory = known ?? this.open();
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
