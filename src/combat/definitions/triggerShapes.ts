import { type Check, listOf, mapOf, nonNegative, oneOf, record } from "../../support/checks";
import type { EffectEvent, HolderEvent, Trigger } from "../types/triggers";
import { actionShapesFor } from "./actionShapes";
import { amountShapesFor } from "./amountShapes";
import { conditionShapeFor } from "./conditionShapes";
import { keyedBy, type References } from "./references";
import { spaceShapesFor } from "./spaceShapes";

const HOLDER_EVENTS: HolderEvent[] = [
	"HitDealt",
	"HitTaken",
	"Kill",
	"Death",
	"Healed",
	"HealDealt",
	"SkillUsed",
	"EffectGained",
	"EffectLost",
];
const EFFECT_EVENTS: EffectEvent[] = ["Applied", "Tick", "Expired", "Removed"];

/** Returns whether the event happens to an effect itself, rather than to the unit that has the effect or item. */
export function isEffectEvent(event: Trigger["When"]): boolean {
	return EFFECT_EVENTS.some((effectEvent) => effectEvent === event);
}

export function triggersShapeFor(references: References): Check {
	const amount = amountShapesFor(references).of;
	const fields = {
		When: oneOf(...[...HOLDER_EVENTS, ...EFFECT_EVENTS]),
		If: conditionShapeFor(references),
		Cooldown: amount(nonNegative),
		Cost: keyedBy(references.pool, mapOf(amount(nonNegative))),
		Area: spaceShapesFor(references).area,
		Targets: oneOf("Any", "Enemy", "Ally", "Dead"),
		Actions: actionShapesFor(references).actions,
	};
	return listOf(record(fields, ["When", "Actions"]));
}
