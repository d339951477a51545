import { getAllStored, indexOverflow, watchAllStored } from "../storage";
import { isEqual } from "../support/equality";
import { LazySignal } from "../support/LazySignal";
import { listen } from "../support/threads";
import { ValueSignal } from "../support/ValueSignal";
import { shareWatch, type Watch } from "../support/watching";
import type { ReadResult } from "./reading";
import { TargetWatch } from "./TargetWatch";

/** The attributes of one instance that a tracker follows. */
export interface TrackedSource<Seen extends ReadResult, Args extends unknown[]> {
	/** The name that an attribute is followed under, if it is one of them. */
	readonly nameOf: (key: string) => string | undefined;
	readonly read: (name: string) => Seen;
	/** Fires `anyChanged` for a name whose value is new. */
	readonly announce: (signal: LazySignal<Args>, name: string, seen: Seen, previous: Seen | undefined) => void;
	readonly onInstanceDestroyed: () => void;
	/** `anyChanged` has lost its last listener. */
	readonly onUnheard?: () => void;
}

/** A manager's or a map's signals. They share one connection to the instance, for as long as any is listened to. */
export class ChangeTracker<Seen extends ReadResult, Args extends unknown[]> {
	public readonly anyChanged = new LazySignal<Args, Record<string, Seen>>(() => this.trackAll());
	private readonly signals = new Map<string, ValueSignal<unknown>>();
	private readonly targets = new Map<string, TargetWatch>();
	private readonly connect: Watch;
	private heldBack?: string[];
	private isDestroyed = false;

	public constructor(
		private readonly instance: Instance,
		private readonly source: TrackedSource<Seen, Args>,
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

	/** If not, writes need no announcing. */
	public mayHaveListeners(): boolean {
		return this.anyChanged.signal !== undefined || !this.signals.isEmpty();
	}

	/** Runs writes, and announces them only after the last, so that no listener sees half. */
	public announceAfter(writes: ReadonlyArray<{ readonly key: string }>, write: () => void): void {
		const outer = this.heldBack;
		const names = outer ?? [];
		for (const name of writes.mapFiltered(({ key }) => this.source.nameOf(key))) names.push(name);
		this.heldBack = names;
		const [isOk, problem] = pcall(write);
		this.heldBack = outer;
		if (!isOk) error(problem, 0);
		if (!outer) for (const name of names) this.refresh(name);
	}

	public destroy(): void {
		this.isDestroyed = true;
		for (const [, signal] of this.signals) signal.destroy();
		this.anyChanged.destroy();
	}

	/** Announces what has changed since the last look, without waiting for the engine's signals. */
	public refreshKnown(): void {
		for (const [name] of table.clone(this.targets)) this.refresh(name);
	}

	public refresh(name: string): void {
		if (this.heldBack) {
			this.heldBack.push(name);
			return;
		}
		this.signals.get(name)?.refresh();
		if (!this.anyChanged.hasListeners()) return;
		const previous = this.anyChanged.memory()?.[name];
		const seen = this.track(name);
		if (!isEqual(seen.value, previous?.value)) this.source.announce(this.anyChanged, name, seen, previous);
	}

	/** A signal stops watching when it is asked and finds that it has no listener. */
	private checkListeners(): void {
		for (const [, signal] of table.clone(this.signals)) signal.hasListeners();
		this.anyChanged.hasListeners();
	}

	private track(name: string): Seen {
		const seen = this.source.read(name);
		const [memory, isThere] = [this.anyChanged.memory(), seen.stored !== undefined];
		if (memory) memory[name] = isThere ? seen : undefined;

		const targets = this.targets.get(name) ?? new TargetWatch(() => this.refresh(name));
		targets.follow(seen);
		if (isThere) this.targets.set(name, targets);
		else this.targets.delete(name);
		return seen;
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
			this.source.onUnheard?.();
		};
	}

	private createSignal(name: string): ValueSignal<unknown> {
		const targets = new TargetWatch(() => this.refresh(name));
		return new ValueSignal({
			read: () => {
				const seen = this.source.read(name);
				targets.follow(seen);
				return seen.value;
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
