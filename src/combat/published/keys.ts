import { keyOf, nameOf, startsWith, UNIT_PREFIX } from "../../encoding/names";
import { memoize } from "../../support/memoize";
import { sortedKeys } from "../../support/tables";

/** On every unit's instance, so that clients can find them. */
export const UNIT_TAG = "_AK.Unit";

export const TEAM_KEY = `${UNIT_PREFIX}Team`;
export const CAST_KEY = `${UNIT_PREFIX}Cast`;

/** The attributes in which a unit shows one kind of thing, each under its name or number. */
export interface Keys {
	readonly of: (name: string | number) => string;
	readonly has: (key: string) => boolean;
	/** The names that have a key in this table, in byte order. */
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
	/** A stat or pool that combat added, which a unit made from a clone of this one must not show for good. */
	Passing: keysFor("Passing"),
	/** When it is ready, 0 if it has not been used. */
	Skill: keysFor("Skill"),
	Slot: keysFor("Slot"),
	Tag: keysFor("Tag"),
	/** Never written. */
	TriggerReady: keysFor("TriggerReady"),
};
