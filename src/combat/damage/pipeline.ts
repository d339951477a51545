//!native
//!optimize 2
import type { DamageRequest, DamageSpec, Hit, HitCueData } from "../types/damage";
import { queueTriggers } from "../units/triggerQueueing";
import { totalOf } from "./amounts";
import { recordAttacker } from "./attackers";
import { type DamageUnit, NO_TAGS, NO_ATTACKER, type MutableHit, type AttackerSnapshot } from "./DamageUnit";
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

/** Creates a hit from the `DamageSpec` of a skill, item or effect. `cause` and `tags` come from that definition. */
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

/** Creates an unresolved hit. The hit takes ownership of `amounts`, and the phases modify that table. */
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
	// `Pool` is set only when needed, because a seventeenth field would double the size of every hit's table.
	if (pool !== undefined && pool !== "Health") hit.Pool = pool;
	return hit;
}

export function queueHitTriggers(Hit: MutableHit): void {
	const { Source, Target } = Hit;
	if (Source) queueTriggers({ When: "HitDealt", holder: Source, other: Target, Hit });
	queueTriggers({ When: "HitTaken", holder: Target, other: Source, Hit });
}

function recordReflectionAndUses(hit: MutableHit, { reflection, used }: HitFollowUp): void {
	if (reflection > 0) hit.Reflected = math.min((hit.Dealt + hit.Absorbed) * reflection, 1e308);
	if (used) for (const modifier of used) modifier.spend();
}

function applyLifestealAndHooks(hit: MutableHit, { lifesteal, isHooked }: HitFollowUp): void {
	if (lifesteal > 0) hit.Stolen = heal(hit.Source!, hit.Source, math.min(hit.Dealt * lifesteal, 1e308)).Healed;
	if (isHooked) runHooks("Finalize", hit);
}

/** Runs the Finalize phase, which changes the pools and emits the events. */
function finalize(hit: MutableHit, followUp: HitFollowUp | undefined, cue: DamageRequest["Cue"]): void {
	const { Source: source, Target: target } = hit;
	const { events, triggerSources } = target.world;
	const lands = hit.Outcome === "Hit";
	if (triggerSources.has(target) || (source && triggerSources.has(source))) queueHitTriggers(hit);
	const shields = lands ? applyDamage(hit) : undefined;
	if (lands && source) recordAttacker(target, source);
	if (followUp) recordReflectionAndUses(hit, followUp);

	events.emit("HitApplied", hit);
	if (hit.Killed) target.life.finishDeath(source);
	if (shields) for (const pool of shields) pool.flush();
	if (lands) target.life.health.flush();
	if (cue !== undefined) events.emit("CuePlayed", target, cue, cueDataOf(hit));
	if (followUp) applyLifestealAndHooks(hit, followUp);
	events.emit("HitResolved", hit);
}

/**
 * Runs a hit through all five phases, and then resolves any reflected damage. If a `snapshot` of the source is given,
 * the hit is in flight, and lands even if the source has since died or been stunned.
 */
export function resolveHit(hit: MutableHit, options: HitOptions, snapshot?: AttackerSnapshot): Hit {
	const { Source: source, Target: target } = hit;
	// Apply any external writes to the units' health before the hit is calculated.
	target.life.health.sync();
	if (source && !snapshot) source.life.health.sync();

	target.world.events.batch(finalize, hit, runPhases(hit, options, snapshot), options.Cue);
	if (hit.Reflected > 0)
		resolveHit(newHit(target, source!, { Reflected: hit.Reflected }, REFLECTED), UNAVOIDABLE, NO_ATTACKER);
	return hit;
}
