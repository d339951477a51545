//!native
//!optimize 2
import type { OpenChange } from "../../stats/door";
import type { Modifier } from "../../stats/types";
import { oncePer, remembering } from "../../support/remembering";
import { KEYS } from "../published/keys";
import { IMMUNITY_PREFIX } from "../published/tags";
import type { Grants } from "../types/effects";
import type { Fighter } from "./Fighter";
import type { Named } from "./provoking";

/** An immunity is a counted tag too. */
export const immunityTo = remembering((tag: string) => IMMUNITY_PREFIX + tag);

const tagsOf = oncePer(({ Tags = [], Immunities = [] }: Grants) => [...Tags, ...Immunities.map(immunityTo)]);

const immunitiesTo = oncePer(({ Id, Tags = [] }: Named) => [Id, ...Tags].map(immunityTo));

/** A unit has a tag until everything that gave it has let go. */
export class Tags {
	/** Hot paths read it without a call. Only this class writes it. */
	public readonly counts = new Map<string, number>();

	public constructor(private readonly unit: Fighter) {}

	public has(tag: string): boolean {
		return this.counts.has(tag);
	}

	public isImmuneTo(tag: string): boolean {
		return this.counts.has(immunityTo(tag));
	}

	/** Whether it is immune to an effect, skill or item, by its id or one of its tags. */
	public resists(named: Named): boolean {
		if (this.counts.isEmpty()) return false;
		for (const immunity of immunitiesTo(named)) if (this.counts.has(immunity)) return true;
		return false;
	}

	/** Counts the tags and immunities of a definition or a loadout, up or down. */
	public countAll(change: OpenChange, grants: Grants, step: 1 | -1): void {
		for (const tag of tagsOf(grants)) this.count(change, tag, step);
	}

	/** One count of a tag, which follows a batch that is taken back. */
	public hold(tag: string): Modifier {
		const [unit, state] = [this.unit, { isHeld: false }];
		const set = (isHeld: boolean): void => {
			if (state.isHeld === isHeld || unit.life.isDestroyed) return;
			unit.Stats.transact((change) => {
				change.put(state, "isHeld", isHeld);
				this.count(change, tag, isHeld ? 1 : -1);
			});
		};
		set(true);
		return {
			Destroy() {
				set(false);
			},
		};
	}

	private count(change: OpenChange, tag: string, step: 1 | -1): void {
		const count = (this.counts.get(tag) ?? 0) + step;
		change.set(this.counts, tag, count > 0 ? count : undefined);
		if (count === 0 || count === step) change.publish(KEYS.Tag.of(tag), count > 0 ? true : undefined);
		const cast = step === 1 && this.unit.world.casts.get(this.unit);
		if (cast) change.after(() => this.has(tag) && cast.onTagGained(tag));
	}
}
