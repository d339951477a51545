// Rejects input that JSON or Luau would accept but would not read as the user meant it, such as a date that becomes a
// subtraction. The checks apply to a single value and to the values inside a table.
import { refuse } from "./refusals";

/** Formats suggested input for an error message. The tools differ here, because a shell needs its own quotes. */
export type FormatInput = (input: string) => string;

/** The token for a comma that is directly followed by a digit, as in `1,000`. */
const TIGHT_COMMA = ",digit";

export function matches(text: string | undefined, pattern: string): boolean {
	return text?.find(pattern)[0] !== undefined;
}

/**
 * Throws if the text is not exactly representable as one number, such as a date or a long id. If `mayBeCode` is set, a
 * leading zero is rejected too, because text such as `007` is probably a code.
 */
export function checkNumber(text: string, mayBeCode: boolean, formatInput: FormatInput): void {
	const [value, asText] = [tonumber(text), `write ${formatInput(`"${text}"`)} for text`];
	if (value === undefined)
		refuse(`${text} is not one number; ${asText}, or ${formatInput(`(${text})`)} for arithmetic`);
	if (mayBeCode && matches(text, "^0%d")) refuse(`a number would lose its leading zero; ${asText}`);
	if (matches(text, "^%-?[1-9]%d*$") && "%.0f".format(value) !== text && tostring(value) !== text)
		refuse(`a number cannot hold all those digits; ${asText}`);
	if (math.abs(value) === math.huge) refuse("the number is too large; infinity is math.huge");
}

/** Returns the position of the quote that closes the string that opens at `start`, or else the end of the text. */
export function endOfString(text: string, start: number): number {
	const endOrEscape = `[\\${text.sub(start, start)}]`;
	let [stop] = text.find(endOrEscape, start + 1);
	while (stop !== undefined && text.sub(stop, stop) === "\\") [stop] = text.find(endOrEscape, stop + 2);
	return stop ?? text.size();
}

/** Splits text into tokens: strings, names, numbers and single other characters. Whitespace is dropped. */
function tokensOf(text: string): string[] {
	const tokens = new Array<string>();
	let [position] = text.find("%S");
	while (position !== undefined) {
		const isString = text.find("^[\"'`]", position)[0] !== undefined;
		const last = isString ? endOfString(text, position) : (text.find("^[%w_][%w_./+-]*", position)[1] ?? position);
		tokens.push(text.find("^,%d", position)[0] === undefined ? text.sub(position, last) : TIGHT_COMMA);
		[position] = text.find("%S", last + 1);
	}
	return tokens;
}

/** Throws if a JSON or Luau table has a repeated key, a number with a comma, or a number that `checkNumber` rejects. */
export function checkTable(text: string, formatInput: FormatInput): void {
	const [tokens, keysByDepth] = [tokensOf(text), new Array<Set<string>>()];
	tokens.forEach((token, index) => {
		const [before, after, keys] = [tokens[index - 1], tokens[index + 1], keysByDepth[keysByDepth.size() - 1]];
		const isIndex = before === "[" && after === "]" && tokens[index + 2] === "=";
		const isKey = isIndex || (after === "=" && token !== "]") || (after === ":" && matches(token, '^"'));
		const isAssigned = before === "=" || (before === "-" && tokens[index - 2] === "=");
		if (token === "{") keysByDepth.push(new Set());
		else if (token === "}") keysByDepth.pop();
		else if (isKey && keys !== undefined) {
			const key = tostring(token.match("^[\"'](.*).$")[0] ?? token);
			const identity = isIndex && key === token ? `[${key}]` : `"${key}`;
			if (keys.has(identity)) refuse(`the key ${key} is given twice`);
			keys.add(identity);
		} else if (isAssigned && after === TIGHT_COMMA && matches(token, "^%d+$")) {
			refuse(
				`${token},${tokens[index + 2]} would be two values; write a number with no comma, or a decimal point`,
			);
		} else if (matches(token, "^%d")) {
			const isDate = before !== "(" && matches(token, "^%d+[-/]%d+[-/]%d+$");
			if (isDate || tonumber(token) !== undefined) checkNumber(token, true, formatInput);
		}
	});
}
