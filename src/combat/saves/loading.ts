// Each part of a save takes the place of that part of the unit, and gives back what it could not.
import type { OpenTransaction } from "../../stats/internalApi";
import { sortedKeys } from "../../support/tables";
import { isInstant } from "../effects/Application";
import type { SkillUnit } from "../skills/SkillUnit";
import type { SavedEffect, SavedGear, SavedUnit } from "../types/saves";
import type { DefinitionIndex } from "./DefinitionIndex";
import { persistingOn, resumeEffect } from "./effects";
import type { UnloadedData } from "./saving";

/** A skill that the unit has come to be made with since the save stays. */
function loadSkills({ skills }: SkillUnit, { Skills, Forgotten }: SavedUnit, catalogue: DefinitionIndex): string[] {
	for (const { Id } of skills.listLearnt()) skills.set(Id, undefined);
	for (const skill of skills.starting ?? []) if (!Forgotten.includes(skill.Id)) skills.set(skill.Id, skill);
	return Skills.filter((id) => {
		const skill = catalogue.find("Skill", id);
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

/** Of two pieces for one slot, the first was worn more lately. */
function loadGear({ gear }: SkillUnit, { Equipment }: SavedUnit, catalogue: DefinitionIndex): SavedGear[] {
	return Equipment.filter(({ Id, Slot, Modifiers }) => {
		const item = catalogue.find("Item", Id);
		if (item?.Slot === undefined || gear.get(Slot ?? item.Slot)) return true;
		gear.equip(item, { Slot, Modifiers });
		return false;
	});
}

function loadItems({ bag }: SkillUnit, { Items }: SavedUnit, catalogue: DefinitionIndex): Record<string, number> {
	const unknown: Record<string, number> = {};
	for (const item of bag.list()) bag.add(item, -bag.countOf(item.Id));
	for (const id of sortedKeys(Items)) {
		const item = catalogue.find("Item", id);
		if (item) bag.add(item, Items[id]);
		else unknown[id] = Items[id];
	}
	return unknown;
}

function loadEffects(
	change: OpenTransaction,
	unit: SkillUnit,
	{ Effects }: SavedUnit,
	catalogue: DefinitionIndex,
): SavedEffect[] {
	return Effects.filter((saved) => {
		const effect = catalogue.find("Effect", saved.Id);
		if (!effect || isInstant(effect)) return true;
		resumeEffect(change, unit, effect, saved);
		return false;
	});
}

/** A pool with a `Start` may be gold or rage, which a death must not hand out or take away. */
function fillPools({ Stats, life }: SkillUnit): void {
	for (const pool of table.clone(Stats.pools)) {
		const { name, spec, isTemporary } = pool.rule;
		if (pool === life.health || (spec.Start === undefined && !isTemporary)) Stats.Pools[name].Fill();
	}
}

/** As one change of the unit's sheet. `saved` has been checked, and becomes the unit's own. */
export function load(
	change: OpenTransaction,
	unit: SkillUnit,
	saved: SavedUnit,
	catalogue: DefinitionIndex,
): UnloadedData {
	for (const running of persistingOn(unit)) unit.effects.takeOff(change, running, "Replaced");
	for (const { slot } of unit.gear.list()) unit.gear.set(slot, undefined);
	// Gear may be worked out from the bases, and the pools' values need the room that gear gives.
	unit.Stats.Load(saved.Sheet);
	loadCooldowns(unit, saved);
	const leftovers = {
		Skills: loadSkills(unit, saved, catalogue),
		Forgotten: saved.Forgotten,
		Equipment: loadGear(unit, saved, catalogue),
		Items: loadItems(unit, saved, catalogue),
		Effects: loadEffects(change, unit, saved, catalogue),
	};
	unit.Stats.Load(saved.Sheet);
	if (saved.Dead) fillPools(unit);
	return leftovers;
}
