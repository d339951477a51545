import { deepCopy } from "../../support/tables";
import type { SkillUnit } from "../skills/SkillUnit";
import type { Definition, SavedUnit } from "../types/saves";
import { persistingOn, saveEffect } from "./effects";
import { VERSION } from "./format";

/**
 * The entries of the last loaded save that the unit could not load, such as ids that have no definition. They are
 * written into the next save, so that the player does not lose them.
 */
export type UnloadedData = Pick<SavedUnit, "Skills" | "Forgotten" | "Equipment" | "Items" | "Effects">;

export const NO_UNLOADED_DATA: UnloadedData = { Skills: [], Forgotten: [], Equipment: [], Items: {}, Effects: [] };

function sortedUnique(ids: readonly string[]): string[] {
	return [...new Set(ids)].sort();
}

export function save(unit: SkillUnit, unloaded: UnloadedData): SavedUnit {
	const { skills, equipment, inventory } = unit;
	const Skills = sortedUnique([...skills.listLearnt().map(({ Id }) => Id), ...unloaded.Skills]);
	const startingSkillIds = sortedUnique([...(skills.starting ?? []).map(({ Id }) => Id), ...unloaded.Forgotten]);
	const Items: Record<string, number> = table.clone(unloaded.Items);
	for (const { Id } of inventory.list()) Items[Id] = (Items[Id] ?? 0) + inventory.countOf(Id);
	// An item's default slot is not saved, so that the item moves if its definition's `Slot` is changed later.
	const equipped = equipment
		.list()
		.sort((a, b) => a.serial < b.serial)
		.map(({ item, slot, rolls }) => ({
			Id: item.Id,
			Slot: slot === item.Slot ? undefined : slot,
			Modifiers: rolls,
		}));

	return deepCopy({
		Version: VERSION,
		Sheet: unit.Stats.Save(),
		Dead: unit.IsDead(),
		Skills,
		Forgotten: startingSkillIds.filter((id) => !Skills.includes(id)),
		Cooldowns: {
			Skill: skills.cooldownsOf("Skill"),
			Item: skills.cooldownsOf("Item"),
			Trigger: skills.cooldownsOf("Trigger"),
		},
		Equipment: [...equipped, ...unloaded.Equipment],
		Items,
		Effects: [...persistingOn(unit).mapFiltered(saveEffect), ...unloaded.Effects],
	});
}

/** Returns the definitions of everything that a save of the unit would refer to. */
export function definitionsOn(unit: SkillUnit): Definition[] {
	return [
		...(unit.skills.starting ?? []),
		...unit.skills.list(),
		...unit.skills.listLearnt(),
		...unit.equipment.list().map(({ item }) => item),
		...unit.inventory.list(),
		...persistingOn(unit).map(({ effect }) => effect as Definition),
	];
}
