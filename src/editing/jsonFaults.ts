// Why JSON that someone typed is not valid. Roblox's own reader names no cause.
import { decodeJson, withPlainSpaces } from "../encoding/json";
import { MAX_DEPTH } from "../encoding/text/syntax";
import { isUtf8 } from "./printable";
import { refuse } from "./refusals";

const CURLY_QUOTE = `${string.char(226, 128)}[${string.char(152)}-${string.char(159)}]`;

/** Each tells JSON, however broken, from text such as "[Admin] Bob" or "{name} joined". */
const SIGNS = [
	"^%s*[%[{][%s%[{]*[\"']",
	`^%s*[%[{][%s%[{]*${CURLY_QUOTE}`,
	"^%s*[%[{][%s%[{]*%-?[%d.]+%s*,",
	"^%s*%[[^%]]*,.*%]%s*$",
	// The first operator in the braces is a comma, a colon or one equals sign, unlike in `{Box == 3}` or `{A > 0, B}`.
	"^[%s%[]*{[^}=<>!~&|?]*[,:=][^=].*[%]}]%s*$",
];

/** What people write by habit, by the pattern that finds it where the JSON stops making sense. */
const MISTAKES = [
	[`^${CURLY_QUOTE}`, "a curly quote, where JSON takes a straight double one"],
	["^'", "a single quote, where JSON takes a double one"],
	["^/[/*]", "a comment, which JSON does not have"],
	["^$", "it ends too soon"],
];

const ESCAPES = [
	'^\\["\\/bfnrt]',
	"^\\u[dD][89abAB]%x%x\\u[dD][c-fC-F]%x%x",
	"^\\u[dD][0-7]%x%x",
	"^\\u[%da-cefA-CEF]%x%x%x",
];
const END_OF_PLAIN_TEXT = `["\\%z${string.char(1)}-${string.char(31)}]`;

function isNumber(token: string): boolean {
	const [whole, rest] = token.match("^%-?(%d+)(.*)$") as LuaTuple<[string?, string?]>;
	if (whole === undefined || whole.find("^0.")[0] !== undefined) return false;
	const [exponent] = rest!.gsub("^%.%d+", "");
	return exponent === "" || exponent.find("^[eE][-+]?%d+$")[0] !== undefined;
}

/** Steps over a text, and throws at its first fault. */
class Scan {
	private position = 1;

	public constructor(private readonly text: string) {}

	public whole(): void {
		if (!isUtf8(this.text)) refuse("it is not UTF-8");
		this.value(1);
		if (this.peek() !== "") this.stop("more text after the value");
	}

	private stop(cause: string): never {
		const { text, position } = this;
		const mistake = MISTAKES.find(([pattern]) => text.find(pattern, position)[0] !== undefined);
		const [before] = utf8.len(text, 1, position - 1);
		refuse(`at character ${(before as number) + 1}, ${mistake ? mistake[1] : cause}`);
	}

	/** Steps to the next character that matches, and gives it. */
	private peek(pattern = "[^ \t\r\n]"): string {
		this.position = this.text.find(pattern, this.position)[0] ?? this.text.size() + 1;
		return this.text.sub(this.position, this.position);
	}

	private take(character: string): boolean {
		const isThere = this.peek() === character;
		if (isThere) this.position += 1;
		return isThere;
	}

	private restOfString(): void {
		for (let found = this.peek(END_OF_PLAIN_TEXT); found !== '"'; found = this.peek(END_OF_PLAIN_TEXT)) {
			if (found !== "\\") this.stop("a line break or tab in a string");
			const [last] = ESCAPES.mapFiltered((pattern) => this.text.find(pattern, this.position)[1]);
			if (last === undefined) this.stop("an invalid escape; a backslash is written twice");
			this.position = last + 1;
		}
		this.position += 1;
	}

	private scalar(): void {
		const token = this.text.match("^[%w_.+-]*", this.position)[0] as string;
		if (token === "") this.stop("a value is missing");
		if (isNumber(token)) {
			if (math.abs(tonumber(token)!) === math.huge) this.stop("a number that is too large");
		} else if (!["true", "false", "null"].includes(token)) {
			this.stop(`${token} is no JSON value; text needs double quotes`);
		}
		this.position += token.size();
	}

	private key(): void {
		if (!this.take('"')) this.stop("a key without double quotes");
		this.restOfString();
		if (!this.take(":")) this.stop("a colon is missing after the key");
	}

	private value(depth: number): void {
		const closing = this.take("[") ? "]" : this.take("{") ? "}" : undefined;
		if (closing === undefined) return this.take('"') ? this.restOfString() : this.scalar();
		if (depth > MAX_DEPTH) this.stop(`it is nested more than ${MAX_DEPTH} levels deep`);
		for (let isFirst = true; !this.take(closing); isFirst = false) {
			if (!isFirst && !this.take(",")) this.stop(`a comma or ${closing} is missing`);
			if (this.peek() === closing) this.stop(`a trailing comma before ${closing}`);
			if (closing === "}") this.key();
			this.value(depth + 1);
		}
	}
}

/** Why the library would not read the text as a table, if it would not. */
export function whyNotJson(text: string): string | undefined {
	const { problem } = decodeJson(text);
	if (problem === undefined) return undefined;
	const [isRead, cause] = pcall(() => new Scan(withPlainSpaces(text)).whole());
	return isRead ? problem : tostring(cause);
}

/** The same, but only for text that was plainly meant as JSON. */
export function jsonFaultOf(text: string): string | undefined {
	const plain = withPlainSpaces(text);
	return SIGNS.some((sign) => plain.find(sign)[0] !== undefined) ? whyNotJson(text) : undefined;
}
