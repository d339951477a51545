//!native
//!optimize 2
// The first four phases of a hit: Precheck, Accuracy, Damage and Modifiers. These phases may throw. Apart from what
// hooks do, the phases change nothing but the hit.
import { fail } from "../../support/errors";
import type { DamageRequest, Outcome, StatValues } from "../types/damage";
import { roll } from "../units/BaseUnit";
import { STUNNED } from "../published/tags";
import { immunityTo } from "../units/tagging";
import { isFriendlyFireBlocked } from "../units/teams";
import { type ByType, totalOf } from "./amounts";
import {
	type DamageWorld,
	type DamageUnit,
	NO_TAGS,
	NO_ATTACKER,
	type AttackerSnapshot,
	type MutableHit,
} from "./DamageUnit";
import type { DamageModifier } from "./DamageModifier";
import type { ActiveFormulas } from "./formulas";
import { runHooks } from "./Hooks";
import { findImmunity, modifyHit } from "./modifying";

export interface HitOptions extends Pick<DamageRequest, "Unavoidable" | "Cue"> {
	/** True for a hit that is never reflected, such as an effect's tick or another reflection. */
	readonly isIndirect?: boolean;
}

/** The data that the first four phases pass to the Finalize phase, besides the hit's own fields. */
export interface HitFollowUp {
	/** The damage modifiers that lose a use. */
	readonly used: readonly DamageModifier[] | false;
	readonly isHooked: boolean;
	readonly lifesteal: number;
	readonly reflection: number;
}

/** Adjusts a chance by the roller's luck. Luck does not affect a chance that is already certain to pass or fail. */
export function withLuck({ Luck }: ActiveFormulas, chance: number, roller: StatValues): number {
	return Luck && chance > 0 && chance < 1 ? Luck(chance, roller) : chance;
}

function isImmune({ tags }: DamageUnit, { Cause, Tags }: MutableHit): boolean {
	if (tags.isEmpty()) return false;
	if (Cause !== undefined && tags.has(immunityTo(Cause))) return true;
	for (const [tag] of pairs(Tags)) if (tags.has(immunityTo(tag))) return true;
	return false;
}

/**
 * Returns the reason that the hit cannot happen, or "Hit" if there is no such reason. `isDirect` is false for a hit in
 * flight, which lands even if the source is dead or stunned.
 */
export function precheck(hit: MutableHit, isDirect: boolean): Outcome {
	const { Source: source, Target: target } = hit;
	const life = target.life;
	if (life.isDeadOrDestroyed) return "Dead";
	if (source) {
		if (isDirect && ((source.life.isDeadOrDestroyed && source.life.isDead) || source.tags.has(STUNNED)))
			return "Unable";
		if (isFriendlyFireBlocked(source, target)) return "Friendly";
	}
	if (life.externalCopy && life.externalCopy.isProtected()) return "Protected";
	return (hit.Cause !== undefined || hit.Tags !== NO_TAGS) && isImmune(target, hit) ? "Immune" : "Hit";
}

/** Returns the part of a hit's multiplier that is not random: defense and alignment. */
export function fixedMultiplier(
	{ Defense, Alignment }: ActiveFormulas,
	attacker: StatValues,
	defender: StatValues,
): number {
	const defense = Defense ? Defense(attacker, defender) : 1;
	return Alignment && attacker !== NO_ATTACKER.stats ? defense * Alignment(attacker, defender) : defense;
}

/** Multiplies each amount in place by `multiplier` and by its damage type's multiplier, and returns the total. */
export function scale(
	amounts: Record<string, number>,
	multiplier: number,
	{ TypeMultiplier }: ActiveFormulas,
	attacker: StatValues,
	defender: StatValues,
): number {
	const whole = math.max(0, multiplier);
	let [scaled, count] = [0, 0];
	for (const [name, amount] of amounts as ByType) {
		scaled = math.max(0, amount * whole * (TypeMultiplier ? TypeMultiplier(attacker, defender, name) : 1));
		amounts[name] = scaled;
		count += 1;
	}
	return count === 1 ? scaled : totalOf(amounts);
}

/** Runs the Damage phase. Returns the new total, or undefined if the amounts did not need scaling. */
function rollDamage(
	hit: MutableHit,
	world: DamageWorld,
	attacker: StatValues,
	defender: StatValues,
): number | undefined {
	const formulas = world.formulas;
	const { CriticalChance, Variance } = formulas;
	let multiplier = fixedMultiplier(formulas, attacker, defender);

	const criticalChance = CriticalChance ? CriticalChance(attacker, defender) : 0;
	if (criticalChance > 0 && roll(world, withLuck(formulas, criticalChance, attacker))) {
		hit.Critical = true;
		multiplier *= formulas.CriticalMultiplier(attacker, defender);
	}
	const variance = Variance ? Variance(attacker, defender) : 0;
	if (variance > 0) multiplier *= 1 + variance * world.random.NextNumber(-1, 1);
	if (multiplier !== 1 || formulas.TypeMultiplier)
		return scale(hit.Amounts, multiplier, formulas, attacker, defender);
}

function rollToHit(hit: MutableHit, world: DamageWorld, chance: number, attacker: StatValues): void {
	if (chance >= 1) return;
	const luckyChance = math.clamp(withLuck(world.formulas, chance, attacker), 0, 1);
	hit.HitChance = luckyChance;
	if (!roll(world, luckyChance)) hit.Outcome = "Missed";
}

/** Runs the Modifiers phase. Returns the modifiers that the hit uses, or undefined if a hook stopped the hit. */
function runModifiersPhase(
	hit: MutableHit,
	outgoing: readonly DamageModifier[],
	isHooked: boolean,
): DamageModifier[] | undefined {
	const used = modifyHit(hit, outgoing);
	// Reserve the uses that this hit will consume, so that a hit dealt by one of the hooks cannot consume them too.
	for (const modifier of used) modifier.usesLeft -= 1;
	if (isHooked) runHooks("Modifiers", hit);
	for (const modifier of used) modifier.usesLeft += 1;
	hit.AfterModifiers = hit.Outcome === "Hit" ? totalOf(hit.Amounts) : 0;
	return hit.Outcome === "Hit" ? used : undefined;
}

/** Runs the phases on a hit that has been through `precheck`, and returns the modifiers that the hit uses. */
function runPhasesInOrder(
	hit: MutableHit,
	attackerSnapshot: AttackerSnapshot,
	options: HitOptions,
	isHooked: boolean,
): DamageModifier[] | undefined {
	const { world, damageModifiers: incoming, Stats } = hit.Target;
	const [attacker, defender] = [attackerSnapshot.stats, Stats.values];
	// A hook may add or remove the source's modifiers, but the change must not affect this hit.
	const outgoing = isHooked ? table.clone(attackerSnapshot.modifiers) : attackerSnapshot.modifiers;
	const immunity =
		incoming.size() > 0 && hit.Outcome === "Hit" ? findImmunity(incoming, hit, { Hit: hit }) : undefined;
	if (immunity) hit.Outcome = "Immune";
	if (isHooked) runHooks("Precheck", hit);
	if (hit.Outcome !== "Hit") return immunity && [immunity];

	const HitChance = world.formulas.HitChance;
	if (HitChance && !options.Unavoidable) rollToHit(hit, world, HitChance(attacker, defender), attacker);
	if (isHooked) runHooks("Accuracy", hit);
	if (hit.Outcome !== "Hit") return;

	let total = rollDamage(hit, world, attacker, defender) ?? hit.Requested;
	if (isHooked) {
		runHooks("Damage", hit);
		total = totalOf(hit.Amounts);
	}
	hit.AfterDamage = total;
	if (hit.Outcome !== "Hit") return;

	hit.AfterModifiers = total;
	if (isHooked || outgoing.size() + incoming.size() > 0) return runModifiersPhase(hit, outgoing, isHooked);
}

/** Builds the data for the Finalize phase, including the fractions of the damage to steal as health and to reflect. */
export function followUpOf(
	hit: MutableHit,
	{ stats }: AttackerSnapshot,
	options: HitOptions,
	used: HitFollowUp["used"],
	isHooked: boolean,
): HitFollowUp {
	const { Source: source, Target: target } = hit;
	const { Lifesteal, Reflection } = target.world.formulas;
	const hurtsOther = hit.Outcome === "Hit" && source !== undefined && source !== target && hit.Pool === undefined;
	const lifesteal = Lifesteal && hurtsOther ? Lifesteal(stats, target.Stats.values) : 0;
	const reflection = Reflection && hurtsOther && !options.isIndirect ? Reflection(stats, target.Stats.values) : 0;
	return { used, isHooked, lifesteal, reflection };
}

/** Runs the first four phases. Returns undefined if the hit needs no lifesteal, reflection, hooks or modifier uses. */
export function runPhases(
	hit: MutableHit,
	options: HitOptions,
	snapshot: AttackerSnapshot | undefined,
): HitFollowUp | undefined {
	const { Source: source, Target: target } = hit;
	const world = target.world;
	const attackerSnapshot = snapshot ?? (source ? source.attackerSnapshot : NO_ATTACKER);
	const isHooked =
		world.hasHooks && !(world.hooks.isEmpty && target.hooks.isEmpty && (!source || source.hooks.isEmpty));
	hit.Outcome = precheck(hit, !snapshot);
	const used = runPhasesInOrder(hit, attackerSnapshot, options, isHooked) ?? false;
	if (hit.AfterModifiers - hit.AfterModifiers !== 0) {
		fail(`${target.Instance.GetFullName()}: the hit would deal ${hit.AfterModifiers}, which is not finite`);
	}
	// A hook or a condition may have killed the target, or a hook may have let through a hit on a dead target.
	if (target.life.isDeadOrDestroyed && hit.Outcome === "Hit") hit.Outcome = "Dead";

	const { Lifesteal, Reflection } = world.formulas;
	if (used || isHooked || Lifesteal || Reflection) return followUpOf(hit, attackerSnapshot, options, used, isHooked);
}
