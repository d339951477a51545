//!native
//!optimize 2
import { weak } from "./tables";

const MAX_CACHED = 1024;

/** Remembers what was derived from the latest names. Patterns and joining are slow, and the same names keep coming. */
export function memoize<Name, T extends defined>(derive: (name: Name) => T): (name: Name) => T {
	const known = new Map<Name, T>();
	let count = 0;
	return (name) => {
		const remembered = known.get(name);
		if (remembered !== undefined) return remembered;
		count = (count + 1) % MAX_CACHED;
		if (count === 0) known.clear();
		const derived = derive(name);
		known.set(name, derived);
		return derived;
	};
}

/** Derives something once for each frozen table. The result must not hold that table, or it would keep it for good. */
export function memoizeWeak<Source extends object, T extends defined>(
	derive: (source: Source) => T,
): (source: Source) => T {
	const known = weak(new Map<Source, T>(), "k");
	return (source) => {
		let derived = known.get(source);
		if (derived === undefined) known.set(source, (derived = derive(source)));
		return derived;
	};
}
