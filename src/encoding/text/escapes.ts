//!native
//!optimize 2
// Which strings can stand in a text as they are, and escapes for those that only have line breaks and tabs. A plain
// `find` is many times faster than a pattern or a loop, so long strings are searched with that.

const TOP_BITS = 0x80808080;
/** Line breaks are common, so a bar takes each one's place and nothing has to move. */
const BAR = "|";
/** U+0080 to U+009F, as UTF-8. */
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

function holds(text: string, character: string): boolean {
	return text.find(character, 1, true)[0] !== undefined;
}

function isUtf8WithoutC1(text: string): boolean {
	const [lead] = text.find(C1_LEAD, 1, true);
	return (lead === undefined || text.find(C1_CONTROL, lead)[0] === undefined) && typeIs(utf8.len(text)[0], "number");
}

/**
 * Whether a string is UTF-8 with no control character. It lies in `source` from `first` on, with three spaces after
 * it, to be looked at four bytes at a time: a top bit shows for one below 32 or above 126.
 */
export function isPrintable(text: string, source: buffer, first: number): boolean {
	let isAscii = true;
	for (const at of $range(first, first + text.size() - 1, 4)) {
		const word = buffer.readu32(source, at);
		const odd = bit32.bor(word, word - 0x20202020, word + 0x01010101);
		if (!bit32.btest(odd, TOP_BITS)) continue;
		if (bit32.btest(bit32.bxor(odd, word), TOP_BITS)) return false;
		isAscii = false;
	}
	return isAscii || isUtf8WithoutC1(text);
}

/** Changes each `character` to `other` in the copy of `text` that starts at `first`. */
function swap(text: string, character: string, other: string, copy: buffer, first: number): void {
	const [byte] = other.byte();
	let [found] = text.find(character, 1, true);
	while (found !== undefined) {
		buffer.writeu8(copy, first + found - 1, byte);
		[found] = text.find(character, found + 1, true);
	}
}

/** A string with all its escapes but those of line breaks, if escapes are enough to make it printable. */
export function escape(text: string): string | undefined {
	for (const character of UNESCAPABLE) if (holds(text, character)) return undefined;
	if (!isUtf8WithoutC1(text)) return undefined;
	let needsEscapes = false;
	for (const [character] of pairs(ESCAPES)) needsEscapes ||= holds(text, character);
	return needsEscapes ? text.gsub(ESCAPED_PATTERN, ESCAPES)[0] : text;
}

/** Writes what `escape` gave, with bars for its line breaks. */
export function writeEscaped(target: buffer, at: number, escaped: string): void {
	buffer.writestring(target, at, escaped);
	swap(escaped, "\n", BAR, target, at);
}

/** Reads `count` bytes of `source`, and changes them as it goes. */
export function unescape(source: buffer, first: number, count: number): string | undefined {
	swap(buffer.readstring(source, first, count), BAR, "\n", source, first);
	const lines = buffer.readstring(source, first, count);
	if (!holds(lines, "\\")) return lines;
	let isValid = true;
	const [text] = lines.gsub("\\.?", (pair) => {
		isValid &&= CHARACTERS.has(pair);
		return CHARACTERS.get(pair) ?? "";
	});
	return isValid ? text : undefined;
}
