import type { Hit } from "../types/damage";
import { totalOf } from "./amounts";
import { type Combatant, NOBODY, type Offence } from "./Combatant";
import { applyDamageModifiers, matching } from "./DamageModifiers";
import { withLuck } from "./phases";

/** What a hit that cannot miss would come to on average, before the target's modifiers. It draws no dice. */
export function averageDamage(
	target: Combatant,
	{ stats: attacker, modifiers }: Offence,
	requested: Readonly<Record<string, number>>,
	tags: Hit["Tags"],
): number {
	const [world, defender] = [target.world, target.Stats.values];
	const { Defense, Alignment, CriticalChance, CriticalMultiplier, TypeMultiplier } = world.formulas;
	let multiplier = Defense ? Defense(attacker, defender) : 1;
	if (Alignment && attacker !== NOBODY.stats) multiplier *= Alignment(attacker, defender);
	const chance = CriticalChance ? math.min(withLuck(world, CriticalChance(attacker, defender), attacker), 1) : 0;
	if (chance > 0) multiplier *= 1 + chance * (CriticalMultiplier(attacker, defender) - 1);

	const amounts: Record<string, number> = {};
	for (const [name, amount] of pairs(requested)) {
		amounts[name] = math.max(
			0,
			amount * multiplier * (TypeMultiplier ? TypeMultiplier(attacker, defender, name) : 1),
		);
	}
	applyDamageModifiers(matching(modifiers, "Outgoing", { Tags: tags, Amounts: amounts }), amounts);
	return totalOf(amounts);
}
