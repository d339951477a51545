//!native
//!optimize 2
/** Any Luau table, seen as its keys and values. */
export type Table = Map<defined, unknown>;

const MAX_PREALLOCATED_KEYS = 1024;
/** Empty tables by capacity, which is a power of two. A cleared table keeps its capacity, and so do its clones. */
const templates = new Map<number, Table>();

/** Creates an empty table with room for `keyCount` keys. Luau's `table.create` preallocates only for a list. */
export function createSizedTable(keyCount: number): Table {
	const size = math.min(bit32.lshift(1, 32 - bit32.countlz(math.max(keyCount, 1) - 1)), MAX_PREALLOCATED_KEYS);
	let template = templates.get(size);
	if (!template) {
		template = new Map();
		for (const key of $range(1, size)) template.set(-key, true);
		template.clear();
		templates.set(size, template);
	}
	return table.clone(template);
}

export function weak<T extends object>(container: T, mode: "k" | "v" | "kv"): T {
	return setmetatable(container, { __mode: mode });
}

/** Returns a table's string keys in byte order, because Luau's own iteration order is not the same everywhere. */
export function sortedKeys(source: object | undefined): string[] {
	const keys = new Array<string>();
	for (const [key] of (source ?? {}) as Table) {
		if (typeIs(key, "string")) keys.push(key);
	}
	table.sort(keys);
	return keys;
}

export function countKeys(source: object): number {
	return (source as Table).size();
}

/** Returns whether the table's keys are exactly 1 to n. An empty table counts as a list. */
export function isList(source: object): boolean {
	for (const index of $range(1, countKeys(source))) {
		if ((source as Table).get(index) === undefined) return false;
	}
	return true;
}

/**
 * Copies plain tables, buffers and Fonts at every depth, and freezes the copied tables if `isFrozen` is set. Objects
 * with a metatable are shared and not copied. The value must not contain a cycle.
 */
export function deepCopy<T>(value: T, isFrozen = false): T {
	if (!typeIs(value, "table")) {
		if (typeIs(value, "Font")) return new Font(value.Family, value.Weight, value.Style) as T;
		return typeIs(value, "buffer") ? (buffer.fromstring(buffer.tostring(value)) as T) : value;
	}
	if (getmetatable(value) !== undefined) return value;

	const copy = table.clone(value as unknown as Table);
	for (const [key, item] of copy) {
		const kind = type(item);
		if (kind !== "number" && kind !== "string" && kind !== "boolean") copy.set(key, deepCopy(item, isFrozen));
	}
	return (isFrozen ? table.freeze(copy) : copy) as T;
}

/**
 * Returns whether a value is or contains a buffer or a Font. Those types cannot be frozen, so such a value is not safe
 * to share. Only frozen tables are searched.
 */
export function containsMutable(value: unknown): boolean {
	if (!typeIs(value, "table")) return typeIs(value, "buffer") || typeIs(value, "Font");
	if (!table.isfrozen(value)) return false;
	for (const [, item] of value as Table) {
		const kind = type(item);
		if (kind !== "number" && kind !== "string" && kind !== "boolean" && containsMutable(item)) return true;
	}
	return false;
}

/** Returns a frozen value as it is, or a frozen copy if the value contains a buffer or a Font that could be mutated. */
export function copyIfMutable<T>(value: T): T {
	return containsMutable(value) ? deepCopy(value, true) : value;
}
