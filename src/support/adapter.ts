//!native
//!optimize 2
// What roblox-ts cannot say about a class. The casts that this takes are all here.
import { createSizedTable } from "./tables";

type Members = Record<string, unknown>;
type Class<T> = abstract new (...args: never[]) => T;

/**
 * Gives a class members that are made when first read, and then kept. Finding a method or a nil field of such a class
 * costs a call, so a hot path should use its objects only to reach others.
 */
export function defineLazyMembers<T extends object>(
	target: Class<T>,
	makers: { readonly [Name in keyof T]?: (owner: T) => T[Name] },
): void {
	const members = target as unknown as Members;
	members.__index = (owner: T, name: keyof T & string): unknown => {
		const make = makers[name];
		if (!make) return members[name];
		const made = make(owner);
		rawset(owner, name, made);
		return made;
	};
}

export function defineMetamethods<T>(target: Class<T>, metamethods: LuaMetatable<T>): void {
	for (const [name, metamethod] of pairs(metamethods)) (target as unknown as Members)[name] = metamethod;
}

/**
 * Makes a class's objects with room for their fields, as each would be rebuilt at its 2nd, 3rd, 5th and 9th. Its
 * constructor may take up to five arguments.
 */
export function reserveFields(target: Class<unknown>, count: number): void {
	const members = target as unknown as Members;
	const construct = members["constructor"] as unknown as (object: object, ...args: unknown[]) => void;
	const blank = setmetatable(createSizedTable(count), members);
	members.new = (a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): object => {
		const object = table.clone(blank);
		construct(object, a, b, c, d, e);
		return object;
	};
}
