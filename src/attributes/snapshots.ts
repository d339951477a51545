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
import { checkWrites, commit, finish, prepare, type Write } from "./writing";

/** Restoring an id elsewhere would make two instances one target, and a unit's effects live only on its server. */
function isPortable(key: string): boolean {
	return key !== ID_KEY && !isEngineOwned(key) && !isUnitKey(key);
}

/** A live StatSheet must not act on half a snapshot, so it waits while `instance` is set and then gets `onDone`. */
export const restoration: { instance?: Instance; onDone?: (instance: Instance) => void } = {};

export function restore(instance: Instance, writes: readonly Write[]): void {
	checkWrites(instance, writes);
	const outer = restoration.instance;
	restoration.instance = instance;
	commit(instance, writes);
	restoration.instance = outer;
	restoration.onDone?.(instance);
}

export function takeSnapshot(instance: Instance): buffer {
	const entries = new Array<BlobEntry>();
	for (const key of sortedKeys(getAllStored(instance))) {
		// A value that is about to expire must not come back for good.
		if (!isPortable(key) || isTemporary(instance, key)) continue;
		if (hasIds(getStored(instance, key))) references.settle(instance);

		let stored: unknown = getStored(instance, key);
		if (typeIs(stored, "InstanceHandle")) stored = finish(prepare(instance, key, key, stored.Get())[0]);
		if (stored !== undefined) entries.push({ Name: key, Value: stored as AttributeValue });
	}
	return writeAttributeBlob(entries);
}

/** The writes that leave an instance with a snapshot's attributes and no others. */
export function planRestore(instance: Instance, snapshot: buffer): Write[] {
	const writes = new Array<Write>();
	const leftOver = getAllStored(instance);
	for (const { Name: key, Value: stored } of readAttributeBlob(snapshot)) {
		if (!isPortable(key)) continue;
		if (!isWritable(key)) fail(`${instance.GetFullName()}: the snapshot holds the invalid name ${quote(key)}`);
		leftOver.delete(key);
		// It may come from an engine that takes more types than this one.
		const isTaken = typeIs(stored, "string") || isNative(stored);
		writes.push(isTaken ? { key, stored } : prepare(instance, key, key, stored)[0]);
	}
	for (const key of sortedKeys(leftOver)) {
		if (isPortable(key)) writes.push({ key, stored: undefined });
	}
	return writes;
}
