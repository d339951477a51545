//!native
//!optimize 2
// The first four phases of a hit. They may throw, and hooks aside, change nothing but the hit.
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
	NOBODY,
	type AttackerSnapshot,
	type MutableHit,
} from "./DamageUnit";
import type { DamageModifier } from "./DamageModifier";
import type { ActiveFormulas } from "./formulas";
import { runHooks } from "./Hooks";
import { findImmunity, modifyHit } from "./modifying";

export interface HitOptions extends Pick<DamageRequest, "Unavoidable" | "Cue"> {
	/** It is not reflected. */
	readonly isIndirect?: boolean;
}

/** What these phases leave for the last one, besides the hit's own fields. */
export interface HitFollowUp {
	/** The damage modifiers that lose a use. */
	readonly used: readonly DamageModifier[] | false;
	readonly isHooked: boolean;
	readonly lifesteal: number;
	readonly reflection: number;
}

/** Luck leaves what is certain alone. */
export function withLuck({ Luck }: ActiveFormulas, chance: number, roller: StatValues): number {
	return Luck && chance > 0 && chance < 1 ? Luck(chance, roller) : chance;
}

function isImmune({ tags }: DamageUnit, { Cause, Tags }: MutableHit): boolean {
	if (tags.isEmpty()) return false;
	if (Cause !== undefined && tags.has(immunityTo(Cause))) return true;
	for (const [tag] of pairs(Tags)) if (tags.has(immunityTo(tag))) return true;
	return false;
}

export function precheck(hit: MutableHit, isDirect: boolean): Outcome {
	const { Source: source, Target: target } = hit;
	const life = target.life;
	if (life.isOver) return "Dead";
	if (source) {
		if (isDirect && ((source.life.isOver && source.life.isDead) || source.tags.has(STUNNED))) return "Unable";
		if (isFriendlyFireBlocked(source, target)) return "Friendly";
	}
	if (life.mirror && life.mirror.isProtected()) return "Protected";
	return (hit.Cause !== undefined || hit.Tags !== NO_TAGS) && isImmune(target, hit) ? "Immune" : "Hit";
}

/** The part of a hit's multiplier that takes no dice. */
export function steadyMultiplier(
	{ Defense, Alignment }: ActiveFormulas,
	attacker: StatValues,
	defender: StatValues,
): number {
	const defense = Defense ? Defense(attacker, defender) : 1;
	return Alignment && attacker !== NOBODY.stats ? defense * Alignment(attacker, defender) : defense;
}

/** Multiplies each amount by the whole hit's multiplier and by its type's, and gives their total. */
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

/** Gives the new total, or nothing if it has left the amounts alone. */
function rollDamage(
	hit: MutableHit,
	world: DamageWorld,
	attacker: StatValues,
	defender: StatValues,
): number | undefined {
	const formulas = world.formulas;
	const { CriticalChance, Variance } = formulas;
	let multiplier = steadyMultiplier(formulas, attacker, defender);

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

/** Gives the modifiers that the hit uses. */
function modify(hit: MutableHit, outgoing: readonly DamageModifier[], isHooked: boolean): DamageModifier[] | undefined {
	const used = modifyHit(hit, outgoing);
	// A hit that a hook deals from here must not get the uses that this one is about to take.
	for (const modifier of used) modifier.usesLeft -= 1;
	if (isHooked) runHooks("Modifiers", hit);
	for (const modifier of used) modifier.usesLeft += 1;
	hit.AfterModifiers = hit.Outcome === "Hit" ? totalOf(hit.Amounts) : 0;
	return hit.Outcome === "Hit" ? used : undefined;
}

/** Takes a prechecked hit through to its amounts, and gives the modifiers that it uses. */
function runPhasesInOrder(
	hit: MutableHit,
	offence: AttackerSnapshot,
	manner: HitOptions,
	isHooked: boolean,
): DamageModifier[] | undefined {
	const { world, damageModifiers: incoming, Stats } = hit.Target;
	const [attacker, defender] = [offence.stats, Stats.values];
	// A hook may change the source's modifiers, but not for this hit.
	const outgoing = isHooked ? table.clone(offence.modifiers) : offence.modifiers;
	const immunity =
		incoming.size() > 0 && hit.Outcome === "Hit" ? findImmunity(incoming, hit, { Hit: hit }) : undefined;
	if (immunity) hit.Outcome = "Immune";
	if (isHooked) runHooks("Precheck", hit);
	if (hit.Outcome !== "Hit") return immunity && [immunity];

	const HitChance = world.formulas.HitChance;
	if (HitChance && !manner.Unavoidable) rollToHit(hit, world, HitChance(attacker, defender), attacker);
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
	if (isHooked || outgoing.size() + incoming.size() > 0) return modify(hit, outgoing, isHooked);
}

export function followUpOf(
	hit: MutableHit,
	{ stats }: AttackerSnapshot,
	manner: HitOptions,
	used: HitFollowUp["used"],
	isHooked: boolean,
): HitFollowUp {
	const { Source: source, Target: target } = hit;
	const { Lifesteal, Reflection } = target.world.formulas;
	const hurtsOther = hit.Outcome === "Hit" && source !== undefined && source !== target && hit.Pool === undefined;
	const lifesteal = Lifesteal && hurtsOther ? Lifesteal(stats, target.Stats.values) : 0;
	const reflection = Reflection && hurtsOther && !manner.isIndirect ? Reflection(stats, target.Stats.values) : 0;
	return { used, isHooked, lifesteal, reflection };
}

/** Gives nothing if the hit itself says all. */
export function runPhases(
	hit: MutableHit,
	manner: HitOptions,
	snapshot: AttackerSnapshot | undefined,
): HitFollowUp | undefined {
	const { Source: source, Target: target } = hit;
	const world = target.world;
	const offence = snapshot ?? (source ? source.attackerSnapshot : NOBODY);
	const isHooked =
		world.hasHooks && !(world.hooks.isEmpty && target.hooks.isEmpty && (!source || source.hooks.isEmpty));
	hit.Outcome = precheck(hit, !snapshot);
	const used = runPhasesInOrder(hit, offence, manner, isHooked) ?? false;
	if (hit.AfterModifiers - hit.AfterModifiers !== 0) {
		fail(`${target.Instance.GetFullName()}: the hit would deal ${hit.AfterModifiers}, which is not finite`);
	}
	// A hook or a condition may have killed it, and a hook may let through a hit on the dead.
	if (target.life.isOver && hit.Outcome === "Hit") hit.Outcome = "Dead";

	const { Lifesteal, Reflection } = world.formulas;
	if (used || isHooked || Lifesteal || Reflection) return followUpOf(hit, offence, manner, used, isHooked);
}
