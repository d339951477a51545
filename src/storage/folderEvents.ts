// Follows the overflow folders: their arrival, their children and their removal. A connection keeps what its handler
// captures alive, so the handlers here reach their instance through a handle.
import { CollectionService } from "@rbxts/services";
import { MOVED, NO_VALUE, OVERFLOW_NAME } from "../encoding/overflow";
import { report } from "../support/errors";
import { sortedKeys } from "../support/tables";
import { deferOwn, listen } from "../support/threads";
import { createFolder } from "./folders";
import { removeLocalAttribute } from "./localWrites";
import { findOverflow, Overflow, overflows } from "./Overflow";
import { IS_SERVER, place } from "./place";
import { watchers } from "./Watcher";

/** Updates the client's local write and the watcher after a key's StringValue is added or removed. */
function announce(instance: Instance, overflow: Overflow, key: string): void {
	const object = IS_SERVER ? undefined : overflow.find(key);
	if (object && overflow.isFromServer(object) && object.Value !== NO_VALUE && object.Value !== MOVED) {
		removeLocalAttribute(instance, key);
	}
	watchers.get(instance)?.onValueObjectChanged(key);
}

/** An instance without a parent may be destroyed, so its folder is followed only for a listener, or once it arrives. */
function attachFolder(instance: Instance, overflow: Overflow): void {
	overflow.folder.Parent = instance;
	if (instance.Parent || watchers.get(instance)?.isInUse()) followFolder(instance, overflow);
}

/** Attributes survive `ClearAllChildren`, so the server puts back a folder that a script has taken away. */
function restoreFolder(instance: Instance, overflow: Overflow): void {
	if (instance.Parent) report(`${instance.GetFullName()}: its ${OVERFLOW_NAME} folder was removed, and is put back`);
	overflow.switchTo(overflow.copyFolder());
	attachFolder(instance, overflow);
	for (const key of overflow.keys()) announce(instance, overflow, key);
}

function onChildAdded(instance: Instance, overflow: Overflow, child: Instance): void {
	if (child.Parent !== overflow.folder || !child.IsA("StringValue")) return;
	overflow.indexChild(child);
	announce(instance, overflow, child.Name);
}

function onChildRemoved(instance: Instance, overflow: Overflow, child: Instance): void {
	overflow.unindexChild(child);
	announce(instance, overflow, child.Name);
}

function onParentChanged(instance: Instance, overflow: Overflow): void {
	if (!IS_SERVER || overflow.folder.Parent === instance) return;
	deferOwn(() => {
		// An instance without a parent is usually destroyed. If it is not, its next write restores the folder.
		if (instance.Parent) openOverflow(instance);
	});
}

/** Connects to an instance's folder, unless that has been done. */
export function followFolder(instance: Instance, overflow: Overflow): void {
	if (overflow.connections) return;
	const handle = new InstanceHandle(instance);
	const connections = new Array<RBXScriptConnection>();
	const connect = (signal: RBXScriptSignal, handler: typeof onChildAdded): void => {
		const connection = listen(signal, (child: Instance) => {
			const owner = handle.Get();
			const current = owner && overflows.get(owner);
			// The collector drops the index of an instance that is outside the game and that no script holds.
			if (owner && current?.connections === connections) handler(owner, current, child);
			else connections.forEach((stale) => stale.Disconnect());
		});
		connections.push(connection);
	};
	overflow.connections = connections;
	connect(overflow.folder.ChildAdded, onChildAdded);
	connect(overflow.folder.ChildRemoved, onChildRemoved);
	connect(overflow.folder.GetPropertyChangedSignal("Parent"), onParentChanged);
}

/** The index of an instance's overflow storage, ready for writing. This gives the instance a folder if it has none. */
export function openOverflow(instance: Instance): Overflow {
	const known = overflows.get(instance);
	if (known && known.folder.Parent === instance) return known;
	const found = findOverflow(instance);
	if (found) {
		if (IS_SERVER && found.folder.Parent !== instance) restoreFolder(instance, found);
		return found;
	}
	const overflow = new Overflow(createFolder());
	overflow.isLocal = !IS_SERVER;
	overflows.set(instance, overflow);
	attachFolder(instance, overflow);
	return overflow;
}

function onFolderArrived(folder: Instance): void {
	if (folder.Name !== OVERFLOW_NAME) {
		return report(`${folder.GetFullName()} is ignored, because it must be named ${OVERFLOW_NAME}`);
	}
	const instance = folder.Parent;
	const overflow = instance && findOverflow(instance);
	if (!instance || !overflow) return;
	if (overflow.isLocal && overflow.folder !== folder) overflow.switchTo(folder);
	if (overflow.folder !== folder) {
		return overflow.warnOnce(`${instance.GetFullName()} has two ${OVERFLOW_NAME} folders; the second is ignored`);
	}

	followFolder(instance, overflow);
	// Under immediate signals, the folder arrives empty, and its children follow later in the same step.
	overflow.isArriving = !IS_SERVER && !folder.FindFirstChildOfClass("StringValue");
	deferOwn(() => {
		overflow.isArriving = false;
		const keys = new Set([...overflow.keys(), ...(watchers.get(instance)?.knownKeys() ?? [])]);
		for (const key of sortedKeys(keys)) announce(instance, overflow, key);
	});
}

/** Runs `work` once an instance that has just arrived has its overflow storage too, which on a client takes a moment. */
export function afterArrival(work: () => void): void {
	// The first deferral lets the folder arrive, and the second lets `onFolderArrived` finish.
	if (IS_SERVER || !place.hasLimits) work();
	else deferOwn(() => deferOwn(work));
}

listen(CollectionService.GetInstanceAddedSignal(OVERFLOW_NAME), onFolderArrived);
for (const folder of CollectionService.GetTagged(OVERFLOW_NAME)) onFolderArrived(folder);
