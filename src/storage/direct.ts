// Storage for a tool that edits a place. It keeps no index and starts nothing, so Studio's undo is free to take its
// changes back.
import { CollectionService } from "@rbxts/services";
import { type Attributes, fitsAsAttribute } from "../encoding/limits";
import {
	chooseStored,
	fromOverflowText,
	OVERFLOW_NAME,
	type OverflowFolder,
	toOverflowText,
	whyNotInOverflow,
} from "../encoding/overflow";
import { fail, quote } from "../support/errors";
import { countAddition, createFolder, createValueObject, findFolder, removeValueObject } from "./folders";
import { readsServerAuthority } from "./probes";

/** The attributes alone, without overflow storage. */
export function getAttributesOnly(instance: Instance): Attributes {
	return instance.GetAttributes();
}

/** Every child that has the overflow folder's name or its tag, with what it holds. */
export function getOverflowFolders(instance: Instance): OverflowFolder[] {
	return instance
		.GetChildren()
		.filter((child) => child.Name === OVERFLOW_NAME || child.HasTag(OVERFLOW_NAME))
		.map((folder) => ({
			name: folder.Name,
			isTagged: folder.HasTag(OVERFLOW_NAME),
			children: folder
				.GetChildren()
				.map((child) => ({ name: child.Name, text: child.IsA("StringValue") ? child.Value : undefined })),
		}));
}

/** The signals that fire when one of an instance's stored values changes, until its overflow storage gains a child. */
export function getChangeSignals(instance: Instance): { values: RBXScriptSignal[]; children: RBXScriptSignal[] } {
	const folder = findFolder(instance);
	const objects = (folder?.GetChildren() ?? []).filter((child): child is StringValue => child.IsA("StringValue"));
	return {
		values: [instance.AttributeChanged, ...objects.map((object) => object.Changed)],
		children: folder ? [folder.ChildAdded, folder.ChildRemoved, folder.AncestryChanged] : [instance.ChildAdded],
	};
}

/** Scripts cannot read `NextGenerationReplication`, so a place that already uses overflow storage counts as limited. */
function isPlaceLimited(): boolean {
	return readsServerAuthority() === true || !CollectionService.GetTagged(OVERFLOW_NAME).isEmpty();
}

function findValueObject(instance: Instance, key: string): StringValue | undefined {
	const isWanted = (child: Instance): child is StringValue => child.Name === key && child.IsA("StringValue");
	return findFolder(instance)?.GetChildren().find(isWanted);
}

/** The stored value of one key. */
export function getDirectly(instance: Instance, key: string): unknown {
	const object = findValueObject(instance, key);
	return chooseStored(instance.GetAttribute(key), object && fromOverflowText(object.Value));
}

/** Puts a value in overflow storage and removes its attribute. It throws before any change if the value is too large. */
export function moveToOverflow(instance: Instance, key: string, stored: unknown): void {
	const [problem, text] = [whyNotInOverflow(stored), toOverflowText(stored)];
	if (problem !== undefined || text === undefined) {
		fail(`${instance.GetFullName()}, attribute ${quote(key)}: ${problem}`);
	}
	const existing = findValueObject(instance, key);
	if (existing) existing.Value = text;
	else {
		const folder = findFolder(instance) ?? createFolder();
		countAddition(folder, false);
		createValueObject(key, text).Parent = folder;
		folder.Parent = instance;
	}
	if (instance.GetAttribute(key) !== undefined) instance.SetAttribute(key, undefined);
}

/** Stores a value where the library would store it. Nil removes the value. */
export function setDirectly(instance: Instance, key: string, stored: unknown): void {
	const fits = stored === undefined || fitsAsAttribute(instance.GetAttributes(), key, stored);
	if (!fits && isPlaceLimited()) return moveToOverflow(instance, key, stored);

	const [isAccepted, problem] = pcall(() => instance.SetAttribute(key, stored as AttributeValue | undefined));
	if (!isAccepted) return fits ? error(problem, 0) : moveToOverflow(instance, key, stored);
	const object = findValueObject(instance, key);
	if (object) removeValueObject(object);
}
