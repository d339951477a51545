//!native
//!optimize 2
// A unit has a tag until everything that gave it has let go.
import type { OpenTransaction } from "../../stats/internalApi";
import type { Modifier } from "../../stats/types";
import { memoizeWeak, memoize } from "../../support/memoize";
import { KEYS } from "../published/keys";
import { IMMUNITY_PREFIX } from "../published/tags";
import type { Grants } from "../types/effects";
import type { BaseUnit } from "./BaseUnit";
import type { NamedDefinition } from "./triggerQueueing";

/** An immunity is a counted tag too. */
export const immunityTo = memoize((tag: string) => IMMUNITY_PREFIX + tag);

const tagsOf = memoizeWeak(({ Tags = [], Immunities = [] }: Grants) => [...Tags, ...Immunities.map(immunityTo)]);

const immunitiesTo = memoizeWeak(({ Id, Tags = [] }: NamedDefinition) => [Id, ...Tags].map(immunityTo));

/** Whether it is immune to an effect, skill or item, by its id or one of its tags. */
export function resists({ tags }: BaseUnit, named: NamedDefinition): boolean {
	if (tags.isEmpty()) return false;
	for (const immunity of immunitiesTo(named)) if (tags.has(immunity)) return true;
	return false;
}

function countTag(change: OpenTransaction, unit: BaseUnit, tag: string, step: 1 | -1): void {
	const count = (unit.tags.get(tag) ?? 0) + step;
	change.set(unit.tags, tag, count > 0 ? count : undefined);
	if (count === 0 || count === step) change.publish(KEYS.Tag.of(tag), count > 0 ? true : undefined);
	const cast = step === 1 && unit.world.casts.get(unit);
	if (cast) change.after(() => unit.tags.has(tag) && cast.onTagGained(tag));
}

/** Counts the tags and immunities of a definition or a loadout, up or down. */
export function countTags(change: OpenTransaction, unit: BaseUnit, grants: Grants, step: 1 | -1): void {
	for (const tag of tagsOf(grants)) countTag(change, unit, tag, step);
}

/** One count of a tag, which follows a batch that is taken back. */
export function holdTag(unit: BaseUnit, tag: string): Modifier {
	const state = { isHeld: false };
	const set = (isHeld: boolean): void => {
		if (state.isHeld === isHeld || unit.life.isDestroyed) return;
		unit.Stats.transact((change) => {
			change.setField(state, "isHeld", isHeld);
			countTag(change, unit, tag, isHeld ? 1 : -1);
		});
	};
	set(true);
	return {
		Destroy() {
			set(false);
		},
	};
}
