//!native
//!optimize 2
import { isFinite } from "../../support/checks";
import * as decimal from "./decimal";

/** A number, or an exact pool's decimal string. */
export type PoolNumber = number | string;

/** The sums that a pool needs, for one way of holding its value. */
export interface Arithmetic<N extends PoolNumber = PoolNumber> {
	readonly expected: string;
	/** Nothing if the value is not an amount that this pool can take. */
	readonly from: (value: unknown) => N | undefined;
	/** Rounds a float down, or with `isUp` up, to what the pool can hold. */
	readonly bound: (value: number, isUp: boolean) => N;
	readonly add: (a: N, b: N) => N;
	readonly subtract: (a: N, b: N) => N;
	readonly clamp: (value: N, min: N, max: N) => N;
	readonly scale: (value: N, factor: number) => N;
	readonly isLess: (a: N, b: N) => boolean;
}

const MOST_DIGITS = 40;
/** 100 × 1.15 is a hair under 115, and must not round down to 114. */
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
	expected: `a finite number or a string of digits, at most ${MOST_DIGITS} long`,
	from: (value) => {
		const digits = isFinite(value)
			? decimal.fromNumber(value)
			: typeIs(value, "string") && decimal.normalize(value);
		return typeIs(digits, "string") && digits.gsub("-", "")[0].size() <= MOST_DIGITS ? digits : undefined;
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

export function fractionOf(arithmetic: Arithmetic, value: PoolNumber, min: PoolNumber, max: PoolNumber): number {
	if (!arithmetic.isLess(min, max)) return 1;
	return tonumber(arithmetic.subtract(value, min))! / tonumber(arithmetic.subtract(max, min))!;
}

/** The value at a fraction of the way from `min` to `max`. Rounding never makes `min` of a fraction above 0. */
export function valueAtFraction(
	arithmetic: Arithmetic,
	min: PoolNumber,
	max: PoolNumber,
	fraction: number,
): PoolNumber {
	const value = arithmetic.add(min, arithmetic.scale(arithmetic.subtract(max, min), fraction));
	return value === min && fraction > 0 ? arithmetic.add(min, arithmetic.bound(1, true)) : value;
}
