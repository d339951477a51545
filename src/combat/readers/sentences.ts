import { readable } from "../../stats/pools/Gauge";
import { sortedKeys } from "../../support/tables";
import type { Healing, Hit, Outcome } from "../types/damage";

export function nameOf(unit: { readonly Instance: Instance }): string {
	return unit.Instance.Name;
}

function attackerOf({ Source, Cause, Tags }: Hit): string {
	const weapon = Tags.Reflected ? "reflection" : Cause;
	if (!Source) return weapon ?? "Something";
	return weapon === undefined ? nameOf(Source) : `${nameOf(Source)}'s ${weapon}`;
}

/** Each takes the attacker and the target. */
const FAILURES: Record<Exclude<Outcome, "Hit">, string> = {
	Missed: "%s misses %s.",
	Immune: "%s cannot hurt %s, who is immune.",
	Protected: "%s cannot hurt %s, who is behind a force field.",
	Friendly: "%s cannot hurt %s, who is on the same team.",
	Dead: "%s cannot hurt %s, who is already dead.",
	Unable: "%s is in no state to attack %s.",
	Cancelled: "%s is stopped before it reaches %s.",
};

export function describeHit(hit: Hit): string {
	const [attacker, target] = [attackerOf(hit), nameOf(hit.Target)];
	if (hit.Outcome !== "Hit") return FAILURES[hit.Outcome].format(attacker, target);

	const parts = sortedKeys(hit.Amounts).map(
		(name) => readable(hit.Amounts[name]) + (name === "Physical" || name === "Reflected" ? "" : ` ${name}`),
	);
	const amount = parts.isEmpty() ? "0" : parts.join(" and ");
	const absorbed = hit.Absorbed > 0 ? `; ${readable(hit.Absorbed)} is absorbed` : "";
	return `${attacker} ${hit.Critical ? "critically hits" : "hits"} ${target} for ${amount} damage${absorbed}.`;
}

export function describeHealing({ Source, Target, Healed, Pool }: Healing): string {
	const from = Source && Source !== Target ? ` from ${nameOf(Source)}` : "";
	return `${nameOf(Target)} recovers ${readable(Healed)} ${Pool}${from}.`;
}
