import { isUnitKey } from "../../encoding/names";
import { baseKeyOf } from "../../encoding/statRecords";
import { afterChange } from "../../stats/changes";
import { poolKeys } from "../../stats/pools/rules";
import { isOfKind, publishLater, type UnitState } from "./Fighter";

function clearAddition(unit: UnitState, name: string): void {
	const isLive = !unit.isDestroyed && unit.Stats.hasStatOrPool(name);
	const { key, maxKey } = poolKeys(name);
	if (!isLive) for (const stale of [key, maxKey, baseKeyOf(key)]) unit.Instance.SetAttribute(stale, undefined);
}

/** Removes what only a running unit should show. A clone or a saved file carries it too. */
export function clearPassingState(unit: UnitState, includesCues: boolean): void {
	for (const [key, value] of unit.Instance.GetAttributes()) {
		if (!isUnitKey(key) || (!includesCues && isOfKind(key, "Cue"))) continue;
		publishLater(unit, key, () => undefined);
		if (isOfKind(key, "Passing") && typeIs(value, "string"))
			afterChange(unit.Stats, () => clearAddition(unit, value));
	}
}
