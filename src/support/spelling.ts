import { describe, fail, quote } from "./errors";

const MAX_COMPARED_LENGTH = 64;

function editDistance(a: string, b: string): number {
	let previous = new Array<number>();
	for (const column of $range(0, b.size())) previous.push(column);
	for (const row of $range(1, a.size())) {
		const current = [row];
		for (const column of $range(1, b.size())) {
			const substitution = a.byte(row)[0] === b.byte(column)[0] ? 0 : 1;
			current.push(math.min(previous[column] + 1, current[column - 1] + 1, previous[column - 1] + substitution));
		}
		previous = current;
	}
	return previous[b.size()];
}

/** Returns the key of `known` that is spelt most like `name`, and its edit distance from `name`, ignoring case. */
export function nearestName(name: string, known: object): [nearest: string | undefined, edits: number] {
	const typed = name.sub(1, MAX_COMPARED_LENGTH).lower();
	let nearest: string | undefined;
	let shortest = math.huge;
	for (const [candidate] of known as Map<string, unknown>) {
		const distance = editDistance(typed, candidate.lower());
		if (distance < shortest || (distance === shortest && candidate < nearest!)) {
			nearest = candidate;
			shortest = distance;
		}
	}
	return [nearest, shortest];
}

/** Builds a message such as `no stat "Atack"; did you mean "Attack"?`. The keys of `known` are the valid names. */
export function unknownName(kind: string, name: unknown, known: object): string {
	if (!typeIs(name, "string")) return `no ${kind} named by ${describe(name)}`;
	const [nearest, edits] = nearestName(name, known);
	if (nearest === undefined) return `no ${kind} ${quote(name)}`;
	const isClose = edits <= math.max(2, name.size() / 3);
	return (
		`no ${kind} ${quote(name)}; ` +
		(isClose ? `did you mean ${quote(nearest)}?` : `the nearest is ${quote(nearest)}`)
	);
}

/** Returns a factory for tables that throw when a missing key is read. The error suggests the nearest key. */
export function strictRecords(kind: string): <T>() => Record<string, T> {
	const metatable: LuaMetatable<object> = { __index: (known, name) => fail(unknownName(kind, name, known)) };
	return () => setmetatable({}, metatable);
}
