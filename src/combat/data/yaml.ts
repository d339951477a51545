// What Rojo leaves undone when it turns YAML into a table.
import { isFinite } from "../../support/checks";
import { isList, type Table } from "../../support/tables";

const MERGE_KEY = "<<";
const BYTE_ORDER_MARK = utf8.char(0xfeff);

/** YAML reads `101` as a number, also where it is an id. */
export function idOf(written: unknown): string | undefined {
	return typeIs(written, "string") || isFinite(written) ? tostring(written) : undefined;
}

/** A file's byte-order mark ends up in its first key, and hides that key's quotes from the parser. */
function withoutMark(key: defined): defined {
	if (!typeIs(key, "string") || key.sub(1, BYTE_ORDER_MARK.size()) !== BYTE_ORDER_MARK) return key;
	return key.sub(BYTE_ORDER_MARK.size() + 1).gsub(`^(["'])(.*)%1$`, "%2")[0];
}

/** The tables that a merge key names, or nothing if it names anything else. */
function basesIn(merged: unknown): Table[] | undefined {
	if (!typeIs(merged, "table")) return undefined;
	const bases = isList(merged) ? (merged as defined[]) : [merged];
	return bases.every((base) => typeIs(base, "table")) ? (bases as Table[]) : undefined;
}

/** The data as its author meant it, with merge keys carried out. A table that needs no change is not copied. */
export function asMeant(value: unknown, seen = new Map<object, object>()): unknown {
	if (!typeIs(value, "table") || getmetatable(value) !== undefined) return value;
	if (seen.has(value)) return seen.get(value);
	seen.set(value, value);

	const meant: Table = new Map();
	for (const [written, item] of value as Table) {
		const [key, meantItem] = [withoutMark(written), asMeant(item, seen)];
		meant.set(key, meantItem);
		if (key !== written || (typeIs(item, "table") && meantItem !== item)) seen.set(value, meant);
	}

	const bases = basesIn(meant.get(MERGE_KEY));
	if (bases) {
		meant.delete(MERGE_KEY);
		seen.set(value, meant);
		// The table's own keys win, and then those of the earlier base.
		for (const base of bases) for (const [key, item] of base) meant.set(key, meant.get(key) ?? item);
	}
	return seen.get(value);
}
