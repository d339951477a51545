//!native
//!optimize 2
import { adoptEdit, announcePool, flush, publishPool, shift } from "../../stats/pools/publishing";
import type { SheetPool } from "../../stats/pools/SheetPool";
import { isFinite } from "../../support/checks";
import { fail } from "../../support/errors";
import { holdingSignals } from "../../support/LazySignal";
import { playCue } from "../readers/CueOutbox";
import { announceDeath, markDead } from "../units/Life";
import { describeHit } from "../readers/sentences";
import { emit, narrate, statsOf, type UnitState, type WorldState } from "../units/Fighter";
import { absorb, adoptShieldEdits } from "./absorption";
import type { DamageModifier } from "./damageModifiers";
import { heal } from "./healing";
import { runHooks } from "./hooks";
import { decide, NO_STATS, type OpenHit, precheck, type Snapshot, totalOf } from "./phases";
import type { DamageRequest, Hit, HitCueData } from "../types/damage";

export const NO_TAGS: Hit["Tags"] = table.freeze({});

const REFLECTED: Hit["Tags"] = table.freeze({ Reflected: true });
const BARE: Snapshot = { stats: NO_STATS, modifiers: false };
const UNAVOIDABLE = { Unavoidable: true };

export function toTagSet(tags: readonly string[] | undefined): Hit["Tags"] {
	return tags ? (new Set(tags) as unknown as Hit["Tags"]) : NO_TAGS;
}

export function cueDataOf({ Outcome, Dealt, Absorbed, Critical, Killed }: Hit): HitCueData {
	return { Outcome, Dealt, Absorbed, Critical, Killed };
}

/** Whether the formulas can be skipped for this unit, as it has no stat that they read. */
function hasNeutralStats(unit: UnitState): boolean {
	return unit.neutralStats === unit.Stats.stats;
}

/** Apart, since a closure in `strike` would cost every hit, logged or not. */
function narrateHit(world: WorldState, hit: Hit): void {
	narrate(world, () => describeHit(hit));
}

/** The rest of the last phase, once the pools have changed. */
function announce(
	hit: OpenHit,
	shields: SheetPool[] | undefined,
	lifesteal: number,
	cue: DamageRequest["Cue"],
	hasHooks: boolean,
): void {
	const [target, source] = [hit.Target as unknown as UnitState, hit.Source as unknown as UnitState | undefined];
	const [world, hasLanded] = [target.world, hit.Outcome === "Hit"];
	if (world.logs) narrateHit(world, hit);
	if (hit.Killed) announceDeath(target, source);
	if (shields) for (const pool of shields) flush(pool);
	if (hasLanded) {
		publishPool(target.health);
		announcePool(target.health);
	}
	if (cue !== undefined) playCue(target, cue, cueDataOf(hit));
	if (lifesteal > 0) hit.Stolen = heal(source!, source, math.min(hit.Dealt * lifesteal, 1e308)).Healed;
	if (hasHooks) runHooks("Finalize", hit, target, source);
	if (hasLanded && target.signals) emit(target, "Damaged", hit);
	if (world.HitResolved.signal) world.HitResolved.fire(hit);
}

/** A listener that destroys or revives the dead must not cost the other listeners their signals. */
const announceKill: typeof announce = (hit, shields, lifesteal, cue, hasHooks) =>
	holdingSignals(() => announce(hit, shields, lifesteal, cue, hasHooks));

/** Sends one hit through all five phases. `amounts` becomes the hit's own. */
export function strike(
	target: UnitState,
	source: UnitState | undefined,
	amounts: Record<string, number>,
	tags: Hit["Tags"],
	options: Pick<DamageRequest, "Unavoidable" | "Cue">,
	cause?: string,
	snapshot?: Snapshot,
): Hit {
	const [world, requested] = [target.world, totalOf(amounts)];
	const health = target.health;
	// What was done to its health from outside comes first.
	if (target.humanoid) target.humanoid.pull();
	if (source && source.humanoid) source.humanoid.pull();
	adoptEdit(health);
	const isShielded = target.Stats.poolList.size() > 1 && adoptShieldEdits(target);

	const hit: OpenHit = {
		Source: source as never,
		Target: target as never,
		Cause: cause,
		Tags: tags,
		Outcome: precheck(target, source, tags, cause, snapshot === undefined),
		Amounts: amounts,
		Requested: requested,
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

	const outgoing = snapshot ? snapshot.modifiers : source !== undefined && source.damageModifiers;
	const isNeutral =
		hasNeutralStats(target) && (snapshot ? snapshot.stats === NO_STATS : !source || hasNeutralStats(source));
	const hasHooks =
		world.hooks !== false || target.hooks !== false || (source !== undefined && source.hooks !== false);
	let used: DamageModifier[] | undefined;
	let [lifesteal, reflection] = [0, 0];
	if (isNeutral && !hasHooks && !outgoing && !target.damageModifiers && requested < math.huge) {
		// Nothing in the middle phases could change it.
		if (hit.Outcome === "Hit") hit.AfterDamage = hit.AfterModifiers = requested;
	} else {
		const attacker = snapshot ? snapshot.stats : source ? statsOf(source) : NO_STATS;
		used = decide(hit, target, source, attacker, options.Unavoidable, outgoing, hasHooks);
		if (!isFinite(hit.AfterModifiers)) {
			fail(`${target.Instance.GetFullName()}: the hit would deal ${hit.AfterModifiers}, which is not finite`);
		}
		// A hook may have killed it, or let through a hit on the dead.
		if (hit.Outcome === "Hit" && (target.isDead || target.isDestroyed)) hit.Outcome = "Dead";
		if (hit.Outcome === "Hit" && source && source !== target) {
			lifesteal = world.formulas.Lifesteal(attacker, statsOf(target));
			if (!snapshot) reflection = world.formulas.Reflection(attacker, statsOf(target));
		}
	}

	let shields: SheetPool[] | undefined;
	if (hit.Outcome === "Hit") {
		// A hook may have added one.
		if (isShielded || hasHooks) shields = [];
		hit.Dealt = 0 - shift(health, shields ? -absorb(hit, target, shields) : -hit.AfterModifiers);
		if (reflection > 0) hit.Reflected = math.min((hit.Dealt + hit.Absorbed) * reflection, 1e308);
		if (health.value === health.min) {
			hit.Killed = true;
			markDead(target);
		}
	}
	if (used) for (const modifier of used) modifier.spend();

	const announceHit = hit.Killed ? announceKill : announce;
	announceHit(hit, shields, lifesteal, options.Cue, hasHooks);
	if (hit.Reflected > 0)
		strike(source!, target, { Reflected: hit.Reflected }, REFLECTED, UNAVOIDABLE, undefined, BARE);
	return hit;
}
