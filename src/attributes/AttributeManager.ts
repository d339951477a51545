//!native
//!optimize 2
import { keyOf, nameOf } from "../encoding/names";
import { getAllStored } from "../storage";
import { anyInstance, anyTable, enforce, record, satisfying } from "../support/checks";
import { anyClock, type Clock, defaultClock } from "../support/Clock";
import { isEqual } from "../support/equality";
import { fail, report } from "../support/errors";
import type { ReadonlySignal } from "../support/LazySignal";
import { deepCopy, sortedKeys, type Table } from "../support/tables";
import { suspend } from "../support/threads";
import type { ChangedSignal } from "../support/ValueSignal";
import { requireColon } from "../support/requireColon";
import { ChangeTracker } from "./ChangeTracker";
import { CachedValue } from "./CachedValue";
import { read, type ReadResult } from "./reading";
import { planRestore, restore, takeSnapshot } from "./snapshots";
import type { Frozen } from "./types";
import { checkedKey, checkedLifetime, commit, prepare, subjectOf, type Write, type WriteOptions } from "./writing";

export interface ManagerOptions {
	/** Times lifetimes and time-outs. Heartbeat by default. */
	readonly Clock?: Clock;
}

const optionsShape = record({ Clock: anyClock });
const timeoutShape = satisfying("a number of at least 0", (value) => typeIs(value, "number") && value >= 0);

/**
 * The engine's own attribute API, for any name and any value that can be stored.
 * @example
 * const manager = new AttributeManager<{ Loot: string[]; Owner: Player }>(chest);
 * manager.SetAttribute("Loot", ["Sword"]);
 * manager.GetAttributeChangedSignal("Owner").Connect((owner) => print(owner));
 */
export class AttributeManager<Values extends object = Record<string, unknown>> {
	public readonly Instance: Instance;
	/** Fires with the name of each attribute whose value has changed. */
	public readonly AttributeChanged: ReadonlySignal<[name: keyof Values & string]>;

	private readonly clock: Clock;
	private readonly changes: ChangeTracker<ReadResult, [name: string]>;
	/** The tables that listeners were last given, as one change is looked at several times. */
	private readonly memos = new Map<string, CachedValue>();
	/** The damaged value that each name was last warned about. */
	private readonly reported = new Map<string, unknown>();
	private readonly waiters = new Set<() => void>();
	private isDestroyed = false;

	public constructor(instance: Instance, options: ManagerOptions = {}) {
		enforce("AttributeManager.new", anyInstance, instance, "instance");
		enforce("AttributeManager.new", optionsShape, options, "options");
		this.Instance = instance;
		this.clock = options.Clock ?? defaultClock;
		this.changes = new ChangeTracker<ReadResult, [name: string]>(instance, {
			nameOf,
			read: (name) => this.readFrozen(name),
			announce: (signal, name) => signal.fire(name),
			onInstanceDestroyed: () => this.Destroy(),
		});
		this.AttributeChanged = this.changes.anyChanged as never;
	}

	/** The value, or nil. A table is your own copy. */
	public GetAttribute<Name extends keyof Values & string>(name: Name): Values[Name] | undefined {
		checkedKey(this.Instance, name);
		return this.read(name, false).value as Values[Name] | undefined;
	}

	/** Every attribute by the name that you gave it. A damaged one is left out, with a warning. */
	public GetAttributes(): Partial<Values> {
		const values = new Map<string, unknown>();
		for (const [key] of getAllStored(this.Instance)) {
			const name = nameOf(key);
			if (name !== undefined) values.set(name, this.read(name, false).value);
		}
		return values as unknown as Partial<Values>;
	}

	/** Stores a value; nil removes it. */
	public SetAttribute<Name extends keyof Values & string>(
		name: Name,
		value: Values[Name] | Frozen<Values[Name]> | undefined,
		options?: WriteOptions,
	): void {
		const instance = this.Instance;
		const writes = prepare(instance, name, checkedKey(instance, name), value);
		this.write(writes, checkedLifetime(instance, name, options));
	}

	/** Stores several values, or none if any is refused. This manager's listeners hear of them after the last. */
	public BulkSet(values: Partial<Values>, options?: WriteOptions): void {
		const instance = this.Instance;
		enforce(() => `${instance.GetFullName()}, BulkSet`, anyTable, values, "values");
		for (const [name] of values as unknown as Table) checkedKey(instance, name as string);

		const writes = new Array<Write>();
		const names = sortedKeys(values);
		for (const name of names) {
			for (const write of prepare(instance, name, keyOf(name), values[name as keyof Values])) writes.push(write);
		}
		this.write(writes, checkedLifetime(instance, names[0] ?? "", options));
	}

	/** The same signal each time. It passes the value and the previous one; tables in them are frozen. */
	public GetAttributeChangedSignal<Name extends keyof Values & string>(
		name: Name,
	): ChangedSignal<Frozen<Values[Name]> | undefined> {
		checkedKey(this.Instance, name);
		return this.changes.signalFor(name) as never;
	}

	/** Yields until the attribute has a value. It gives nil after `timeout`, or on `Destroy`. */
	public WaitForAttribute<Name extends keyof Values & string>(
		name: Name,
		timeout = math.huge,
	): Values[Name] | undefined {
		const present = this.GetAttribute(name);
		enforce(() => subjectOf(this.Instance, name), timeoutShape, timeout, "timeout");
		if (present !== undefined || this.isDestroyed) return present;

		let result: unknown;
		const begin = (wake: () => void): void => {
			const resume = (value?: unknown): void => {
				if (!this.waiters.delete(resume)) return;
				connection.Disconnect();
				this.clock.cancel(timer);
				result = value;
				wake();
			};
			// eslint-disable-next-line no-restricted-properties -- it ends with the waiting script, on purpose
			const connection = this.changes.signalFor(name).Connect((value) => {
				if (value !== undefined) resume(deepCopy(value));
			});
			// Under deferred signals the value may be there at the time-out, with its announcement still to come.
			const onTimeout = (): void => resume(this.GetAttribute(name));
			const timer = timeout < math.huge ? this.clock.schedule(this.clock.Now() + timeout, onTimeout) : undefined;
			this.waiters.add(resume);
		};
		suspend(() => subjectOf(this.Instance, name), begin);
		return result as Values[Name] | undefined;
	}

	/** The attributes in Roblox's own binary form, which a DataStore takes as it is. */
	public Snapshot(): buffer {
		return takeSnapshot(this.Instance);
	}

	/** Gives the instance a snapshot's attributes and removes its others. A bad snapshot changes nothing. */
	public Restore(snapshot: buffer): void {
		const writes = planRestore(this.Instance, snapshot);
		this.checkLive();
		this.changes.announceAfter(writes, () => restore(this.Instance, writes));
	}

	/** Disconnects everything and ends every wait. The stored values stay. */
	public Destroy(): void {
		this.isDestroyed = true;
		this.changes.destroy();
		this.memos.clear();
		for (const resume of table.clone(this.waiters)) resume();
	}

	private read(name: string, shouldFreeze: boolean): ReadResult {
		const reading = read(this.Instance, name, keyOf(name), shouldFreeze);
		if (reading.problem === undefined) {
			this.reported.delete(name);
		} else if (!isEqual(this.reported.get(name), reading.stored)) {
			this.reported.set(name, reading.stored);
			report(`${subjectOf(this.Instance, name)}: ${reading.problem}; reading nil instead`);
		}
		return reading;
	}

	private readFrozen(name: string): ReadResult {
		const memo = this.memos.get(name);
		const value = memo?.getIfCurrentForName(this.Instance, name, keyOf(name));
		if (memo && value !== undefined) return { stored: memo.stored, ids: memo.ids, value };

		const reading = this.read(name, true);
		if (typeIs(reading.value, "table")) this.memos.set(name, new CachedValue(reading, reading));
		else this.memos.delete(name);
		return reading;
	}

	private write(writes: Write[], lifetime?: number): void {
		this.checkLive();
		if (!this.changes.mayHaveListeners()) return commit(this.Instance, writes, lifetime, this.clock);
		this.changes.announceAfter(writes, () => commit(this.Instance, writes, lifetime, this.clock));
	}

	private checkLive(): void {
		if (this.isDestroyed) fail(`${this.Instance.GetFullName()}: cannot write through a manager after Destroy`);
	}
}

requireColon(AttributeManager);
