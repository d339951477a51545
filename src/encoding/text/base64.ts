//!native
//!optimize 2

const ALPHABET = buffer.fromstring("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const NOT_A_DIGIT = 255;

const DIGIT_VALUES = buffer.create(256);
buffer.fill(DIGIT_VALUES, 0, NOT_A_DIGIT);
for (const value of $range(0, 63)) buffer.writeu8(DIGIT_VALUES, buffer.readu8(ALPHABET, value), value);

/** There is no padding: the byte count is written beside the digits. */
export function base64Size(byteCount: number): number {
	return math.ceil((byteCount * 4) / 3);
}

export function writeBase64(target: buffer, offset: number, bytes: buffer): void {
	let [position, bits, bitCount] = [offset, 0, 0];
	for (const index of $range(0, buffer.len(bytes) - 1)) {
		bits = ((bits & 0xff) << 8) | buffer.readu8(bytes, index);
		bitCount += 8;
		while (bitCount >= 6) {
			bitCount -= 6;
			buffer.writeu8(target, position, buffer.readu8(ALPHABET, (bits >>> bitCount) & 63));
			position += 1;
		}
	}
	if (bitCount > 0) buffer.writeu8(target, position, buffer.readu8(ALPHABET, (bits << (6 - bitCount)) & 63));
}

export function readBase64(source: buffer, offset: number, byteCount: number): buffer | undefined {
	const bytes = buffer.create(byteCount);
	let [position, bits, bitCount] = [0, 0, 0];
	for (const index of $range(offset, offset + base64Size(byteCount) - 1)) {
		const value = buffer.readu8(DIGIT_VALUES, buffer.readu8(source, index));
		if (value === NOT_A_DIGIT) return undefined;
		bits = ((bits & 0xff) << 6) | value;
		bitCount += 6;
		if (bitCount >= 8) {
			bitCount -= 8;
			buffer.writeu8(bytes, position, bits >>> bitCount);
			position += 1;
		}
	}
	return bytes;
}
