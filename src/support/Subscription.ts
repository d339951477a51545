import { requireColon } from "./requireColon";
import { spawnForCaller, spawnOwn } from "./threads";

/** Like an RBXScriptConnection, with a `Destroy` as well so that any clean-up library takes it. */
export interface Connection {
	readonly Connected: boolean;
	Disconnect(): void;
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

/** A function that may hand back its own clean-up. */
export type Observer<Args extends unknown[]> = (...args: Args) => (() => void) | void;

/** An observer's calls, one after another, and the clean-up that the latest has returned. */
export class ObserverRunner {
	private ended = 0;
	private cleanUp: Callback | false = false;

	/** It yields or throws if the observer does. If the turn has ended by its return, the clean-up runs then. */
	public run<T>(observer: (value: T) => unknown, value: T): void {
		const ended = this.ended;
		const cleanUp = observer(value);
		if (!typeIs(cleanUp, "function")) return;
		if (ended === this.ended) this.cleanUp = cleanUp;
		else spawnOwn(cleanUp);
	}

	public endRun(): void {
		const cleanUp = this.cleanUp;
		this.ended += 1;
		this.cleanUp = false;
		if (cleanUp) spawnOwn(cleanUp);
	}
}

/** Runs an observer once, on a thread of its own, and gives the function that runs its clean-up. */
export function startObserver<Args extends unknown[]>(observer: Observer<Args>, ...args: Args): () => void {
	const turns = new ObserverRunner();
	spawnForCaller(() => turns.run(() => observer(...args), undefined));
	return () => turns.endRun();
}
