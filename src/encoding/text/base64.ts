//!native
//!optimize 2

const ALPHABET = buffer.fromstring("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const NOT_A_DIGIT = 255;

const DIGIT_VALUES = buffer.create(256);
buffer.fill(DIGIT_VALUES, 0, NOT_A_DIGIT);
for (const value of $range(0, 63)) buffer.writeu8(DIGIT_VALUES, buffer.readu8(ALPHABET, value), value);

/** Returns how many base64 digits encode `byteCount` bytes. There is no padding, as the token has the byte count. */
export function base64Size(byteCount: number): number {
	return math.ceil((byteCount * 4) / 3);
}

/** Writes bytes as base64. Digits are written in groups of four, so up to two more than `base64Size` are written. */
export function writeBase64(target: buffer, offset: number, bytes: buffer): void {
	const size = buffer.len(bytes);
	const padded = buffer.create(size + 3);
	buffer.copy(padded, 0, bytes);
	let at = offset;
	for (const index of $range(0, size - 1, 3)) {
		const bits = bit32.byteswap(buffer.readu32(padded, index));
		const digits =
			buffer.readu8(ALPHABET, bits >>> 26) +
			buffer.readu8(ALPHABET, bit32.extract(bits, 20, 6)) * 2 ** 8 +
			buffer.readu8(ALPHABET, bit32.extract(bits, 14, 6)) * 2 ** 16 +
			buffer.readu8(ALPHABET, bit32.extract(bits, 8, 6)) * 2 ** 24;
		buffer.writeu32(target, at, digits);
		at += 4;
	}
}

/** Decodes `byteCount` bytes from the base64 digits at `offset`. Returns undefined if a digit is invalid. */
export function readBase64(source: buffer, offset: number, byteCount: number): buffer | undefined {
	const size = base64Size(byteCount);
	const [digits, padded] = [buffer.create(size + 3), buffer.create(byteCount + 3)];
	buffer.copy(digits, 0, source, offset, size);
	buffer.writestring(digits, size, "AAA");
	let at = 0;
	for (const index of $range(0, size - 1, 4)) {
		const a = buffer.readu8(DIGIT_VALUES, buffer.readu8(digits, index));
		const b = buffer.readu8(DIGIT_VALUES, buffer.readu8(digits, index + 1));
		const c = buffer.readu8(DIGIT_VALUES, buffer.readu8(digits, index + 2));
		const d = buffer.readu8(DIGIT_VALUES, buffer.readu8(digits, index + 3));
		if (a + b + c + d >= NOT_A_DIGIT) return undefined;
		buffer.writeu32(padded, at, bit32.byteswap(a * 2 ** 26 + b * 2 ** 20 + c * 2 ** 14 + d * 2 ** 8));
		at += 3;
	}
	const bytes = buffer.create(byteCount);
	buffer.copy(bytes, 0, padded, 0, byteCount);
	return bytes;
}
