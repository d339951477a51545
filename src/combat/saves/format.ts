// What a unit's save may hold, and what time does to it.
import { savedSheetShape, versioned } from "../../stats/shared";
import { type Check, finite, flag, listOf, mapOf, nonNegative, record, text } from "../../support/checks";
import { satisfying } from "../../support/checks";
import { deepCopy, sortedKeys } from "../../support/tables";
import { countShape, figureShape } from "../definitions/amountShapes";
import { idShape, tagList } from "../definitions/references";
import { EQUIP_FIELDS } from "../definitions/shapes";
import type { SavedUnit } from "../types/saves";
import { TIME_TOLERANCE } from "../units/BaseUnit";

export const VERSION = 1;

/** A save that has lost a part would otherwise load as one with nothing there. */
function whole(fields: Record<string, Check>): Check {
	return record(fields, sortedKeys(fields));
}

const shareShape = record(
	{
		Stacks: countShape,
		TimeLeft: nonNegative,
		Magnitude: nonNegative,
		Source: mapOf(finite),
		Figures: mapOf(finite, figureShape),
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
const unitShape = whole({
	Version: satisfying(`${VERSION}`, (version) => version === VERSION),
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

function shortened<T extends { readonly TimeLeft?: number }>(seconds: number, timed: T): T {
	return timed.TimeLeft === undefined ? timed : { ...timed, TimeLeft: math.max(0, timed.TimeLeft - seconds) };
}

/** A copy, as it is so many seconds later. */
export function aged(original: SavedUnit, seconds: number): SavedUnit {
	const saved = deepCopy(original);
	const { Skill, Item, Trigger } = saved.Cooldowns;
	return {
		...saved,
		Cooldowns: { Skill: less(seconds, Skill), Item: less(seconds, Item), Trigger: less(seconds, Trigger) },
		Effects: saved.Effects.map((effect) => ({
			...shortened(seconds, effect),
			Shares: effect.Shares?.map((share) => shortened(seconds, share)),
		})).filter(({ TimeLeft = math.huge }) => TimeLeft > TIME_TOLERANCE),
	};
}
