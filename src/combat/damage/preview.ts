import type { Hit } from "../types/damage";
import { totalOf } from "./amounts";
import { NO_ATTACKER, type AttackerSnapshot, type MutableHit } from "./DamageUnit";
import { previewHealing } from "./healing";
import { previewDamageResult } from "./applyDamage";
import { findImmunity, modifyHit } from "./modifying";
import { type HitOptions, precheck, scale, fixedMultiplier, followUpOf, withLuck } from "./phases";

/**
 * Predicts the result of a hit without drawing random numbers or running hooks. The hit misses, or is critical, only if
 * that result is certain.
 */
export function preview(hit: MutableHit, options: HitOptions, snapshot?: AttackerSnapshot): Hit {
	const { Source: source, Target: target } = hit;
	const attackerSnapshot = source?.attackerSnapshot ?? NO_ATTACKER;
	const [attacker, defender, formulas] = [attackerSnapshot.stats, target.Stats.values, target.world.formulas];
	target.life.health.sync();
	source?.life.health.sync();

	hit.Outcome = precheck(hit, !snapshot);
	if (hit.Outcome !== "Hit") return hit;
	if (findImmunity(target.damageModifiers, hit, { Hit: hit, assumedRoll: false }))
		return { ...hit, Outcome: "Immune" };
	if (formulas.HitChance && !options.Unavoidable) {
		hit.HitChance = math.clamp(withLuck(formulas, formulas.HitChance(attacker, defender), attacker), 0, 1);
		if (hit.HitChance === 0) return { ...hit, Outcome: "Missed" };
	}

	const criticalChance = formulas.CriticalChance ? formulas.CriticalChance(attacker, defender) : 0;
	hit.Critical = withLuck(formulas, criticalChance, attacker) >= 1;
	const critical = hit.Critical ? formulas.CriticalMultiplier(attacker, defender) : 1;
	const multiplier = fixedMultiplier(formulas, attacker, defender) * critical;
	hit.AfterDamage = scale(hit.Amounts, multiplier, formulas, attacker, defender);
	modifyHit(hit, attackerSnapshot.modifiers, false);
	hit.AfterModifiers = totalOf(hit.Amounts);

	const result = previewDamageResult(hit, hit.AfterModifiers);
	const { lifesteal, reflection } = followUpOf(hit, attackerSnapshot, options, false, false);
	return {
		...hit,
		...result,
		Stolen: lifesteal > 0 ? previewHealing(source!, result.Dealt * lifesteal) : 0,
		Reflected: math.max(0, (result.Dealt + result.Absorbed) * reflection),
	};
}
