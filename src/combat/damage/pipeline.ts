//!native
//!optimize 2
import type { DamageRequest, DamageSpec, Hit, HitCueData } from "../types/damage";
import { queueTriggers } from "../units/triggerQueueing";
import { totalOf } from "./amounts";
import { noteAttacker } from "./attackers";
import { type DamageUnit, NO_TAGS, NOBODY, type MutableHit, type AttackerSnapshot } from "./DamageUnit";
import { heal } from "./healing";
import { runHooks } from "./Hooks";
import { applyDamage } from "./applyDamage";
import { runPhases, type HitOptions, type HitFollowUp } from "./phases";

const REFLECTED: Hit["Tags"] = table.freeze({ Reflected: true });
const UNAVOIDABLE = { Unavoidable: true, isIndirect: true };

export function toTagSet(tags: readonly string[] | undefined): Hit["Tags"] {
	if (!tags) return NO_TAGS;
	const set: Record<string, true> = {};
	for (const tag of tags) set[tag] = true;
	return set;
}

/** A hit from a definition, which gives it its id and tags. */
export function hitFrom(
	spec: DamageSpec,
	source: DamageUnit | undefined,
	target: DamageUnit,
	amounts: Record<string, number>,
	tags: Hit["Tags"],
	cause: string,
): MutableHit {
	return newHit(source, target, amounts, spec.Tags ? { ...tags, ...toTagSet(spec.Tags) } : tags, cause, spec.Pool);
}

export function cueDataOf({ Outcome, Dealt, Absorbed, Critical, Killed }: Hit): HitCueData {
	return { Outcome, Dealt, Absorbed, Critical, Killed };
}

/** A hit that has yet to be struck. `amounts` becomes its own. */
export function newHit(
	source: DamageUnit | undefined,
	target: DamageUnit,
	amounts: Record<string, number>,
	tags = NO_TAGS,
	cause?: string,
	pool?: string,
): MutableHit {
	const hit: MutableHit = {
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
	// A seventeenth field would double the size of every hit.
	if (pool !== undefined && pool !== "Health") hit.Pool = pool;
	return hit;
}

export function queueHitTriggers(Hit: MutableHit): void {
	const { Source, Target } = Hit;
	if (Source) queueTriggers({ When: "HitDealt", holder: Source, other: Target, Hit });
	queueTriggers({ When: "HitTaken", holder: Target, other: Source, Hit });
}

function settle(hit: MutableHit, { reflection, used }: HitFollowUp): void {
	if (reflection > 0) hit.Reflected = math.min((hit.Dealt + hit.Absorbed) * reflection, 1e308);
	if (used) for (const modifier of used) modifier.spend();
}

function followUp(hit: MutableHit, { lifesteal, isHooked }: HitFollowUp): void {
	if (lifesteal > 0) hit.Stolen = heal(hit.Source!, hit.Source, math.min(hit.Dealt * lifesteal, 1e308)).Healed;
	if (isHooked) runHooks("Finalize", hit);
}

/** The last phase: the pools change, and the facts are stated. */
function finalize(hit: MutableHit, verdict: HitFollowUp | undefined, cue: DamageRequest["Cue"]): void {
	const { Source: source, Target: target } = hit;
	const { events, triggerSources: armed } = target.world;
	const lands = hit.Outcome === "Hit";
	if (armed.has(target) || (source && armed.has(source))) queueHitTriggers(hit);
	const shields = lands ? applyDamage(hit) : undefined;
	if (lands && source) noteAttacker(target, source);
	if (verdict) settle(hit, verdict);

	events.emit("HitApplied", hit);
	if (hit.Killed) target.life.finishDeath(source);
	if (shields) for (const pool of shields) pool.flush();
	if (lands) target.life.health.flush();
	if (cue !== undefined) events.emit("CuePlayed", target, cue, cueDataOf(hit));
	if (verdict) followUp(hit, verdict);
	events.emit("HitResolved", hit);
}

/**
 * Sends a hit through all five phases. With a `snapshot` of its source it is in flight, and lands whatever has become
 * of that.
 */
export function resolveHit(hit: MutableHit, manner: HitOptions, snapshot?: AttackerSnapshot): Hit {
	const { Source: source, Target: target } = hit;
	// What was done to their health from outside comes first.
	target.life.health.sync();
	if (source && !snapshot) source.life.health.sync();

	target.world.events.batch(finalize, hit, runPhases(hit, manner, snapshot), manner.Cue);
	if (hit.Reflected > 0)
		resolveHit(newHit(target, source!, { Reflected: hit.Reflected }, REFLECTED), UNAVOIDABLE, NOBODY);
	return hit;
}
