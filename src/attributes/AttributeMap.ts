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
import { commit, isStored, type Write, type WriteOptions, writeOptionsShape } from "./writing";

/** A map in a schema. Made by `AttributeMap.field`. */
export class MapField<T> {
	/** Only for the compiler. */
	declare public readonly _maps: T;

	/** @internal */
	public constructor(
		/** @internal */
		public readonly options: AttributeOptions<unknown>,
	) {}
}

type Change<T> = [key: string, value: Frozen<T> | undefined, previous: Frozen<T> | undefined];

/**
 * Values by key, each in an attribute of its own, so that a change replicates that entry alone.
 * @example
 * const bag = new AttributeMap<{ Id: string; Attack: number }>(player, "Bag");
 * bag.Set("sword-17", { Id: "Sword", Attack: 7 });
 * bag.Observe((key, item) => print(key, item.Attack));
 */
export class AttributeMap<T = unknown> {
	/** A schema field that is bound as a map with these options. */
	public static readonly field = <T = unknown>(options: AttributeOptions<T> = {}): MapField<T> => {
		if (options === (AttributeMap as unknown)) fail("call AttributeMap.field with a dot, not a colon");
		return new MapField(options as AttributeOptions<unknown>);
	};

	public readonly Instance: Instance;
	public readonly Name: string;
	/** Fires for each entry that is added, changed or removed, from anywhere. */
	public readonly Changed: ReadonlySignal<Change<T>>;

	private readonly options: AttributeOptions<unknown>;
	private readonly entries: MapEntries;
	private readonly changes: ChangeTracker<Entry, Change<T>>;
	private readonly observers = new Set<Connection>();
	private isDestroyed = false;

	public constructor(instance: Instance, name: string, options: AttributeOptions<T> = {}) {
		enforce("AttributeMap.new", anyInstance, instance, "instance");
		const problem = whyNotAMapName(name);
		if (problem !== undefined) fail(`${instance.GetFullName()}: ${problem}`);
		enforce("AttributeMap.new", optionsShape, options, "options");

		this.Instance = instance;
		this.Name = name;
		this.options = table.clone(options) as AttributeOptions<unknown>;
		this.entries = new MapEntries(instance, name, this.options);
		this.changes = new ChangeTracker<Entry, Change<T>>(instance, {
			nameOf: (attribute) => (this.entries.owns(attribute) ? attribute : undefined),
			read: (attribute) => this.entries.read(attribute),
			announce: (signal, _, entry, previous) => {
				const key = entry.key ?? previous!.key!;
				signal.fire(key, this.decode(copyIfMutable(entry.value)), this.decode(previous?.value));
			},
			onInstanceDestroyed: () => this.Destroy(),
			onUnheard: () => table.clone(this.observers).forEach((observer) => observer.Disconnect()),
		});
		this.Changed = this.changes.anyChanged;
	}

	/** The entry, or nil. A table is frozen, and the same one until the entry changes. */
	public Get(key: string): Frozen<T> | undefined {
		return this.decode(this.entries.find(key).value);
	}

	/** Every entry that `Get` would give, in a table of your own. */
	public GetAll(): Map<string, Frozen<T>> {
		const all = new Map<string, Frozen<T>>();
		for (const [key, value] of this.storedForms()) all.set(key, this.decode(value)!);
		return all;
	}

	/** How many entries `GetAll` would give. It reads them all. */
	public Count(): number {
		return this.storedForms().size();
	}

	/** Stores an entry; nil removes it. */
	public Set(key: string, value: T | Frozen<T> | undefined, options?: WriteOptions): void {
		this.write([this.entries.prepare(key, value)], options);
	}

	/** Stores what `transform` makes of a mutable copy of the entry, which is nil if there is none. */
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

	/** Makes these the only entries, or changes nothing if any is refused. It writes only what differs. */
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
			// One that cannot be read may be a newer release's, and the caller never saw it.
			if (!written.has(key) && this.entries.read(key).problem === undefined)
				differing.push({ key, stored: undefined });
		}
		this.write(differing);
	}

	/** Calls back for each entry, now and when one is added or changed. A function that it returns runs when that value goes. */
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

	/** Disconnects everything; later writes throw. The entries stay. */
	public Destroy(): void {
		this.isDestroyed = true;
		this.changes.destroy();
	}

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
		this.changes.announceAfter(writes, () => commit(this.Instance, writes, options?.Lifetime, clock));
	}
}

requireColon(AttributeMap);

// From Luau, `bag.sword = item` would otherwise store nothing and say nothing. `Changed` is the constructor's last field.
(AttributeMap as LuaMetatable<AttributeMap>).__newindex = (map, member, value) => {
	if (rawget(map, "Changed") !== undefined) fail(`map ${quote(map.Name)}: cannot assign to ${member}; use Set`);
	rawset(map, member, value);
};
