// Each kind of edit is a function from the old value to a new value. The old value is never mutated.
import { refuse } from "../../../src/editing/refusals";
import { isList, type Table } from "../../../src/support/tables";
import { ReadOnlyValue } from "./ReadOnlyValue";
import { childrenOf, withChildren } from "./parts";
import { keyToText } from "./text";

/** The keys that lead to a value. */
export type Path = readonly defined[];

/** Returns an edited copy of a value. Throws a message for the user if the edit is not possible. */
export type ValueTransform = (value: defined) => defined;

const MISSING_MESSAGE = "it is no longer there";

export function isSamePath(a: readonly defined[], b: readonly defined[]): boolean {
	return a.size() === b.size() && a.every((key, index) => key === b[index]);
}

/** Returns a transform that runs `edit` on a copy of a value's children, and rebuilds the value from the copy. */
function transformChildren(edit: (copy: Table) => void): ValueTransform {
	return (value) => {
		const copy = table.clone(childrenOf(value) ?? refuse(MISSING_MESSAGE));
		edit(copy);
		return withChildren(value, copy);
	};
}

function childAt(children: Table, key: defined): defined {
	const child = (children.get(key) as defined | undefined) ?? refuse(MISSING_MESSAGE);
	return child instanceof ReadOnlyValue ? refuse(child.details.reason ?? "it cannot be changed") : child;
}

function asList(children: Table): defined[] {
	return isList(children) ? (children as object as defined[]) : refuse("it is not a list on every instance");
}

/** Returns a transform that applies `transform` to the nested value at `path`. */
export function atPath(path: Path, transform: ValueTransform, depth = 0): ValueTransform {
	if (depth === path.size()) return transform;
	const key = path[depth];
	return transformChildren((children) =>
		children.set(key, atPath(path, transform, depth + 1)(childAt(children, key))),
	);
}

function addNewKey(children: Table, key: defined, value: defined): void {
	if (children.has(key)) refuse(`${keyToText(key)} is there already`);
	children.set(key, value);
}

/** Adds a value under `key`, or at the end of a list if `key` is undefined. */
export function adding(key: defined | undefined, value: defined): ValueTransform {
	return transformChildren((children) =>
		key === undefined ? asList(children).push(value) : addNewKey(children, key, value),
	);
}

export function merging(entries: Table): ValueTransform {
	return transformChildren((children) => entries.forEach((value, key) => children.set(key, value)));
}

/** Removes a key. In a list, the later items move up to close the gap. */
export function removing(key: defined): ValueTransform {
	return transformChildren((children) => {
		childAt(children, key);
		if (typeIs(key, "number") && isList(children)) asList(children).remove(key - 1);
		else children.delete(key);
	});
}

export function renaming(from: defined, to: defined): ValueTransform {
	return transformChildren((children) => {
		const value = childAt(children, from);
		children.delete(from);
		addNewKey(children, to, value);
	});
}

/** Moves an item within a list. Positions start at 1. */
export function moving(from: number, to: number): ValueTransform {
	return transformChildren((children) => {
		const [value, list] = [childAt(children, from), asList(children)];
		if (to % 1 !== 0 || to < 1 || to > list.size()) refuse(`expected a whole number from 1 to ${list.size()}`);
		list.remove(from - 1);
		list.insert(to - 1, value);
	});
}

export function duplicating(position: number): ValueTransform {
	return transformChildren((children) => asList(children).insert(position, childAt(children, position)));
}
