// In Roblox, a change from the server replaces a value that the client wrote. When one of the two is an attribute and
// the other is in overflow storage, Roblox cannot do that, so the client remembers the attributes that it has written.
import { MOVED } from "../encoding/overflow";
import { isEqual } from "../support/equality";
import { weak } from "../support/tables";

const localAttributes = weak(new Map<Instance, Map<string, unknown>>(), "k");

/** Call after a client has written or removed an attribute. */
export function noteLocalAttribute(instance: Instance, key: string, stored: unknown): void {
	const written = localAttributes.get(instance) ?? new Map<string, unknown>();
	localAttributes.set(instance, written.set(key, stored));
}

/** Whether an attribute is there and still holds what this client wrote. */
export function isLocalAttribute(instance: Instance, key: string): boolean {
	const stored = localAttributes.get(instance)?.get(key);
	return stored !== undefined && isEqual(instance.GetAttribute(key), stored);
}

/** Removes the attribute if this client wrote it, so that it does not hide the server's value in overflow storage. */
export function removeLocalAttribute(instance: Instance, key: string): void {
	const isLocal = isLocalAttribute(instance, key);
	localAttributes.get(instance)?.delete(key);
	if (isLocal) instance.SetAttribute(key, undefined);
}

/**
 * A client that moves the server's attribute to overflow storage leaves a marker in its place for good. If the marker
 * is gone, the server has removed the attribute, and so the client's value no longer counts.
 */
export function hasLeftMarker(instance: Instance, key: string): boolean {
	return localAttributes.get(instance)?.get(key) === MOVED;
}
