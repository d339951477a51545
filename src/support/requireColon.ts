//!native
//!optimize 2
import { fail } from "./errors";

/** Throws the error for a method that was called with a dot in place of a colon. */
export function failForDot(method: string): never {
	fail(`call ${method} with a colon, as in object:${method}(...)`);
}

/**
 * Wraps a class's PascalCase methods so that they throw a helpful error when a Luau caller writes a dot in place of the
 * colon. The methods named in `selfChecking` are not wrapped: they are on hot paths, and do the check themselves.
 */
export function requireColon(target: object, selfChecking: readonly string[] = []): void {
	const members = target as Map<string, unknown>;
	for (const [name, method] of members) {
		if (!typeIs(method, "function") || name.match("^%u")[0] === undefined || selfChecking.includes(name)) continue;
		const call = method as (...args: unknown[]) => unknown;
		// No method takes more than four arguments, and roblox-ts would gather `...` into a table on every call.
		members.set(name, (owner: unknown, a: unknown, b: unknown, c: unknown, d: unknown) => {
			if (!typeIs(owner, "table") || getmetatable(owner) === undefined) failForDot(name);
			return call(owner, a, b, c, d);
		});
	}
}
