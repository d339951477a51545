import { between, type Check, finite, flag, listOf, mapOf, nonNegative, oneOf, record } from "../../support/checks";
import { anything, refine, text } from "../../support/checks";
import { sortedKeys } from "../../support/tables";
import { amountShapesFor } from "./amountShapes";
import { idShape, keyedBy, misplaced, type References, tagList } from "./references";

export const outcomeShape = oneOf("Hit", "Missed", "Immune", "Protected", "Friendly", "Dead", "Unable", "Cancelled");

/** Builds the check for an `If` field: a table of requirements, a function, or in a data file a function's name. */
export function conditionShapeFor(references: References): Check {
	const amount = amountShapesFor(references).of;
	const limits = refine<Record<string, unknown>>(keyedBy(references.valueName, mapOf(amount(finite))), (written) => {
		const pool = sortedKeys(written).find((name) => references.isPool(name) && (tonumber(written[name]) ?? 0) > 1);
		return pool === undefined
			? undefined
			: `a pool goes by its fraction, from 0 to 1; for its amount use "${pool}.Value"`;
	});
	const unitShape = record({ Tags: tagList, WithoutTags: tagList, Below: limits, AtLeast: limits });
	const condition: Check = (value, path, faults) => {
		const check = typeIs(value, "function") ? anything : typeIs(value, "string") ? references.callback : tableShape;
		check(value, path, faults);
	};
	const tableShape = record({
		...misplaced(["Tags", "WithoutTags", "Below", "AtLeast"], "inside Self or Target"),
		Chance: amount(between(0, 1)),
		Self: unitShape,
		Target: unitShape,
		Enemy: flag,
		Hit: record({
			Tag: text,
			Type: text,
			Critical: flag,
			Lethal: flag,
			AtLeast: amount(nonNegative),
			Outcome: outcomeShape,
		}),
		Stacks: amount(nonNegative),
		Cause: idShape,
		Any: listOf(condition),
		Not: condition,
	});
	return condition;
}
