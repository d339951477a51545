// Parses a value that a user typed into one of the editing tools. The input may be JSON, a shorthand, plain text, or a
// Luau expression that has access only to value constructors. Ambiguous input is rejected.
import { decodeJson, looksLikeJson, withPlainSpaces } from "../encoding/json";
import { MAX_DEPTH } from "../encoding/text/syntax";
import { constructors } from "./constructors";
import { jsonFaultOf, whyNotJson } from "./jsonFaults";
import { checkNumber, checkTable, matches, type FormatInput } from "./literals";
import { plainCause, refuse } from "./refusals";
import { readShorthand } from "./shorthand";

/** The parts of parsing that differ between the command-line tool and the Studio plugin. */
export interface Dialect {
	/**
	 * Evaluates a Luau expression, and returns its first value and its number of values. Reading an unknown name from
	 * `globals` throws.
	 */
	readonly evaluate: (text: string, globals: Record<string, unknown>) => LuaTuple<[value: unknown, count: number]>;
	/** Returns the Instance at a path. Typed expressions call this function as `Instance(path)`. */
	readonly find: (path: string) => Instance;
	/** Returns a placeholder for a missing target that has this id. Typed expressions call it as `Missing(id)`. */
	readonly missing: (id: string) => Instance;
	readonly spell: FormatInput;
}

const KEYWORDS = new Map([
	["true", "true"],
	["false", "false"],
	["nil", "nil"],
	["null", "nil"],
]);

const PLAIN_TEXT = `^[%a${string.char(128)}-${string.char(255)}][^(]*$`;

function isPlainText(text: string): boolean {
	const library = tostring(text.match("^(%w+)%.")[0]);
	return matches(text, PLAIN_TEXT) && constructors[library] === undefined;
}

function evaluate(text: string, dialect: Dialect): unknown {
	const globals = setmetatable<Record<string, unknown>>(
		{ ...constructors, Instance: dialect.find, Missing: dialect.missing },
		{ __index: (_, name) => refuse(`${name} is not a value; a string needs quotes`) },
	);
	const [value, count] = dialect.evaluate(text, globals);
	if (count !== 1) refuse(`it is ${count} values, not one`);
	return value ?? refuse("it has no value; only nil removes an attribute");
}

function readLuau(rawText: string, text: string, dialect: Dialect): unknown {
	// Luau has kinds of string that `withPlainSpaces` does not recognise. If the input may contain such a string, the
	// raw text is evaluated so that the string's spaces stay unchanged.
	const [isValid, result] = pcall(evaluate, matches(text, "['`%[]") ? rawText : text, dialect);
	if (isValid) return result;
	const problem = plainCause(result);
	const cause = matches(problem, "recursion depth") ? `it is nested more than ${MAX_DEPTH} levels deep` : problem;
	const asJson = matches(text, "=") ? undefined : jsonFaultOf(text);
	refuse(asJson === undefined ? cause : `as JSON, ${asJson}; as Luau, ${cause}`);
}

/**
 * Parses typed text into a value. `current` is the attribute's present value, whose type decides what plain text means.
 * Throws a message for the user if the text is invalid or ambiguous.
 */
export function readTyped(rawText: string, current: unknown, dialect: Dialect): unknown {
	const text = withPlainSpaces(rawText).match("^%s*(.-)%s*$")[0] as string;
	const keyword = KEYWORDS.get(text.lower());
	if (keyword === text) return text === "nil" ? undefined : text === "true";
	if (keyword !== undefined) refuse(`write ${keyword}, or ${dialect.spell(`"${text}"`)} for text`);
	if (current === undefined && isPlainText(text)) return rawText;

	const shorthand = readShorthand(text, current);
	if (shorthand !== undefined) return shorthand;
	if (typeIs(current, "Instance") && isPlainText(text)) return dialect.find(text);
	if (matches(text, "[%[{]")) checkTable(text, dialect.spell);

	const fromJson = looksLikeJson(text) ? decodeJson(text).value : undefined;
	if (fromJson !== undefined) return fromJson;
	// Text that starts with a bracket must be JSON. Luau would read `[[1,2],[3,]]` as a long string.
	if (matches(text, "^%[")) refuse(`as JSON, ${whyNotJson(text)}`);
	const isFraction = text === "0/0" || (current !== undefined && matches(text, "^%-?[%d.]+%s*/%s*[%d.]+$"));
	if (matches(text, "^[-+.]?%d[-+%d.eE:/%s]*$") && !isFraction)
		checkNumber(text, current === undefined, dialect.spell);
	return readLuau(rawText, text, dialect);
}

/** Returns the type that an edit must keep, unless the user changes the type. Each enum counts as its own type. */
export function typeNameOf(value: unknown): string {
	return typeIs(value, "EnumItem") ? `Enum.${tostring(value).split(".")[1]}` : typeOf(value);
}

/**
 * Returns why `text` is not valid JSON, but only if `current`, the string that it would replace, is valid JSON. After
 * such an edit the library would use the attribute's default.
 */
export function whySpoilsJson(text: string, current: string): string | undefined {
	return whyNotJson(current) === undefined ? whyNotJson(text) : undefined;
}
