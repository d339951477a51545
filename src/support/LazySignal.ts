import Signal from "@rbxts/signal";
import { callable, enforce } from "./checks";
import { report } from "./errors";
import { requireColon } from "./requireColon";

/** The listening half of a signal. Its connections are the engine's own, so Maid, Janitor and Trove take them. */
export interface ReadonlySignal<Args extends unknown[]> {
	Connect(callback: (...args: Args) => void): RBXScriptConnection;
	Once(callback: (...args: Args) => void): RBXScriptConnection;
	Wait(): LuaTuple<Args>;
}

/** The engine's own limit on handlers that fire the event they are handling. */
const MAX_REENTRANCY = 10;

let held: Array<() => void> | undefined;

/** Fires the signals that `work` raises only once it is done, as deferred signals would, and despite a `destroy`. */
export function holdingSignals(work: () => void): void {
	if (held) return work();
	const deliveries = new Array<() => void>();
	held = deliveries;
	const [isOk, problem] = pcall(work);
	held = undefined;
	for (const deliver of deliveries) deliver();
	if (!isOk) error(problem, 0);
}

/** A signal that costs no Instance until something listens. */
export class LazySignal<Args extends unknown[]> implements ReadonlySignal<Args> {
	/** Unset until the first listener. Hot paths test it to skip building arguments. */
	public signal?: Signal<Callback>;
	protected isDestroyed?: boolean;
	private backlog?: Array<() => void>;
	private heldCount?: number;

	/** `onFirstUse` lets the owner start watching for what it has to announce. */
	public constructor(private onFirstUse?: () => void) {}

	public Connect(callback: (...args: Args) => void): RBXScriptConnection {
		enforce("Connect", callable, callback, "callback");
		return this.open().Connect(callback);
	}

	public Once(callback: (...args: Args) => void): RBXScriptConnection {
		enforce("Once", callable, callback, "callback");
		return this.open().Once(callback);
	}

	public Wait(): LuaTuple<Args> {
		return this.open().Wait() as LuaTuple<Args>;
	}

	public fire(...args: Args): void {
		const signal = this.signal;
		if (!signal) return;
		if (!held) return this.deliver(signal, ...args);
		this.heldCount = (this.heldCount ?? 0) + 1;
		held.push(() => {
			this.heldCount! -= 1;
			this.deliver(signal, ...args);
		});
	}

	/** Under immediate signals a listener may fire again. That waits its turn, so every listener sees one order. */
	private deliver(signal: Signal<Callback>, ...args: Args): void {
		if (this.backlog) {
			this.backlog.push(() => signal.Fire(...args));
			return;
		}

		let round = [() => signal.Fire(...args)];
		for (let depth = 0; depth < MAX_REENTRANCY && !round.isEmpty(); depth++) {
			const later = new Array<() => void>();
			this.backlog = later;
			for (const fire of round) fire();
			round = later;
		}
		this.backlog = undefined;
		if (!round.isEmpty()) report(`listeners kept firing their own signal; stopped at depth ${MAX_REENTRANCY}`);
		if (this.isDestroyed && !this.isBusy()) signal.Destroy();
	}

	public destroy(): void {
		this.isDestroyed = true;
		if (!this.isBusy()) this.signal?.Destroy();
		this.signal = undefined;
		this.onFirstUse = undefined;
	}

	private isBusy(): boolean {
		return this.backlog !== undefined || (this.heldCount ?? 0) > 0;
	}

	protected open(): Signal<Callback> {
		if (this.signal) return this.signal;
		const signal = new Signal<Callback>();
		if (this.isDestroyed) {
			// It will never fire, and must not keep its listener alive.
			task.defer(() => signal.Destroy());
		} else {
			this.signal = signal;
			this.onFirstUse?.();
		}
		return signal;
	}
}

requireColon(LazySignal);
