// Every edit, as a function from one value to another. Nothing is changed in place.
import { refuse } from "../../../src/editing/refusals";
import { isList, type Table } from "../../../src/support/tables";
import { ReadOnlyValue } from "./ReadOnlyValue";
import { childrenOf, withChildren } from "./parts";
import { keyToText } from "./text";

/** The keys that lead to a value. */
export type Path = readonly defined[];

/** It throws the cause if it cannot be made. */
export type ValueTransform = (value: defined) => defined;

const GONE = "it is no longer there";

export function isSamePath(a: readonly defined[], b: readonly defined[]): boolean {
	return a.size() === b.size() && a.every((key, at) => key === b[at]);
}

function ofChildren(edit: (copy: Table) => void): ValueTransform {
	return (value) => {
		const copy = table.clone(childrenOf(value) ?? refuse(GONE));
		edit(copy);
		return withChildren(value, copy);
	};
}

function childAt(children: Table, key: defined): defined {
	const child = (children.get(key) as defined | undefined) ?? refuse(GONE);
	return child instanceof ReadOnlyValue ? refuse(child.details.reason ?? "it cannot be changed") : child;
}

function asList(children: Table): defined[] {
	return isList(children) ? (children as object as defined[]) : refuse("it is not a list on every instance");
}

export function at(path: Path, change: ValueTransform, depth = 0): ValueTransform {
	if (depth === path.size()) return change;
	const key = path[depth];
	return ofChildren((children) => children.set(key, at(path, change, depth + 1)(childAt(children, key))));
}

function put(children: Table, key: defined, value: defined): void {
	if (children.has(key)) refuse(`${keyToText(key)} is there already`);
	children.set(key, value);
}

/** Without a key, at the end of a list. */
export function adding(key: defined | undefined, value: defined): ValueTransform {
	return ofChildren((children) => (key === undefined ? asList(children).push(value) : put(children, key, value)));
}

export function merging(entries: Table): ValueTransform {
	return ofChildren((children) => entries.forEach((value, key) => children.set(key, value)));
}

/** A list closes the gap. */
export function removing(key: defined): ValueTransform {
	return ofChildren((children) => {
		childAt(children, key);
		if (typeIs(key, "number") && isList(children)) asList(children).remove(key - 1);
		else children.delete(key);
	});
}

export function renaming(from: defined, to: defined): ValueTransform {
	return ofChildren((children) => {
		const value = childAt(children, from);
		children.delete(from);
		put(children, to, value);
	});
}

/** Places in a list count from 1. */
export function moving(from: number, to: number): ValueTransform {
	return ofChildren((children) => {
		const [value, list] = [childAt(children, from), asList(children)];
		if (to % 1 !== 0 || to < 1 || to > list.size()) refuse(`expected a whole number from 1 to ${list.size()}`);
		list.remove(from - 1);
		list.insert(to - 1, value);
	});
}

export function duplicating(place: number): ValueTransform {
	return ofChildren((children) => asList(children).insert(place, childAt(children, place)));
}
