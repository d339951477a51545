//!native
//!optimize 2
import { fail } from "./errors";

export function failForDot(method: string): never {
	fail(`call ${method} with a colon, as in object:${method}(...)`);
}

/** Makes a class's public methods say so when a Luau caller writes a dot for the colon. `hot` ones check for themselves. */
export function requireColon(target: object, hot: readonly string[] = []): void {
	const members = target as Map<string, unknown>;
	for (const [name, method] of members) {
		if (!typeIs(method, "function") || name.match("^%u")[0] === undefined || hot.includes(name)) continue;
		const call = method as (...args: unknown[]) => unknown;
		// No method takes more, and roblox-ts would gather `...` into a table at every call.
		members.set(name, (owner: unknown, a: unknown, b: unknown, c: unknown, d: unknown) => {
			if (!typeIs(owner, "table") || getmetatable(owner) === undefined) failForDot(name);
			return call(owner, a, b, c, d);
		});
	}
}
