import { keyOf, nameOf, startsWith, UNIT_PREFIX } from "../../encoding/names";
import { memoize } from "../../support/memoize";
import { sortedKeys } from "../../support/tables";

/** The CollectionService tag on every unit's instance, which lets clients find the units. */
export const UNIT_TAG = "_AK.Unit";

export const TEAM_KEY = `${UNIT_PREFIX}Team`;
export const CAST_KEY = `${UNIT_PREFIX}Cast`;

/**
 * A group of attributes in which a unit publishes one kind of state, such as its skills. Each attribute's key is the
 * group's prefix followed by a name or a number.
 */
export interface Keys {
	/** Returns the attribute key for a name or a number. */
	readonly of: (name: string | number) => string;
	/** Returns whether an attribute key belongs to this group. */
	readonly has: (key: string) => boolean;
	/** Takes a table that is indexed by attribute key, and returns the names of this group's keys in byte order. */
	readonly namesIn: (byKey: object) => string[];
}

function keysFor(kind: string): Keys {
	const prefix = `${UNIT_PREFIX}${kind}.`;
	return {
		of: memoize((name: string | number) => prefix + keyOf(tostring(name))),
		has: memoize((key: string) => startsWith(key, prefix)),
		namesIn: (byKey) =>
			sortedKeys(byKey)
				.mapFiltered((key) => (startsWith(key, prefix) ? nameOf(key.sub(prefix.size() + 1)) : undefined))
				.sort(),
	};
}

export const KEYS = {
	Answer: keysFor("Answer"),
	Cue: keysFor("Cue"),
	Effect: keysFor("Effect"),
	Item: keysFor("Item"),
	ItemReady: keysFor("ItemReady"),
	/**
	 * Marks a stat or pool that combat added temporarily, such as a shield. A clone of the instance copies the
	 * attributes, so a unit made from the clone uses these marks to clear them.
	 */
	Passing: keysFor("Passing"),
	/** Holds the time at which a known skill's cooldown ends, or 0 if the skill has not been used. */
	Skill: keysFor("Skill"),
	Slot: keysFor("Slot"),
	Tag: keysFor("Tag"),
	/** Identifies a trigger's cooldown on the server. These keys are never written to the instance. */
	TriggerReady: keysFor("TriggerReady"),
};
