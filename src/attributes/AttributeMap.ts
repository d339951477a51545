import { whyNotAMapName } from "../encoding/mapEntries";
import { getStored } from "../storage";
import { anyInstance, anyTable, callable, enforce } from "../support/checks";
import { defaultClock } from "../support/Clock";
import { fail, quote } from "../support/errors";
import type { ReadonlySignal } from "../support/LazySignal";
import { observeEntries } from "../support/observeEntries";
import { requireColon } from "../support/requireColon";
import type { Connection, Observer } from "../support/Subscription";
import { deepCopy, sortedKeys, type Table, copyIfMutable } from "../support/tables";
import { ChangeTracker } from "./ChangeTracker";
import { type Entry, MapEntries } from "./MapEntries";
import { type AttributeOptions, optionsShape } from "./validation";
import type { Frozen } from "./types";
import { runTransform } from "./updating";
import { commitWrites, isStored, type Write, type WriteOptions, writeOptionsShape } from "./writing";

/** Marks a field of a schema as an `AttributeMap`. Create one with `AttributeMap.field`. */
export class MapField<T> {
	/** Tells the TypeScript compiler the type of the entries. It does not exist while the game runs. */
	declare public readonly _maps: T;

	/** @internal */
	public constructor(
		/** @internal */
		public readonly options: AttributeOptions<unknown>,
	) {}
}

type ChangedArgs<T> = [key: string, value: Frozen<T> | undefined, previous: Frozen<T> | undefined];

/**
 * A dictionary with string keys, stored on an instance. Use it for a collection that changes often, such as an
 * inventory.
 *
 * Each entry is stored in an attribute of its own, so changing an entry sends only that entry to clients. A table in an
 * `Attribute` is sent whole each time any part of it changes.
 * @example
 * const bag = new AttributeMap<{ Id: string; Attack: number }>(player, "Bag");
 * bag.Set("sword-17", { Id: "Sword", Attack: 7 });
 * bag.Observe((key, item) => print(key, item.Attack));
 */
export class AttributeMap<T = unknown> {
	/**
	 * Declares a map as a field of a schema, for use inside `defineAttributes`.
	 * @param options The map's options, which apply to each entry.
	 * @returns A field that becomes an `AttributeMap` when the schema is bound to an instance.
	 * @throws If you call it with a colon instead of a dot.
	 */
	public static readonly field = <T = unknown>(options: AttributeOptions<T> = {}): MapField<T> => {
		if (options === (AttributeMap as unknown)) fail("call AttributeMap.field with a dot, not a colon");
		return new MapField(options as AttributeOptions<unknown>);
	};

	/** The instance that the map is stored on. */
	public readonly Instance: Instance;
	/** The map's name, as you passed it to `AttributeMap.new`. */
	public readonly Name: string;
	/**
	 * Fires with `(key, value, previous)` when an entry is added, changed or removed, by any script. `previous` is nil
	 * for a new entry, and `value` is nil for a removed entry.
	 */
	public readonly Changed: ReadonlySignal<ChangedArgs<T>>;

	private readonly options: AttributeOptions<unknown>;
	private readonly entries: MapEntries;
	private readonly changes: ChangeTracker<Entry, ChangedArgs<T>>;
	private readonly observers = new Set<Connection>();
	private isDestroyed = false;

	/**
	 * Creates a map on an instance. If the instance already has entries under this name, the map contains them, so a
	 * client reads the server's map by making the same call.
	 * @param instance The instance to store the entries on.
	 * @param name The map's name. It does not clash with an attribute of the same name.
	 * @param options Settings that apply to each entry. Without `Type`, the entries may have different types.
	 * @throws If an argument or option is invalid, or if the name takes more than 73 characters once escaped.
	 */
	public constructor(instance: Instance, name: string, options: AttributeOptions<T> = {}) {
		enforce("AttributeMap.new", anyInstance, instance, "instance");
		const problem = whyNotAMapName(name);
		if (problem !== undefined) fail(`${instance.GetFullName()}: ${problem}`);
		enforce("AttributeMap.new", optionsShape, options, "options");

		this.Instance = instance;
		this.Name = name;
		this.options = table.clone(options) as AttributeOptions<unknown>;
		this.entries = new MapEntries(instance, name, this.options);
		this.changes = new ChangeTracker<Entry, ChangedArgs<T>>(instance, {
			nameOf: (attribute) => (this.entries.owns(attribute) ? attribute : undefined),
			read: (attribute) => this.entries.read(attribute),
			emit: (signal, _, entry, previous) => {
				const key = entry.key ?? previous!.key!;
				signal.fire(key, this.decode(copyIfMutable(entry.value)), this.decode(previous?.value));
			},
			onInstanceDestroyed: () => this.Destroy(),
			onLastListenerRemoved: () => table.clone(this.observers).forEach((observer) => observer.Disconnect()),
		});
		this.Changed = this.changes.anyChanged;
	}

	/**
	 * Reads one entry. A table is returned frozen, so use `Update` to change it. You get the same table each time until
	 * the entry changes, unless the table holds a buffer or a Font, or the map has a `Codec`.
	 * @param key The entry's key.
	 * @returns The value, or nil if there is no such entry. An entry that is damaged, has the wrong type or is rejected
	 * by `Validate` also reads as nil, with one warning.
	 * @throws If the key is not a non-empty string.
	 */
	public Get(key: string): Frozen<T> | undefined {
		return this.decode(this.entries.find(key).value);
	}

	/**
	 * Reads every entry. Entries that `Get` would read as nil are left out.
	 * @returns A new table that maps each key to its value. Editing this table does not change the map.
	 */
	public GetAll(): Map<string, Frozen<T>> {
		const all = new Map<string, Frozen<T>>();
		for (const [key, value] of this.storedForms()) all.set(key, this.decode(value)!);
		return all;
	}

	/**
	 * Counts the entries. This reads every entry, so avoid calling it on every frame for a large map.
	 * @returns The number of entries that `GetAll` would return.
	 */
	public Count(): number {
		return this.storedForms().size();
	}

	/**
	 * Adds, replaces or removes one entry.
	 * @param key The entry's key, which can be any non-empty string.
	 * @param value The value to store, or nil to remove the entry.
	 * @param options Options for this write, such as `{ Lifetime = 10 }`.
	 * @throws If the key or an option is invalid, or if the value has the wrong type, is rejected by `Validate` or
	 * cannot be stored. Also throws after `Destroy`.
	 */
	public Set(key: string, value: T | Frozen<T> | undefined, options?: WriteOptions): void {
		this.write([this.entries.prepare(key, value)], options);
	}

	/**
	 * Changes an entry based on its current value. This is the way to change part of a table: your function receives a
	 * copy that it can edit, and whatever your function returns is stored.
	 * @param key The entry's key.
	 * @param transform Receives an editable copy of the entry, or nil if there is no entry, and returns the new value.
	 * @param options Options for this write, such as `{ Lifetime = 10 }`.
	 * @throws If the entry is a table and `transform` returns nil. Use `Set(key, nil)` to remove such an entry.
	 * @throws If the entry changed while `transform` was running, which can happen if `transform` yields.
	 * @throws If the stored entry is damaged, has the wrong type or is rejected by `Validate`, and in every case where
	 * `Set` throws.
	 */
	public Update(key: string, transform: (draft: T | undefined) => T | undefined, options?: WriteOptions): void {
		const { value, problem } = this.entries.find(key);
		const subject = (): string => this.entries.subjectOf(key);
		enforce(subject, callable, transform, "transform");
		const readStored = (): unknown => getStored(this.Instance, this.entries.attributeOf(key));
		const draft = this.options.Codec ? this.decode(value) : deepCopy(value);
		const updated = runTransform({ subject, problem, readStored }, transform, draft).value;
		if (updated === undefined && typeIs(value, "table")) {
			fail(`${subject()}: expected Update's function to return the entry; Set removes one`);
		}
		this.write([this.entries.prepare(key, updated, true)], options);
	}

	/**
	 * Replaces the whole contents of the map, for example with data that you loaded. Entries that are not in `entries`
	 * are removed, except for unreadable entries, which are left alone.
	 *
	 * Only entries that differ are written, so an unchanged entry keeps its `Lifetime`. This map's `Changed` fires only
	 * after the last write. Clients may still receive the entries one at a time.
	 * @param entries A table that maps each key to its value.
	 * @throws If `Set` would reject any of the keys or values, or after `Destroy`. No entry is changed in these cases.
	 */
	public Replace(entries: ReadonlyMap<string, T | Frozen<T>> | Readonly<Record<string, T | Frozen<T>>>): void {
		enforce(() => this.entries.subjectOf(), anyTable, entries, "entries");
		const wanted = entries as unknown as Table;
		for (const [key] of wanted) this.entries.attributeOf(key);

		const writes = sortedKeys(wanted).map((key) => this.entries.prepare(key, wanted.get(key)));
		const written = new Set(writes.map(({ key }) => key));
		if (written.size() < writes.size())
			fail(`${this.entries.subjectOf()}: two of the keys would share an attribute`);
		const differing = writes.filter((write) => !isStored(this.Instance, write));
		for (const key of this.entries.attributes().sort()) {
			// Keep an unreadable entry: a newer release may have written it, and the caller never saw it.
			if (!written.has(key) && this.entries.read(key).problem === undefined)
				differing.push({ key, stored: undefined });
		}
		this.write(differing);
	}

	/**
	 * Calls a function for each entry that is in the map now, and again whenever an entry is added or changed. Use it
	 * to keep something, such as the slots of an inventory screen, in step with the map.
	 * @param observer Receives `(key, value)`. It may return a clean-up function, which runs when that entry is changed
	 * or removed, and when the connection ends.
	 * @returns A connection. Call `Disconnect` on the connection to stop observing.
	 */
	public Observe(observer: Observer<[key: string, value: Frozen<T>]>): Connection {
		enforce("Observe", callable, observer, "callback");
		const source = {
			changed: this.Changed,
			keys: () => {
				this.changes.refreshKnown();
				return sortedKeys(this.storedForms());
			},
			get: (key: string) => {
				this.changes.refresh(this.entries.attributeOf(key));
				return this.entries.find(key).value;
			},
		};
		const connection = observeEntries(source, this.observers, (key, value) => observer(key, this.decode(value)!));
		if (this.isDestroyed) connection.Disconnect();
		return connection;
	}

	/**
	 * Disconnects all of this map's listeners and observers, and makes later writes through this map throw. The entries
	 * stay on the instance.
	 */
	public Destroy(): void {
		this.isDestroyed = true;
		this.changes.destroy();
	}

	/** Returns every readable entry by key, before `Codec.Decode` is applied. */
	private storedForms(): Map<string, defined> {
		const all = new Map<string, defined>();
		for (const attribute of this.entries.attributes()) {
			const { key, value } = this.entries.read(attribute);
			if (value !== undefined) all.set(key!, value as defined);
		}
		return all;
	}

	private decode(stored: unknown): Frozen<T> | undefined {
		const codec = this.options.Codec;
		return (codec && stored !== undefined ? codec.Decode(deepCopy(stored) as never) : stored) as
			Frozen<T> | undefined;
	}

	private write(writes: Write[], options?: WriteOptions): void {
		if (this.isDestroyed) fail(`${this.entries.subjectOf()}: cannot write after Destroy`);
		if (options !== undefined) enforce(() => this.entries.subjectOf(), writeOptionsShape, options, "options");
		const clock = this.options.Clock ?? defaultClock;
		this.changes.emitAfter(writes, () => commitWrites(this.Instance, writes, options?.Lifetime, clock));
	}
}

requireColon(AttributeMap);

// Without this metamethod, `bag.sword = item` in Luau would silently fail to store an entry. `Changed` is the last
// field that the constructor assigns, so any new field after `Changed` is a user's mistake.
(AttributeMap as LuaMetatable<AttributeMap>).__newindex = (map, member, value) => {
	if (rawget(map, "Changed") !== undefined) fail(`map ${quote(map.Name)}: cannot assign to ${member}; use Set`);
	rawset(map, member, value);
};
