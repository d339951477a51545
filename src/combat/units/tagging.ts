//!native
//!optimize 2
// Tags are reference counted. A unit keeps a tag until every source that granted the tag has released it.
import type { OpenTransaction } from "../../stats/internalApi";
import type { Modifier } from "../../stats/types";
import { memoizeWeak, memoize } from "../../support/memoize";
import { KEYS } from "../published/keys";
import { IMMUNITY_PREFIX } from "../published/tags";
import type { Grants } from "../types/effects";
import type { BaseUnit } from "./BaseUnit";
import type { NamedDefinition } from "./triggerQueueing";

/** Returns the tag that represents immunity to `tag`. Immunities are stored and counted as prefixed tags. */
export const immunityTo = memoize((tag: string) => IMMUNITY_PREFIX + tag);

const tagsOf = memoizeWeak(({ Tags = [], Immunities = [] }: Grants) => [...Tags, ...Immunities.map(immunityTo)]);

const immunitiesTo = memoizeWeak(({ Id, Tags = [] }: NamedDefinition) => [Id, ...Tags].map(immunityTo));

/** Returns whether the unit is immune to an effect, skill or item, by the definition's id or by any of its tags. */
export function isImmuneTo({ tags }: BaseUnit, definition: NamedDefinition): boolean {
	if (tags.isEmpty()) return false;
	for (const immunity of immunitiesTo(definition)) if (tags.has(immunity)) return true;
	return false;
}

function countTag(transaction: OpenTransaction, unit: BaseUnit, tag: string, step: 1 | -1): void {
	const count = (unit.tags.get(tag) ?? 0) + step;
	transaction.set(unit.tags, tag, count > 0 ? count : undefined);
	if (count === 0 || count === step) transaction.queueWrite(KEYS.Tag.of(tag), count > 0 ? true : undefined);
	const cast = step === 1 && unit.world.casts.get(unit);
	if (cast) transaction.afterCommit(() => unit.tags.has(tag) && cast.onTagGained(tag));
}

/** Adds (`step` 1) or releases (`step` -1) the tags and immunities that a definition or a loadout grants. */
export function countTags(transaction: OpenTransaction, unit: BaseUnit, grants: Grants, step: 1 | -1): void {
	for (const tag of tagsOf(grants)) countTag(transaction, unit, tag, step);
}

/** Grants a tag until the returned handle is destroyed. Granting and releasing both roll back with a failed batch. */
export function holdTag(unit: BaseUnit, tag: string): Modifier {
	const state = { isHeld: false };
	const set = (isHeld: boolean): void => {
		if (state.isHeld === isHeld || unit.life.isDestroyed) return;
		unit.Stats.transact((transaction) => {
			transaction.setField(state, "isHeld", isHeld);
			countTag(transaction, unit, tag, isHeld ? 1 : -1);
		});
	};
	set(true);
	return {
		Destroy() {
			set(false);
		},
	};
}
