import type { Connection, Observer } from "../support/Subscription";
import type { ChangedSignal } from "../support/ValueSignal";
import type { AttributeOptions, Codec } from "./validation";
import type { WriteOptions } from "./writing";

type RobloxValue = CheckableTypes[Exclude<keyof CheckableTypes, keyof CheckablePrimitives>];

/** Any value that is not a table, such as a number, a string, a Vector3 or an Instance. */
export type Indivisible = string | number | boolean | undefined | buffer | Callback | RobloxValue;

/**
 * The read-only version of a type. Attributes return tables that are frozen at every depth, because changing such a
 * table would not change the attribute. To change a stored table, call `Update`.
 */
export type Frozen<T> = unknown extends T
	? T
	: T extends Indivisible
		? T
		: T extends ReadonlyMap<infer Key, infer Value>
			? ReadonlyMap<Key, Frozen<Value>>
			: T extends ReadonlySet<infer Key>
				? ReadonlySet<Key>
				: // A class with private members comes from a codec, so its type is left unchanged.
					{ [Key in keyof T]: T[Key] } extends T
					? { readonly [Key in keyof T]: Frozen<T[Key]> }
					: T;

/**
 * One attribute of one instance, with a type and a default value. Unlike a plain Roblox attribute, it can also hold a
 * table or an Instance.
 *
 * The value is stored on the instance, so it replicates to clients like any other attribute, and every read gives the
 * instance's current value.
 */
export interface Attribute<T> {
	/** The instance that the attribute is stored on. */
	readonly Instance: Instance;
	/** The attribute's name, as you passed it to `Attribute.new`. */
	readonly Name: string;
	/**
	 * The attribute's current value. Read `Value` to get the value, and assign to `Value` to store a new value.
	 *
	 * Reading gives the default if the attribute is missing. Reading also gives the default, and warns once, if the
	 * stored value is damaged, has the wrong type or is rejected by `Validate`.
	 *
	 * A table that you read is frozen, so `loot.Value.Gold += 1` throws. Use `Update` to change part of a table.
	 * @throws When you assign a value that `Set` would reject, or assign after `Destroy`.
	 */
	Value: Frozen<T>;
	/**
	 * Fires with `(value, previous)` when the value changes, no matter which script changed it. The signal also fires
	 * when an Instance that the value refers to appears or disappears, for example by streaming in or being destroyed.
	 *
	 * Tables are compared by their contents, so storing an equal value does not fire the signal.
	 */
	readonly Changed: ChangedSignal<Frozen<T>>;

	/**
	 * Stores a new value. This is the same as assigning to `Value`, but it also lets you give the value a `Lifetime`.
	 * @param value The value to store. If the attribute has no default, or holds an Instance, nil removes the
	 * attribute.
	 * @param options Options for this write, such as `{ Lifetime = 10 }`.
	 * @throws If the value has the wrong type, is rejected by `Validate`, or cannot be stored (such as a table that
	 * contains a function). Also throws if an option is invalid, or after `Destroy`. Nothing is stored in these cases.
	 */
	Set(value: T | Frozen<T>, options?: WriteOptions): void;
	/**
	 * Changes the value based on the current value. This is the way to change part of a table: your function receives a
	 * copy that it can edit, and whatever your function returns is stored.
	 * @param transform Receives an editable copy of the current value, and returns the new value.
	 * @param options Options for this write, such as `{ Lifetime = 10 }`.
	 * @throws If `transform` forgets to return the table, or returns a value that `Set` would reject.
	 * @throws If the value changed while `transform` was running, which can happen if `transform` yields.
	 * @throws If the stored value is damaged, has the wrong type or is rejected by `Validate`. Assign to `Value` if you
	 * mean to replace such a value.
	 */
	Update(transform: (draft: T) => T, options?: WriteOptions): void;
	/**
	 * Gets the `Changed` signal, for code that prefers calling a method.
	 * @returns The same signal as `Changed`.
	 */
	GetChangedSignal(): ChangedSignal<Frozen<T>>;
	/**
	 * Calls a function with the current value right away, and again each time the value changes. Use it to keep
	 * something, such as a label, in step with the attribute.
	 * @param callback Receives the value. It may return a clean-up function, which runs before the next call and when
	 * the connection ends.
	 * @returns A connection. Call `Disconnect` on the connection to stop observing.
	 */
	Observe(callback: Observer<[value: Frozen<T>]>): Connection;
	/**
	 * Disconnects all of this object's listeners and observers, and makes later writes through this object throw. The
	 * value stays on the instance, and a `Lifetime` that has started keeps running.
	 *
	 * You do not need to destroy an Attribute that has no listeners. An Attribute that has listeners is destroyed
	 * automatically when its instance is destroyed.
	 */
	Destroy(): void;
}

/** The options of an attribute that has no default, and so can be nil. They must include `Type` or `Codec`. */
export type OptionalOptions<T> = AttributeOptions<T> &
	({ readonly Type: keyof CheckableTypes } | { readonly Codec: Codec<T> });

/**
 * The type that an attribute holds, given the type of its default. An Instance default also allows nil, because the
 * Instance may be destroyed or not streamed in. An EnumItem default allows any item of the same enum.
 */
export type HeldBy<Default> = [Default] extends [Instance]
	? Default | undefined
	: [Default] extends [{ EnumType: { GetEnumItems(): Array<infer Item> } }]
		? Item
		: Default;

/** The ways to call `Attribute.new`. */
export interface AttributeConstructor {
	/**
	 * Creates an optional attribute: one that has no default, and reads as nil until a value is stored.
	 * @param instance The instance to store the attribute on.
	 * @param name The attribute's name. Any non-empty string works, even with spaces or symbols.
	 * @param defaultValue Pass nil.
	 * @param options Must include `Type`, which names the type of the value, such as `"Instance"`.
	 * @returns The new Attribute.
	 * @throws If an argument or option is invalid, or if the name takes more than 100 characters once escaped.
	 */
	new <Type extends keyof CheckableTypes>(
		instance: Instance,
		name: string,
		defaultValue: undefined,
		options: AttributeOptions<CheckableTypes[Type]> & { readonly Type: Type; readonly Codec?: undefined },
	): Attribute<CheckableTypes[Type] | undefined>;
	/**
	 * Creates an optional attribute whose values go through a `Codec`, or whose exact type you give in TypeScript. The
	 * attribute reads as nil until a value is stored.
	 * @param instance The instance to store the attribute on.
	 * @param name The attribute's name. Any non-empty string works, even with spaces or symbols.
	 * @param defaultValue Pass nil.
	 * @param options Must include `Codec` or `Type`.
	 * @returns The new Attribute.
	 * @throws If an argument or option is invalid, or if the name takes more than 100 characters once escaped.
	 */
	new <T>(
		instance: Instance,
		name: string,
		defaultValue: undefined,
		options: OptionalOptions<T>,
	): Attribute<T | undefined>;
	/**
	 * Creates an attribute that holds an Instance or an EnumItem. An Instance reads as nil once it is destroyed, and on
	 * a client that does not have the Instance.
	 * @param instance The instance to store the attribute on.
	 * @param name The attribute's name. Any non-empty string works, even with spaces or symbols.
	 * @param defaultValue The value to store if the attribute is missing. With an EnumItem, the attribute accepts any
	 * item of the same enum.
	 * @param options Extra settings, such as a `Validate` function.
	 * @returns The new Attribute.
	 * @throws If an argument or option is invalid, if the name takes more than 100 characters once escaped, or if the
	 * default is rejected by `Validate`.
	 */
	new <T extends Instance | EnumItem>(
		instance: Instance,
		name: string,
		defaultValue: T,
		options?: AttributeOptions<NonNullable<HeldBy<T>>>,
	): Attribute<HeldBy<T>>;
	/**
	 * Creates an attribute with a default value. The default also decides which type the attribute accepts.
	 *
	 * If the instance already has a value of that type, the value is kept. If the attribute is missing, the default is
	 * stored. A value of another type is replaced by the default, with a warning.
	 * @param instance The instance to store the attribute on.
	 * @param name The attribute's name. Any non-empty string works, even with spaces or symbols.
	 * @param defaultValue The starting value, which reads also give whenever the attribute is missing or unusable.
	 * @param options Extra settings, such as a `Validate` function or a `Codec`.
	 * @returns The new Attribute.
	 * @throws If an argument or option is invalid, if the name takes more than 100 characters once escaped, or if the
	 * default cannot be stored or is rejected by `Validate`.
	 */
	new <T>(
		instance: Instance,
		name: string,
		defaultValue: T extends Callback | thread | undefined ? never : T,
		options?: AttributeOptions<NoInfer<T>>,
	): Attribute<T>;
}
