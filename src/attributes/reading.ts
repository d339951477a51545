//!native
//!optimize 2
import { CollectionService } from "@rbxts/services";
import { decodeLegacy } from "../encoding/legacy";
import { isEngineOwned, legacyKeyOf } from "../encoding/names";
import { references } from "../references";
import { nearestOf } from "../encoding/references/nearest";
import { decodeMarked, isMarked, type TextDecoding } from "../encoding/stored";
import { hasIds, idsOf } from "../encoding/text/syntax";
import { getStored, getStoredIfIndexed } from "../storage";
import { deepCopy } from "../support/tables";

/**
 * The result of reading an attribute: the raw stored value, and the value that it decodes to. A reference can decode
 * differently on another server or client, or at another time.
 */
export interface ReadResult extends TextDecoding {
	readonly stored: unknown;
	/** True if the value came from an `AM_` attribute, which the older community AttributeManager module writes. */
	readonly isLegacy?: boolean;
	/** The ids of the Instances that the value refers to. */
	readonly ids?: readonly string[];
	/** The Instance that each of `ids` resolved to, or undefined where the Instance is absent. */
	readonly targets?: ReadonlyArray<Instance | undefined>;
	/** The CollectionService tag by which a legacy `AM_Instance` value finds its target. */
	readonly tag?: string;
}

function readLegacy(holder: Instance, stored: unknown, shouldFreeze: boolean): ReadResult {
	const { value, problem, tag } = decodeLegacy(stored);
	if (tag !== undefined) {
		const tagged = CollectionService.GetTagged(tag);
		return { stored, isLegacy: true, tag, value: nearestOf(tagged)(holder)?.node ?? tagged[0] };
	}
	const target = typeIs(value, "InstanceHandle") ? value.Get() : value;
	return { stored, isLegacy: true, problem, value: shouldFreeze ? deepCopy(target, true) : target };
}

/** Decodes the raw value of one attribute, and resolves the references in it. */
export function decodeStored(holder: Instance, key: string, stored: unknown, shouldFreeze: boolean): ReadResult {
	if (!isMarked(stored)) return { stored, value: typeIs(stored, "InstanceHandle") ? stored.Get() : stored };
	const text = stored as string;
	if (!hasIds(stored)) {
		const { value, problem, isMutable } = decodeMarked(text, 0, undefined, shouldFreeze);
		return { stored, value, problem, isMutable };
	}

	references.settle(holder);
	const settled = getStored(holder, key);
	if (settled !== stored) return decodeStored(holder, key, settled, shouldFreeze);
	const ids = idsOf(stored);
	const targets = new Array<Instance | undefined>();
	for (const index of $range(0, ids.size() - 1)) targets[index] = references.resolve(ids[index]);
	return { stored, ids, targets, ...decodeMarked(stored, ids.size(), targets, shouldFreeze) };
}

/**
 * Reads the value for a user's name, which is normally stored under `key`. A legacy `AM_` attribute takes priority. If
 * nothing is stored and the name starts with `RBX`, the engine's own attribute of that name is read instead.
 */
export function readAttribute(holder: Instance, name: string, key: string, shouldFreeze: boolean): ReadResult {
	// Read the key first, because that indexes the holder's overflow storage, which may contain the legacy value.
	const stored = getStored(holder, key);
	const legacy = getStoredIfIndexed(holder, legacyKeyOf(name));
	if (legacy !== undefined) return readLegacy(holder, legacy, shouldFreeze);
	if (stored !== undefined || !isEngineOwned(name)) return decodeStored(holder, key, stored, shouldFreeze);
	const engineValue = getStored(holder, name);
	return { stored: engineValue, value: engineValue };
}
