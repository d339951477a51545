// Loads a save into a unit. Each part of the save replaces the same part of the unit. The functions for skills,
// equipment, items and effects return the entries that they could not load.
import type { OpenTransaction } from "../../stats/internalApi";
import { sortedKeys } from "../../support/tables";
import { isInstant } from "../effects/Application";
import type { SkillUnit } from "../skills/SkillUnit";
import type { SavedEffect, SavedGear, SavedUnit } from "../types/saves";
import type { DefinitionIndex } from "./DefinitionIndex";
import { persistingOn, resumeEffect } from "./effects";
import type { UnloadedData } from "./saving";

/** Starting skills added since the save are granted. Starting skills that the player removed stay removed. */
function loadSkills({ skills }: SkillUnit, { Skills, Forgotten }: SavedUnit, definitions: DefinitionIndex): string[] {
	for (const { Id } of skills.listLearnt()) skills.set(Id, undefined);
	for (const skill of skills.starting ?? []) if (!Forgotten.includes(skill.Id)) skills.set(skill.Id, skill);
	return Skills.filter((id) => {
		const skill = definitions.find("Skill", id);
		if (skill) skills.set(id, skill);
		return !skill;
	});
}

function loadCooldowns({ skills }: SkillUnit, { Cooldowns }: SavedUnit): void {
	for (const [kind, saved] of pairs(Cooldowns)) {
		for (const id of sortedKeys({ ...skills.cooldownsOf(kind), ...saved }))
			skills.setCooldown(kind, id, saved[id] ?? 0);
	}
}

/** If two saved items need the same slot, the first gets the slot, because it was equipped more recently. */
function loadEquipment({ equipment }: SkillUnit, { Equipment }: SavedUnit, definitions: DefinitionIndex): SavedGear[] {
	return Equipment.filter(({ Id, Slot, Modifiers }) => {
		const item = definitions.find("Item", Id);
		if (item?.Slot === undefined || equipment.get(Slot ?? item.Slot)) return true;
		equipment.equip(item, { Slot, Modifiers });
		return false;
	});
}

function loadItems(
	{ inventory }: SkillUnit,
	{ Items }: SavedUnit,
	definitions: DefinitionIndex,
): Record<string, number> {
	const unknown: Record<string, number> = {};
	for (const item of inventory.list()) inventory.add(item, -inventory.countOf(item.Id));
	for (const id of sortedKeys(Items)) {
		const item = definitions.find("Item", id);
		if (item) inventory.add(item, Items[id]);
		else unknown[id] = Items[id];
	}
	return unknown;
}

function loadEffects(
	transaction: OpenTransaction,
	unit: SkillUnit,
	{ Effects }: SavedUnit,
	definitions: DefinitionIndex,
): SavedEffect[] {
	return Effects.filter((saved) => {
		const effect = definitions.find("Effect", saved.Id);
		if (!effect || isInstant(effect)) return true;
		resumeEffect(transaction, unit, effect, saved);
		return false;
	});
}

/**
 * Refills the pools of a unit that was saved dead. A pool with a `Start`, other than health, keeps its value: it may be
 * gold or rage, which a death must not give or take away. Temporary pools are not refilled either.
 */
function fillPools({ Stats, life }: SkillUnit): void {
	for (const pool of table.clone(Stats.pools)) {
		const { name, spec, isTemporary } = pool.rule;
		if (pool === life.health || (spec.Start === undefined && !isTemporary)) Stats.Pools[name].Fill();
	}
}

/**
 * Loads a save within one transaction of the unit's sheet, and returns the parts that could not be loaded. `saved` must
 * already be validated, and must be a copy, because the unit keeps parts of it.
 */
export function load(
	transaction: OpenTransaction,
	unit: SkillUnit,
	saved: SavedUnit,
	definitions: DefinitionIndex,
): UnloadedData {
	for (const running of persistingOn(unit)) unit.effects.removeRunning(transaction, running, "Replaced");
	for (const { slot } of unit.equipment.list()) unit.equipment.set(slot, undefined);
	// The sheet is loaded twice. Equipment amounts may depend on base stats, so the bases are loaded first. The saved
	// pool values may need the higher maximums that equipment gives, so they are loaded again afterwards.
	unit.Stats.Load(saved.Sheet);
	loadCooldowns(unit, saved);
	const unloaded = {
		Skills: loadSkills(unit, saved, definitions),
		Forgotten: saved.Forgotten,
		Equipment: loadEquipment(unit, saved, definitions),
		Items: loadItems(unit, saved, definitions),
		Effects: loadEffects(transaction, unit, saved, definitions),
	};
	unit.Stats.Load(saved.Sheet);
	if (saved.Dead) fillPools(unit);
	return unloaded;
}
