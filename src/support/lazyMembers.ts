/**
 * Gives a class read-only members that are made when first read, as roblox-ts has no getters. Reading a field that
 * is nil then costs a call, so a field on a hot path should be `false` instead.
 */
export function defineLazyMembers<T>(target: object, getters: Record<string, (owner: T) => unknown>): void {
	const members = target as Record<string, unknown>;
	members.__index = (owner: T, name: string): unknown => members[name] ?? getters[name]?.(owner);
}
