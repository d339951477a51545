//!native
//!optimize 2
import { isFinite } from "../../support/checks";
import * as decimal from "./decimal";

/** A number, or an exact pool's decimal string. */
export type PoolNumber = number | string;

/** The math operations for one kind of pool value: floats, whole numbers, or an exact pool's decimal strings. */
export interface Arithmetic<N extends PoolNumber = PoolNumber> {
	/** Describes a valid amount, for error messages. */
	readonly expected: string;
	/** Converts a value to this kind of number. Returns undefined if the value is not a valid amount. */
	readonly from: (value: unknown) => N | undefined;
	/** Converts a float to a value that the pool can hold, rounding down, or rounding up if `isUp` is true. */
	readonly bound: (value: number, isUp: boolean) => N;
	readonly add: (a: N, b: N) => N;
	readonly subtract: (a: N, b: N) => N;
	readonly clamp: (value: N, min: N, max: N) => N;
	readonly scale: (value: N, factor: number) => N;
	readonly isLess: (a: N, b: N) => boolean;
}

const MAX_DIGITS = 40;
/** In floating point, 100 × 1.15 is slightly less than 115. The tolerance stops it from rounding down to 114. */
const ROUNDING_TOLERANCE = 1e-9;

export function roundDown(value: number): number {
	return math.floor(value + ROUNDING_TOLERANCE);
}

export function roundUp(value: number): number {
	return 0 - roundDown(-value);
}

const floats: Arithmetic<number> = {
	expected: "a finite number",
	from: (value) => (isFinite(value) ? value : undefined),
	bound: (value) => value,
	add: (a, b) => a + b,
	subtract: (a, b) => a - b,
	clamp: (value, min, max) => (min < value ? (value < max ? value : max) : min),
	scale: (value, factor) => value * factor,
	isLess: (a, b) => a < b,
};

const wholes: Arithmetic<number> = {
	...floats,
	from: (value) => (isFinite(value) ? math.round(value) : undefined),
	bound: (value, isUp) => (isUp ? roundUp(value) : roundDown(value)),
	scale: (value, factor) => math.round(value * factor),
};

const decimals: Arithmetic<string> = {
	expected: `a finite number or a string of digits, at most ${MAX_DIGITS} long`,
	from: (value) => {
		const digits = isFinite(value)
			? decimal.fromNumber(value)
			: typeIs(value, "string") && decimal.normalize(value);
		return typeIs(digits, "string") && digits.gsub("-", "")[0].size() <= MAX_DIGITS ? digits : undefined;
	},
	bound: (value, isUp) => decimal.fromNumber(wholes.bound(value, isUp)),
	add: decimal.add,
	subtract: (a, b) => decimal.add(a, decimal.negate(b)),
	clamp: (value, min, max) => (decimal.isLess(min, value) ? (decimal.isLess(value, max) ? value : max) : min),
	scale: decimal.scale,
	isLess: decimal.isLess,
};

export const FLOATS = floats as unknown as Arithmetic;
export const WHOLES = wholes as unknown as Arithmetic;
export const DECIMALS = decimals as unknown as Arithmetic;

/** Returns how far `value` is from `min` (0) to `max` (1). Returns 1 if `max` is not above `min`. */
export function fractionOf(arithmetic: Arithmetic, value: PoolNumber, min: PoolNumber, max: PoolNumber): number {
	if (!arithmetic.isLess(min, max)) return 1;
	return tonumber(arithmetic.subtract(value, min))! / tonumber(arithmetic.subtract(max, min))!;
}

/** Returns the value at `fraction` of the way from `min` to `max`. A fraction above 0 never rounds down to `min`. */
export function valueAtFraction(
	arithmetic: Arithmetic,
	min: PoolNumber,
	max: PoolNumber,
	fraction: number,
): PoolNumber {
	const value = arithmetic.add(min, arithmetic.scale(arithmetic.subtract(max, min), fraction));
	return value === min && fraction > 0 ? arithmetic.add(min, arithmetic.bound(1, true)) : value;
}
