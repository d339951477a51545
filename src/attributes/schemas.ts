import { whyNotAMapName } from "../encoding/mapEntries";
import { keyOf, whyNotAName } from "../encoding/names";
import { whyNotStorable } from "../storage";
import { anyInstance, anyTable, callable, enforce, failOnFaults, text } from "../support/checks";
import { describe, fail } from "../support/errors";
import { relayTo } from "../support/relay";
import { unknownName } from "../support/spelling";
import type { Connection, Observer } from "../support/Subscription";
import { deepCopy, isList, sortedKeys, type Table } from "../support/tables";
import { requireColon } from "../support/requireColon";
import { Attribute } from "./Attribute";
import { AttributeMap, MapField } from "./AttributeMap";
import { read } from "./reading";
import { type AttributeOptions, optionsShape, toStoredDefault } from "./validation";
import { observeTag } from "./tagBinding";
import type { HeldBy, Indivisible, OptionalOptions } from "./types";
import { checkWrites, toWrite, type Write } from "./writing";

/** One attribute in a schema, with options. Made by `field`. */
export interface Field<T> {
	/** Only for the compiler. */
	readonly _holds: T;
}

/** A schema's fields on one instance: an Attribute or a map for each leaf, in the same nesting. */
export type BoundFields<Fields> = {
	readonly [Name in keyof Fields]: [Fields[Name]] extends [Field<infer T>]
		? Attribute<T>
		: [Fields[Name]] extends [MapField<infer T>]
			? AttributeMap<T>
			: [Fields[Name]] extends [Indivisible | ReadonlyArray<unknown>]
				? Attribute<HeldBy<Fields[Name]>>
				: BoundFields<Fields[Name]>;
};

export type Bound<Fields> = BoundFields<Fields> & {
	/** Destroys every field's Attribute. The stored values stay. */
	Destroy(): void;
};

export interface Schema<Fields> {
	/** Makes an Attribute for each field, writing the defaults that the instance lacks. */
	Bind(instance: Instance): Bound<Fields>;
	/** Binds every instance that has the tag, now or later, and destroys each binding when its instance goes. */
	BindTag(tag: string, callback?: Observer<[attributes: Bound<Fields>, instance: Instance]>): Connection;
}

class FieldSpec {
	public constructor(
		public readonly defaultValue: unknown,
		public readonly options?: AttributeOptions<unknown>,
	) {}
}

interface Leaf {
	readonly path: string[];
	readonly name: string;
	/** The write that stores the default. A map has none. */
	readonly defaultWrite?: Write;
	readonly bind: (instance: Instance) => { Destroy(): void };
}

/**
 * A schema field with options, or one that stores a whole table rather than a group. It takes what `Attribute` takes.
 * @example
 * defineAttributes({ Owner: field(undefined, { Type: "Instance" }), Loot: field({ Gold: 0 }) });
 */
export function field<Type extends keyof CheckableTypes>(
	defaultValue: undefined,
	options: AttributeOptions<CheckableTypes[Type]> & { readonly Type: Type; readonly Codec?: undefined },
): Field<CheckableTypes[Type] | undefined>;
export function field<T>(defaultValue: undefined, options: OptionalOptions<T>): Field<T | undefined>;
export function field<T extends Instance | EnumItem>(
	defaultValue: T,
	options?: AttributeOptions<NonNullable<HeldBy<T>>>,
): Field<HeldBy<T>>;
export function field<T>(
	defaultValue: T extends undefined ? never : T,
	options?: AttributeOptions<NoInfer<T>>,
): Field<T>;
export function field(defaultValue: unknown, options?: object): unknown {
	return new FieldSpec(defaultValue, options as AttributeOptions<unknown>);
}

function isGroup(value: unknown): value is Table {
	return typeIs(value, "table") && getmetatable(value) === undefined && !isList(value);
}

function areOptions(options: unknown, name: string, faults: string[]): boolean {
	const faultsBefore = faults.size();
	optionsShape(options, name, faults);
	return faults.size() === faultsBefore;
}

function toLeaf(path: string[], written: unknown, faults: string[]): Leaf | undefined {
	const { defaultValue, options } = written instanceof FieldSpec ? written : new FieldSpec(written);
	const name = path.join(".");
	if (!areOptions(options ?? {}, name, faults)) return undefined;
	const { value: fallback, problem } = toStoredDefault(defaultValue, options ?? {});
	if (problem !== undefined) {
		faults.push(`${name}: ${problem}`);
		return undefined;
	}
	const ownDefault = deepCopy(defaultValue);
	const write = toWrite(keyOf(name), fallback);
	const defaultWrite = typeIs(write, "string") ? undefined : write;
	return {
		path,
		name,
		defaultWrite,
		bind: (instance) => new Attribute<unknown>(instance, name, ownDefault, options),
	};
}

function toMapLeaf(path: string[], { options }: MapField<unknown>, faults: string[]): Leaf | undefined {
	const name = path.join(".");
	const problem = whyNotAMapName(name);
	if (problem !== undefined) faults.push(`${name}: ${problem}`);
	if (!areOptions(options, name, faults)) return undefined;
	return { path, name, bind: (instance) => new AttributeMap(instance, name, options) };
}

function collectLeaves(group: Table, parentPath: string[], leaves: Map<string, Leaf>, faults: string[]): void {
	for (const [key, value] of group) {
		const path = [...parentPath, tostring(key)];
		const name = path.join(".");
		const badName =
			typeIs(key, "string") && key !== "" ? whyNotAName(name) : `expected a name, got ${describe(key)}`;
		if (badName !== undefined) faults.push(`${name}: ${badName}`);
		else if (name === "Destroy") faults.push("Destroy: the name is taken by the method that ends a binding");
		else if (leaves.has(name)) faults.push(`${name}: two fields would be stored in this attribute`);
		else if (isGroup(value)) collectLeaves(value, path, leaves, faults);
		else {
			const leaf = value instanceof MapField ? toMapLeaf(path, value, faults) : toLeaf(path, value, faults);
			if (leaf) leaves.set(name, leaf);
		}
	}
}

class AttributeSchema<Fields> implements Schema<Fields> {
	public constructor(private readonly leaves: readonly Leaf[]) {}

	public Bind(instance: Instance): Bound<Fields> {
		enforce("Bind", anyInstance, instance, "instance");
		this.checkDefaults(instance);

		const attributes = new Array<{ Destroy(): void }>();
		const bound = new Map<string, unknown>();
		for (const { path, bind } of this.leaves) {
			let group = bound;
			for (const index of $range(0, path.size() - 2)) {
				if (!group.has(path[index])) group.set(path[index], new Map());
				group = group.get(path[index]) as Map<string, unknown>;
			}
			const attribute = bind(instance);
			attributes.push(attribute);
			group.set(path[path.size() - 1], attribute);
		}
		bound.set("Destroy", () => attributes.forEach((attribute) => attribute.Destroy()));
		return guardGroup(instance, bound, "") as Bound<Fields>;
	}

	public BindTag(tag: string, callback?: Observer<[attributes: Bound<Fields>, instance: Instance]>): Connection {
		enforce("BindTag", text, tag, "tag");
		if (callback !== undefined) enforce("BindTag", callable, callback, "callback");
		return relayTo(callback, (start) =>
			observeTag(tag, (instance) => {
				const bound = this.Bind(instance);
				const cleanUp = start(bound, instance);
				return () => {
					cleanUp();
					bound.Destroy();
				};
			}),
		);
	}

	/** In a limited place, a late default could be refused for its size after the early ones were written. */
	private checkDefaults(instance: Instance): void {
		for (const { name, defaultWrite } of this.leaves) {
			if (!defaultWrite || whyNotStorable(instance, defaultWrite.stored) === undefined) continue;
			if (read(instance, name, defaultWrite.key, false).stored === undefined)
				checkWrites(instance, [defaultWrite]);
		}
	}
}

requireColon(AttributeSchema);

/**
 * Gives a read-only view of a bound group, so that `door.Open = true` names the forgotten `.Value`. Luau calls
 * `__newindex` only for a key that a table lacks, so the members are kept in a second table.
 */
function guardGroup(instance: Instance, group: Map<string, unknown>, prefix: string): object {
	for (const [key, member] of group) {
		if (isGroup(member)) group.set(key, guardGroup(instance, member as Map<string, unknown>, `${prefix}${key}.`));
	}
	const explain = (key: string): string => {
		const member = group.get(key);
		if (member === undefined) return `there is ${unknownName("field", key, group)}`;
		if (member instanceof AttributeMap) return "use the map's Set or Replace";
		return member instanceof Attribute ? `did you mean ${prefix}${key}.Value?` : "assign to the Value of a field";
	};
	const metatable: object = {
		__index: group,
		__iter: () => $tuple(next, group),
		__newindex: (_: object, key: string) =>
			fail(`${instance.GetFullName()}: cannot assign to ${prefix}${key}; ${explain(key)}`),
	};
	return table.freeze(setmetatable({}, metatable));
}

/**
 * Declares a set of attributes by their defaults. A nested table is a group, stored one attribute a leaf.
 * @example
 * const Door = defineAttributes({ Open: false, Lock: { Code: 1234 } });
 * Door.BindTag("Door", (door) => print(door.Lock.Code.Value));
 */
export function defineAttributes<Fields extends object>(fields: Fields): Schema<Fields> {
	enforce("defineAttributes", anyTable, fields, "fields");
	if ("defineAttributes" in fields) fail("call defineAttributes with a dot, not a colon");
	const [leaves, faults] = [new Map<string, Leaf>(), new Array<string>()];
	collectLeaves(fields as unknown as Table, [], leaves, faults);
	failOnFaults("defineAttributes", faults);
	return new AttributeSchema(sortedKeys(leaves).map((name) => leaves.get(name)!));
}
