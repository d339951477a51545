//!native
//!optimize 2
import type { OwnedPool } from "../../stats/door";
import { fail } from "../../support/errors";
import type { DamageRequest, Hit, HitCueData } from "../types/damage";
import { totalOf } from "./amounts";
import { type Combatant, NOBODY, type OpenHit, type Snapshot } from "./Combatant";
import { heal } from "./healing";
import { isHooked, runHooks } from "./Hooks";
import { decide, precheck } from "./phases";

const NO_TAGS: Hit["Tags"] = table.freeze({});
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
		if (remaining === 0) break;
		if (!pool || pool === health || !pool.rule.spec.Absorbs) continue;
		pool.catchUp();
		if (pool.value === pool.min) continue;
		const absorbed = 0 - pool.shift(-remaining);
		// A whole-number shield that holds has taken all of the hit, whichever way it rounded.
		remaining = pool.value === pool.min ? math.max(0, remaining - absorbed) : 0;
		hit.Absorbed += absorbed;
		(drained ??= []).push(pool);
	}
	hit.Dealt = 0 - health.shift(-remaining);
	hit.Killed = health.value === health.min && !life.isDead;
	if (hit.Killed) life.markDead();
	return drained;
}

/** Sends a hit through all five phases. Without a snapshot it is direct, and has its source as that now is. */
export function strike(hit: OpenHit, manner: Pick<DamageRequest, "Unavoidable" | "Cue">, snapshot?: Snapshot): Hit {
	const { Source: source, Target: target } = hit;
	const { world, life } = target;
	// What was done to their health from outside comes first.
	life.health.catchUp();
	source?.life.catchUp();

	const attacker = snapshot?.stats ?? source?.Stats.values ?? NOBODY.stats;
	const outgoing = snapshot?.modifiers ?? source?.damageModifiers.list ?? NOBODY.modifiers;
	const hooked = isHooked(hit);
	hit.Outcome = precheck(hit, !snapshot);
	// A hook may change the source's list, but not this hit's.
	const used = decide(hit, attacker, hooked ? table.clone(outgoing) : outgoing, manner.Unavoidable, hooked);
	if (hit.AfterModifiers - hit.AfterModifiers !== 0) {
		fail(`${target.Instance.GetFullName()}: the hit would deal ${hit.AfterModifiers}, which is not finite`);
	}
	// A hook may have killed it, or let through a hit on the dead.
	if (hooked && hit.Outcome === "Hit" && life.isOver()) hit.Outcome = "Dead";

	const lands = hit.Outcome === "Hit";
	const other = lands && source !== target ? source : undefined;
	const lifesteal = (other && world.formulas.Lifesteal?.(attacker, target.Stats.values)) ?? 0;
	const reflection = other && !snapshot ? (world.formulas.Reflection?.(attacker, target.Stats.values) ?? 0) : 0;

	const events = world.events;
	events.during(() => {
		const shields = lands ? land(hit) : undefined;
		if (reflection > 0) hit.Reflected = math.min((hit.Dealt + hit.Absorbed) * reflection, 1e308);
		if (used) for (const modifier of used) modifier.spend();
		events.state("Struck", hit);
		if (hit.Killed) life.passAway(source);
		if (shields) for (const pool of shields) pool.flush();
		if (lands) life.health.flush();
		if (manner.Cue !== undefined) events.state("Cued", target, manner.Cue, cueDataOf(hit));
		if (other && lifesteal > 0) hit.Stolen = heal(other, other, math.min(hit.Dealt * lifesteal, 1e308)).Healed;
		if (hooked) runHooks("Finalize", hit);
		events.state("HitResolved", hit);
	});
	if (other && hit.Reflected > 0) {
		strike(newHit(target, other, { Reflected: hit.Reflected }, REFLECTED), UNAVOIDABLE, NOBODY);
	}
	return hit;
}
