import type { Hit } from "../types/damage";
import { totalOf } from "./amounts";
import type { DamageUnit, AttackerSnapshot } from "./DamageUnit";
import { applyAccepted, matchingModifiers } from "./modifying";
import { scale, fixedMultiplier, withLuck } from "./phases";

/** Returns the average damage of a hit that cannot miss, before the target's modifiers. No random number is drawn. */
export function averageDamage(
	target: DamageUnit,
	{ stats: attacker, modifiers }: AttackerSnapshot,
	requested: Readonly<Record<string, number>>,
	tags: Hit["Tags"],
): number {
	const [world, defender] = [target.world, target.Stats.values];
	const { CriticalChance, CriticalMultiplier } = world.formulas;
	let multiplier = fixedMultiplier(world.formulas, attacker, defender);
	const chance = CriticalChance
		? math.min(withLuck(world.formulas, CriticalChance(attacker, defender), attacker), 1)
		: 0;
	if (chance > 0) multiplier *= 1 + chance * (CriticalMultiplier(attacker, defender) - 1);

	const amounts: Record<string, number> = table.clone(requested);
	scale(amounts, multiplier, world.formulas, attacker, defender);
	const subject = { Target: target, Tags: tags, Amounts: amounts };
	applyAccepted(matchingModifiers(modifiers, "Outgoing", subject), subject, { assumedRoll: false });
	return totalOf(amounts);
}
