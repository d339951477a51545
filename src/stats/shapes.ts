import { keyOf, LONGEST_NAME } from "../encoding/names";
import { baseKeyOf } from "../encoding/statRecords";
import { anything, byType, callable, type Check, finite, listOf, mapOf, oneOf } from "../support/checks";
import { positive, record, refine, text, wholeBetween } from "../support/checks";
import { quote } from "../support/errors";
import { sortedKeys, type Table } from "../support/tables";
import { numberOrName } from "./pools/rules";
import type { ModifierSpec, StatSpec } from "./types";

export const HIGHEST_LEVEL = 65535;

export const nameShape = refine<string>(text, (name) => {
	// A name with a dot could collide with an attribute such as "Health.Max". A name that starts with a digit would be
	// mistaken for a number when used as a pool's bound, because exact pools accept strings of digits.
	if (name.match("%.")[0] !== undefined || name.match("^%-?%d")[0] !== undefined) {
		return `${quote(name)} must not hold a dot or start with a digit`;
	}
	if (baseKeyOf(keyOf(`${name}.Max`)).size() > LONGEST_NAME) return `${quote(name)} is too long`;
});

/** Builds a validator for one modifier. `amount` validates the fields that hold amounts. */
function modifierShapeOf(amount: Check, extraFields?: Record<string, Check>): Check {
	const fields = {
		...extraFields,
		Flat: amount,
		Percent: amount,
		Multiply: amount,
		Override: amount,
		Priority: finite,
		Group: text,
	};
	return refine<ModifierSpec>(record(fields), ({ Flat, Percent, Multiply, Override, Priority }) => {
		const isArithmetic = (Flat ?? Percent ?? Multiply) !== undefined;
		if (isArithmetic === (Override !== undefined)) return "expected Flat, Percent or Multiply, or else Override";
		if (isArithmetic && Priority !== undefined) return "Priority goes only with Override";
	});
}

function modifierSetShapeOf(modifier: Check): Check {
	const list = listOf(modifier);
	return mapOf((value, path, faults) => {
		const isListed = typeIs(value, "table") && (value as Table).has(1);
		(isListed ? list : modifier)(value, path, faults);
	});
}

export const modifierShape = modifierShapeOf(finite, { Source: anything, Duration: positive });
export const modifierSetShape = modifierSetShapeOf(modifierShape);
export const SHEET_OPTION_FIELDS: Record<string, Check> = { Bases: mapOf(finite), Modifiers: modifierSetShape };

/**
 * Builds a validator for the modifier set of an effect or an item. `Source` and `Duration` are not allowed, because the
 * effect or item is the source and decides how long the modifiers last.
 */
export function ownedModifierSetOf(amount: Check): Check {
	return modifierSetShapeOf(modifierShapeOf(amount));
}

export interface ModifierEntry<Spec = ModifierSpec> {
	readonly stat: string;
	readonly spec: Spec;
}

/** Flattens a modifier set into a list, sorted by stat name so that the order is always the same. */
export function entriesOf<Spec extends object>(set: {
	readonly [stat: string]: Spec | readonly Spec[] | undefined;
}): ModifierEntry<Spec>[] {
	const entries = new Array<ModifierEntry<Spec>>();
	for (const stat of sortedKeys(set)) {
		const specOrList = set[stat]!;
		const specs = 1 in specOrList ? (specOrList as Spec[]) : [specOrList as Spec];
		for (const spec of specs) entries.push({ stat, spec });
	}
	return entries;
}

export const scalingShape = mapOf(
	byType("a number, or a table with Gain and Every", {
		number: finite,
		table: record({ Gain: finite, Every: positive }, ["Gain", "Every"]),
	}),
);

export const statShape = byType("a number or a table", {
	number: finite,
	table: record({
		Base: finite,
		Min: numberOrName,
		Max: numberOrName,
		Round: oneOf("Down", "Nearest", "Up"),
		Scaling: scalingShape,
		DependsOn: listOf(text),
		Formula: callable,
		BeforeChange: callable,
		AfterChange: callable,
	}),
});

/**
 * Returns a message if a stat's fields contradict each other. Call this after merging the stat with inherited
 * definitions, because the merge can create a conflict.
 */
export function conflictIn({
	Base,
	Min,
	Max,
	Formula,
	DependsOn,
	BeforeChange,
	AfterChange,
}: StatSpec): string | undefined {
	if (typeIs(Min, "number") && typeIs(Max, "number") && Min > Max)
		return `the minimum ${Min} is above the maximum ${Max}`;
	if (DependsOn && !Formula) return "DependsOn goes only with a Formula";
	if (Formula && (Base !== undefined || BeforeChange || AfterChange)) {
		return "a Formula gives the base, so Base, BeforeChange and AfterChange do not apply";
	}
}

export const growthShape = mapOf(
	byType("a number, a list or a function", { number: finite, table: listOf(finite), function: anything }),
);

export const LEVELS_FIELDS: Record<string, Check> = {
	Curve: byType("a list or a function", { table: listOf(positive), function: anything }),
	Max: wholeBetween(1, HIGHEST_LEVEL),
	Growth: growthShape,
};
