import { checkTable, endOfString } from "../../../src/editing/literals";
import { decodeJson, withPlainSpaces } from "../../../src/encoding/json";

/** The opening and closing quotes that people type by mistake in place of JSON's straight double quotes. */
const QUOTES = [
	["“", "”"],
	["”", "”"],
	["‘", "’"],
	["'", "'"],
];

/**
 * Repairs the token that starts at `position`. Returns the replacement text and the position of the token's last byte,
 * or undefined if the token is ambiguous.
 */
function repairAt(text: string, position: number): [repaired: string, last: number] | undefined {
	if (text.sub(position, position) === '"') {
		const last = endOfString(text, position);
		return [text.sub(position, last), last];
	}
	for (const [opening, closing] of QUOTES) {
		if (text.sub(position, position + opening.size() - 1) !== opening) continue;
		const [, last, inner] = text.find(`^${opening}([^"\\]-)${closing}`, position);
		return last === undefined ? undefined : [`"${inner}"`, last];
	}
	const [, endOfKey, key] = text.find("^([%a_][%w_]*)%s*:", position);
	if (endOfKey !== undefined) return [`"${key}":`, endOfKey];
	if (text.find("^,%s*[%]}]", position)[0] !== undefined) return ["", position];
	const last = text.find("^[%w_.+-]+", position)[1] ?? position;
	return [text.sub(position, last), last];
}

/**
 * Fixes common JSON mistakes: wrong quotes, unquoted keys and trailing commas. Returns undefined if the result is still
 * invalid or would lose data.
 */
export function repairJson(broken: string): string | undefined {
	const [text, parts] = [withPlainSpaces(broken), new Array<string>()];
	for (let position = 1; position <= text.size();) {
		const step = repairAt(text, position);
		if (!step) return undefined;
		parts.push(step[0]);
		position = step[1] + 1;
	}
	const repaired = parts.join("");
	return decodeJson(repaired).problem === undefined && pcall(checkTable, repaired, tostring)[0]
		? repaired
		: undefined;
}
