import { scalingShape } from "../../stats/shared";
import { between, satisfying, wholeBetween } from "../../support/checks";
import { anything, byType, type Check, finite, mapOf, nonNegative, oneOf, record, refine } from "../../support/checks";
import type { Scalings } from "../types/amounts";
import type { DamageSpec } from "../types/damage";
import { keyedBy, type References } from "./references";

/** Builds checks for amounts. An amount is a number, a name, a function, or a table of `Amount` and scalings. */
export interface AmountShapes {
	/** Builds a check that accepts any kind of amount. `plain` validates an amount that is a plain number. */
	readonly of: (plain: Check) => Check;
	/**
	 * Builds the check for a table of `Amount`, the scalings and the given extra fields. `perType` validates an
	 * `Amount` that is itself a table, with a number for each damage type.
	 */
	readonly tableWith: (fields: Record<string, Check>, plain?: Check, perType?: Check) => Check;
}

export const SHORTEST_PERIOD = 0.001;
export const periodShape = between(SHORTEST_PERIOD, 1e9);
export const countShape = wholeBetween(1, math.huge);
/** Validates a fraction, such as the part of its health that a revived unit gets. */
export const fractionShape = satisfying(
	"a number above 0 and at most 1",
	(value) => typeIs(value, "number") && value > 0 && value <= 1,
);
export const amountsByType = mapOf(nonNegative);
/** Validates the name of an event value. */
export const eventValueShape = oneOf("Dealt", "Absorbed", "Healed", "Held", "Stacks");
const eventScaling = keyedBy(eventValueShape, scalingShape);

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
	const scaling = keyedBy(references.valueName, scalingShape);
	const simpleAmountShape =
		(plain: Check, tableShape = plain): Check =>
		(value, path, faults) => {
			// No name starts with a digit, so "3" is a number that was quoted by mistake, and gets a number's error.
			const isName = typeIs(value, "string") && value.match("^%s*[-+]?[%d.]")[0] === undefined;
			const check = typeIs(value, "function") ? anything : typeIs(value, "table") ? tableShape : plain;
			(isName ? references.namedAmount : check)(value, path, faults);
		};
	const having: AmountShapes["tableWith"] = (fields, plain = nonNegative, perType) => {
		const allFields = {
			...fields,
			Scaling: scaling,
			TargetScaling: scaling,
			EventScaling: eventScaling,
			Min: finite,
			Max: finite,
		};
		const shapeWith = (numberShape: Check): Check =>
			refine(record({ ...allFields, Amount: simpleAmountShape(numberShape, perType) }), amountProblem);
		const [unscaled, scaled] = [shapeWith(plain), shapeWith(finite)];
		// Only the total has to be in range, so an `Amount` that has scalings added to it may be any finite number.
		return byType("a table", {
			table: (value, path, faults) =>
				(isScaled(rawFields(value as object)) ? scaled : unscaled)(value, path, faults),
		});
	};
	return { of: (plain) => simpleAmountShape(plain, having({}, plain)), tableWith: having };
}

/** Returns an empty table in place of an object with a metatable, because reading a field that it lacks may throw. */
function rawFields(value: object): Scalings {
	return getmetatable(value) === undefined ? value : {};
}
