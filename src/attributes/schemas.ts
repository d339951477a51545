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
import { readAttribute } from "./reading";
import { type AttributeOptions, optionsShape, toStoredDefault } from "./validation";
import { observeTag } from "./tagBinding";
import type { HeldBy, Indivisible, OptionalOptions } from "./types";
import { checkWrites, toWrite, type Write } from "./writing";

/** One attribute of a schema, together with its options. Create one with `field`. */
export interface Field<T> {
	/** Tells the TypeScript compiler the type of the value. It does not exist while the game runs. */
	readonly _holds: T;
}

/**
 * A schema's fields on one instance. Each field is an `Attribute` or an `AttributeMap`, nested in the same groups as in
 * the schema.
 */
export type BoundFields<Fields> = {
	readonly [Name in keyof Fields]: [Fields[Name]] extends [Field<infer T>]
		? Attribute<T>
		: [Fields[Name]] extends [MapField<infer T>]
			? AttributeMap<T>
			: [Fields[Name]] extends [Indivisible | ReadonlyArray<unknown>]
				? Attribute<HeldBy<Fields[Name]>>
				: BoundFields<Fields[Name]>;
};

/**
 * The result of binding a schema to an instance. It has an `Attribute` or an `AttributeMap` for each field, so you
 * write `door.Open.Value = true`. Assigning to the field itself, as in `door.Open = true`, throws.
 */
export type Bound<Fields> = BoundFields<Fields> & {
	/** Destroys the `Attribute` or `AttributeMap` of every field. The values stay on the instance. */
	Destroy(): void;
};

/** A set of attributes that you declare once with `defineAttributes`, and then bind to any number of instances. */
export interface Schema<Fields> {
	/**
	 * Gives you the schema's attributes on one instance. Values that the instance already has are kept if their type is
	 * right, and each missing attribute is set to its default.
	 * @param instance The instance to store the attributes on.
	 * @returns An object with an `Attribute` or an `AttributeMap` for each field.
	 * @throws If `instance` is not an Instance, or if a default is too large for the place's attribute limits.
	 */
	Bind(instance: Instance): Bound<Fields>;
	/**
	 * Binds the schema to every instance in the game that has a CollectionService tag, now or later. A binding is
	 * destroyed when its instance loses the tag or leaves the game.
	 * @param tag The tag to look for.
	 * @param callback Receives `(attributes, instance)` for each instance. It may return a clean-up function, which
	 * runs just before that instance's binding is destroyed.
	 * @returns A connection. Calling `Disconnect` on the connection stops binding instances, and destroys the existing
	 * bindings.
	 * @throws If `tag` is not a non-empty string, or if `callback` is not a function.
	 */
	BindTag(tag: string, callback?: Observer<[attributes: Bound<Fields>, instance: Instance]>): Connection;
}

class FieldSpec {
	public constructor(
		public readonly defaultValue: unknown,
		public readonly options?: AttributeOptions<unknown>,
	) {}
}

/** A field of a schema that is not a group, and so becomes one Attribute or one AttributeMap. */
interface Leaf {
	readonly path: string[];
	readonly name: string;
	/** The write that stores the default. It is undefined for a map. */
	readonly defaultWrite?: Write;
	readonly bind: (instance: Instance) => { Destroy(): void };
}

/**
 * Declares a field inside `defineAttributes` that needs more than a plain default. Use `field` to give an attribute
 * options, or to store a whole table in one attribute instead of making the table a group.
 *
 * This form declares an optional field, which reads as nil until a value is stored.
 * @param defaultValue Pass nil.
 * @param options Must include `Type`, which names the type of the value, such as `"Instance"`.
 * @returns A field to put in the table that you pass to `defineAttributes`.
 * @example
 * defineAttributes({ Owner: field(undefined, { Type: "Instance" }), Loot: field({ Gold: 0 }) });
 */
export function field<Type extends keyof CheckableTypes>(
	defaultValue: undefined,
	options: AttributeOptions<CheckableTypes[Type]> & { readonly Type: Type; readonly Codec?: undefined },
): Field<CheckableTypes[Type] | undefined>;
/**
 * Declares an optional field whose values go through a `Codec`, or whose exact type you give in TypeScript.
 * @param defaultValue Pass nil.
 * @param options Must include `Codec` or `Type`.
 * @returns A field to put in the table that you pass to `defineAttributes`.
 */
export function field<T>(defaultValue: undefined, options: OptionalOptions<T>): Field<T | undefined>;
/**
 * Declares a field that holds an Instance or an EnumItem.
 * @param defaultValue The value to store if the attribute is missing.
 * @param options The same options that `Attribute.new` takes.
 * @returns A field to put in the table that you pass to `defineAttributes`.
 */
export function field<T extends Instance | EnumItem>(
	defaultValue: T,
	options?: AttributeOptions<NonNullable<HeldBy<T>>>,
): Field<HeldBy<T>>;
/**
 * Declares a field with a default value. A table is stored whole in one attribute, instead of becoming a group.
 * @param defaultValue The value to store if the attribute is missing. It also decides which type the field accepts.
 * @param options The same options that `Attribute.new` takes.
 * @returns A field to put in the table that you pass to `defineAttributes`.
 */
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

function validateOptions(options: unknown, name: string, faults: string[]): boolean {
	const faultsBefore = faults.size();
	optionsShape(options, name, faults);
	return faults.size() === faultsBefore;
}

function toLeaf(path: string[], declaration: unknown, faults: string[]): Leaf | undefined {
	const { defaultValue, options } = declaration instanceof FieldSpec ? declaration : new FieldSpec(declaration);
	const name = path.join(".");
	if (!validateOptions(options ?? {}, name, faults)) return undefined;
	const { value: storedDefault, problem } = toStoredDefault(defaultValue, options ?? {});
	if (problem !== undefined) {
		faults.push(`${name}: ${problem}`);
		return undefined;
	}
	const ownDefault = deepCopy(defaultValue);
	const write = toWrite(keyOf(name), storedDefault);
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
	if (!validateOptions(options, name, faults)) return undefined;
	return { path, name, bind: (instance) => new AttributeMap(instance, name, options) };
}

function collectLeaves(group: Table, parentPath: string[], leaves: Map<string, Leaf>, faults: string[]): void {
	for (const [key, value] of group) {
		const path = [...parentPath, tostring(key)];
		const name = path.join(".");
		const nameProblem =
			typeIs(key, "string") && key !== "" ? whyNotAName(name) : `expected a name, got ${describe(key)}`;
		if (nameProblem !== undefined) faults.push(`${name}: ${nameProblem}`);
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

	/**
	 * Throws if a default that `Bind` must write is too large for a place with attribute limits. Checking first keeps
	 * `Bind` from failing after it has already written some of the defaults.
	 */
	private checkDefaults(instance: Instance): void {
		for (const { name, defaultWrite } of this.leaves) {
			if (!defaultWrite || whyNotStorable(instance, defaultWrite.stored) === undefined) continue;
			if (readAttribute(instance, name, defaultWrite.key, false).stored === undefined)
				checkWrites(instance, [defaultWrite]);
		}
	}
}

requireColon(AttributeSchema);

/**
 * Returns a read-only proxy of a bound group, so that `door.Open = true` throws an error that mentions the forgotten
 * `.Value`. Luau calls `__newindex` only for a key that a table lacks, so the proxy is empty and the members are kept
 * in a second table.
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
 * Declares a set of attributes once, so that you can put the same attributes on many instances, such as every door.
 *
 * Each key is an attribute's name, and each value is that attribute's default. A nested table with named keys is a
 * group, and each of its fields is stored in an attribute of its own, such as `Lock.Code`. A list is stored as one
 * value. Use `field` to give an attribute options, and `AttributeMap.field` to declare a map.
 * @param fields The names and defaults of the attributes.
 * @returns A schema. Call its `Bind` or `BindTag` method to put the attributes on instances.
 * @throws If a name, a default or an option is invalid, if two fields would be stored in the same attribute, or if a
 * top-level field is named `Destroy`.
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
