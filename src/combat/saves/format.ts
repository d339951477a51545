// Validates a unit's save, and advances the timers in a save.
import { savedSheetShape, versioned } from "../../stats/shared";
import { type Check, finite, flag, listOf, mapOf, nonNegative, record, text } from "../../support/checks";
import { satisfying } from "../../support/checks";
import { deepCopy, sortedKeys } from "../../support/tables";
import { countShape, eventValueShape } from "../definitions/amountShapes";
import { idShape, tagList } from "../definitions/references";
import { EQUIP_FIELDS } from "../definitions/shapes";
import type { SavedUnit } from "../types/saves";
import { TIME_TOLERANCE } from "../units/BaseUnit";

export const VERSION = 1;

/**
 * Builds a check in which every field is required. Otherwise a save that had lost a field would load as if that field
 * were empty.
 */
function allRequired(fields: Record<string, Check>): Check {
	return record(fields, sortedKeys(fields));
}

const shareShape = record(
	{
		Stacks: countShape,
		TimeLeft: nonNegative,
		Magnitude: nonNegative,
		Source: mapOf(finite),
		Figures: mapOf(finite, eventValueShape),
	},
	["Stacks"],
);
const effectShape = record(
	{
		Id: idShape,
		Stacks: countShape,
		TimeLeft: nonNegative,
		Duration: nonNegative,
		NextTick: nonNegative,
		Shield: nonNegative,
		UsesSpent: listOf(nonNegative),
		Shares: listOf(shareShape),
	},
	["Id", "Stacks"],
);
const unitShape = allRequired({
	Version: satisfying(`${VERSION}`, (version) => version === VERSION),
	Sheet: savedSheetShape,
	Dead: flag,
	Skills: tagList,
	Forgotten: tagList,
	Cooldowns: allRequired({
		Skill: mapOf(nonNegative, idShape),
		Item: mapOf(nonNegative, idShape),
		Trigger: mapOf(nonNegative, text),
	}),
	Equipment: listOf(record({ ...EQUIP_FIELDS, Id: idShape }, ["Id"])),
	Items: mapOf(countShape, idShape),
	Effects: listOf(effectShape),
});

/** Validates a unit's save. A stat sheet's save is an easy thing to pass by mistake, so it gets its own error. */
export const savedUnitShape: Check = (saved, path, faults) => {
	if (!typeIs(saved, "table") || rawget(saved, "Bases") === undefined)
		return versioned(VERSION, unitShape)(saved, path, faults);
	faults.push(`${path}: this is a sheet's save, which goes to unit.Stats:Load`);
};

function advanceCooldowns(seconds: number, times: Readonly<Record<string, number>>): Record<string, number> {
	const left: Record<string, number> = {};
	for (const [id, time] of pairs(times)) if (time - seconds > TIME_TOLERANCE) left[id] = time - seconds;
	return left;
}

function advanceTimeLeft<T extends { readonly TimeLeft?: number }>(seconds: number, timed: T): T {
	return timed.TimeLeft === undefined ? timed : { ...timed, TimeLeft: math.max(0, timed.TimeLeft - seconds) };
}

/** Returns a copy of a save as it would be `seconds` later. Cooldowns and effects that have ended are left out. */
export function advanceSave(original: SavedUnit, seconds: number): SavedUnit {
	const saved = deepCopy(original);
	const { Skill, Item, Trigger } = saved.Cooldowns;
	return {
		...saved,
		Cooldowns: {
			Skill: advanceCooldowns(seconds, Skill),
			Item: advanceCooldowns(seconds, Item),
			Trigger: advanceCooldowns(seconds, Trigger),
		},
		Effects: saved.Effects.map((effect) => ({
			...advanceTimeLeft(seconds, effect),
			Shares: effect.Shares?.map((share) => advanceTimeLeft(seconds, share)),
		})).filter(({ TimeLeft = math.huge }) => TimeLeft > TIME_TOLERANCE),
	};
}
