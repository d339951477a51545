//!native
//!optimize 2
import { sortedKeys } from "../../support/tables";
import { statsOf, type UnitState, type WorldState } from "../units/Fighter";
import { hasTag, immunityTo, STUNNED } from "../units/Tags";
import { applyDamageModifiers, type DamageModifier, findImmunity, matching } from "./damageModifiers";
import type { StatValues } from "./formulas";
import { runHooks } from "./hooks";
import type { Hit, Outcome } from "../types/damage";

export type OpenHit = { -readonly [Key in keyof Hit]: Hit[Key] };

/** The source's side of a hit, fixed beforehand: an effect's when it was applied, and none for a reflection. */
export interface Snapshot {
	readonly stats: StatValues;
	readonly modifiers: readonly DamageModifier[] | false;
}

export const NO_STATS: StatValues = table.freeze({});

/** Luck leaves what is certain alone. */
export function withLuck(world: WorldState, chance: number, roller: StatValues): number {
	return chance > 0 && chance < 1 ? world.formulas.Luck(chance, roller) : chance;
}

/** What is certain draws no number, so it does not shift the rolls that follow. */
export function roll(world: WorldState, chance: number): boolean {
	return chance >= 1 || (chance > 0 && world.random.NextNumber() < chance);
}

function orderedTotalOf(amounts: Record<string, number>): number {
	return sortedKeys(amounts).reduce((sum, name) => sum + amounts[name], 0);
}

export function totalOf(amounts: Record<string, number>): number {
	let [total, count] = [0, 0];
	for (const [, amount] of amounts as unknown as Map<string, number>) {
		total += amount;
		count += 1;
	}
	// Three floats or more add up differently in another order.
	return count < 3 ? total : orderedTotalOf(amounts);
}

export function precheck(
	target: UnitState,
	source: UnitState | undefined,
	tags: Hit["Tags"],
	cause: string | undefined,
	isDirect: boolean,
): Outcome {
	if (target.isDead || target.isDestroyed) return "Dead";
	if (source) {
		if (isDirect && (source.isDead || (source.tags && hasTag(source, STUNNED)))) return "Unable";
		const isTeammate = target.team !== false && target.team === source.team && source !== target;
		if (isTeammate && !target.world.isFriendlyFire) return "Friendly";
	}
	if (target.humanoid && target.humanoid.isProtected()) return "Protected";
	if (target.tags) {
		if (cause !== undefined && hasTag(target, immunityTo(cause))) return "Immune";
		for (const [tag] of pairs(tags)) if (hasTag(target, immunityTo(tag))) return "Immune";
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

/** Decides a prechecked hit, and gives the modifiers that it uses. It may throw, and changes nothing but the hit. */
export function decide(
	hit: OpenHit,
	target: UnitState,
	source: UnitState | undefined,
	attacker: StatValues,
	isUnavoidable: boolean | undefined,
	outgoing: Snapshot["modifiers"],
	hasHooks: boolean,
): DamageModifier[] | undefined {
	const [world, defender] = [target.world, statsOf(target)];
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

	if (!hasHooks && !outgoing && !target.damageModifiers) return;
	const stages = [matching(outgoing || [], "Outgoing", hit), matching(target.damageModifiers || [], "Incoming", hit)];
	const used = [...stages[0], ...stages[1]];
	if (hit.Outcome === "Hit") {
		for (const stage of stages) applyDamageModifiers(stage, hit.Amounts);
		// A hit that a hook deals from here must not get the uses that this one is about to take.
		for (const modifier of used) modifier.usesLeft -= 1;
		if (hasHooks) runHooks("Modifiers", hit, target, source);
		for (const modifier of used) modifier.usesLeft += 1;
	}
	hit.AfterModifiers = hit.Outcome === "Hit" ? totalOf(hit.Amounts) : 0;
	return hit.Outcome === "Hit" ? used : undefined;
}
