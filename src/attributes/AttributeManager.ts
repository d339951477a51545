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
import { readAttribute, type ReadResult } from "./reading";
import { planRestore, restore, takeSnapshot } from "./snapshots";
import type { Frozen } from "./types";
import {
	checkedKey,
	checkedLifetime,
	commitWrites,
	prepareWrites,
	subjectOf,
	type Write,
	type WriteOptions,
} from "./writing";

/** The options of `AttributeManager.new`. */
export interface ManagerOptions {
	/**
	 * The clock that times each `Lifetime` and the timeout of `WaitForAttribute`. In a test, pass a `ManualClock` to
	 * control time yourself.
	 * @defaultValue A clock that counts seconds and advances on every Heartbeat.
	 */
	readonly Clock?: Clock;
}

const optionsShape = record({ Clock: anyClock });
const timeoutShape = satisfying("a number of at least 0", (value) => typeIs(value, "number") && value >= 0);

/**
 * Reads and writes all of an instance's attributes, with the methods that you know from Roblox: `GetAttribute`,
 * `SetAttribute` and so on. Unlike Roblox's methods, these also accept tables and Instances as values, and names with
 * spaces or symbols.
 *
 * A manager has no defaults and does not check types while the game runs. Use `Attribute` if you want those features.
 * @example
 * const manager = new AttributeManager<{ Loot: string[]; Owner: Player }>(chest);
 * manager.SetAttribute("Loot", ["Sword"]);
 * manager.GetAttributeChangedSignal("Owner").Connect((owner) => print(owner));
 */
export class AttributeManager<Values extends object = Record<string, unknown>> {
	/** The instance whose attributes this manager reads and writes. */
	public readonly Instance: Instance;
	/** Fires with an attribute's name when the attribute is added, changed or removed, by any script. */
	public readonly AttributeChanged: ReadonlySignal<[name: keyof Values & string]>;

	private readonly clock: Clock;
	private readonly changes: ChangeTracker<ReadResult, [name: string]>;
	/** Caches the decoded tables that listeners receive, by name, because each change is read several times. */
	private readonly cache = new Map<string, CachedValue>();
	/** The damaged value that was last reported for each name, so that the same value causes only one warning. */
	private readonly reported = new Map<string, unknown>();
	/** The functions that resume the threads that are waiting in `WaitForAttribute`. */
	private readonly waiters = new Set<() => void>();
	private isDestroyed = false;

	/**
	 * Creates a manager for an instance. This does not change any of the instance's attributes.
	 * @param instance The instance whose attributes you want to read and write.
	 * @param options Extra settings, such as a `Clock`.
	 * @throws If `instance` is not an Instance, or if an option is invalid.
	 */
	public constructor(instance: Instance, options: ManagerOptions = {}) {
		enforce("AttributeManager.new", anyInstance, instance, "instance");
		enforce("AttributeManager.new", optionsShape, options, "options");
		this.Instance = instance;
		this.clock = options.Clock ?? defaultClock;
		this.changes = new ChangeTracker<ReadResult, [name: string]>(instance, {
			nameOf,
			read: (name) => this.readFrozen(name),
			emit: (signal, name) => signal.fire(name),
			onInstanceDestroyed: () => this.Destroy(),
		});
		this.AttributeChanged = this.changes.anyChanged as never;
	}

	/**
	 * Reads one attribute. A table is returned as a new copy, so editing the table does not change the attribute until
	 * you pass the table to `SetAttribute`.
	 * @param name The attribute's name.
	 * @returns The value, or nil if the attribute is missing. A damaged value also reads as nil, with one warning.
	 * @throws If the name is empty, is not a string, or takes more than 100 characters once escaped.
	 */
	public GetAttribute<Name extends keyof Values & string>(name: Name): Values[Name] | undefined {
		checkedKey(this.Instance, name);
		return this.read(name, false).value as Values[Name] | undefined;
	}

	/**
	 * Reads all of the instance's attributes. The entries of an `AttributeMap` are not included, and a damaged
	 * attribute is left out with one warning.
	 * @returns A new table that maps each attribute's name to its value.
	 */
	public GetAttributes(): Partial<Values> {
		const values = new Map<string, unknown>();
		for (const [key] of getAllStored(this.Instance)) {
			const name = nameOf(key);
			if (name !== undefined) values.set(name, this.read(name, false).value);
		}
		return values as unknown as Partial<Values>;
	}

	/**
	 * Stores a value in an attribute, or removes the attribute.
	 * @param name The attribute's name. Any non-empty string works, even with spaces or symbols.
	 * @param value The value to store, or nil to remove the attribute.
	 * @param options Options for this write, such as `{ Lifetime = 10 }`.
	 * @throws If the name or an option is invalid, or if the value cannot be stored (such as a table that contains a
	 * function). Also throws after `Destroy`.
	 */
	public SetAttribute<Name extends keyof Values & string>(
		name: Name,
		value: Values[Name] | Frozen<Values[Name]> | undefined,
		options?: WriteOptions,
	): void {
		const instance = this.Instance;
		const writes = prepareWrites(instance, name, checkedKey(instance, name), value);
		this.write(writes, checkedLifetime(instance, name, options));
	}

	/**
	 * Stores several attributes at once. Either every value is stored or none is, and this manager's signals fire only
	 * after the last value is stored. Clients may still receive the attributes one at a time.
	 * @param values A table that maps attribute names to their new values.
	 * @param options Options that apply to each of the values, such as `{ Lifetime = 10 }`.
	 * @throws If any name or option is invalid, or if any value cannot be stored. Also throws after `Destroy`.
	 */
	public BulkSet(values: Partial<Values>, options?: WriteOptions): void {
		const instance = this.Instance;
		enforce(() => `${instance.GetFullName()}, BulkSet`, anyTable, values, "values");
		for (const [name] of values as unknown as Table) checkedKey(instance, name as string);

		const writes = new Array<Write>();
		const names = sortedKeys(values);
		for (const name of names) {
			for (const write of prepareWrites(instance, name, keyOf(name), values[name as keyof Values]))
				writes.push(write);
		}
		this.write(writes, checkedLifetime(instance, names[0] ?? "", options));
	}

	/**
	 * Gets a signal that fires when one attribute changes. Unlike Roblox's signal, it passes `(value, previous)` to
	 * your function. Tables that it passes are frozen.
	 * @param name The attribute's name. The attribute does not have to exist yet.
	 * @returns The signal. Every call with the same name returns the same signal.
	 * @throws If the name is empty, is not a string, or takes more than 100 characters once escaped.
	 */
	public GetAttributeChangedSignal<Name extends keyof Values & string>(
		name: Name,
	): ChangedSignal<Frozen<Values[Name]> | undefined> {
		checkedKey(this.Instance, name);
		return this.changes.signalFor(name) as never;
	}

	/**
	 * Yields until an attribute has a value, like `WaitForChild` does for a child. If the attribute already has a
	 * value, this returns at once. It is useful on a client, where the server's value may not have arrived yet.
	 * @param name The attribute's name.
	 * @param timeout The most seconds to wait. If you leave it out, there is no limit.
	 * @returns The value, or nil if the time ran out or the manager was destroyed first.
	 * @throws If the name is invalid or the timeout is negative. Also throws if it has to wait where yielding is not
	 * allowed, such as inside a `Batch` or a hook.
	 */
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
			// Under deferred signals, the value may be stored before the timeout while its signal has yet to fire.
			const onTimeout = (): void => resume(this.GetAttribute(name));
			const timer = timeout < math.huge ? this.clock.schedule(this.clock.Now() + timeout, onTimeout) : undefined;
			this.waiters.add(resume);
		};
		suspend(() => subjectOf(this.Instance, name), begin);
		return result as Values[Name] | undefined;
	}

	/**
	 * Saves the instance's attributes in a buffer, which you can put straight into a DataStore and later pass to
	 * `Restore`. The buffer uses Roblox's own binary format for attributes.
	 *
	 * The snapshot leaves out values that have a `Lifetime`, Roblox's own `RBX` attributes, the id that references use
	 * to find this instance, and a combat unit's effects and cooldowns. A saved reference to an Instance works in
	 * another server only if the target, with its id, is part of the published place.
	 * @returns The snapshot.
	 */
	public Snapshot(): buffer {
		return takeSnapshot(this.Instance);
	}

	/**
	 * Replaces the instance's attributes with the attributes in a snapshot. Attributes that are not in the snapshot are
	 * removed, except for Roblox's own `RBX` attributes, the instance's id, and a combat unit's effects and cooldowns.
	 * @param snapshot A buffer that `Snapshot` returned, for this instance or for another.
	 * @throws If the snapshot is damaged or holds an invalid name, or after `Destroy`. No attribute is changed in these
	 * cases.
	 */
	public Restore(snapshot: buffer): void {
		const writes = planRestore(this.Instance, snapshot);
		this.checkNotDestroyed();
		this.changes.emitAfter(writes, () => restore(this.Instance, writes));
	}

	/**
	 * Disconnects all of this manager's listeners, and makes every waiting `WaitForAttribute` return nil. Later writes
	 * through this manager throw. The values stay on the instance.
	 */
	public Destroy(): void {
		this.isDestroyed = true;
		this.changes.destroy();
		this.cache.clear();
		for (const resume of table.clone(this.waiters)) resume();
	}

	private read(name: string, shouldFreeze: boolean): ReadResult {
		const result = readAttribute(this.Instance, name, keyOf(name), shouldFreeze);
		if (result.problem === undefined) {
			this.reported.delete(name);
		} else if (!isEqual(this.reported.get(name), result.stored)) {
			this.reported.set(name, result.stored);
			report(`${subjectOf(this.Instance, name)}: ${result.problem}; reading nil instead`);
		}
		return result;
	}

	/** Reads a value for listeners. A table is frozen and cached, so that all listeners can share it. */
	private readFrozen(name: string): ReadResult {
		const cached = this.cache.get(name);
		const value = cached?.getIfCurrentForName(this.Instance, name, keyOf(name));
		if (cached && value !== undefined) return { stored: cached.stored, ids: cached.ids, value };

		const result = this.read(name, true);
		if (typeIs(result.value, "table")) this.cache.set(name, new CachedValue(result, result));
		else this.cache.delete(name);
		return result;
	}

	private write(writes: Write[], lifetime?: number): void {
		this.checkNotDestroyed();
		if (!this.changes.mayHaveListeners()) return commitWrites(this.Instance, writes, lifetime, this.clock);
		this.changes.emitAfter(writes, () => commitWrites(this.Instance, writes, lifetime, this.clock));
	}

	private checkNotDestroyed(): void {
		if (this.isDestroyed) fail(`${this.Instance.GetFullName()}: cannot write through a manager after Destroy`);
	}
}

requireColon(AttributeManager);
