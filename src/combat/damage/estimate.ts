import type { Hit } from "../types/damage";
import { totalOf } from "./amounts";
import type { DamageUnit, AttackerSnapshot } from "./DamageUnit";
import { applyAccepted, matching } from "./modifying";
import { scale, steadyMultiplier, withLuck } from "./phases";

/** What a hit that cannot miss would come to on average, before the target's modifiers. It draws no dice. */
export function averageDamage(
	target: DamageUnit,
	{ stats: attacker, modifiers }: AttackerSnapshot,
	requested: Readonly<Record<string, number>>,
	tags: Hit["Tags"],
): number {
	const [world, defender] = [target.world, target.Stats.values];
	const { CriticalChance, CriticalMultiplier } = world.formulas;
	let multiplier = steadyMultiplier(world.formulas, attacker, defender);
	const chance = CriticalChance
		? math.min(withLuck(world.formulas, CriticalChance(attacker, defender), attacker), 1)
		: 0;
	if (chance > 0) multiplier *= 1 + chance * (CriticalMultiplier(attacker, defender) - 1);

	const amounts: Record<string, number> = table.clone(requested);
	scale(amounts, multiplier, world.formulas, attacker, defender);
	const blow = { Target: target, Tags: tags, Amounts: amounts };
	applyAccepted(matching(modifiers, "Outgoing", blow), blow, { assumed: false });
	return totalOf(amounts);
}
