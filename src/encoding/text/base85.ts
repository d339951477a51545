//!native
//!optimize 2
// A 32-bit word as five digits from `#` to `w`, the least significant first. The first four are handled as one
// number, a byte each: going from base 85 to base 256 adds 171 times each quotient.

export const WORD_SIZE = 5;
/** The most tokens that are converted in one go. */
export const LONGEST_RUN = 64;
/** Each token of a run has this many bytes of `words`. */
export const SLOT_SIZE = 48;
/** Callers put values' bits here to be written, and find them here once read. */
export const words = buffer.create(SLOT_SIZE * (LONGEST_RUN + 1));

/** A packed token: a tag, words, and up to three bytes that stand as they are. Those follow the words in a slot. */
export interface Layout {
	readonly tag: number;
	readonly wordCount: number;
	readonly size: number;
}

const FIRST_DIGIT = 35;
const FOUR_FIRST_DIGITS = 0x23232323;
/** Takes a byte above `w` to 128 or more. */
const HEADROOM = 0x08080808;

/** Writes a token for each of the first `count` slots, and gives the offset after them. It may write up to 4 bytes more. */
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

/** Fills a slot from each of up to `most` tokens. It stops before another tag or an invalid digit, and says how many it read. */
export function readRun(source: buffer, offset: number, most: number, { tag, wordCount, size }: Layout): number {
	const target = words;
	for (const token of $range(0, most - 1)) {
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
	return most;
}
