// The instances that make up overflow storage. Nothing here keeps state, so the plugin uses these functions too.
import { NO_VALUE, OVERFLOW_NAME } from "../encoding/overflow";

/**
 * A large folder counts in this attribute how often it has gained a value. An index that has seen the same count is
 * complete, whichever copy of the library added the values, so it can say that a key is missing without a search.
 */
const ADDITIONS_KEY = "Additions";

export function findFolder(instance: Instance): Instance | undefined {
	return instance.FindFirstChild(OVERFLOW_NAME);
}

/** Makes an empty folder without a parent. */
export function createFolder(): Instance {
	const folder = new Instance("Folder");
	folder.Name = OVERFLOW_NAME;
	folder.AddTag(OVERFLOW_NAME);
	return folder;
}

/** Makes the StringValue of a key, without a parent. */
export function createValueObject(key: string, text: string): StringValue {
	const object = new Instance("StringValue");
	object.Name = key;
	object.Value = text;
	return object;
}

/** A folder's StringValues by key, and the children that cannot be used: other classes and repeated names. */
export function listValueObjects(folder: Instance): { objects: Map<string, StringValue>; strays: Instance[] } {
	const objects = new Map<string, StringValue>();
	const strays = new Array<Instance>();
	for (const child of folder.GetChildren()) {
		if (child.IsA("StringValue") && !objects.has(child.Name)) objects.set(child.Name, child);
		else strays.push(child);
	}
	return { objects, strays };
}

/** Removes a StringValue. Emptying it first tells other readers that it was not deleted by accident. */
export function removeValueObject(object: StringValue): void {
	object.Value = NO_VALUE;
	// Under immediate signals, a listener may have stored a new value in it.
	if (object.Value === NO_VALUE) object.Parent = undefined;
}

export function additionsOf(folder: Instance): number | undefined {
	return tonumber(folder.GetAttribute(ADDITIONS_KEY));
}

/** Counts one more addition in a folder that keeps the count, or that is large enough to start. Gives the new count. */
export function countAddition(folder: Instance, isLarge: boolean): number | undefined {
	const previous = additionsOf(folder);
	if (previous === undefined && !isLarge) return undefined;
	const count = (previous ?? 0) + 1;
	folder.SetAttribute(ADDITIONS_KEY, count);
	return count;
}
