import { requireColon } from "./requireColon";
import { spawnForCaller, spawnOwn } from "./threads";

/**
 * A handle that lets you stop observing something. It works like an `RBXScriptConnection`, and also has `Destroy` so
 * that any clean-up library accepts it.
 */
export interface Connection {
	/** True until the connection has ended. */
	readonly Connected: boolean;
	/** Ends the connection, and runs any clean-up functions that your observer returned. A second call does nothing. */
	Disconnect(): void;
	/** Does the same as `Disconnect`. */
	Destroy(): void;
}

/** Runs `onEnd` once, at the first `Disconnect` or `Destroy`. */
export class Subscription implements Connection {
	public Connected = true;

	public constructor(private readonly onEnd: () => void) {}

	public Disconnect(): void {
		if (!this.Connected) return;
		this.Connected = false;
		this.onEnd();
	}

	public Destroy(): void {
		this.Disconnect();
	}
}

requireColon(Subscription);

/** A callback that may return a clean-up function, to be run when the observed value changes or goes away. */
export type Observer<Args extends unknown[]> = (...args: Args) => (() => void) | void;

/** Runs an observer repeatedly, and keeps the latest call's clean-up. A run lasts from `run` until `endRun`. */
export class ObserverRunner {
	private endedRuns = 0;
	private cleanUp: Callback | false = false;

	/**
	 * Calls the observer, and yields or throws if the observer does. If `endRun` is called before the observer returns,
	 * the clean-up runs as soon as the observer returns.
	 */
	public run<T>(observer: (value: T) => unknown, value: T): void {
		const endedRunsBefore = this.endedRuns;
		const cleanUp = observer(value);
		if (!typeIs(cleanUp, "function")) return;
		if (endedRunsBefore === this.endedRuns) this.cleanUp = cleanUp;
		else spawnOwn(cleanUp);
	}

	public endRun(): void {
		const cleanUp = this.cleanUp;
		this.endedRuns += 1;
		this.cleanUp = false;
		if (cleanUp) spawnOwn(cleanUp);
	}
}

/** Runs an observer once, on its own thread. Returns a function that runs the observer's clean-up. */
export function startObserver<Args extends unknown[]>(observer: Observer<Args>, ...args: Args): () => void {
	const runner = new ObserverRunner();
	spawnForCaller(() => runner.run(() => observer(...args), undefined));
	return () => runner.endRun();
}
