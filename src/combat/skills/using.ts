//!native
//!optimize 2
import { findImmunity } from "../damage/modifying";
import { withLuck } from "../damage/phases";
import { toTagSet } from "../damage/pipeline";
import { hasTags, holds } from "../scenes/conditions";
import type { Refusal, SkillUse } from "../types/skills";
import { checkOutsideBatch, roll } from "../units/Fighter";
import { warnIfMisspelt } from "../units/misspellings";
import { STUNNED } from "../units/Tags";
import type { Actor } from "./Actor";
import { isWithin, targetOf } from "./aiming";
import { runActions } from "./performing";
import { type Cost, fixedTermsOf, type Terms, termsOf } from "./terms";
import { type Known, newUse, type Use } from "./Act";

function whyNotReady(unit: Actor, { Kind, Id, Requires }: Known): Refusal | undefined {
	if (Kind === "Item" && unit.bag.countOf(Id) === 0) return "Unknown";
	unit.life.health.catchUp();
	if (unit.life.isOver) return "Dead";
	if (unit.tags.has(STUNNED)) return "Stunned";
	if (unit.skills.cooldownOf(Kind, Id) > 0) return "Cooldown";
	if (!Requires) return undefined;
	if (!hasTags(unit, Requires)) return "Tags";
	return Requires.Weapon === undefined || unit.gear.hasWeapon(Requires.Weapon) ? undefined : "Weapon";
}

function canPay(unit: Actor, costs: readonly Cost[]): boolean {
	for (const { pool: name, amount } of costs) {
		const pool = unit.Stats.findPool(name);
		if (!pool) warnIfMisspelt(unit, "pool", name);
		// A cost in health must leave some.
		if (!pool?.canSpend(amount, pool === unit.life.health)) return false;
	}
	return true;
}

/** Gives the use its target, and says what it would take, or why there would be none. */
function prepare(usable: Known, use: Use, named: unknown, assumed?: boolean): Terms | Refusal {
	const unit = use.Self;
	const unready = whyNotReady(unit, usable);
	if (unready !== undefined) return unready;
	const target = targetOf(unit, usable, named);
	if (!target) return "Target";
	use.Target = target;

	const fixed = fixedTermsOf(usable);
	const terms = fixed || termsOf(usable, use);
	if (!terms) return "Condition";
	if (terms.range < math.huge && !isWithin(terms.range, unit.Instance, target.Instance)) return "Range";
	if (!canPay(unit, terms.costs)) return "Cost";
	if (fixed && !usable.If) return terms;
	if (usable.If && !holds(usable.If, use, assumed)) return "Condition";
	// A function of the game's may have changed anything.
	return whyNotReady(unit, usable) ?? (canPay(unit, terms.costs) ? terms : "Cost");
}

/** It draws no dice. */
export function whyNotUse(unit: Actor, usable: Known | undefined, named: unknown): Refusal | undefined {
	const prepared = usable ? prepare(usable, newUse(unit), named, true) : "Unknown";
	return typeIs(prepared, "string") ? prepared : undefined;
}

/** Nothing shows until all is paid, so that no listener can use the skill again between its cost and its cooldown. */
function pay(unit: Actor, usable: Known, { costs, cooldown }: Terms): void {
	const sheet = unit.Stats;
	const key = cooldown > 0 ? unit.skills.startCooldown(usable.Kind, usable.Id, cooldown) : undefined;
	for (const { pool, amount } of costs) sheet.findPool(pool)!.take(amount);
	if (usable.Kind === "Item") unit.bag.add(unit.bag.get(usable.Id)!, -1);
	if (key !== undefined) unit.skills.showCooldown(key);
	for (const { pool } of costs) sheet.findPool(pool)?.flush();
}

/** An immunity stops the whole of a hostile skill, so it also holds against one that deals no damage. */
function isBlocked(source: Actor, target: Actor, usable: Known): boolean {
	if (source.team.isAlly(target)) return false;
	if (target.tags.resists(usable)) return true;
	if (!usable.Tags) return false;
	const blow = { Source: source, Target: target, Tags: toTagSet(usable.Tags), Amounts: {} };
	// Each of its hits will roll for itself.
	const immunity = findImmunity(target.damageModifiers.list, blow, { assumed: false });
	if (immunity?.spec.Tag === undefined) return false;
	immunity.spend();
	return true;
}

export function useOn(unit: Actor, usable: Known | undefined, named: unknown): SkillUse {
	checkOutsideBatch(unit, "use a skill or an item");
	const [world, use] = [unit.world, newUse(unit)];
	const terms = usable ? prepare(usable, use, named) : "Unknown";
	if (typeIs(terms, "string")) return { Succeeded: false, Reason: terms, Source: unit, Hits: [] };
	checkOutsideBatch(use.Target, "aim at it");

	if (terms.chance < 1 && !roll(world, withLuck(world, terms.chance, unit.Stats.values))) {
		[use.Succeeded, use.Reason] = [false, "Chance"];
	}
	pay(unit, usable!, terms);
	world.events.state("SkillUsed", use, usable!);
	if (!use.Succeeded) return use;

	if (isBlocked(unit, use.Target, usable!)) {
		use.isStopped = true;
		world.events.state("Resisted", use.Target, usable!.Id);
	}
	runActions(usable!, use);
	return use;
}
