//!native
//!optimize 2
import type { OwnedPool } from "../../stats/door";
import type { DamageRequest, Hit, HitCueData } from "../types/damage";
import { totalOf } from "./amounts";
import { type Combatant, NO_TAGS, NOBODY, type OpenHit, type Offence } from "./Combatant";
import { heal } from "./healing";
import { runHooks } from "./Hooks";
import { decide, type Manner, type Verdict } from "./phases";

const REFLECTED: Hit["Tags"] = table.freeze({ Reflected: true });
const UNAVOIDABLE = { Unavoidable: true };

export function toTagSet(tags: readonly string[] | undefined): Hit["Tags"] {
	if (!tags) return NO_TAGS;
	const set: Record<string, true> = {};
	for (const tag of tags) set[tag] = true;
	return set;
}

export function cueDataOf({ Outcome, Dealt, Absorbed, Critical, Killed }: Hit): HitCueData {
	return { Outcome, Dealt, Absorbed, Critical, Killed };
}

/** A hit that has yet to be struck. `amounts` becomes its own. */
export function newHit(
	source: Combatant | undefined,
	target: Combatant,
	amounts: Record<string, number>,
	tags = NO_TAGS,
	cause?: string,
): OpenHit {
	return {
		Source: source,
		Target: target,
		Cause: cause,
		Tags: tags,
		Outcome: "Hit",
		Amounts: amounts,
		Requested: totalOf(amounts),
		HitChance: 1,
		Critical: false,
		AfterDamage: 0,
		AfterModifiers: 0,
		Absorbed: 0,
		Dealt: 0,
		Killed: false,
		Stolen: 0,
		Reflected: 0,
	};
}

/** Drains the absorbing pools, the last added first, and then health. It gives the former, as nothing shows yet. */
function land(hit: OpenHit): OwnedPool[] | undefined {
	const { life, Stats } = hit.Target;
	const [health, pools] = [life.health, Stats.pools];
	let remaining = hit.AfterModifiers;
	let drained: OwnedPool[] | undefined;
	for (const index of $range(pools.size() - 1, 0, -1)) {
		const pool = pools[index] as OwnedPool | undefined;
		if (!pool || !pool.rule.absorbs || pool === health) continue;
		if (remaining === 0) break;
		pool.catchUp();
		const absorbed = 0 - pool.shift(-remaining);
		// A whole-number shield that holds has taken all of the hit, whichever way it rounded.
		remaining = pool.value === pool.min ? math.max(0, remaining - absorbed) : 0;
		hit.Absorbed += absorbed;
		(drained ??= []).push(pool);
	}
	hit.Dealt = 0 - health.shift(-remaining);
	hit.Killed = health.value === health.min && !life.isOver;
	if (hit.Killed) life.markDead();
	return drained;
}

/** The last phase: the pools change, and the facts are stated. */
function finalize(hit: OpenHit, verdict: Verdict, cue: DamageRequest["Cue"]): void {
	const target = hit.Target;
	const [events, lands] = [target.world.events, hit.Outcome === "Hit"];
	const shields = lands ? land(hit) : undefined;
	if (verdict.reflection > 0) hit.Reflected = math.min((hit.Dealt + hit.Absorbed) * verdict.reflection, 1e308);
	if (verdict.used) for (const modifier of verdict.used) modifier.spend();

	events.state("Struck", hit);
	if (hit.Killed) target.life.passAway(hit.Source);
	if (shields) for (const pool of shields) pool.flush();
	if (lands) target.life.health.flush();
	if (cue !== undefined) events.state("Cued", target, cue, cueDataOf(hit));
	if (verdict.lifesteal > 0) {
		hit.Stolen = heal(hit.Source!, hit.Source, math.min(hit.Dealt * verdict.lifesteal, 1e308)).Healed;
	}
	if (verdict.isHooked) runHooks("Finalize", hit);
	events.state("HitResolved", hit);
}

/**
 * Sends a hit through all five phases. With a `snapshot` of its source it was set going earlier, and lands whatever has
 * become of that. Without one it is direct.
 */
export function strike(hit: OpenHit, manner: Manner, snapshot?: Offence): Hit {
	const { Source: source, Target: target } = hit;
	// What was done to their health from outside comes first.
	target.life.health.catchUp();
	if (source && !snapshot) source.life.health.catchUp();

	target.world.events.during(finalize, hit, decide(hit, manner, snapshot), manner.Cue);
	if (hit.Reflected > 0)
		strike(newHit(target, source!, { Reflected: hit.Reflected }, REFLECTED), UNAVOIDABLE, NOBODY);
	return hit;
}
