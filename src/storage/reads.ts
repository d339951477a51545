//!native
//!optimize 2
import { MOVED } from "../encoding/overflow";
import { lastSeen } from "./LastSeen";
import { hasLeftMarker } from "./localWrites";
import { findOverflow, overflows } from "./Overflow";
import { IS_SERVER } from "./place";

/** The stored value of a key, from its attribute or from overflow storage. */
export function getStored(instance: Instance, key: string): unknown {
	const attribute = instance.GetAttribute(key);
	if (attribute !== undefined && attribute !== MOVED) return attribute;
	if (!IS_SERVER && attribute === undefined && hasLeftMarker(instance, key)) return undefined;
	const overflowed = overflows.get(instance)?.getIndexed(key) ?? findOverflow(instance)?.get(key);
	if (overflowed !== undefined && overflowed !== MOVED) return overflowed;
	return lastSeen.get(instance)?.recall(key, attribute === MOVED || overflowed === MOVED);
}

/** `getStored` for a key that is nearly always missing. It does not search the instance's children. */
export function getStoredIfIndexed(instance: Instance, key: string): unknown {
	if (overflows.get(instance)?.isIndexed(key)) return getStored(instance, key);
	const attribute = instance.GetAttribute(key);
	return attribute === MOVED ? undefined : attribute;
}

/** The attribute itself. If it is a number or a boolean, it is the stored value, as attributes come first. */
export function getAttributeOnly(instance: Instance, key: string): unknown {
	return instance.GetAttribute(key);
}

/** Every stored value by key, in a new table. */
export function getAllStored(instance: Instance): Map<string, unknown> {
	const all: Map<string, unknown> = instance.GetAttributes();
	for (const [key, attribute] of all) {
		if (attribute === MOVED) all.set(key, getStored(instance, key));
	}
	for (const key of findOverflow(instance)?.keys() ?? []) all.set(key, getStored(instance, key));
	return all;
}

/** Call when wrapping an instance. Its overflow storage then stays readable after the instance is destroyed. */
export function indexOverflow(instance: Instance): void {
	findOverflow(instance);
}
