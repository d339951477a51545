// A value that someone typed: JSON, a shorthand, plain text, or a Luau expression that can reach only the constructors
// of values. What could mean two things is refused.
import { decodeJson, looksLikeJson, withPlainSpaces } from "../encoding/json";
import { MAX_DEPTH } from "../encoding/text/syntax";
import { constructors } from "./constructors";
import { jsonFaultOf, whyNotJson } from "./jsonFaults";
import { checkNumber, checkTable, matches, type SpellInput } from "./literals";
import { plainCause, refuse } from "./refusals";
import { readShorthand } from "./shorthand";

/** What differs between a terminal and Studio. */
export interface Dialect {
	/** Works out a Luau expression, and gives how many values it came to. `globals` throws for a name that it lacks. */
	readonly evaluate: (text: string, globals: Record<string, unknown>) => LuaTuple<[value: unknown, count: number]>;
	readonly find: (path: string) => Instance;
	/** Stands in for the target with this id, which is not there. */
	readonly missing: (id: string) => Instance;
	readonly spell: SpellInput;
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

function readLuau(typed: string, text: string, dialect: Dialect): unknown {
	// Luau has more kinds of string than JSON, and their spaces must stay as they are.
	const [isValid, result] = pcall(evaluate, matches(text, "['`%[]") ? typed : text, dialect);
	if (isValid) return result;
	const problem = plainCause(result);
	const cause = matches(problem, "recursion depth") ? `it is nested more than ${MAX_DEPTH} levels deep` : problem;
	const asJson = matches(text, "=") ? undefined : jsonFaultOf(text);
	refuse(asJson === undefined ? cause : `as JSON, ${asJson}; as Luau, ${cause}`);
}

/** `current` is the value there now, which decides what plain text means. It throws the cause of a refusal. */
export function readTyped(typed: string, current: unknown, dialect: Dialect): unknown {
	const text = withPlainSpaces(typed).match("^%s*(.-)%s*$")[0] as string;
	const keyword = KEYWORDS.get(text.lower());
	if (keyword === text) return text === "nil" ? undefined : text === "true";
	if (keyword !== undefined) refuse(`write ${keyword}, or ${dialect.spell(`"${text}"`)} for text`);
	if (current === undefined && isPlainText(text)) return typed;

	const short = readShorthand(text, current);
	if (short !== undefined) return short;
	if (typeIs(current, "Instance") && isPlainText(text)) return dialect.find(text);
	if (matches(text, "[%[{]")) checkTable(text, dialect.spell);

	const fromJson = looksLikeJson(text) ? decodeJson(text).value : undefined;
	if (fromJson !== undefined) return fromJson;
	// Luau would take [[1,2],[3,]] for a long string.
	if (matches(text, "^%[")) refuse(`as JSON, ${whyNotJson(text)}`);
	const isFraction = text === "0/0" || (current !== undefined && matches(text, "^%-?[%d.]+%s*/%s*[%d.]+$"));
	if (matches(text, "^[-+.]?%d[-+%d.eE:/%s]*$") && !isFraction)
		checkNumber(text, current === undefined, dialect.spell);
	return readLuau(typed, text, dialect);
}

/** What a value must keep unless it is retyped. Each enum is a type of its own. */
export function typeNameOf(value: unknown): string {
	return typeIs(value, "EnumItem") ? `Enum.${tostring(value).split(".")[1]}` : typeOf(value);
}

/** The fault of a text that would take the place of valid JSON, after which the library would use its default. */
export function whySpoilsJson(text: string, current: string): string | undefined {
	return whyNotJson(current) === undefined ? whyNotJson(text) : undefined;
}
