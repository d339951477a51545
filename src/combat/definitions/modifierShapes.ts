import { type Check, finite, flag, nonNegative, oneOf, positive, record, refine, text } from "../../support/checks";
import { wholeBetween } from "../../support/checks";
import type { ConditionSpec } from "../types/conditions";
import type { DamageModifierSpec } from "../types/damage";
import { conditionShapeFor } from "./conditionShapes";
import { CODE_REFERENCES, type References } from "./references";

export const direction = oneOf("Incoming", "Outgoing");

/** Returns an error message if the modifier's fields cannot work together. */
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

/**
 * Builds the check for a damage modifier or a healing modifier. `numberShape` turns the check for a plain number into
 * the check for a numeric field, so that definitions can accept any amount there. `extraFields` holds the checks for
 * the fields that only this kind of modifier has.
 */
export function damageOrHealModifierShape(
	references: References,
	numberShape: (plain: Check) => Check,
	extraFields: Record<string, Check>,
): Check {
	const fields = {
		...extraFields,
		Direction: direction,
		Flat: numberShape(finite),
		Percent: numberShape(finite),
		Multiply: numberShape(nonNegative),
		Immune: flag,
		Tag: text,
		Uses: wholeBetween(1, math.huge),
		If: conditionShapeFor(references),
	};
	return refine(record(fields, ["Direction"]), modifierProblem);
}

/** Validates a damage modifier that is added outside a definition. Its numeric fields must be plain numbers. */
export const damageModifierShape = damageOrHealModifierShape(CODE_REFERENCES, (plain) => plain, {
	Type: text,
	Duration: positive,
});
