//!native
//!optimize 2
import { oncePer } from "../../support/remembering";
import { sortedKeys } from "../../support/tables";
import { roll, withLuck } from "../damage/phases";
import { toTagSet } from "../damage/pipeline";
import type { Item, Refusal, Skill, SkillUse, Usable } from "../types/skills";
import { checkOutsideBatch, isUnitOf } from "../units/Fighter";
import { warnIfMisspelt } from "../units/misspellings";
import { STUNNED } from "../units/Tags";
import { type OpenUse, runActions } from "./actions";
import type { Actor } from "./Actor";

type Known = Skill | Item;

const costsOf = oncePer(({ Cost = {} }: Known) => sortedKeys(Cost).map((pool) => ({ pool, amount: Cost[pool] })));

/** `named` may be anything at all. */
function targetOf(unit: Actor, usable: Known, named: unknown): Actor | undefined {
	const allowed = usable.Targets ?? (usable.Kind === "Item" ? "Ally" : "Any");
	if (allowed === "Self") return unit;
	if (named === undefined) {
		const needsNone =
			allowed === "Ally" || (allowed === "Any" && usable.Actions!.every((action) => action.On === "Self"));
		return needsNone ? unit : undefined;
	}

	const target = isUnitOf<Actor>(unit.world, named)
		? named
		: typeIs(named, "Instance") && unit.world.units.get(named);
	if (!target) return undefined;
	target.life.health.catchUp();
	if (target.life.isOver) return undefined;
	return allowed === "Any" || (allowed === "Ally") === unit.team.isAlly(target) ? target : undefined;
}

function isWithin(range: number, a: Instance, b: Instance): boolean {
	if (a === b) return true;
	if (!a.IsA("PVInstance") || !b.IsA("PVInstance")) return false;
	// Written so that a NaN position, which a client can give its own character, is out of range.
	return a.GetPivot().Position.sub(b.GetPivot().Position).Magnitude <= range;
}

function whatIsLacking(
	unit: Actor,
	{ Tags = [], WithoutTags = [], Weapon }: NonNullable<Usable["Requires"]>,
): Refusal | undefined {
	if (!Tags.every((tag) => unit.tags.has(tag)) || WithoutTags.some((tag) => unit.tags.has(tag))) return "Tags";
	return Weapon === undefined || unit.gear.hasWeapon(Weapon) ? undefined : "Weapon";
}

function canPay(unit: Actor, usable: Known): boolean {
	for (const { pool: name, amount } of costsOf(usable)) {
		const pool = unit.Stats.findPool(name);
		if (!pool) warnIfMisspelt(unit, "pool", name);
		// A cost in health must leave some.
		if (!pool?.canSpend(amount, pool === unit.life.health)) return false;
	}
	return true;
}

/** The unit that a use would fall on, or why there would be no use. */
export function aim(unit: Actor, usable: Known | undefined, named: unknown): Actor | Refusal {
	if (!usable) return "Unknown";
	unit.life.health.catchUp();
	if (unit.life.isOver) return "Dead";
	if (unit.tags.has(STUNNED)) return "Stunned";
	if (unit.skills.cooldownOf(usable.Kind, usable.Id) > 0) return "Cooldown";
	const lacking = usable.Requires && whatIsLacking(unit, usable.Requires);
	if (lacking !== undefined) return lacking;

	const target = targetOf(unit, usable, named);
	if (!target) return "Target";
	if (usable.Range !== undefined && !isWithin(usable.Range, unit.Instance, target.Instance)) return "Range";
	return canPay(unit, usable) ? target : "Cost";
}

/** Nothing shows until all is paid, so that no listener can use the skill again between its cost and its cooldown. */
function pay(unit: Actor, usable: Known): void {
	const [sheet, costs] = [unit.Stats, costsOf(usable)];
	const cooldown = unit.skills.startCooldown(usable);
	for (const { pool, amount } of costs) sheet.findPool(pool)!.take(amount);
	if (usable.Kind === "Item") unit.bag.add(usable, -1);
	if (cooldown !== undefined) unit.skills.showCooldown(cooldown);
	for (const { pool } of costs) sheet.findPool(pool)?.flush();
}

/** An immunity stops the whole of a hostile skill, so it also holds against one that deals no damage. */
function isBlocked(source: Actor, target: Actor, usable: Known): boolean {
	if (source.team.isAlly(target)) return false;
	if (target.tags.resists(usable)) return true;
	const immunity = usable.Tags && target.damageModifiers.findImmunity({ Tags: toTagSet(usable.Tags), Amounts: {} });
	if (immunity?.spec.Tag === undefined) return false;
	immunity.spend();
	return true;
}

export function use(unit: Actor, usable: Known | undefined, named: unknown): SkillUse {
	checkOutsideBatch(unit, "use a skill or an item");
	const target = aim(unit, usable, named);
	if (typeIs(target, "string")) return { Succeeded: false, Reason: target, Source: unit, Hits: [] };
	checkOutsideBatch(target, "aim at it");
	return useOn(unit, usable!, target);
}

function useOn(unit: Actor, usable: Known, target: Actor): SkillUse {
	const world = unit.world;
	const succeeded = usable.Chance === undefined || roll(world, withLuck(world, usable.Chance, unit.Stats.values));
	pay(unit, usable);
	const reason = succeeded ? undefined : "Chance";
	const result: OpenUse = { Succeeded: succeeded, Reason: reason, Source: unit, Target: target, Hits: [] };
	world.events.state("SkillUsed", result, usable);
	if (!succeeded) return result;

	const blocked = isBlocked(unit, target, usable);
	if (blocked) world.events.state("Resisted", target, usable.Id);
	runActions(usable, result, !blocked);
	return result;
}
