import { transact } from "../../stats/changes";
import { findPool } from "../../stats/pools/membership";
import { sortedKeys } from "../../support/tables";
import { findImmunity } from "../damage/damageModifiers";
import { roll, withLuck } from "../damage/phases";
import { toTagSet } from "../damage/pipeline";
import { warnIfMisspelt } from "../units/misspellings";
import { nameOf } from "../readers/sentences";
import { asUnit, checkOutsideBatch, isUnitOf, narrate, publishLater, setUndoably, statsOf } from "../units/Fighter";
import { TIME_TOLERANCE, unitKey, type UnitState } from "../units/Fighter";
import { hasTag, isImmuneTo, STUNNED } from "../units/Tags";
import { runActions } from "./actions";
import { countItem, hasWeapon } from "./equipment";
import type { Item, Refusal, Skill, SkillUse } from "../types/skills";

type Known = Skill | Item;

export function cooldownKey(kind: Known["Kind"], id: string): string {
	return unitKey(kind === "Skill" ? "Skill" : "ItemReady", id);
}

export function timeLeft(unit: UnitState, key: string): number {
	const left = (unit.readyAt?.get(key) ?? -math.huge) - unit.world.clock.Now();
	return left > TIME_TOLERANCE ? left : 0;
}

/** A known skill's attribute holds when it is ready, 0 if it has not been used. */
export function setSkill(unit: UnitState, id: string, skill: Skill | undefined): void {
	const [skills, key] = [(unit.skills ??= new Map()), cooldownKey("Skill", id)];
	transact(unit.Stats, () => {
		setUndoably(unit, skills, id, skill);
		publishLater(unit, key, () => (skills.has(id) ? (unit.readyAt?.get(key) ?? 0) : undefined));
	});
}

function areAllies(a: UnitState, b: UnitState): boolean {
	return a === b || (a.team !== false && a.team === b.team);
}

/** `named` may be anything at all. */
function targetOf(unit: UnitState, usable: Known, named: unknown): UnitState | undefined {
	const allowed = usable.Targets ?? (usable.Kind === "Item" ? "Ally" : "Any");
	if (allowed === "Self") return unit;
	if (named === undefined) {
		const needsNone =
			allowed === "Ally" || (allowed === "Any" && usable.Actions!.every((action) => action.On === "Self"));
		return needsNone ? unit : undefined;
	}

	const target = typeIs(named, "Instance") ? unit.world.units.get(named) : named;
	if (!isUnitOf(unit.world, target) || target.isDead || target.isDestroyed) return undefined;
	return allowed === "Any" || (allowed === "Ally") === areAllies(unit, target) ? target : undefined;
}

function isWithin(range: number, a: Instance, b: Instance): boolean {
	if (a === b) return true;
	if (!a.IsA("PVInstance") || !b.IsA("PVInstance")) return false;
	// Written so that a NaN position, which a client can give its own character, is out of range.
	return a.GetPivot().Position.sub(b.GetPivot().Position).Magnitude <= range;
}

function canPay(unit: UnitState, cost: Known["Cost"]): boolean {
	return sortedKeys(cost).every((name) => {
		const pool = findPool(unit.Stats, name);
		if (!pool) warnIfMisspelt(unit, "pool", name);
		// A cost in health must leave some.
		return pool !== undefined && pool.canSpend(cost![name], pool === unit.health);
	});
}

export function whyRefused(unit: UnitState, usable: Known | undefined, named: unknown): Refusal | undefined {
	if (!usable) return "Unknown";
	unit.health.catchUp();
	if (unit.isDead || unit.isDestroyed) return "Dead";
	if (hasTag(unit, STUNNED)) return "Stunned";
	if (timeLeft(unit, cooldownKey(usable.Kind, usable.Id)) > 0) return "Cooldown";

	const { Tags = [], WithoutTags = [], Weapon } = usable.Requires ?? {};
	if (!Tags.every((tag) => hasTag(unit, tag)) || WithoutTags.some((tag) => hasTag(unit, tag))) return "Tags";
	if (Weapon !== undefined && !hasWeapon(unit, Weapon)) return "Weapon";
	const target = targetOf(unit, usable, named);
	if (!target) return "Target";
	if (usable.Range !== undefined && !isWithin(usable.Range, unit.Instance, target.Instance)) return "Range";
	return canPay(unit, usable.Cost) ? undefined : "Cost";
}

/** In one change, so that no listener can use the skill again between its cost and its cooldown. */
function pay(unit: UnitState, usable: Known): void {
	transact(unit.Stats, () => {
		for (const name of sortedKeys(usable.Cost)) findPool(unit.Stats, name)!.Spend(usable.Cost![name]);
		if (usable.Kind === "Item") countItem(unit, usable, -1);
		if (usable.Cooldown === undefined || usable.Cooldown === 0) return;

		const [readyAt, key] = [(unit.readyAt ??= new Map()), cooldownKey(usable.Kind, usable.Id)];
		setUndoably(unit, readyAt, key, unit.world.clock.Now() + usable.Cooldown);
		publishLater(unit, key, () => readyAt.get(key));
	});
}

/** An immunity stops the whole of a hostile skill, so it also holds against one that deals no damage. */
function isBlocked(source: UnitState, target: UnitState, usable: Known): boolean {
	if (areAllies(source, target)) return false;
	if (isImmuneTo(target, usable)) return true;
	const immunity = findImmunity(target, { Tags: toTagSet(usable.Tags), Amounts: {} });
	if (immunity?.spec.Tag === undefined) return false;
	immunity.spend();
	return true;
}

export function use(unit: UnitState, usable: Known | undefined, named: unknown): SkillUse {
	checkOutsideBatch(unit, "use a skill or an item");
	const refusal = whyRefused(unit, usable, named);
	if (refusal !== undefined || !usable) return { Succeeded: false, Reason: refusal, Source: asUnit(unit), Hits: [] };

	const [world, target] = [unit.world, targetOf(unit, usable, named)!];
	checkOutsideBatch(target, "aim at it");
	const succeeded = roll(world, withLuck(world, usable.Chance ?? 1, statsOf(unit)));
	pay(unit, usable);
	const result: SkillUse = {
		Succeeded: succeeded,
		Reason: succeeded ? undefined : "Chance",
		Source: asUnit(unit),
		Target: asUnit(target),
		Hits: [],
	};
	if (!succeeded) {
		narrate(world, () => `${nameOf(unit)} tries ${usable.Id} and fails.`);
		return result;
	}

	// A skill that opens with a hit is named in that hit's sentence.
	const opening = usable.Actions![0] as object | undefined;
	if (!opening || !("Damage" in opening))
		narrate(world, () => `${nameOf(unit)} uses ${usable.Id}${target === unit ? "" : ` on ${nameOf(target)}`}.`);
	const blocked = isBlocked(unit, target, usable);
	if (blocked) narrate(world, () => `${nameOf(target)} is immune to ${usable.Id}.`);
	runActions(unit, target, usable, result, !blocked);
	return result;
}
