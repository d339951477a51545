import { getAllStored, indexOverflow, watchAllStored } from "../storage";
import { isEqual } from "../support/equality";
import { LazySignal } from "../support/LazySignal";
import { listen } from "../support/threads";
import { ValueSignal } from "../support/ValueSignal";
import { shareWatch, type Watch } from "../support/watching";
import type { ReadResult } from "./reading";
import { TargetWatch } from "./TargetWatch";

/** Tells a ChangeTracker which attributes of an instance to track, how to read them and how to report changes. */
export interface TrackedSource<Result extends ReadResult, Args extends unknown[]> {
	/** Returns the name under which an attribute key is tracked, or undefined if the attribute is not tracked. */
	readonly nameOf: (key: string) => string | undefined;
	readonly read: (name: string) => Result;
	/** Fires `anyChanged` for a name whose value has changed. */
	readonly emit: (signal: LazySignal<Args>, name: string, result: Result, previous: Result | undefined) => void;
	readonly onInstanceDestroyed: () => void;
	/** Called when `anyChanged` has lost its last listener. */
	readonly onLastListenerRemoved?: () => void;
}

/**
 * Owns the signals of an AttributeManager or an AttributeMap. The signals share one subscription to the instance, which
 * exists only while at least one of the signals has a listener.
 */
export class ChangeTracker<Result extends ReadResult, Args extends unknown[]> {
	/** Fires when any tracked attribute changes. Its memory holds the last result that was read for each name. */
	public readonly anyChanged = new LazySignal<Args, Record<string, Result>>(() => this.trackAll());
	private readonly signals = new Map<string, ValueSignal<unknown>>();
	private readonly targets = new Map<string, TargetWatch>();
	private readonly connect: Watch;
	/** The names to refresh when the running `emitAfter` ends. It is undefined outside `emitAfter`. */
	private pendingNames?: string[];
	private isDestroyed = false;

	public constructor(
		private readonly instance: Instance,
		private readonly source: TrackedSource<Result, Args>,
	) {
		indexOverflow(instance);
		const onChanged = (key: string): void => {
			const name = source.nameOf(key);
			if (name !== undefined) this.refresh(name);
		};
		this.connect = shareWatch(() => {
			const stopWatching = watchAllStored(instance, onChanged, { checkListeners: () => this.checkListeners() });
			const destroying = listen(instance.Destroying, source.onInstanceDestroyed);
			return () => {
				stopWatching();
				destroying.Disconnect();
			};
		});
	}

	public signalFor(name: string): ValueSignal<unknown> {
		const signal = this.signals.get(name) ?? this.createSignal(name);
		this.signals.set(name, signal);
		if (this.isDestroyed) signal.destroy();
		return signal;
	}

	/** Returns false if no signal can have a listener, in which case writes can skip `emitAfter`. */
	public mayHaveListeners(): boolean {
		return this.anyChanged.signal !== undefined || !this.signals.isEmpty();
	}

	/** Runs `write` and fires the signals only afterwards, so that no listener sees a partly applied set of writes. */
	public emitAfter(writes: ReadonlyArray<{ readonly key: string }>, write: () => void): void {
		const outer = this.pendingNames;
		const names = outer ?? [];
		for (const name of writes.mapFiltered(({ key }) => this.source.nameOf(key))) names.push(name);
		this.pendingNames = names;
		const [isOk, problem] = pcall(write);
		this.pendingNames = outer;
		if (!isOk) error(problem, 0);
		if (!outer) for (const name of names) this.refresh(name);
	}

	public destroy(): void {
		this.isDestroyed = true;
		for (const [, signal] of this.signals) signal.destroy();
		this.anyChanged.destroy();
	}

	/** Refreshes every attribute that `anyChanged` has already seen, without waiting for the engine's signals. */
	public refreshKnown(): void {
		for (const [name] of table.clone(this.targets)) this.refresh(name);
	}

	/** Reads an attribute again, and fires its signals if the value has changed. */
	public refresh(name: string): void {
		if (this.pendingNames) {
			this.pendingNames.push(name);
			return;
		}
		this.signals.get(name)?.refresh();
		if (!this.anyChanged.hasListeners()) return;
		const previous = this.anyChanged.listenerState()?.[name];
		const result = this.track(name);
		if (!isEqual(result.value, previous?.value)) this.source.emit(this.anyChanged, name, result, previous);
	}

	/** Calls `hasListeners` for its side effect: a signal that finds no listeners stops watching the instance. */
	private checkListeners(): void {
		for (const [, signal] of table.clone(this.signals)) signal.hasListeners();
		this.anyChanged.hasListeners();
	}

	/** Reads an attribute, records the result for the next comparison, and watches the Instances that it refers to. */
	private track(name: string): Result {
		const result = this.source.read(name);
		const [memory, isPresent] = [this.anyChanged.listenerState(), result.stored !== undefined];
		if (memory) memory[name] = isPresent ? result : undefined;

		const targets = this.targets.get(name) ?? new TargetWatch(() => this.refresh(name));
		targets.follow(result);
		if (isPresent) this.targets.set(name, targets);
		else this.targets.delete(name);
		return result;
	}

	private trackAll(): () => void {
		const disconnect = this.connect();
		for (const [key] of getAllStored(this.instance)) {
			const name = this.source.nameOf(key);
			if (name !== undefined) this.track(name);
		}
		return () => {
			disconnect();
			for (const [, targets] of this.targets) targets.stop();
			this.targets.clear();
			this.source.onLastListenerRemoved?.();
		};
	}

	private createSignal(name: string): ValueSignal<unknown> {
		const targets = new TargetWatch(() => this.refresh(name));
		return new ValueSignal({
			read: () => {
				const result = this.source.read(name);
				targets.follow(result);
				return result.value;
			},
			watch: () => {
				const disconnect = this.connect();
				return () => {
					disconnect();
					targets.stop();
				};
			},
		});
	}
}
