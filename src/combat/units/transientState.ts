// What only a running unit should show. A clone or a saved file carries it too.
import { isUnitKey } from "../../encoding/names";
import { baseKeyOf } from "../../encoding/statRecords";
import type { OpenTransaction, InternalSheet } from "../../stats/internalApi";
import { poolKeys } from "../../stats/shared";
import { getAllStored, setStored } from "../../storage";
import { KEYS } from "../published/keys";

function clearAddition(instance: Instance, name: string): void {
	const { key, maxKey } = poolKeys(name);
	for (const stale of [key, maxKey, baseKeyOf(key)]) setStored(instance, stale, undefined);
}

/** For a new unit, as part of its first change. */
export function clearInherited(change: OpenTransaction, sheet: InternalSheet): void {
	for (const [key, value] of getAllStored(sheet.Instance)) {
		if (isUnitKey(key)) change.publish(key, undefined);
		if (!KEYS.Passing.has(key) || !typeIs(value, "string")) continue;
		change.after(() => sheet.hasStatOrPool(value) || clearAddition(sheet.Instance, value));
	}
}

/** For a unit whose sheet has been destroyed. */
export function clearLeftovers(instance: Instance, keepsCues: boolean): void {
	for (const [key, value] of getAllStored(instance)) {
		if (isUnitKey(key) && !(keepsCues && KEYS.Cue.has(key))) setStored(instance, key, undefined);
		if (KEYS.Passing.has(key) && typeIs(value, "string")) clearAddition(instance, value);
	}
}
