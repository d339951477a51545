import type { Hit } from "../types/damage";
import { totalOf } from "./amounts";
import { NOBODY, type AttackerSnapshot, type MutableHit } from "./DamageUnit";
import { previewHealing } from "./healing";
import { previewDamageResult } from "./applyDamage";
import { findImmunity, modifyHit } from "./modifying";
import { type HitOptions, precheck, scale, steadyMultiplier, followUpOf, withLuck } from "./phases";

/** Takes a hit through the phases with no dice and no hooks: it misses, and is critical, only where that is certain. */
export function preview(hit: MutableHit, manner: HitOptions, snapshot?: AttackerSnapshot): Hit {
	const { Source: source, Target: target } = hit;
	const offence = source?.attackerSnapshot ?? NOBODY;
	const [attacker, defender, formulas] = [offence.stats, target.Stats.values, target.world.formulas];
	target.life.health.sync();
	source?.life.health.sync();

	hit.Outcome = precheck(hit, !snapshot);
	if (hit.Outcome !== "Hit") return hit;
	if (findImmunity(target.damageModifiers, hit, { Hit: hit, assumed: false })) return { ...hit, Outcome: "Immune" };
	if (formulas.HitChance && !manner.Unavoidable) {
		hit.HitChance = math.clamp(withLuck(formulas, formulas.HitChance(attacker, defender), attacker), 0, 1);
		if (hit.HitChance === 0) return { ...hit, Outcome: "Missed" };
	}

	const criticalChance = formulas.CriticalChance ? formulas.CriticalChance(attacker, defender) : 0;
	hit.Critical = withLuck(formulas, criticalChance, attacker) >= 1;
	const critical = hit.Critical ? formulas.CriticalMultiplier(attacker, defender) : 1;
	const multiplier = steadyMultiplier(formulas, attacker, defender) * critical;
	hit.AfterDamage = scale(hit.Amounts, multiplier, formulas, attacker, defender);
	modifyHit(hit, offence.modifiers, false);
	hit.AfterModifiers = totalOf(hit.Amounts);

	const toll = previewDamageResult(hit, hit.AfterModifiers);
	const { lifesteal, reflection } = followUpOf(hit, offence, manner, false, false);
	return {
		...hit,
		...toll,
		Stolen: lifesteal > 0 ? previewHealing(source!, toll.Dealt * lifesteal) : 0,
		Reflected: math.max(0, (toll.Dealt + toll.Absorbed) * reflection),
	};
}
