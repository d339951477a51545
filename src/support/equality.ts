import { countKeys, type Table } from "./tables";

/** Compares two values deeply. Tables and buffers are compared by content. NaN equals NaN, even inside a datatype. */
export function isEqual(a: unknown, b: unknown): boolean {
	if (a === b) return true;
	if (typeOf(a) !== typeOf(b)) return false;
	if (typeIs(a, "number")) return a !== a && b !== b;
	if (typeIs(a, "buffer")) return buffer.tostring(a) === buffer.tostring(b as buffer);
	if (!typeIs(a, "table")) return a !== a && b !== b && tostring(a) === tostring(b);

	for (const [key, value] of a as Table) {
		if (!isEqual(value, (b as Table).get(key))) return false;
	}
	return countKeys(a) === countKeys(b as object);
}
