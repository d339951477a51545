import { between, type Check, nonNegative, oneOf, record } from "../../support/checks";
import { amountShapesFor, countShape, periodShape } from "./amountShapes";
import type { References } from "./references";

/** Builds the checks for the `Area` and `Aura` fields. */
export function spaceShapesFor(references: References): Record<"area" | "aura", Check> {
	const amount = amountShapesFor(references).of;
	const Radius = amount(nonNegative);
	return {
		area: record(
			{ Radius, Angle: amount(between(0, 360)), Around: oneOf("Target", "Self"), Limit: amount(countShape) },
			["Radius"],
		),
		aura: record(
			{ Radius, Targets: oneOf("Any", "Enemy", "Ally"), Effect: references.auraEffect, Period: periodShape },
			["Radius", "Targets", "Effect"],
		),
	};
}
