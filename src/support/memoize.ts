//!native
//!optimize 2
import { weak } from "./tables";

const MAX_CACHED = 1024;

/**
 * Caches the results of a function of a name. Pattern matching and concatenation are slow, and the same names are used
 * again and again. The cache is emptied when it reaches `MAX_CACHED` entries.
 */
export function memoize<Name, T extends defined>(derive: (name: Name) => T): (name: Name) => T {
	const cache = new Map<Name, T>();
	let count = 0;
	return (name) => {
		const cached = cache.get(name);
		if (cached !== undefined) return cached;
		count = (count + 1) % MAX_CACHED;
		if (count === 0) cache.clear();
		const derived = derive(name);
		cache.set(name, derived);
		return derived;
	};
}

/**
 * Caches the result of a function for each frozen table, for as long as that table lives. The result must not refer to
 * the table, or the table would never be garbage collected.
 */
export function memoizeWeak<Source extends object, T extends defined>(
	derive: (source: Source) => T,
): (source: Source) => T {
	const cache = weak(new Map<Source, T>(), "k");
	return (source) => {
		let derived = cache.get(source);
		if (derived === undefined) cache.set(source, (derived = derive(source)));
		return derived;
	};
}
