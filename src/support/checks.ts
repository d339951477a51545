//!native
//!optimize 2
import { describe, fail, joinPath, NO_PATH, quote } from "./errors";
import { unknownName } from "./spelling";
import { isList, sortedKeys, type Table } from "./tables";

/**
 * Validates a value. A check adds a message to `faults` for each problem, so that one error can list every problem.
 * `path` says where the value is, such as `Items[3]`, and starts each message.
 */
export type Check = (value: unknown, path: string, faults: string[]) => void;

export function isFinite(value: unknown): value is number {
	return typeIs(value, "number") && value - value === 0;
}

export function isFinitePosition(value: unknown): value is Vector3 {
	return typeIs(value, "Vector3") && isFinite(value.X + value.Y + value.Z);
}

/** Creates a check from a predicate. `expected` describes a valid value in the message, as in "a boolean". */
export function satisfying(expected: string, test: (value: unknown) => boolean): Check {
	return (value, path, faults) => {
		if (!test(value)) faults.push(`${path}: expected ${expected}, got ${describe(value)}`);
	};
}

export function between(min: number, max: number): Check {
	return satisfying(`a number from ${min} to ${max}`, (value) => isFinite(value) && value >= min && value <= max);
}

export function wholeBetween(min: number, max: number): Check {
	const expected = max === math.huge ? `a whole number of at least ${min}` : `a whole number from ${min} to ${max}`;
	return satisfying(expected, (value) => isFinite(value) && value % 1 === 0 && value >= min && value <= max);
}

export function oneOf(...choices: string[]): Check {
	return satisfying(choices.map(quote).join(" or "), (value) => typeIs(value, "string") && choices.includes(value));
}

export const anything: Check = () => {};
export const finite = satisfying("a finite number", isFinite);
export const positive = satisfying("a finite number above 0", (value) => isFinite(value) && value > 0);
export const nonNegative = satisfying("a finite number of at least 0", (value) => isFinite(value) && value >= 0);
export const atLeastZero = satisfying("a number of at least 0", (value) => typeIs(value, "number") && value >= 0);
export const flag = satisfying("a boolean", (value) => typeIs(value, "boolean"));
export const text = satisfying("a non-empty string", (value) => typeIs(value, "string") && value !== "");
export const callable = satisfying("a function", (value) => typeIs(value, "function"));
export const anyTable = satisfying("a table", (value) => typeIs(value, "table"));
export const anyInstance = satisfying("an Instance", (value) => typeIs(value, "Instance"));

/** Creates a check that picks one of `checks` by the value's type, and rejects every other type. */
export function byType(expected: string, checks: { [Type in keyof CheckableTypes]?: Check }): Check {
	const reject = satisfying(expected, () => false);
	return (value, path, faults) => (checks[typeOf(value)] ?? reject)(value, path, faults);
}

export function listOf(item: Check): Check {
	const reject = satisfying("a list", () => false);
	return (value, path, faults) => {
		if (!typeIs(value, "table")) return reject(value, path, faults);
		if (!isList(value)) {
			faults.push(`${path}: expected a list, got a table with other keys; one item needs braces around it too`);
			return;
		}
		for (const [index, entry] of value as Table) item(entry, joinPath(path, index), faults);
	};
}

/** Creates a check for a dictionary. `item` checks each value, and `name` checks each key. */
export function mapOf(item: Check, name = text): Check {
	return (value, path, faults) => {
		if (!typeIs(value, "table")) return anyTable(value, path, faults);
		for (const [key, entry] of value as Table) {
			name(key, path === NO_PATH ? path : `a name in ${path}`, faults);
			item(entry, joinPath(path, key), faults);
		}
	};
}

/**
 * Detects an argument that is not the expected record at all: an object with a metatable, or a table with many keys of
 * which none is expected. A fault for each key of such a table would not help the user.
 */
function isUnrelatedTable(value: Table, fields: object): boolean {
	return getmetatable(value) !== undefined || (value.size() > 8 && !sortedKeys(value).some((key) => key in fields));
}

/**
 * Creates a check for a table that may have only the keys of `fields`. A key is optional unless it is in `required`.
 */
export function record(fields: Record<string, Check>, required: string[] = []): Check {
	return (value, path, faults) => {
		if (!typeIs(value, "table")) return anyTable(value, path, faults);
		if (isUnrelatedTable(value as Table, fields)) {
			const hint = "look for a colon in place of a dot, or arguments in the wrong order";
			faults.push(
				`${path === "" ? "spec" : path}: expected a table of ${sortedKeys(fields).join(", ")}; ${hint}`,
			);
			return;
		}
		for (const [key, entry] of value as Table) {
			const check = fields[key as string] as Check | undefined;
			if (check) check(entry, joinPath(path, key), faults);
			else faults.push(`${joinPath(path, key)}: ${unknownName("key", key, fields)}`);
		}
		for (const key of required) {
			if (!(value as Table).has(key)) fields[key](undefined, joinPath(path, key), faults);
		}
	};
}

/** Extends `check` with further `rules`, which run only on a value that has passed `check`. */
export function withRules<T>(check: Check, rules: (value: T, path: string, faults: string[]) => void): Check {
	return (value, path, faults) => {
		const before = faults.size();
		check(value, path, faults);
		if (faults.size() === before) rules(value as T, path, faults);
	};
}

/** Extends `check` with one rule, which runs only if `check` passes. The rule returns a message if the value is bad. */
export function refine<T>(check: Check, rule: (value: T) => string | undefined): Check {
	return (value, path, faults) => {
		const before = faults.size();
		check(value, path, faults);
		const message = faults.size() === before ? rule(value as T) : undefined;
		if (message !== undefined) faults.push(`${path}: ${message}`);
	};
}

/** Throws one error that lists all the faults, if there are any. */
export function failOnFaults(subject: string, faults: string[]): void {
	if (faults.isEmpty()) return;
	table.sort(faults);
	if (faults.size() === 1) fail(`${subject}: ${faults[0]}`);
	fail(`${subject}: ${faults.size()} faults\n  ${faults.join("\n  ")}`);
}

const scratchFaults = new Array<string>();

/** Returns whether a value passes a check. Building paths is most of a check's cost, so this function builds none. */
function passes(check: Check, value: unknown): boolean {
	check(value, NO_PATH, scratchFaults);
	if (scratchFaults.isEmpty()) return true;
	scratchFaults.clear();
	return false;
}

/**
 * Throws unless the value passes the check. `subject` names the call or the object in the error message. If `subject`
 * is a function, it is called only on failure.
 */
export function enforce(subject: string | (() => string), check: Check, value: unknown, path: string): void {
	if (passes(check, value)) return;
	const faults = new Array<string>();
	check(value, path, faults);
	failOnFaults(typeIs(subject, "string") ? subject : subject(), faults);
}
