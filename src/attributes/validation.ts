import { DATATYPES, enumNameOf } from "../encoding/datatypes";
import { decodeJson, looksLikeJson } from "../encoding/json";
import { isMarked, isNative } from "../encoding/stored";
import { encode } from "../encoding/text/encode";
import { attempt } from "../support/attempt";
import { callable, record, satisfying } from "../support/checks";
import { anyClock, type Clock } from "../support/Clock";
import { describe } from "../support/errors";
import { deepCopy } from "../support/tables";
import type { ReadResult } from "./reading";

/**
 * A pair of functions that lets an attribute hold objects of your own class. A table with a metatable cannot be stored,
 * so a codec converts each object to plain data and back.
 */
export interface Codec<T, Stored = never> {
	/**
	 * Converts your object to a value that can be stored, such as a number or a plain table.
	 * @param value The object that is being written.
	 * @returns The value to store. It must not be nil.
	 */
	readonly Encode: (value: T) => defined;
	/**
	 * Rebuilds your object from the stored value. This runs on every read, so each read gives a new object. If it
	 * throws, the stored value counts as damaged.
	 * @param stored A copy of the value that `Encode` returned.
	 * @returns The object.
	 */
	readonly Decode: (stored: Stored) => T;
}

/** The options of `Attribute.new`, `AttributeMap.new` and `field`. In a map, the options apply to each entry. */
export interface AttributeOptions<T> {
	/**
	 * The type of value that the attribute accepts, as Luau's `typeof` names it: `"number"`, `"Instance"`, `"table"`
	 * and so on. An Attribute with no default needs either `Type` or `Codec`. With a `Codec`, this is the type that
	 * `Encode` returns.
	 * @defaultValue The type of the default value. A map accepts every type.
	 */
	readonly Type?: keyof CheckableTypes;
	/**
	 * Your own check on values, such as "the number is not negative". Writing a rejected value throws. If another
	 * script stores a rejected value, an Attribute reads as its default and a map entry reads as nil, with one warning.
	 * A check from `@rbxts/t` works here.
	 * @param value The value to check. With a `Codec`, this is your object rather than its stored form.
	 * @returns True to accept the value. To reject the value, return false, optionally followed by a reason.
	 * @defaultValue No extra check.
	 */
	readonly Validate?: (value: T) => boolean | LuaTuple<[boolean, string?]>;
	/**
	 * Converts objects of your own class to and from a value that can be stored.
	 * @defaultValue No conversion.
	 */
	readonly Codec?: Codec<T>;
	/**
	 * The clock that times each `Lifetime`. In a test, pass a `ManualClock` to control time yourself.
	 * @defaultValue A clock that counts seconds and advances on every Heartbeat.
	 */
	readonly Clock?: Clock;
}

type Options = AttributeOptions<unknown>;

/** @internal The result of validating a value that is read or written: the value, or the reason that it is invalid. */
export interface ValidationResult {
	readonly value?: unknown;
	readonly problem?: string;
	/** True if the value is not damaged, but has a different type than the attribute expects. */
	readonly isOtherType?: boolean;
}

const OTHER_TYPES = new Set<unknown>(["string", "number", "boolean", "table", "buffer", "Instance"]);

/** @internal */
export const optionsShape = record({
	Type: satisfying(
		"the name of a type that can be stored",
		(name) => OTHER_TYPES.has(name) || DATATYPES[name as string] !== undefined,
	),
	Validate: callable,
	Codec: satisfying(
		"a table with Encode and Decode functions",
		(codec) =>
			typeIs(codec, "table") &&
			typeIs((codec as Codec<unknown>).Encode, "function") &&
			typeIs((codec as Codec<unknown>).Decode, "function"),
	),
	Clock: anyClock,
});

function typeNameOf(value: unknown): string {
	if (typeIs(value, "EnumItem")) return `Enum.${enumNameOf(value)}`;
	return typeIs(value, "InstanceHandle") ? "Instance" : typeOf(value);
}

/** @internal Returns the name of the type that an attribute stores, or undefined if any type is allowed. */
export function expectedType(storedDefault: unknown, options: Options): string | undefined {
	return storedDefault === undefined ? options.Type : typeNameOf(storedDefault);
}

function checkType(stored: unknown, expected: string | undefined): ValidationResult | undefined {
	if (expected === undefined || typeNameOf(stored) === expected || typeOf(stored) === expected) return undefined;
	return { problem: `expected ${expected}, got ${describe(stored)}`, isOtherType: true };
}

function validate(value: unknown, { Validate }: Options): ValidationResult | undefined {
	if (!Validate) return undefined;
	const [didRun, result] = attempt(() => {
		const check = Validate as (value: unknown) => LuaTuple<unknown[]>;
		const [isValid, reason] = check(value);
		return { isValid, reason };
	});
	if (!didRun) return { problem: `Validate failed on ${describe(value)}: ${result}` };
	const { isValid, reason } = result;
	if (isValid !== undefined && isValid !== false) return undefined;
	return { problem: `Validate refused ${describe(value)}` + (reason === undefined ? "" : `: ${reason}`) };
}

/**
 * @internal Validates a user's value and returns its stored form, which is the result of `Codec.Encode` if there is a
 * codec, and otherwise the value itself.
 */
export function toStoredForm(value: unknown, expected: string | undefined, options: Options): ValidationResult {
	if (!options.Codec) return checkType(value, expected) ?? validate(value, options) ?? { value };
	const rejection = validate(value, options);
	if (rejection) return rejection;
	const [didRun, stored] = attempt(options.Codec.Encode, value);
	if (!didRun) return { problem: `Codec.Encode failed on ${describe(value)}: ${stored}` };
	if (stored === undefined) return { problem: "Codec.Encode returned nil" };
	return checkType(stored, expected) ?? { value: stored };
}

/**
 * @internal Validates a value that was read from an attribute. The returned value is still in its stored form, and is
 * nil if the attribute is missing or refers to an Instance that is absent.
 */
export function validateStored(
	readResult: ReadResult,
	expected: string | undefined,
	options: Options,
): ValidationResult {
	let { value, problem } = readResult;
	if (expected === "table" && typeIs(value, "string") && !isMarked(readResult.stored) && looksLikeJson(value)) {
		({ value, problem } = decodeJson(value));
		value = deepCopy(value, true);
	}
	if (problem !== undefined) return { problem };
	if (value === undefined) {
		const isAbsentTarget = readResult.stored !== undefined;
		if (!isAbsentTarget || expected === undefined || expected === "Instance") return {};
		return { problem: `expected ${expected}, got a reference to an Instance`, isOtherType: true };
	}

	const mismatch = checkType(value, expected);
	if (mismatch) return mismatch;
	if (!options.Codec) return validate(value, options) ?? { value };
	const [didRun, decoded] = attempt(options.Codec.Decode, deepCopy(value) as never);
	return didRun ? (validate(decoded, options) ?? { value }) : { problem: `Codec.Decode failed: ${decoded}` };
}

/** @internal Validates a default against its options, and returns a frozen copy of the default's stored form. */
export function toStoredDefault(defaultValue: unknown, options: Options): ValidationResult {
	if (defaultValue === undefined) {
		return options.Type === undefined && !options.Codec ? { problem: "expected a default, or a Type option" } : {};
	}
	const { value, problem } = toStoredForm(defaultValue, options.Type, options);
	const defaultProblem = problem ?? (isNative(value) ? undefined : encode(value).problem);
	if (defaultProblem !== undefined) return { problem: `the default is refused: ${defaultProblem}` };
	return { value: typeIs(value, "InstanceHandle") ? value.Get() : deepCopy(value, true) };
}
