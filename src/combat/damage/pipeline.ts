//!native
//!optimize 2
import { SheetPool } from "../../stats/pools/SheetPool";
import { fail } from "../../support/errors";
import { sortedKeys } from "../../support/tables";
import { playCue } from "../cues/CueOutbox";
import { announceDeath, markDead } from "../life";
import { describeHit } from "../sentences";
import { emit, narrate, UnitState, WorldState } from "../state";
import { hasTag, immunityTo, STUNNED } from "../tags";
import { applyDamageModifiers, DamageModifier, findImmunity, matching } from "./damageModifiers";
import { StatValues } from "./formulas";
import { heal } from "./healing";
import { runHooks } from "./hooks";
import { DamageRequest, Hit, HitCueData, Outcome } from "./types";

type OpenHit = { -readonly [Key in keyof Hit]: Hit[Key] };

/** The source's side of a hit, fixed beforehand: an effect's when it was applied, and none for a reflection. */
export interface Snapshot {
	readonly stats: StatValues;
	readonly modifiers: readonly DamageModifier[] | false;
}

export const NO_TAGS: Hit["Tags"] = table.freeze({});
export const NO_STATS: StatValues = table.freeze({});

const REFLECTED: Hit["Tags"] = table.freeze({ Reflected: true });
const BARE: Snapshot = { stats: NO_STATS, modifiers: false };
const UNAVOIDABLE = { Unavoidable: true };

export function toTagSet(tags: readonly string[] | undefined): Hit["Tags"] {
	return tags ? (new Set(tags) as unknown as Hit["Tags"]) : NO_TAGS;
}

/** Luck leaves what is certain alone. */
export function withLuck(world: WorldState, chance: number, roller: StatValues): number {
	return chance > 0 && chance < 1 ? world.formulas.Luck(chance, roller) : chance;
}

/** What is certain draws no number, so it does not shift the rolls that follow. */
export function roll(world: WorldState, chance: number): boolean {
	return chance >= 1 || (chance > 0 && world.random.NextNumber() < chance);
}

export function cueDataOf({ Outcome, Dealt, Absorbed, Critical, Killed }: Hit): HitCueData {
	return { Outcome, Dealt, Absorbed, Critical, Killed };
}

function totalOf(amounts: Record<string, number>): number {
	let [total, count] = [0, 0];
	for (const [, amount] of amounts as unknown as Map<string, number>) {
		total += amount;
		count += 1;
	}
	// Three floats or more add up differently in another order.
	return count < 3 ? total : sortedKeys(amounts).reduce((sum, name) => sum + amounts[name], 0);
}

function precheck(hit: Hit, target: UnitState, source: UnitState | undefined, isDirect: boolean): Outcome {
	if (target.isDead || target.isDestroyed) return "Dead";
	if (source && isDirect) {
		if (source.isDead || (source.tags && hasTag(source, STUNNED))) return "Unable";
		const isTeammate = target.team !== false && target.team === source.team && source !== target;
		if (isTeammate && !target.world.isFriendlyFire) return "Friendly";
	}
	if (target.humanoid && target.humanoid.isProtected()) return "Protected";
	if (target.tags) {
		if (hit.Cause !== undefined && hasTag(target, immunityTo(hit.Cause))) return "Immune";
		for (const [tag] of pairs(hit.Tags)) if (hasTag(target, immunityTo(tag))) return "Immune";
	}
	return "Hit";
}

function rollDamage(
	hit: OpenHit,
	world: WorldState,
	attacker: StatValues,
	defender: StatValues,
	hasAttacker: boolean,
): void {
	const formulas = world.formulas;
	let multiplier = formulas.Defense(attacker, defender);
	if (hasAttacker) multiplier *= formulas.Alignment(attacker, defender);

	const criticalChance = formulas.CriticalChance(attacker, defender);
	if (criticalChance > 0 && roll(world, withLuck(world, criticalChance, attacker))) {
		hit.Critical = true;
		multiplier *= formulas.CriticalMultiplier(attacker, defender);
	}
	const variance = formulas.Variance(attacker, defender);
	if (variance > 0) multiplier *= 1 + variance * world.random.NextNumber(-1, 1);

	const amounts = hit.Amounts as unknown as Map<string, number>;
	multiplier = math.max(0, multiplier);
	for (const [name, amount] of amounts) {
		amounts.set(name, math.max(0, amount * multiplier * formulas.TypeMultiplier(attacker, defender, name)));
	}
}

/** Takes the damage out of the pools, and gives the shields that lost any. Nothing is published yet. */
function drain(hit: OpenHit, target: UnitState): SheetPool[] | undefined {
	const [pools, health] = [target.Stats.poolList, target.health];
	let remaining = hit.AfterModifiers;
	let drained: SheetPool[] | undefined;
	for (const index of $range(pools.size() - 1, 0, -1)) {
		const pool = pools[index];
		if (pool === health || !pool.rule.spec.Absorbs || remaining === 0 || pool.value === pool.min) continue;
		const absorbed = 0 - pool.shift(-remaining);
		// A whole-number shield that holds has taken all of the hit, whichever way it rounded.
		remaining = pool.value === pool.min ? math.max(0, remaining - absorbed) : 0;
		hit.Absorbed += absorbed;
		(drained ??= []).push(pool);
	}
	hit.Dealt = 0 - health.shift(-remaining);
	if (health.value === health.min) {
		hit.Killed = true;
		markDead(target);
	}
	return drained;
}

/** The phases that decide a hit. They may throw, and change nothing but the hit. Gives the modifiers that it uses up. */
function decide(
	hit: OpenHit,
	target: UnitState,
	source: UnitState | undefined,
	attacker: StatValues,
	isUnavoidable: boolean | undefined,
	snapshot: Snapshot | undefined,
): DamageModifier[] | undefined {
	const [world, defender] = [target.world, target.Stats.values as unknown as StatValues];
	const hasHooks =
		world.hooks !== false || target.hooks !== false || (source !== undefined && source.hooks !== false);

	hit.Outcome = precheck(hit, target, source, snapshot === undefined);
	const immunity = hit.Outcome === "Hit" && target.damageModifiers ? findImmunity(target, hit) : undefined;
	if (immunity) hit.Outcome = "Immune";
	if (hasHooks) runHooks("Precheck", hit, target, source);
	if (hit.Outcome !== "Hit") return immunity && [immunity];

	const chance = isUnavoidable ? 1 : world.formulas.HitChance(attacker, defender);
	if (chance < 1) {
		hit.HitChance = math.clamp(withLuck(world, chance, attacker), 0, 1);
		if (!roll(world, hit.HitChance)) hit.Outcome = "Missed";
	}
	if (hasHooks) runHooks("Accuracy", hit, target, source);
	if (hit.Outcome !== "Hit") return;

	rollDamage(hit, world, attacker, defender, attacker !== NO_STATS);
	if (hasHooks) runHooks("Damage", hit, target, source);
	hit.AfterDamage = hit.AfterModifiers = totalOf(hit.Amounts);

	const outgoing = snapshot ? snapshot.modifiers : source !== undefined && source.damageModifiers;
	if (!hasHooks && !outgoing && !target.damageModifiers) return;
	const stages = [matching(outgoing || [], "Outgoing", hit), matching(target.damageModifiers || [], "Incoming", hit)];
	if (hit.Outcome === "Hit") {
		for (const stage of stages) applyDamageModifiers(stage, hit.Amounts);
		if (hasHooks) runHooks("Modifiers", hit, target, source);
	}
	hit.AfterModifiers = hit.Outcome === "Hit" ? totalOf(hit.Amounts) : 0;
	return hit.Outcome === "Hit" ? [...stages[0], ...stages[1]] : undefined;
}

/** Takes up what was done to the unit's health from outside since we last looked. */
function catchUp(unit: UnitState): void {
	if (unit.humanoid) unit.humanoid.pull();
	for (const pool of unit.Stats.poolList) if (pool === unit.health || pool.rule.spec.Absorbs) pool.catchUp();
}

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
	const world = target.world;
	const hit: OpenHit = {
		Source: source as never,
		Target: target as never,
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
	catchUp(target);
	const attacker = snapshot ? snapshot.stats : source ? (source.Stats.values as unknown as StatValues) : NO_STATS;
	const used = decide(hit, target, source, attacker, options.Unavoidable, snapshot);
	if (hit.AfterModifiers - hit.AfterModifiers !== 0) {
		fail(`${target.Instance.GetFullName()}: the hit would deal ${hit.AfterModifiers}, which is not finite`);
	}
	// A hook may have killed it, or let through a hit on the dead.
	if (hit.Outcome === "Hit" && (target.isDead || target.isDestroyed)) hit.Outcome = "Dead";

	const hasLanded = hit.Outcome === "Hit";
	let [lifesteal, reflection] = [0, 0];
	if (hasLanded && source && source !== target) {
		const defender = target.Stats.values as unknown as StatValues;
		lifesteal = world.formulas.Lifesteal(attacker, defender);
		if (!snapshot) reflection = world.formulas.Reflection(attacker, defender);
	}

	const shields = hasLanded ? drain(hit, target) : undefined;
	if (used) for (const modifier of used) modifier.spend();
	if (world.logs) narrate(world, () => describeHit(hit));
	if (shields) for (const pool of shields) pool.flush();
	if (hasLanded) target.health.flush();
	if (options.Cue !== undefined) playCue(target, options.Cue, cueDataOf(hit));

	if (reflection > 0) hit.Reflected = math.min((hit.Dealt + hit.Absorbed) * reflection, 1e308);
	if (hit.Killed) announceDeath(target, source);
	if (lifesteal > 0) hit.Stolen = heal(source!, source, math.min(hit.Dealt * lifesteal, 1e308)).Healed;
	if (world.hooks || target.hooks || (source && source.hooks)) runHooks("Finalize", hit, target, source);
	if (hasLanded && target.signals) emit(target, "Damaged", hit);
	if (world.HitResolved.signal) world.HitResolved.fire(hit);
	if (hit.Reflected > 0)
		strike(source!, target, { Reflected: hit.Reflected }, REFLECTED, UNAVOIDABLE, undefined, BARE);
	return hit;
}
