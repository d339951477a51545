// Explains why JSON that a user typed is not valid. Roblox's `JSONDecode` does not give a cause.
import { decodeJson, withPlainSpaces } from "../encoding/json";
import { MAX_DEPTH } from "../encoding/text/syntax";
import { isUtf8 } from "./printable";
import { refuse } from "./refusals";

const CURLY_QUOTE = `${string.char(226, 128)}[${string.char(152)}-${string.char(159)}]`;

/** Patterns that recognise JSON, even broken JSON, but not ordinary text such as "[Admin] Bob" or "{name} joined". */
const JSON_PATTERNS = [
	"^%s*[%[{][%s%[{]*[\"']",
	`^%s*[%[{][%s%[{]*${CURLY_QUOTE}`,
	"^%s*[%[{][%s%[{]*%-?[%d.]+%s*,",
	"^%s*%[[^%]]*,.*%]%s*$",
	// The first operator in the braces is a comma, a colon or one equals sign, unlike in `{Box == 3}` or `{A > 0, B}`.
	"^[%s%[]*{[^}=<>!~&|?]*[,:=][^=].*[%]}]%s*$",
];

/** Common mistakes, each as a pattern to match at the position of the syntax error, and the message to show. */
const COMMON_MISTAKES = [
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

/** Scans JSON text without building a value, and throws a message at the first syntax error. */
class JsonScanner {
	private position = 1;

	public constructor(private readonly text: string) {}

	public scanDocument(): void {
		if (!isUtf8(this.text)) refuse("it is not UTF-8");
		this.scanValue(1);
		if (this.peek() !== "") this.fail("more text after the value");
	}

	private fail(cause: string): never {
		const { text, position } = this;
		const mistake = COMMON_MISTAKES.find(([pattern]) => text.find(pattern, position)[0] !== undefined);
		const [before] = utf8.len(text, 1, position - 1);
		refuse(`at character ${(before as number) + 1}, ${mistake ? mistake[1] : cause}`);
	}

	/** Advances to the next character that matches the pattern, and returns that character, or "" at the end. */
	private peek(pattern = "[^ \t\r\n]"): string {
		this.position = this.text.find(pattern, this.position)[0] ?? this.text.size() + 1;
		return this.text.sub(this.position, this.position);
	}

	private consume(character: string): boolean {
		const isNext = this.peek() === character;
		if (isNext) this.position += 1;
		return isNext;
	}

	private scanRestOfString(): void {
		for (let found = this.peek(END_OF_PLAIN_TEXT); found !== '"'; found = this.peek(END_OF_PLAIN_TEXT)) {
			if (found !== "\\") this.fail("a line break or tab in a string");
			const [last] = ESCAPES.mapFiltered((pattern) => this.text.find(pattern, this.position)[1]);
			if (last === undefined) this.fail("an invalid escape; a backslash is written twice");
			this.position = last + 1;
		}
		this.position += 1;
	}

	private scanScalar(): void {
		const token = this.text.match("^[%w_.+-]*", this.position)[0] as string;
		if (token === "") this.fail("a value is missing");
		if (isNumber(token)) {
			if (math.abs(tonumber(token)!) === math.huge) this.fail("a number that is too large");
		} else if (!["true", "false", "null"].includes(token)) {
			this.fail(`${token} is no JSON value; text needs double quotes`);
		}
		this.position += token.size();
	}

	private scanKey(): void {
		if (!this.consume('"')) this.fail("a key without double quotes");
		this.scanRestOfString();
		if (!this.consume(":")) this.fail("a colon is missing after the key");
	}

	private scanValue(depth: number): void {
		const closing = this.consume("[") ? "]" : this.consume("{") ? "}" : undefined;
		if (closing === undefined) return this.consume('"') ? this.scanRestOfString() : this.scanScalar();
		if (depth > MAX_DEPTH) this.fail(`it is nested more than ${MAX_DEPTH} levels deep`);
		for (let isFirst = true; !this.consume(closing); isFirst = false) {
			if (!isFirst && !this.consume(",")) this.fail(`a comma or ${closing} is missing`);
			if (this.peek() === closing) this.fail(`a trailing comma before ${closing}`);
			if (closing === "}") this.scanKey();
			this.scanValue(depth + 1);
		}
	}
}

/** Returns why the library cannot decode the text as a JSON table, or undefined if it can. */
export function whyNotJson(text: string): string | undefined {
	const { problem } = decodeJson(text);
	if (problem === undefined) return undefined;
	const [isValid, cause] = pcall(() => new JsonScanner(withPlainSpaces(text)).scanDocument());
	return isValid ? problem : tostring(cause);
}

/** Works like `whyNotJson`, but returns undefined for text that does not look as if it was meant as JSON. */
export function jsonFaultOf(text: string): string | undefined {
	const plain = withPlainSpaces(text);
	return JSON_PATTERNS.some((pattern) => plain.find(pattern)[0] !== undefined) ? whyNotJson(text) : undefined;
}
