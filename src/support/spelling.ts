import { describe, quote } from "./errors";

const LONGEST_COMPARED = 64;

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

/** Words a complaint such as `no stat "Atack"; did you mean "Attack"?`. The keys of `known` are the right names. */
export function unknownName(kind: string, name: unknown, known: object): string {
	if (!typeIs(name, "string")) return `no ${kind} named by ${describe(name)}`;

	const typed = name.sub(1, LONGEST_COMPARED).lower();
	let nearest: string | undefined;
	let shortest = math.huge;
	for (const [candidate] of known as Map<string, unknown>) {
		const distance = editDistance(typed, candidate.lower());
		if (distance < shortest || (distance === shortest && candidate < nearest!)) {
			nearest = candidate;
			shortest = distance;
		}
	}
	return `no ${kind} ${quote(name)}` + (nearest === undefined ? "" : `; did you mean ${quote(nearest)}?`);
}
