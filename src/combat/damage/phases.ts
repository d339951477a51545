//!native
//!optimize 2
// The first four phases of a hit. They may throw, and change nothing but the hit.
import type { Outcome, StatValues } from "../types/damage";
import { STUNNED } from "../units/Tags";
import { totalOf } from "./amounts";
import { type Battlefield, NOBODY, type OpenHit } from "./Combatant";
import { applyDamageModifiers, type DamageModifier, matching } from "./DamageModifiers";
import { runHooks } from "./Hooks";

/** Luck leaves what is certain alone. */
export function withLuck({ formulas }: Battlefield, chance: number, roller: StatValues): number {
	return formulas.Luck && chance > 0 && chance < 1 ? formulas.Luck(chance, roller) : chance;
}

/** What is certain draws no number, so it does not shift the rolls that follow. */
export function roll(world: Battlefield, chance: number): boolean {
	return chance >= 1 || (chance > 0 && world.random.NextNumber() < chance);
}

/** A hit that is not direct was set going earlier, and lands whatever has become of its source. */
export function precheck({ Source, Target, Cause, Tags }: OpenHit, isDirect: boolean): Outcome {
	const { life, tags } = Target;
	if (life.isDead || life.isDestroyed) return "Dead";
	if (Source && isDirect && (Source.life.isDead || Source.tags.has(STUNNED))) return "Unable";
	if (Source && Target.team.isSparedBy(Source)) return "Friendly";
	if (life.body && life.body.isProtected()) return "Protected";
	if (Cause !== undefined && tags.isImmuneTo(Cause)) return "Immune";
	for (const [tag] of pairs(Tags)) if (tags.isImmuneTo(tag)) return "Immune";
	return "Hit";
}

function rollToHit(hit: OpenHit, chance: number, attacker: StatValues): void {
	const world = hit.Target.world;
	hit.HitChance = math.clamp(withLuck(world, chance, attacker), 0, 1);
	if (!roll(world, hit.HitChance)) hit.Outcome = "Missed";
}

function rollDamage(hit: OpenHit, world: Battlefield, attacker: StatValues, defender: StatValues): void {
	const formulas = world.formulas;
	let multiplier = formulas.Defense?.(attacker, defender) ?? 1;
	if (formulas.Alignment && attacker !== NOBODY.stats) multiplier *= formulas.Alignment(attacker, defender);

	const criticalChance = formulas.CriticalChance?.(attacker, defender) ?? 0;
	if (criticalChance > 0 && roll(world, withLuck(world, criticalChance, attacker))) {
		hit.Critical = true;
		multiplier *= formulas.CriticalMultiplier(attacker, defender);
	}
	const variance = formulas.Variance?.(attacker, defender) ?? 0;
	if (variance > 0) multiplier *= 1 + variance * world.random.NextNumber(-1, 1);

	const amounts = hit.Amounts;
	multiplier = math.max(0, multiplier);
	for (const [name, amount] of pairs(amounts)) {
		amounts[name] = math.max(0, amount * multiplier * (formulas.TypeMultiplier?.(attacker, defender, name) ?? 1));
	}
}

/** Gives the modifiers that the hit uses. */
function modify(hit: OpenHit, outgoing: readonly DamageModifier[], isHooked: boolean): DamageModifier[] | undefined {
	const stages = [matching(outgoing, "Outgoing", hit), matching(hit.Target.damageModifiers.list, "Incoming", hit)];
	const used = [...stages[0], ...stages[1]];
	for (const stage of stages) applyDamageModifiers(stage, hit.Amounts);
	// A hit that a hook deals from here must not get the uses that this one is about to take.
	for (const modifier of used) modifier.usesLeft -= 1;
	if (isHooked) runHooks("Modifiers", hit);
	for (const modifier of used) modifier.usesLeft += 1;
	hit.AfterModifiers = hit.Outcome === "Hit" ? totalOf(hit.Amounts) : 0;
	return hit.Outcome === "Hit" ? used : undefined;
}

/** Takes a prechecked hit through to its amounts, and gives the modifiers that it uses. */
export function decide(
	hit: OpenHit,
	attacker: StatValues,
	outgoing: readonly DamageModifier[],
	isUnavoidable: boolean | undefined,
	isHooked: boolean,
): DamageModifier[] | undefined {
	const { world, damageModifiers: incoming, Stats } = hit.Target;
	const immunity = hit.Outcome === "Hit" && !incoming.list.isEmpty() ? incoming.findImmunity(hit) : undefined;
	if (immunity) hit.Outcome = "Immune";
	if (isHooked) runHooks("Precheck", hit);
	if (hit.Outcome !== "Hit") return immunity && [immunity];

	const chance = isUnavoidable ? 1 : (world.formulas.HitChance?.(attacker, Stats.values) ?? 1);
	if (chance < 1) rollToHit(hit, chance, attacker);
	if (isHooked) runHooks("Accuracy", hit);
	if (hit.Outcome !== "Hit") return;

	rollDamage(hit, world, attacker, Stats.values);
	if (isHooked) runHooks("Damage", hit);
	hit.AfterDamage = totalOf(hit.Amounts);
	if (hit.Outcome !== "Hit") return;

	hit.AfterModifiers = hit.AfterDamage;
	if (isHooked || !outgoing.isEmpty() || !incoming.list.isEmpty()) return modify(hit, outgoing, isHooked);
}
