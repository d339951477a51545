import { checkTable, endOfString } from "../../../src/editing/literals";
import { decodeJson, withPlainSpaces } from "../../../src/encoding/json";

/** What may open a string that was meant as JSON, and what closes it. */
const QUOTES = [
	["“", "”"],
	["”", "”"],
	["‘", "’"],
	["'", "'"],
];

/** What stands for the text at `position`, and where that ends. Nothing if its meaning is in doubt. */
function mendAt(text: string, position: number): [mended: string, last: number] | undefined {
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

/** The text with straight double quotes, quoted keys and no trailing commas, if that makes it valid and loses nothing. */
export function repairJson(broken: string): string | undefined {
	const [text, parts] = [withPlainSpaces(broken), new Array<string>()];
	for (let position = 1; position <= text.size();) {
		const step = mendAt(text, position);
		if (!step) return undefined;
		parts.push(step[0]);
		position = step[1] + 1;
	}
	const mended = parts.join("");
	return decodeJson(mended).problem === undefined && pcall(checkTable, mended, tostring)[0] ? mended : undefined;
}
