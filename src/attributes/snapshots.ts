import { type BlobEntry, readAttributeBlob, writeAttributeBlob } from "../encoding/blob";
import { isEngineOwned, isUnitKey, isWritable } from "../encoding/names";
import { references } from "../references";
import { ID_KEY } from "../encoding/references/marks";
import { isNative } from "../encoding/stored";
import { hasIds } from "../encoding/text/syntax";
import { getAllStored, getStored } from "../storage";
import { fail, quote } from "../support/errors";
import { sortedKeys } from "../support/tables";
import { isTemporary } from "./lifetimes";
import { checkWrites, commitWrites, toFinalValue, prepareWrites, type Write } from "./writing";

/**
 * Returns whether an attribute belongs in a snapshot. An instance's id does not, because restoring the id elsewhere
 * would give two instances the same id. A unit's effects and cooldowns exist only on the unit's server, and only the
 * engine may write `RBX` attributes.
 */
function isPortable(key: string): boolean {
	return key !== ID_KEY && !isEngineOwned(key) && !isUnitKey(key);
}

/**
 * The state of the running restore. A live StatSheet must not react to a partly restored snapshot, so the sheet ignores
 * attribute changes while `instance` is set, and reads them all when `onDone` is called.
 */
export const restoreState: { instance?: Instance; onDone?: (instance: Instance) => void } = {};

/** Applies the writes that `planRestore` returned. */
export function restore(instance: Instance, writes: readonly Write[]): void {
	checkWrites(instance, writes);
	const outer = restoreState.instance;
	restoreState.instance = instance;
	commitWrites(instance, writes);
	restoreState.instance = outer;
	restoreState.onDone?.(instance);
}

/** Serializes the instance's attributes in Roblox's binary attribute format. */
export function takeSnapshot(instance: Instance): buffer {
	const entries = new Array<BlobEntry>();
	for (const key of sortedKeys(getAllStored(instance))) {
		// Skip a value that has a lifetime, because restoring it would make it permanent.
		if (!isPortable(key) || isTemporary(instance, key)) continue;
		if (hasIds(getStored(instance, key))) references.settle(instance);

		let stored: unknown = getStored(instance, key);
		if (typeIs(stored, "InstanceHandle")) stored = toFinalValue(prepareWrites(instance, key, key, stored.Get())[0]);
		if (stored !== undefined) entries.push({ Name: key, Value: stored as AttributeValue });
	}
	return writeAttributeBlob(entries);
}

/** Returns the writes that give an instance a snapshot's attributes and remove the instance's other attributes. */
export function planRestore(instance: Instance, snapshot: buffer): Write[] {
	const writes = new Array<Write>();
	const keysToRemove = getAllStored(instance);
	for (const { Name: key, Value: stored } of readAttributeBlob(snapshot)) {
		if (!isPortable(key)) continue;
		if (!isWritable(key)) fail(`${instance.GetFullName()}: the snapshot holds the invalid name ${quote(key)}`);
		keysToRemove.delete(key);
		// The snapshot may come from an engine version that supports more attribute types than this version does.
		const isSupported = typeIs(stored, "string") || isNative(stored);
		writes.push(isSupported ? { key, stored } : prepareWrites(instance, key, key, stored)[0]);
	}
	for (const key of sortedKeys(keysToRemove)) {
		if (isPortable(key)) writes.push({ key, stored: undefined });
	}
	return writes;
}
