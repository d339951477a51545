// Parses and evaluates the subset of Luau that describes values: literals, tables, constructors, arithmetic and paths
// from `game`. The text is never run as code, so pasted text cannot change the place.
import { Workspace } from "@rbxts/services";
import { refuse } from "../../../src/editing/refusals";
import { MAX_DEPTH } from "../../../src/encoding/text/syntax";
import { childNamed } from "./instancePaths";

/** Allows for the deepest table that can be stored, plus constructor calls inside that table. */
const MAX_NESTING = MAX_DEPTH + 16;

/** The binary operators. A higher precedence binds more tightly. They also work on datatypes, as in Luau. */
const OPERATORS: Record<string, [precedence: number, apply: (a: number, b: number) => number] | undefined> = {
	"+": [1, (a, b) => a + b],
	"-": [1, (a, b) => a - b],
	"*": [2, (a, b) => a * b],
	"/": [2, (a, b) => a / b],
	"^": [4, (a, b) => a ** b],
};
const NEGATION_PRECEDENCE = 3;

const WORD = `%S[%w_${string.char(128)}-${string.char(255)}]*`;

const ESCAPES: Record<string, string | undefined> = {
	...{ a: string.char(7), b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: string.char(11) },
	...{ "\\": "\\", '"': '"', "'": "'" },
};

/** A recursive descent parser that evaluates the text as it reads. */
class Parser {
	private position = 1;
	private nesting = 0;

	public constructor(
		private readonly text: string,
		private readonly globals: Record<string, unknown>,
	) {}

	public parseAll(): LuaTuple<[value: unknown, count: number]> {
		if (this.take("$") !== undefined) refuse("a value is needed");
		const [values, count] = this.list("$", "nothing more");
		return $tuple(values[0], count);
	}

	/** Consumes `pattern` if it matches at the current position. Returns the first capture, or else the whole match. */
	private match(pattern: string): string | undefined {
		const [, last] = this.text.find(`^${pattern}`, this.position);
		if (last === undefined) return undefined;
		const [found] = this.text.match(`^${pattern}`, this.position);
		this.position = last + 1;
		return tostring(found);
	}

	/** Like `match`, but first skips whitespace and comments. */
	private take(pattern: string): string | undefined {
		do this.match("%s*");
		while (this.match("%-%-[^\n]*") !== undefined);
		return this.match(pattern);
	}

	private expect(pattern: string, what: string): string {
		return this.take(pattern) ?? refuse(`expected ${what}, got ${this.take(WORD) ?? "the end"}`);
	}

	private list(closing: string, what: string): [values: unknown[], count: number] {
		const values = new Array<unknown>();
		let count = 0;
		if (this.take(closing) !== undefined) return [values, count];
		do values[count++] = this.expression();
		while (this.take(",") !== undefined);
		this.expect(closing, what);
		return [values, count];
	}

	private escape(): string {
		const code = this.match("u{(%x+)}");
		if (code !== undefined) return utf8.char(tonumber(code, 16)!);
		const byte = tonumber(this.match("x(%x%x)") ?? "", 16) ?? tonumber(this.match("%d%d?%d?"));
		if (byte !== undefined && byte < 256) return string.char(byte);
		return ESCAPES[this.match(".") ?? ""] ?? refuse("an invalid escape; a backslash is written twice");
	}

	private restOfString(quote: string): string {
		const parts = new Array<string>();
		for (;;) {
			parts.push(this.match(`[^\\\n${quote}]*`)!);
			if (this.match(quote) !== undefined) return parts.join("");
			if (this.match("\\") === undefined) refuse("a string is not closed");
			parts.push(this.escape());
		}
	}

	private key(): unknown {
		if (this.take("%[") === undefined) return this.take("([%a_][%w_]*)%s*=");
		const key = this.expression() ?? refuse("a key cannot be nil");
		this.expect("%]%s*=", "] =");
		return key;
	}

	private restOfTable(): object {
		const entries = new Map<unknown, unknown>();
		let count = 0;
		while (this.take("}") === undefined) {
			const key = this.key() ?? ++count;
			if (entries.has(key)) refuse(`the key ${key} is given twice`);
			entries.set(key, this.expression());
			if (this.take("[,;]") !== undefined) continue;
			this.expect("}", "a comma or }");
			break;
		}
		return entries;
	}

	private named(name: string): unknown {
		if (name === "true" || name === "false") return name === "true";
		if (name === "game" || name === "workspace") return name === "game" ? game : Workspace;
		return name === "nil" ? undefined : this.globals[name];
	}

	private primary(): unknown {
		const quote = this.take("[\"']");
		if (quote !== undefined) return this.restOfString(quote);
		if (this.take("{") !== undefined) return this.restOfTable();
		const digits = this.take("%.?%d[%d_.]*[eE][-+]%d+") ?? this.take("%.?%d[%w_.]*");
		if (digits !== undefined) return tonumber(digits.gsub("_", "")[0]) ?? refuse(`${digits} is not a number`);
		if (this.take("%(") === undefined) return this.named(this.expect("[%a_][%w_]*", "a value"));
		const value = this.expression();
		this.expect("%)", ")");
		return value;
	}

	/** Indexes a value. An instance exposes only its children, never its properties or methods. */
	private member(owner: unknown, key: unknown): unknown {
		if (typeIs(owner, "Instance")) return childNamed(owner, key);
		const hasMembers = ["table", "userdata", "vector"].includes(type(owner));
		const member = hasMembers ? (owner as ReadonlyMap<unknown, unknown>).get(key) : undefined;
		return member ?? refuse(`a ${typeOf(owner)} has no member ${key}`);
	}

	/** Parses a value followed by any number of member accesses and calls. */
	private chain(): unknown {
		let value = this.primary();
		for (;;) {
			const name = this.take("%.([%a_][%w_]*)");
			const closing = name === undefined ? (this.take("%[") ?? this.take(":FindFirstChild%(")) : undefined;
			if (name !== undefined) value = this.member(value, name);
			else if (closing !== undefined) value = this.member(value, this.list("[%])]", "] or )")[0][0]);
			else if (typeIs(value, "function") && this.take("%(") !== undefined)
				value = value(...this.list("%)", ")")[0]);
			else return value;
		}
	}

	/** Parses an expression, and stops at the first operator whose precedence is not higher than `precedence`. */
	private expression(precedence = 0): unknown {
		if (++this.nesting > MAX_NESTING) refuse(`it is nested more than ${MAX_DEPTH} levels deep`);
		let value = this.take("%-") === undefined ? this.chain() : -(this.expression(NEGATION_PRECEDENCE) as number);
		for (;;) {
			const before = this.position;
			const operator = OPERATORS[this.take("[-+*/^]") ?? ""];
			if (!operator || operator[0] <= precedence) {
				this.position = before;
				this.nesting -= 1;
				return value;
			}
			// Only `^` is right-associative.
			const [operatorPrecedence, apply] = operator;
			value = apply(
				value as number,
				this.expression(math.min(operatorPrecedence, NEGATION_PRECEDENCE)) as number,
			);
		}
	}
}

/** Evaluates a comma-separated list of expressions. Returns the first value and the number of values. */
export function evaluate(text: string, globals: Record<string, unknown>): LuaTuple<[value: unknown, count: number]> {
	return new Parser(text, globals).parseAll();
}
