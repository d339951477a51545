//!native
//!optimize 2
/** Any Luau table, seen as its keys and values. */
export type Table = Map<defined, unknown>;

const MOST_ROOM = 1024;
/** By size, a power of two. A table that was cleared keeps its room, and so do its clones. */
const blanks = new Map<number, Table>();

/** An empty table that will not have to grow for this many keys. Luau's `table.create` makes room only for a list. */
export function createSizedTable(keyCount: number): Table {
	const size = math.min(bit32.lshift(1, 32 - bit32.countlz(math.max(keyCount, 1) - 1)), MOST_ROOM);
	let blank = blanks.get(size);
	if (!blank) {
		blank = new Map();
		for (const key of $range(1, size)) blank.set(-key, true);
		blank.clear();
		blanks.set(size, blank);
	}
	return table.clone(blank);
}

export function weak<T extends object>(container: T, mode: "k" | "v" | "kv"): T {
	return setmetatable(container, { __mode: mode });
}

/** The string keys of a table in byte order, since Luau's own order is not the same everywhere. */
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

/** Whether the keys are exactly 1 to n. An empty table counts. */
export function isList(source: object): boolean {
	for (const index of $range(1, countKeys(source))) {
		if ((source as Table).get(index) === undefined) return false;
	}
	return true;
}

/** Copies plain tables, buffers and Fonts at every depth. Objects with a metatable are shared. There must be no cycle. */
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

/** A buffer or a Font cannot be frozen, so a value that holds one cannot be shared. It looks inside frozen tables. */
export function holdsMutable(value: unknown): boolean {
	if (!typeIs(value, "table")) return typeIs(value, "buffer") || typeIs(value, "Font");
	if (!table.isfrozen(value)) return false;
	for (const [, item] of value as Table) {
		const kind = type(item);
		if (kind !== "number" && kind !== "string" && kind !== "boolean" && holdsMutable(item)) return true;
	}
	return false;
}

/** The same frozen value, or a copy if whoever gets it could change it. */
export function copyIfMutable<T>(value: T): T {
	return holdsMutable(value) ? deepCopy(value, true) : value;
}
