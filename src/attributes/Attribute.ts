//!native
//!optimize 2
import { legacyKeyOf } from "../encoding/names";
import { getAttributeOnly, getStored, getStoredIfIndexed, overwriteAttribute, watchStored } from "../storage";
import { anyInstance, callable, enforce } from "../support/checks";
import { defaultClock } from "../support/Clock";
import { isEqual } from "../support/equality";
import { describe, fail, report } from "../support/errors";
import { nearestName, unknownName } from "../support/spelling";
import type { Connection, Observer } from "../support/Subscription";
import { deepCopy, copyIfMutable } from "../support/tables";
import { listen } from "../support/threads";
import { ValueSignal } from "../support/ValueSignal";
import { requireColon } from "../support/requireColon";
import { cancelLifetime, lifetimes } from "./lifetimes";
import { CachedValue } from "./CachedValue";
import { readAttribute } from "./reading";
import {
	validateStored,
	type AttributeOptions,
	expectedType,
	optionsShape,
	toStoredDefault,
	toStoredForm,
} from "./validation";
import { TargetWatch } from "./TargetWatch";
import type { Attribute as PublicAttribute, AttributeConstructor } from "./types";
import { runTransform } from "./updating";
import { checkedKey, checkedLifetime, commitWrites, prepareWrites, subjectOf, type WriteOptions } from "./writing";

const NO_OPTIONS: AttributeOptions<unknown> = table.freeze({});
const NO_DEFAULT = table.freeze({});

/**
 * How `Value` is read and written. "number" and "boolean" select the fast path: a value whose `type` equals the route
 * goes straight to and from the engine. "checked" and "destroyed" equal no `type`, so they select the full read and
 * write.
 */
type Route = "number" | "boolean" | "checked" | "destroyed";

/**
 * The implementation of `Attribute`. It has exactly eight fields, because a ninth would double the size of its table.
 * No field is ever nil, because reading or writing a missing field calls the metamethods at the end of this file.
 */
class StoredAttribute {
	public readonly Instance: Instance;
	public readonly Name: string;
	public readonly key: string;
	public route: Route;
	public signal: ValueSignal<unknown> | false;
	/** The default in its stored form, or `NO_DEFAULT`. */
	private readonly storedDefault: unknown;
	private readonly options: AttributeOptions<unknown>;
	private cache: CachedValue | false;

	public constructor(instance: Instance, name: string, defaultValue: unknown, options = NO_OPTIONS) {
		enforce("Attribute.new", anyInstance, instance, "instance");
		const key = checkedKey(instance, name);
		if (options !== NO_OPTIONS) enforce(() => subjectOf(instance, name), optionsShape, options, "options");
		const { value: storedDefault, problem } = toStoredDefault(defaultValue, options);
		if (problem !== undefined) fail(`${subjectOf(instance, name)}: ${problem}`);

		setmetatable(this, undefined);
		this.Instance = instance;
		this.Name = name;
		this.key = key;
		this.route = "checked";
		this.signal = false;
		this.storedDefault = storedDefault ?? NO_DEFAULT;
		this.options = options === NO_OPTIONS ? options : table.clone(options);
		this.cache = false;
		setmetatable(this, StoredAttribute as never);

		const readResult = readAttribute(instance, name, key, true);
		const isOtherType = validateStored(readResult, this.storedType(), options).isOtherType;
		if (storedDefault !== undefined && (readResult.stored === undefined || isOtherType)) {
			commitWrites(instance, prepareWrites(instance, name, key, storedDefault));
			const replaced = `${describe(readResult.stored)}, which is not a ${this.storedType()}`;
			if (isOtherType) report(`${subjectOf(instance, name)}: replaced ${replaced}, with the default`);
		}
		this.chooseRoute();
	}

	public Set(value: unknown, options?: WriteOptions): void {
		this.write(value, options, this.signal !== false);
	}

	public Update(transform: (draft: unknown) => unknown, options?: WriteOptions): void {
		const subject = (): string => subjectOf(this.Instance, this.Name);
		enforce(subject, callable, transform, "transform");
		const current = this.get();
		const problem = this.cache ? this.cache.problem : undefined;
		const readStored = (): unknown => this.readStored();
		const draft = this.options.Codec ? current : deepCopy(current);
		const { value, hasReturned } = runTransform({ subject, problem, readStored }, transform, draft);
		const isTable = this.storedType() === "table" || typeIs(current, "table");
		if (value === undefined && isTable && !(hasReturned && this.storedDefault === NO_DEFAULT)) {
			fail(`${subject()}: expected Update's function to return the table, got nil`);
		}
		this.write(value, options, true);
	}

	public GetChangedSignal(): ValueSignal<unknown> {
		if (this.signal) return this.signal;
		this.signal = this.createSignal();
		if (this.route === "destroyed") this.signal.destroy();
		return this.signal;
	}

	public Observe(observer: Observer<[value: unknown]>): Connection {
		return this.GetChangedSignal().observe(observer);
	}

	public Destroy(): void {
		this.route = "destroyed";
		if (this.signal) this.signal.destroy();
	}

	/** Reads, decodes and validates the value. `__index` calls this method whenever its fast path does not apply. */
	public get(): unknown {
		const value = this.getStoredForm();
		const codec = this.options.Codec;
		return codec && value !== undefined ? codec.Decode(deepCopy(value) as never) : value;
	}

	/** If `willBeRead` is true, a table is cached as it is written, so that the next read need not decode it. */
	private write(value: unknown, options: WriteOptions | undefined, willBeRead: boolean): void {
		const [instance, name] = [this.Instance, this.Name];
		if (this.route === "destroyed") fail(`${subjectOf(instance, name)}: cannot write after Destroy`);
		const lifetime = checkedLifetime(instance, name, options);

		const expected = this.storedType();
		const isRemoval = value === undefined && (this.storedDefault === NO_DEFAULT || expected === "Instance");
		const validated = isRemoval ? {} : toStoredForm(value, expected, this.options);
		if (validated.problem !== undefined) fail(`${subjectOf(instance, name)}: ${validated.problem}`);

		const writes = prepareWrites(instance, name, this.key, validated.value);
		if (willBeRead)
			this.cache = CachedValue.fromWrite(writes[0], validated.value, this.cache || undefined) ?? this.cache;
		commitWrites(instance, writes, lifetime, this.options.Clock ?? defaultClock);
		this.chooseRoute();
		if (this.signal) this.signal.refresh();
	}

	/** Returns the value before `Codec.Decode` is applied, or the default if the stored value is missing or invalid. */
	private getStoredForm(): unknown {
		const [instance, previous] = [this.Instance, this.cache];
		const cached = previous ? previous.getIfCurrentForName(instance, this.Name, this.key) : undefined;
		if (cached !== undefined) return cached;

		const readResult = readAttribute(instance, this.Name, this.key, true);
		const validated = validateStored(readResult, this.storedType(), this.options);
		this.cache = new CachedValue(readResult, validated);
		if (validated.problem === undefined && readResult.stored !== undefined) return validated.value;

		const wasReported = previous && previous.problem !== undefined && isEqual(previous.stored, readResult.stored);
		if (validated.problem !== undefined && !wasReported) {
			report(`${subjectOf(instance, this.Name)}: ${validated.problem}; reading the default instead`);
		}
		if (this.storedDefault === NO_DEFAULT) return undefined;
		return copyIfMutable(this.storedDefault);
	}

	private readStored(): unknown {
		return getStoredIfIndexed(this.Instance, legacyKeyOf(this.Name)) ?? getStored(this.Instance, this.key);
	}

	private storedType(): string | undefined {
		return expectedType(this.storedDefault === NO_DEFAULT ? undefined : this.storedDefault, this.options);
	}

	/** Enables the fast path if the attribute holds a plain number or boolean that needs no validation or decoding. */
	private chooseRoute(): void {
		if (this.route === "destroyed") return;
		const [storedType, { Validate, Codec }] = [this.storedType(), this.options];
		this.route = "checked";
		if (Validate || Codec || (storedType !== "number" && storedType !== "boolean")) return;
		const hasLegacy = getStoredIfIndexed(this.Instance, legacyKeyOf(this.Name)) !== undefined;
		if (!hasLegacy && type(getAttributeOnly(this.Instance, this.key)) === storedType) this.route = storedType;
	}

	private createSignal(): ValueSignal<unknown> {
		const [instance, codec] = [this.Instance, this.options.Codec];
		let targets: TargetWatch | undefined;
		return new ValueSignal({
			read: () => {
				const value = (this as unknown as { Value: unknown }).Value;
				if (this.cache) targets?.follow(this.cache);
				return value;
			},
			snapshot: codec && ((value) => deepCopy(codec.Encode(value))),
			watch: (refresh) => {
				targets = new TargetWatch(refresh);
				const checkListeners = (): unknown => this.GetChangedSignal().hasListeners();
				const stopWatching = watchStored(instance, this.key, refresh, { checkListeners });
				const stopWatchingLegacy = watchStored(instance, legacyKeyOf(this.Name), () => {
					this.chooseRoute();
					refresh();
				});
				const destroying = listen(instance.Destroying, () => this.Destroy());
				return () => {
					stopWatching();
					stopWatchingLegacy();
					destroying.Disconnect();
					targets?.stop();
					targets = undefined;
				};
			},
		});
	}
}

requireColon(StoredAttribute);

/**
 * Reading an unknown member throws only if it looks like a misspelling of one of these names. Any other unknown member
 * reads as nil, because other libraries test objects for members that may not exist.
 */
const OFTEN_MISSPELT = new Set(["Value", "Changed", "Observe", "Update"]);

function failIfMisspelt(attribute: StoredAttribute, member: unknown): undefined {
	if (!typeIs(member, "string") || nearestName(member, OFTEN_MISSPELT)[1] > 1) return undefined;
	fail(`${subjectOf(attribute.Instance, attribute.Name)}: ${unknownName("member", member, OFTEN_MISSPELT)}`);
}

// roblox-ts has no getters or setters, so `Value` and `Changed` are implemented with metamethods.
const members = StoredAttribute as unknown as Record<string, unknown>;

members.__index = (attribute: StoredAttribute, member: string): unknown => {
	if (member === "Value") {
		const stored = getAttributeOnly(attribute.Instance, attribute.key);
		return type(stored) === attribute.route ? stored : attribute.get();
	}
	if (member === "Changed") return attribute.GetChangedSignal();
	return members[member] ?? failIfMisspelt(attribute, member);
};

members.__newindex = (attribute: StoredAttribute, member: string, value: unknown): void => {
	const instance = attribute.Instance;
	if (member !== "Value") fail(`${subjectOf(instance, attribute.Name)}: cannot assign to ${member}, only to Value`);
	if (type(value) !== attribute.route) return attribute.Set(value);

	if (lifetimes.has(instance)) cancelLifetime(instance, attribute.key);
	overwriteAttribute(instance, attribute.key, value);
	if (attribute.signal) attribute.signal.refresh();
};

members.__tostring = (attribute: StoredAttribute): string => subjectOf(attribute.Instance, attribute.Name);

export type Attribute<T> = PublicAttribute<T>;

/**
 * One attribute of one instance, with a type and a default value. Unlike a plain Roblox attribute, it can also hold a
 * table or an Instance. The value is stored on the instance, so every script that reads the attribute sees the same
 * value.
 * @example
 * const health = new Attribute(part, "Health", 20);
 * health.Changed.Connect((value, previous) => print(previous, "to", value));
 * health.Value -= 5;
 */
export const Attribute = StoredAttribute as unknown as AttributeConstructor;
