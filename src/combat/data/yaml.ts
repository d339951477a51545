// Handles the parts of YAML that Rojo does not: merge keys, byte-order marks and numeric ids.
import { isFinite } from "../../support/checks";
import { isList, type Table } from "../../support/tables";

const MERGE_KEY = "<<";
const BYTE_ORDER_MARK = utf8.char(0xfeff);

/** Returns an id as a string, or undefined if the value cannot be an id. YAML reads an id like `101` as a number. */
export function parseId(rawValue: unknown): string | undefined {
	return typeIs(rawValue, "string") || isFinite(rawValue) ? tostring(rawValue) : undefined;
}

/**
 * Removes a byte-order mark from a key. A file's mark ends up in its first key and stops the parser from recognizing
 * that key's quotes, so the quotes are removed here too.
 */
function withoutByteOrderMark(key: defined): defined {
	if (!typeIs(key, "string") || key.sub(1, BYTE_ORDER_MARK.size()) !== BYTE_ORDER_MARK) return key;
	return key.sub(BYTE_ORDER_MARK.size() + 1).gsub(`^(["'])(.*)%1$`, "%2")[0];
}

/** Returns the tables that a merge key refers to, or undefined if its value is not a table or a list of tables. */
function basesIn(merged: unknown): Table[] | undefined {
	if (!typeIs(merged, "table")) return undefined;
	const bases = isList(merged) ? (merged as defined[]) : [merged];
	return bases.every((base) => typeIs(base, "table")) ? (bases as Table[]) : undefined;
}

/**
 * Returns the data with merge keys (`<<`) applied and byte-order marks removed, at any depth. A table that needs no
 * change is not copied.
 */
export function normalizeYaml(value: unknown, seen = new Map<object, object>()): unknown {
	if (!typeIs(value, "table") || getmetatable(value) !== undefined) return value;
	if (seen.has(value)) return seen.get(value);
	seen.set(value, value);

	const normalized: Table = new Map();
	for (const [rawKey, item] of value as Table) {
		const [key, normalizedItem] = [withoutByteOrderMark(rawKey), normalizeYaml(item, seen)];
		normalized.set(key, normalizedItem);
		if (key !== rawKey || (typeIs(item, "table") && normalizedItem !== item)) seen.set(value, normalized);
	}

	const bases = basesIn(normalized.get(MERGE_KEY));
	if (bases) {
		normalized.delete(MERGE_KEY);
		seen.set(value, normalized);
		// The table's own keys take priority, and an earlier base takes priority over a later base.
		for (const base of bases) for (const [key, item] of base) normalized.set(key, normalized.get(key) ?? item);
	}
	return seen.get(value);
}
