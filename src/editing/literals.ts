// Finds what JSON or Luau would read without complaint, but not as it was typed: in a lone value or deep in a table.
import { refuse } from "./refusals";

/** How advice shows what to type, since a shell needs quotes of its own. */
export type SpellInput = (input: string) => string;

/** A comma with a digit straight after it. */
const TIGHT_COMMA = ",digit";

export function matches(text: string | undefined, pattern: string): boolean {
	return text?.find(pattern)[0] !== undefined;
}

/** Luau would make a number of a date, a code or a long id. */
export function checkNumber(text: string, mayBeCode: boolean, spell: SpellInput): void {
	const [value, asText] = [tonumber(text), `write ${spell(`"${text}"`)} for text`];
	if (value === undefined) refuse(`${text} is not one number; ${asText}, or ${spell(`(${text})`)} for arithmetic`);
	if (mayBeCode && matches(text, "^0%d")) refuse(`a number would lose its leading zero; ${asText}`);
	if (matches(text, "^%-?[1-9]%d*$") && "%.0f".format(value) !== text && tostring(value) !== text)
		refuse(`a number cannot hold all those digits; ${asText}`);
	if (math.abs(value) === math.huge) refuse("the number is too large; infinity is math.huge");
}

/** Where the string that opens at `start` closes, or else the end of the text. */
export function endOfString(text: string, start: number): number {
	const endOrEscape = `[\\${text.sub(start, start)}]`;
	let [stop] = text.find(endOrEscape, start + 1);
	while (stop !== undefined && text.sub(stop, stop) === "\\") [stop] = text.find(endOrEscape, stop + 2);
	return stop ?? text.size();
}

/** Strings, runs of a name or number, and single other characters, with no spaces between. */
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

export function checkTable(text: string, spell: SpellInput): void {
	const [tokens, keysByDepth] = [tokensOf(text), new Array<Set<string>>()];
	tokens.forEach((token, at) => {
		const [before, after, keys] = [tokens[at - 1], tokens[at + 1], keysByDepth[keysByDepth.size() - 1]];
		const isIndex = before === "[" && after === "]" && tokens[at + 2] === "=";
		const isKey = isIndex || (after === "=" && token !== "]") || (after === ":" && matches(token, '^"'));
		const isAssigned = before === "=" || (before === "-" && tokens[at - 2] === "=");
		if (token === "{") keysByDepth.push(new Set());
		else if (token === "}") keysByDepth.pop();
		else if (isKey && keys !== undefined) {
			const key = tostring(token.match("^[\"'](.*).$")[0] ?? token);
			const identity = isIndex && key === token ? `[${key}]` : `"${key}`;
			if (keys.has(identity)) refuse(`the key ${key} is given twice`);
			keys.add(identity);
		} else if (isAssigned && after === TIGHT_COMMA && matches(token, "^%d+$")) {
			refuse(`${token},${tokens[at + 2]} would be two values; write a number with no comma, or a decimal point`);
		} else if (matches(token, "^%d")) {
			const isDate = before !== "(" && matches(token, "^%d+[-/]%d+[-/]%d+$");
			if (isDate || tonumber(token) !== undefined) checkNumber(token, true, spell);
		}
	});
}
