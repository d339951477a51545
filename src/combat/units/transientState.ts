// Clears the attributes that only make sense while a unit is running, such as effects, tags and shields. A cloned
// instance or a saved place file also carries these attributes.
import { isUnitKey } from "../../encoding/names";
import { baseKeyOf } from "../../encoding/statRecords";
import type { OpenTransaction, InternalSheet } from "../../stats/internalApi";
import { poolKeys } from "../../stats/shared";
import { getAllStored, setStored } from "../../storage";
import { KEYS } from "../published/keys";

/** Removes the attributes of a stat or pool that combat added temporarily. */
function clearTemporaryStat(instance: Instance, name: string): void {
	const { key, maxKey } = poolKeys(name);
	for (const stale of [key, maxKey, baseKeyOf(key)]) setStored(instance, stale, undefined);
}

/** Clears the transient attributes that a new unit's instance came with, as part of the unit's first transaction. */
export function clearInherited(transaction: OpenTransaction, sheet: InternalSheet): void {
	for (const [key, value] of getAllStored(sheet.Instance)) {
		if (isUnitKey(key)) transaction.queueWrite(key, undefined);
		if (!KEYS.Passing.has(key) || !typeIs(value, "string")) continue;
		transaction.afterCommit(() => sheet.hasStatOrPool(value) || clearTemporaryStat(sheet.Instance, value));
	}
}

/** Clears the transient attributes of a unit whose sheet has been destroyed. `keepsCues` leaves the one-shot cues. */
export function clearTransientState(instance: Instance, keepsCues: boolean): void {
	for (const [key, value] of getAllStored(instance)) {
		if (isUnitKey(key) && !(keepsCues && KEYS.Cue.has(key))) setStored(instance, key, undefined);
		if (KEYS.Passing.has(key) && typeIs(value, "string")) clearTemporaryStat(instance, value);
	}
}
