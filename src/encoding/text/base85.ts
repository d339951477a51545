//!native
//!optimize 2
// Base 85 for the packed tokens of format 2. A 32-bit word is written as five digits from `#` to `w`, with the least
// significant digit first.
//
// For speed, the first four digits are handled as one number with a byte for each digit. To convert from base 85 to
// base 256, the code adds 171 (256 - 85) times each quotient of the word by a power of 85, shifted to its byte.

/** The number of digits in one word. */
export const WORD_SIZE = 5;
/** The most tokens in a run. A run is a series of tokens with the same tag that is converted in one call. */
export const LONGEST_RUN = 64;
/** The size in bytes of a slot, which is the part of `words` that belongs to one token of a run. */
export const SLOT_SIZE = 48;
/** The shared buffer of slots. Callers fill the slots before `writeRun`, and read the slots after `readRun`. */
export const words = buffer.create(SLOT_SIZE * (LONGEST_RUN + 1));

/**
 * The shape of a packed token: a tag byte, `wordCount` words, and up to three literal bytes, which take `size` bytes of
 * text in all. In a slot, the literal bytes follow the words.
 */
export interface Layout {
	readonly tag: number;
	readonly wordCount: number;
	readonly size: number;
}

const FIRST_DIGIT = 35;
const FOUR_FIRST_DIGITS = 0x23232323;
/** Adding this constant sets the top bit of each byte that is above `w`, which exposes invalid digits. */
const HEADROOM = 0x08080808;

/**
 * Writes a token for each of the first `count` slots, and returns the offset after the last token. Up to 4 bytes after
 * that offset may be overwritten.
 */
export function writeRun(target: buffer, offset: number, count: number, { tag, wordCount, size }: Layout): number {
	const source = words;
	for (const token of $range(0, count - 1)) {
		const [slot, slotEnd] = [token * SLOT_SIZE, token * SLOT_SIZE + wordCount * 4];
		let at = offset + token * size + 1;
		buffer.writeu8(target, at - 1, tag);
		for (const from of $range(slot, slotEnd - 1, 4)) {
			const word = buffer.readu32(source, from);
			const last = word.idiv(85 ** 4);
			const quotients =
				word.idiv(85) + word.idiv(85 ** 2) * 2 ** 8 + word.idiv(85 ** 3) * 2 ** 16 + last * 2 ** 24;
			buffer.writeu32(target, at, word + quotients * 171 + FOUR_FIRST_DIGITS);
			buffer.writeu8(target, at + 4, last + FIRST_DIGIT);
			at += WORD_SIZE;
		}
		buffer.writeu32(target, at, buffer.readu32(source, slotEnd));
	}
	return offset + count * size;
}

/**
 * Reads up to `maxCount` tokens into the slots, and returns how many were read. Reading stops at a token that has a
 * different tag or an invalid digit.
 */
export function readRun(source: buffer, offset: number, maxCount: number, { tag, wordCount, size }: Layout): number {
	const target = words;
	for (const token of $range(0, maxCount - 1)) {
		const [slot, slotEnd] = [token * SLOT_SIZE, token * SLOT_SIZE + wordCount * 4];
		let at = offset + token * size + 1;
		if (buffer.readu8(source, at - 1) !== tag) return token;
		for (const to of $range(slot, slotEnd - 1, 4)) {
			const bytes = buffer.readu32(source, at);
			const last = buffer.readu8(source, at + 4) - FIRST_DIGIT;
			const digits = bytes - FOUR_FIRST_DIGITS;
			const quotients = digits.idiv(2 ** 8) + digits.idiv(2 ** 16) * 85 + digits.idiv(2 ** 24) * 85 ** 2;
			const word = digits - quotients * 171 + last * 85 ** 4;
			if (bit32.btest(bit32.bor(digits, bytes + HEADROOM), 0x80808080) || last < 0 || word >= 2 ** 32)
				return token;
			buffer.writeu32(target, to, word);
			at += WORD_SIZE;
		}
		buffer.writeu32(target, slotEnd, buffer.readu32(source, at));
	}
	return maxCount;
}
