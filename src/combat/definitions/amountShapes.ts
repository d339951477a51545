import { scalingShape } from "../../stats/shared";
import { between, satisfying, wholeBetween } from "../../support/checks";
import { anything, byType, type Check, finite, mapOf, nonNegative, oneOf, record, refine } from "../../support/checks";
import type { Scalings } from "../types/amounts";
import type { DamageSpec } from "../types/damage";
import { keyedBy, type References } from "./references";

export interface AmountShapes {
	/** Any kind of amount. `plain` is the check for a number. */
	readonly of: (plain: Check) => Check;
	/** A table of `Amount` and the scalings, with more fields. */
	readonly having: (fields: Record<string, Check>, plain?: Check, byKind?: Check) => Check;
}

export const SHORTEST_PERIOD = 0.001;
export const periodShape = between(SHORTEST_PERIOD, 1e9);
export const countShape = wholeBetween(1, math.huge);
export const shareShape = satisfying(
	"a number above 0 and at most 1",
	(value) => typeIs(value, "number") && value > 0 && value <= 1,
);
export const amountsByType = mapOf(nonNegative);
export const figureShape = oneOf("Dealt", "Absorbed", "Healed", "Held", "Stacks");
const eventScaling = keyedBy(figureShape, scalingShape);

function isScaled({ Scaling, TargetScaling, EventScaling }: Scalings): boolean {
	return (Scaling ?? TargetScaling ?? EventScaling) !== undefined;
}

function amountProblem(spec: DamageSpec): string | undefined {
	if (spec.Amount === undefined && !isScaled(spec)) return "expected Amount or Scaling";
	if (typeIs(spec.Amount, "table") && (spec.Type !== undefined || isScaled(spec)))
		return "an Amount for each type takes no Type or Scaling";
	if (typeIs(spec.Amount, "table") && (spec.Min ?? spec.Max) !== undefined)
		return "an Amount for each type takes no Min or Max";
	if ((spec.Min ?? -math.huge) > (spec.Max ?? math.huge)) return "Min is above Max";
}

export function amountShapesFor(references: References): AmountShapes {
	const scaling = keyedBy(references.reading, scalingShape);
	const simple =
		(plain: Check, tableShape = plain): Check =>
		(value, path, faults) => {
			// No name starts with a digit, so "3" is a number in quotes.
			const isName = typeIs(value, "string") && value.match("^%s*[-+]?[%d.]")[0] === undefined;
			const other = typeIs(value, "function") ? anything : typeIs(value, "table") ? tableShape : plain;
			(isName ? references.namedAmount : other)(value, path, faults);
		};
	const having: AmountShapes["having"] = (fields, plain = nonNegative, byKind) => {
		const all = {
			...fields,
			Scaling: scaling,
			TargetScaling: scaling,
			EventScaling: eventScaling,
			Min: finite,
			Max: finite,
		};
		const shapeWith = (number: Check): Check =>
			refine(record({ ...all, Amount: simple(number, byKind) }), amountProblem);
		const [alone, scaled] = [shapeWith(plain), shapeWith(finite)];
		// Only the sum has to be in range, so an Amount that is added to may be anything.
		return byType("a table", {
			table: (value, path, faults) =>
				(isScaled(rawFields(value as object)) ? scaled : alone)(value, path, faults),
		});
	};
	return { of: (plain) => simple(plain, having({}, plain)), having };
}

/** Reading a missing field of an object may throw. */
function rawFields(value: object): Scalings {
	return getmetatable(value) === undefined ? value : {};
}
