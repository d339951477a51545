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

/** What is stored under a name, and what it means on this machine at this moment. */
export interface ReadResult extends TextDecoding {
	readonly stored: unknown;
	readonly isLegacy?: boolean;
	readonly ids?: readonly string[];
	readonly targets?: ReadonlyArray<Instance | undefined>;
	/** The tag that an `AM_Instance` value looks for. */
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

/** Makes sense of what one attribute holds. */
export function readStored(holder: Instance, key: string, stored: unknown, shouldFreeze: boolean): ReadResult {
	if (!isMarked(stored)) return { stored, value: typeIs(stored, "InstanceHandle") ? stored.Get() : stored };
	const text = stored as string;
	if (!hasIds(stored)) {
		const { value, problem, isMutable } = decodeMarked(text, 0, undefined, shouldFreeze);
		return { stored, value, problem, isMutable };
	}

	references.settle(holder);
	const settled = getStored(holder, key);
	if (settled !== stored) return readStored(holder, key, settled, shouldFreeze);
	const ids = idsOf(stored);
	const targets = new Array<Instance | undefined>();
	for (const index of $range(0, ids.size() - 1)) targets[index] = references.resolve(ids[index]);
	return { stored, ids, targets, ...decodeMarked(stored, ids.size(), targets, shouldFreeze) };
}

/** Reads a user's name, which is kept under `key` unless an older module or the engine has it elsewhere. */
export function read(holder: Instance, name: string, key: string, shouldFreeze: boolean): ReadResult {
	// Reading the key first indexes the holder's overflow storage, where the legacy value may be.
	const stored = getStored(holder, key);
	const legacy = getStoredIfIndexed(holder, legacyKeyOf(name));
	if (legacy !== undefined) return readLegacy(holder, legacy, shouldFreeze);
	if (stored !== undefined || !isEngineOwned(name)) return readStored(holder, key, stored, shouldFreeze);
	const engines = getStored(holder, name);
	return { stored: engines, value: engines };
}
