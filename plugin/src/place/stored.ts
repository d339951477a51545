// Reads one instance's stored values from its attributes and its overflow storage.
import { joinStored, type StoredValues } from "../../../src/editing/storedValues";
import { getAttributesOnly, getOverflowFolders } from "../../../src/storage/direct";

export function readStored(instance: Instance): StoredValues {
	return joinStored(getAttributesOnly(instance), getOverflowFolders(instance));
}

/** Returns false for the instances that Roblox does not allow a plugin to access. */
export function isReadable(instance: Instance): boolean {
	return pcall(() => getAttributesOnly(instance))[0];
}
