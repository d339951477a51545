//!native
//!optimize 2
// Decides which strings can be written into encoded text unchanged, and escapes strings whose only control characters
// are line breaks and tabs. Long strings are searched with a plain `find`, which is many times faster than a pattern or
// a loop.

const TOP_BITS = 0x80808080;
/** Stands for a line feed. Line feeds are common, and a one-byte replacement can be made without moving other bytes. */
const BAR = "|";
/** The first UTF-8 byte of the C1 control characters, U+0080 to U+009F. */
const C1_LEAD = string.char(0xc2);
const C1_CONTROL = `${C1_LEAD}[${string.char(0x80)}-${string.char(0x9f)}]`;

const ESCAPES: Record<string, string> = { "\\": "\\\\", [BAR]: "\\p", "\r": "\\r", "\t": "\\t" };
const ESCAPED_PATTERN = "[\\|\r\t]";
const CHARACTERS = new Map<string, string>();
for (const [character, escaped] of pairs(ESCAPES)) CHARACTERS.set(escaped, character);

const UNESCAPABLE = [string.char(127)];
for (const byte of $range(0, 31)) {
	if (string.char(byte).match("[\n\r\t]")[0] === undefined) UNESCAPABLE.push(string.char(byte));
}

function contains(text: string, character: string): boolean {
	return text.find(character, 1, true)[0] !== undefined;
}

function isUtf8WithoutC1(text: string): boolean {
	const [lead] = text.find(C1_LEAD, 1, true);
	return (lead === undefined || text.find(C1_CONTROL, lead)[0] === undefined) && typeIs(utf8.len(text)[0], "number");
}

/**
 * Returns whether a string is valid UTF-8 with no control characters. `source` must hold a copy of the string at offset
 * `first`, followed by three spaces. The copy is tested four bytes at a time, with arithmetic that sets a top bit if a
 * byte is below 32 or above 126.
 */
export function isPrintable(text: string, source: buffer, first: number): boolean {
	let isAscii = true;
	for (const at of $range(first, first + text.size() - 1, 4)) {
		const word = buffer.readu32(source, at);
		const outOfRange = bit32.bor(word, word - 0x20202020, word + 0x01010101);
		if (!bit32.btest(outOfRange, TOP_BITS)) continue;
		if (bit32.btest(bit32.bxor(outOfRange, word), TOP_BITS)) return false;
		isAscii = false;
	}
	return isAscii || isUtf8WithoutC1(text);
}

/** Changes each `character` to `other` in the copy of `text` that starts at `first`. */
function replaceInBuffer(text: string, character: string, other: string, copy: buffer, first: number): void {
	const [byte] = other.byte();
	let [found] = text.find(character, 1, true);
	while (found !== undefined) {
		buffer.writeu8(copy, first + found - 1, byte);
		[found] = text.find(character, found + 1, true);
	}
}

/**
 * Escapes everything in a string except its line feeds, which `writeEscaped` replaces. Returns undefined if escapes are
 * not enough to make the string printable.
 */
export function escape(text: string): string | undefined {
	for (const character of UNESCAPABLE) if (contains(text, character)) return undefined;
	if (!isUtf8WithoutC1(text)) return undefined;
	let needsEscapes = false;
	for (const [character] of pairs(ESCAPES)) needsEscapes ||= contains(text, character);
	return needsEscapes ? text.gsub(ESCAPED_PATTERN, ESCAPES)[0] : text;
}

/** Writes the result of `escape` to a buffer, with a bar in place of each line feed. */
export function writeEscaped(target: buffer, at: number, escaped: string): void {
	buffer.writestring(target, at, escaped);
	replaceInBuffer(escaped, "\n", BAR, target, at);
}

/** Unescapes `count` bytes of `source`, and modifies `source` to do so. Returns undefined if an escape is invalid. */
export function unescape(source: buffer, first: number, count: number): string | undefined {
	replaceInBuffer(buffer.readstring(source, first, count), BAR, "\n", source, first);
	const lines = buffer.readstring(source, first, count);
	if (!contains(lines, "\\")) return lines;
	let isValid = true;
	const [text] = lines.gsub("\\.?", (pair) => {
		isValid &&= CHARACTERS.has(pair);
		return CHARACTERS.get(pair) ?? "";
	});
	return isValid ? text : undefined;
}
