import { formatAmount } from "../../support/errors";
import { sortedKeys } from "../../support/tables";
import type { Healing, Hit, Outcome } from "../types/damage";
import type { ItemSpec, SkillSpec, SkillUse } from "../types/skills";
import type { Subscriber } from "../units/EventQueue";

function nameOf(unit: { readonly Instance: Instance }): string {
	return unit.Instance.Name;
}

function attackerOf({ Source, Cause, Tags }: Hit): string {
	const weapon = Tags.Reflected ? "reflection" : Cause;
	if (!Source) return weapon ?? "Something";
	return weapon === undefined ? nameOf(Source) : `${nameOf(Source)}'s ${weapon}`;
}

/** The sentence for each outcome of a failed hit. The two placeholders are the attacker and the target. */
const FAILURES: Record<Exclude<Outcome, "Hit">, string> = {
	Missed: "%s misses %s.",
	Immune: "%s cannot hurt %s, who is immune.",
	Protected: "%s cannot hurt %s, who is behind a force field.",
	Friendly: "%s cannot hurt %s, who is on the same team.",
	Dead: "%s cannot hurt %s, who is already dead.",
	Unable: "%s is in no state to attack %s.",
	Cancelled: "%s is stopped before it reaches %s.",
};

function describeHit(hit: Hit): string {
	const [attacker, target] = [attackerOf(hit), nameOf(hit.Target)];
	if (hit.Outcome !== "Hit") return FAILURES[hit.Outcome].format(attacker, target);

	const parts = sortedKeys(hit.Amounts).map(
		(name) => formatAmount(hit.Amounts[name]) + (name === "Physical" || name === "Reflected" ? "" : ` ${name}`),
	);
	const amount = parts.isEmpty() ? "0" : parts.join(" and ");
	const absorbed = hit.Absorbed > 0 ? `; ${formatAmount(hit.Absorbed)} is absorbed` : "";
	const struck = hit.Pool === undefined ? target : `${target}'s ${hit.Pool}`;
	return `${attacker} ${hit.Critical ? "critically hits" : "hits"} ${struck} for ${amount} damage${absorbed}.`;
}

function describeHealing({ Source, Target, Healed, Pool }: Healing): string {
	const from = Source && Source !== Target ? ` from ${nameOf(Source)}` : "";
	return `${nameOf(Target)} recovers ${formatAmount(Healed)} ${Pool}${from}.`;
}

function describeUse(
	{ Source, Target, Succeeded }: SkillUse,
	{ Id, Actions }: SkillSpec | ItemSpec,
): string | undefined {
	if (!Succeeded) return `${nameOf(Source)} tries ${Id} and fails.`;
	// A skill whose first action is a hit needs no line, because the hit's sentence names the skill.
	if (Actions![0] !== undefined && "Damage" in Actions![0]) return undefined;
	return `${nameOf(Source)} uses ${Id}${Target === Source ? "" : ` on ${nameOf(Target!)}`}.`;
}

/** Returns a subscriber that calls `write` with a sentence for each event, or undefined if no line is needed. */
export function createLogSubscriber(write: (line: string | undefined) => void): Subscriber {
	return {
		HitApplied: (hit) => write(describeHit(hit)),
		Healed: (healing) => write(describeHealing(healing)),
		Dying: (unit, killer) =>
			write(killer && killer !== unit ? `${nameOf(killer)} kills ${nameOf(unit)}.` : `${nameOf(unit)} dies.`),
		Revived: (unit) => write(`${nameOf(unit)} is revived.`),
		EffectApplied: ({ Target, Id }, stacks) =>
			write(`${nameOf(Target)} gains ${Id}${stacks > 1 ? ` (${stacks} stacks)` : ""}.`),
		EffectRemoved: ({ Target, Id }, wentWithHolder) =>
			write(wentWithHolder ? undefined : `${nameOf(Target)} loses ${Id}.`),
		Resisted: (unit, id) => write(`${nameOf(unit)} is immune to ${id}.`),
		CastBegan: ({ Source }, id) => write(`${nameOf(Source)} begins ${id}.`),
		CastEnded: ({ Source }, id, isComplete) =>
			write(isComplete ? undefined : `${nameOf(Source)}'s ${id} is cut short.`),
		UsePaid: (use, usable) => write(describeUse(use, usable)),
	};
}
