import { deepCopy } from "../../support/tables";
import type { SkillUnit } from "../skills/SkillUnit";
import type { Definition, SavedUnit } from "../types/saves";
import { persistingOn, saveEffect } from "./effects";
import { VERSION } from "./format";

/** What the last save that a unit loaded held, and the unit could not take. It goes into the next. */
export type UnloadedData = Pick<SavedUnit, "Skills" | "Forgotten" | "Equipment" | "Items" | "Effects">;

export const NO_UNLOADED_DATA: UnloadedData = { Skills: [], Forgotten: [], Equipment: [], Items: {}, Effects: [] };

function distinct(ids: readonly string[]): string[] {
	return [...new Set(ids)].sort();
}

export function save(unit: SkillUnit, leftovers: UnloadedData): SavedUnit {
	const { skills, gear, bag } = unit;
	const Skills = distinct([...skills.listLearnt().map(({ Id }) => Id), ...leftovers.Skills]);
	const everKnown = distinct([...(skills.starting ?? []).map(({ Id }) => Id), ...leftovers.Forgotten]);
	const Items: Record<string, number> = table.clone(leftovers.Items);
	for (const { Id } of bag.list()) Items[Id] = (Items[Id] ?? 0) + bag.countOf(Id);
	// An item in its own slot follows its definition to another.
	const worn = gear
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
		Forgotten: everKnown.filter((id) => !Skills.includes(id)),
		Cooldowns: {
			Skill: skills.cooldownsOf("Skill"),
			Item: skills.cooldownsOf("Item"),
			Trigger: skills.cooldownsOf("Trigger"),
		},
		Equipment: [...worn, ...leftovers.Equipment],
		Items,
		Effects: [...persistingOn(unit).mapFiltered(saveEffect), ...leftovers.Effects],
	});
}

/** Those of all that a save of the unit would hold. */
export function definitionsOn(unit: SkillUnit): Definition[] {
	return [
		...(unit.skills.starting ?? []),
		...unit.skills.list(),
		...unit.skills.listLearnt(),
		...unit.gear.list().map(({ item }) => item),
		...unit.bag.list(),
		...persistingOn(unit).map(({ effect }) => effect as Definition),
	];
}
