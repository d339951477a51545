import { between, type Check, finite, flag, listOf, mapOf, nonNegative, oneOf, record } from "../../support/checks";
import { anything, text } from "../../support/checks";
import { amountShapesFor } from "./amountShapes";
import { idShape, keyedBy, type References, tagList } from "./references";

export const outcomeShape = oneOf("Hit", "Missed", "Immune", "Protected", "Friendly", "Dead", "Unable", "Cancelled");

export function conditionShapeFor(references: References): Check {
	const amount = amountShapesFor(references).of;
	const limits = keyedBy(references.reading, mapOf(amount(finite)));
	const unit = record({ Tags: tagList, WithoutTags: tagList, Below: limits, AtLeast: limits });
	const condition: Check = (value, path, faults) => {
		const other = typeIs(value, "function") ? anything : typeIs(value, "string") ? references.callback : parts;
		other(value, path, faults);
	};
	const parts = record({
		Chance: amount(between(0, 1)),
		Self: unit,
		Target: unit,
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
