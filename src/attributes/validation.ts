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

/** Stores a class of your own as any value that can be stored. */
export interface Codec<T, Stored = never> {
	readonly Encode: (value: T) => defined;
	readonly Decode: (stored: Stored) => T;
}

export interface AttributeOptions<T> {
	/** The type, as `typeof` names it, of an attribute with no default. With a codec, the type that is stored. */
	readonly Type?: keyof CheckableTypes;
	/** Refuses a value by returning false, and may give a reason after it. An `@rbxts/t` check fits. */
	readonly Validate?: (value: T) => boolean | LuaTuple<[boolean, string?]>;
	readonly Codec?: Codec<T>;
	/** Times lifetimes. Heartbeat by default. */
	readonly Clock?: Clock;
}

type Options = AttributeOptions<unknown>;

/** @internal A value on its way in or out, or the reason that it was refused. */
export interface ValidationResult {
	readonly value?: unknown;
	readonly problem?: string;
	/** It is whole, but not what this attribute holds. */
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

/** @internal The type that is stored. `fallback` is the default in its stored form. */
export function expectedType(fallback: unknown, options: Options): string | undefined {
	return fallback === undefined ? options.Type : typeNameOf(fallback);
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

/** @internal Checks a user's value and gives its stored form. */
export function toStoredForm(value: unknown, expected: string | undefined, options: Options): ValidationResult {
	if (!options.Codec) return checkType(value, expected) ?? validate(value, options) ?? { value };
	const refusal = validate(value, options);
	if (refusal) return refusal;
	const [didRun, stored] = attempt(options.Codec.Encode, value);
	if (!didRun) return { problem: `Codec.Encode failed on ${describe(value)}: ${stored}` };
	if (stored === undefined) return { problem: "Codec.Encode returned nil" };
	return checkType(stored, expected) ?? { value: stored };
}

/** @internal Checks what was read. The value stays in its stored form, and is nil if there is none. */
export function validateStored(reading: ReadResult, expected: string | undefined, options: Options): ValidationResult {
	let { value, problem } = reading;
	if (expected === "table" && typeIs(value, "string") && !isMarked(reading.stored) && looksLikeJson(value)) {
		({ value, problem } = decodeJson(value));
		value = deepCopy(value, true);
	}
	if (problem !== undefined) return { problem };
	if (value === undefined) {
		const isAbsentTarget = reading.stored !== undefined;
		if (!isAbsentTarget || expected === undefined || expected === "Instance") return {};
		return { problem: `expected ${expected}, got a reference to an Instance`, isOtherType: true };
	}

	const mismatch = checkType(value, expected);
	if (mismatch) return mismatch;
	if (!options.Codec) return validate(value, options) ?? { value };
	const [didRun, decoded] = attempt(options.Codec.Decode, deepCopy(value) as never);
	return didRun ? (validate(decoded, options) ?? { value }) : { problem: `Codec.Decode failed: ${decoded}` };
}

/** @internal Checks a default against its options, and gives a frozen copy of its stored form. */
export function toStoredDefault(defaultValue: unknown, options: Options): ValidationResult {
	if (defaultValue === undefined) {
		return options.Type === undefined && !options.Codec ? { problem: "expected a default, or a Type option" } : {};
	}
	const { value, problem } = toStoredForm(defaultValue, options.Type, options);
	const fault = problem ?? (isNative(value) ? undefined : encode(value).problem);
	if (fault !== undefined) return { problem: `the default is refused: ${fault}` };
	return { value: typeIs(value, "InstanceHandle") ? value.Get() : deepCopy(value, true) };
}
