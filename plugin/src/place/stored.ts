// One instance's stored values, from its attributes and its overflow storage.
import { joinStored, type StoredValues } from "../../../src/editing/storedValues";
import { getAttributesOnly, getOverflowFolders } from "../../../src/storage/direct";

export function readStored(instance: Instance): StoredValues {
	return joinStored(getAttributesOnly(instance), getOverflowFolders(instance));
}

/** A plugin may not touch some instances at all. */
export function isReadable(instance: Instance): boolean {
	return pcall(() => getAttributesOnly(instance))[0];
}
