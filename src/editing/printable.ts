// Escapes users' text so that it is safe to show in a terminal or a label.

const SHORT_ESCAPES = new Map([
	["\n", "\\n"],
	["\r", "\\r"],
	["\t", "\\t"],
]);

/** Matches one character that is not printable ASCII, in a string that is valid UTF-8. */
export const UNUSUAL = `[^ -~][${string.char(0x80)}-${string.char(0xbf)}]*`;

export function isUtf8(text: string): boolean {
	return typeIs(utf8.len(text)[0], "number");
}

/** Returns whether a code point is a control character, or a character that reorders or breaks a line of text. */
export function isUnsafe(code: number): boolean {
	return (
		code < 32 ||
		(code >= 127 && code <= 159) ||
		(code >= 0x2028 && code <= 0x202e) ||
		(code >= 0x2066 && code <= 0x2069)
	);
}

/** Replaces unsafe characters with Luau escapes. If the text is not UTF-8, every non-ASCII byte is escaped too. */
export function printable(text: string): string {
	return text.gsub(isUtf8(text) ? UNUSUAL : "[^ -~]", (character) => {
		if (character.size() === 1) return SHORT_ESCAPES.get(character) ?? "\\x%02X".format(character.byte()[0]);
		const [code] = utf8.codepoint(character);
		return isUnsafe(code) ? "\\u{%X}".format(code) : character;
	})[0];
}
