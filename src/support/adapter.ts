//!native
//!optimize 2
// Helpers for Luau class features that roblox-ts cannot express. The casts that these features need are all here.
import { createSizedTable } from "./tables";

type Members = Record<string, unknown>;
type Class<T> = abstract new (...args: never[]) => T;

/**
 * Adds members to a class that are created on first read and then cached on the object. This makes `__index` a
 * function, so looking up a method or a nil field costs a call. A hot path should use such objects only to reach other
 * objects.
 */
export function defineLazyMembers<T extends object>(
	target: Class<T>,
	factories: { readonly [Name in keyof T]?: (owner: T) => T[Name] },
): void {
	const members = target as unknown as Members;
	members.__index = (owner: T, name: keyof T & string): unknown => {
		const factory = factories[name];
		if (!factory) return members[name];
		const member = factory(owner);
		rawset(owner, name, member);
		return member;
	};
}

export function defineMetamethods<T>(target: Class<T>, metamethods: LuaMetatable<T>): void {
	for (const [name, metamethod] of pairs(metamethods)) (target as unknown as Members)[name] = metamethod;
}

/**
 * Makes a class preallocate room for `count` fields in each new object. Otherwise Luau would rehash the object at its
 * 2nd, 3rd, 5th and 9th field. The class's constructor may take at most five arguments.
 */
export function reserveFields(target: Class<unknown>, count: number): void {
	const members = target as unknown as Members;
	const construct = members["constructor"] as unknown as (object: object, ...args: unknown[]) => void;
	const template = setmetatable(createSizedTable(count), members);
	members.new = (a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): object => {
		const object = table.clone(template);
		construct(object, a, b, c, d, e);
		return object;
	};
}
