import { type Check, finite, flag, nonNegative, oneOf, positive, record, refine, text } from "../../support/checks";
import { wholeBetween } from "../../support/checks";
import type { ConditionSpec } from "../types/conditions";
import type { DamageModifierSpec } from "../types/damage";
import { conditionShapeFor } from "./conditionShapes";
import { IN_CODE, type References } from "./references";

export const direction = oneOf("Incoming", "Outgoing");

function modifierProblem({ Direction, Flat, Percent, Multiply, Immune, If }: DamageModifierSpec): string | undefined {
	if (((Flat ?? Percent ?? Multiply) !== undefined) === (Immune === true)) {
		return "expected Flat, Percent or Multiply, or else Immune";
	}
	if (Immune && Direction !== "Incoming") return "Immune goes only with Incoming";
	const { Critical, Lethal, Outcome } = (typeIs(If, "table") ? (If as ConditionSpec).Hit : undefined) ?? {};
	if (Immune && (Critical ?? Lethal) !== undefined) {
		return "Immune comes before a hit is known to be Critical or Lethal; use Multiply = 0";
	}
	if (Outcome !== undefined) return "a modifier comes before a hit's Outcome";
}

/** A modifier of damage or healing. `number` makes the check of each of its numbers. */
export function flowModifierShape(
	references: References,
	number: (plain: Check) => Check,
	more: Record<string, Check>,
): Check {
	const fields = {
		...more,
		Direction: direction,
		Flat: number(finite),
		Percent: number(finite),
		Multiply: number(nonNegative),
		Immune: flag,
		Tag: text,
		Uses: wholeBetween(1, math.huge),
		If: conditionShapeFor(references),
	};
	return refine(record(fields, ["Direction"]), modifierProblem);
}

export const damageModifierShape = flowModifierShape(IN_CODE, (plain) => plain, { Type: text, Duration: positive });
