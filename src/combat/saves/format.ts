// What a unit's save may hold, and what time does to it.
import { savedSheetShape, versioned } from "../../stats/vocabulary";
import { type Check, finite, flag, listOf, mapOf, nonNegative, record, text } from "../../support/checks";
import { wholeBetween } from "../../support/checks";
import { deepCopy, sortedKeys } from "../../support/tables";
import { countShape, figureShape } from "../definitions/amountShapes";
import { idShape, tagList } from "../definitions/references";
import { EQUIP_FIELDS } from "../definitions/shapes";
import type { SavedUnit } from "../types/saves";
import { TIME_TOLERANCE } from "../units/Fighter";

export const VERSION = 1;

/** A save that has lost a part would otherwise load as one with nothing there. */
function whole(fields: Record<string, Check>): Check {
	return record(fields, sortedKeys(fields));
}

const effectShape = record(
	{
		Id: idShape,
		Stacks: countShape,
		TimeLeft: nonNegative,
		Duration: nonNegative,
		NextTick: nonNegative,
		Shield: nonNegative,
		Magnitude: nonNegative,
		Source: mapOf(finite),
		Figures: mapOf(finite, figureShape),
	},
	["Id", "Stacks"],
);
const unitShape = whole({
	Version: wholeBetween(1, VERSION),
	Sheet: savedSheetShape,
	Dead: flag,
	Skills: tagList,
	Forgotten: tagList,
	Cooldowns: whole({
		Skill: mapOf(nonNegative, idShape),
		Item: mapOf(nonNegative, idShape),
		Trigger: mapOf(nonNegative, text),
	}),
	Equipment: listOf(record({ ...EQUIP_FIELDS, Id: idShape }, ["Id"])),
	Items: mapOf(countShape, idShape),
	Effects: listOf(effectShape),
});

export const savedUnitShape: Check = (saved, path, faults) => {
	if (!typeIs(saved, "table") || rawget(saved, "Bases") === undefined)
		return versioned(VERSION, unitShape)(saved, path, faults);
	faults.push(`${path}: this is a sheet's save, which goes to unit.Stats:Load`);
};

function less(seconds: number, times: Readonly<Record<string, number>>): Record<string, number> {
	const left: Record<string, number> = {};
	for (const [id, time] of pairs(times)) if (time - seconds > TIME_TOLERANCE) left[id] = time - seconds;
	return left;
}

/** A copy, as it is so many seconds later. */
export function aged(original: SavedUnit, seconds: number): SavedUnit {
	const saved = deepCopy(original);
	const { Skill, Item, Trigger } = saved.Cooldowns;
	return {
		...saved,
		Cooldowns: { Skill: less(seconds, Skill), Item: less(seconds, Item), Trigger: less(seconds, Trigger) },
		Effects: saved.Effects.filter(({ TimeLeft = math.huge }) => TimeLeft - seconds > TIME_TOLERANCE).map(
			(effect) => (effect.TimeLeft === undefined ? effect : { ...effect, TimeLeft: effect.TimeLeft - seconds }),
		),
	};
}
