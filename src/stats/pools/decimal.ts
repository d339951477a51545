/**
 * Arithmetic on whole numbers of any size, held as decimal strings. The strings have no leading zeros, so equal numbers
 * are equal strings. Calculations split a number into limbs, which are groups of `LIMB_DIGITS` digits.
 */

const LIMB_DIGITS = 7;
const LIMB = 10 ** LIMB_DIGITS;

/** Splits a number into limbs, least significant first. Each limb has the sign of the whole number. */
function toLimbs(decimal: string): number[] {
	const sign = decimal.sub(1, 1) === "-" ? -1 : 1;
	const first = sign < 0 ? 2 : 1;
	const limbs = new Array<number>();
	for (const last of $range(decimal.size(), first, -LIMB_DIGITS)) {
		limbs.push(sign * tonumber(decimal.sub(math.max(first, last - LIMB_DIGITS + 1), last))!);
	}
	return limbs;
}

/** Joins limbs into a decimal string. The limbs may have any size and sign, because this function does the carrying. */
function fromLimbs(limbs: number[]): string {
	let [digits, carry] = ["", 0];
	for (const limb of limbs) {
		digits = "%07d".format((limb + carry) % LIMB) + digits;
		carry = (limb + carry).idiv(LIMB);
	}
	if (carry < 0) return negate(fromLimbs(limbs.map((limb) => -limb)));
	return normalize("%d".format(carry) + digits)!;
}

/** Returns the canonical form of a string of digits, or undefined if the text is not a whole number. */
export function normalize(text: string): string | undefined {
	const [sign, digits] = text.match("^(%-?)(%d+)$");
	if (digits === undefined) return undefined;
	const [significant] = (digits as string).gsub("^0+", "");
	return significant === "" ? "0" : `${sign}${significant}`;
}

/** Rounds a float to a whole number. The float's printed digits are used, so 1e30 becomes a 1 and thirty zeros. */
export function fromNumber(value: number): string {
	// A float holds every whole number up to 2^53 exactly, so those need no decimal arithmetic.
	return math.abs(value) <= 2 ** 53 ? normalize("%.0f".format(math.round(value)))! : scale("1", value);
}

export function negate(decimal: string): string {
	if (decimal === "0") return decimal;
	return decimal.sub(1, 1) === "-" ? decimal.sub(2) : `-${decimal}`;
}

export function add(a: string, b: string): string {
	const sum = toLimbs(a);
	toLimbs(b).forEach((limb, index) => (sum[index] = (sum[index] ?? 0) + limb));
	return fromLimbs(sum);
}

export function isLess(a: string, b: string): boolean {
	return add(a, negate(b)).sub(1, 1) === "-";
}

/**
 * Multiplies by `factor` and rounds to the nearest whole number. The factor's printed digits are used, so 0.1 is
 * exactly one tenth.
 */
export function scale(decimal: string, factor: number): string {
	const [whole, fraction, exponent] = tostring(math.abs(factor)).match("^(%d+)%.?(%d*)e?(.*)$");
	const shift = (tonumber(exponent) ?? 0) - (fraction as string).size();

	const product = new Array<number>();
	const factorLimbs = toLimbs(`${whole}${fraction}`);
	toLimbs(decimal).forEach((limb, index) => {
		factorLimbs.forEach((other, offset) => {
			product[index + offset] = (product[index + offset] ?? 0) + math.abs(limb) * other;
		});
	});

	let magnitude = fromLimbs(product) + "0".rep(math.max(shift, 0));
	if (shift < 0) magnitude = "0" + add(magnitude, "5" + "0".rep(-shift - 1)).sub(1, shift - 1);
	magnitude = normalize(magnitude)!;
	return factor < 0 !== (decimal.sub(1, 1) === "-") ? negate(magnitude) : magnitude;
}
