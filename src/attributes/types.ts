import type { Connection, Observer } from "../support/Subscription";
import type { ChangedSignal } from "../support/ValueSignal";
import type { AttributeOptions, Codec } from "./validation";
import type { WriteOptions } from "./writing";

type RobloxValue = CheckableTypes[Exclude<keyof CheckableTypes, keyof CheckablePrimitives>];

/** A value that is not a table. */
export type Indivisible = string | number | boolean | undefined | buffer | Callback | RobloxValue;

/** A value as an Attribute hands it out: tables are frozen at every depth. */
export type Frozen<T> = unknown extends T
	? T
	: T extends Indivisible
		? T
		: T extends ReadonlyMap<infer Key, infer Value>
			? ReadonlyMap<Key, Frozen<Value>>
			: T extends ReadonlySet<infer Key>
				? ReadonlySet<Key>
				: // A class with private members comes from a codec, and stays itself.
					{ [Key in keyof T]: T[Key] } extends T
					? { readonly [Key in keyof T]: Frozen<T[Key]> }
					: T;

export interface Attribute<T> {
	readonly Instance: Instance;
	readonly Name: string;
	/** The current value, or the default if there is none. Tables come frozen: change them with `Update`. */
	Value: Frozen<T>;
	/** Fires for writes from anywhere, and when a referenced Instance comes or goes. */
	readonly Changed: ChangedSignal<Frozen<T>>;

	/** The same as assigning to `Value`, with options. */
	Set(value: T | Frozen<T>, options?: WriteOptions): void;
	/** Stores what `transform` makes of a mutable copy of the value. */
	Update(transform: (draft: T) => T, options?: WriteOptions): void;
	/** The same signal as `Changed`. */
	GetChangedSignal(): ChangedSignal<Frozen<T>>;
	/** Calls back now and after each change. A function that it returns runs before the next call, and at the end. */
	Observe(callback: Observer<[value: Frozen<T>]>): Connection;
	/** Disconnects everything. The stored value stays. */
	Destroy(): void;
}

/** The options of an attribute that has no default, and so can be nil. */
export type OptionalOptions<T> = AttributeOptions<T> &
	({ readonly Type: keyof CheckableTypes } | { readonly Codec: Codec<T> });

/** What an attribute holds, given its default: any item of the same enum, or an Instance that may be gone. */
export type HeldBy<Default> = [Default] extends [Instance]
	? Default | undefined
	: [Default] extends [{ EnumType: { GetEnumItems(): Array<infer Item> } }]
		? Item
		: Default;

export interface AttributeConstructor {
	new <Type extends keyof CheckableTypes>(
		instance: Instance,
		name: string,
		defaultValue: undefined,
		options: AttributeOptions<CheckableTypes[Type]> & { readonly Type: Type; readonly Codec?: undefined },
	): Attribute<CheckableTypes[Type] | undefined>;
	new <T>(
		instance: Instance,
		name: string,
		defaultValue: undefined,
		options: OptionalOptions<T>,
	): Attribute<T | undefined>;
	new <T extends Instance | EnumItem>(
		instance: Instance,
		name: string,
		defaultValue: T,
		options?: AttributeOptions<NonNullable<HeldBy<T>>>,
	): Attribute<HeldBy<T>>;
	new <T>(
		instance: Instance,
		name: string,
		defaultValue: T extends Callback | thread | undefined ? never : T,
		options?: AttributeOptions<NoInfer<T>>,
	): Attribute<T>;
}
