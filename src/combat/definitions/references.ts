import { keyOf } from "../../encoding/names";
import { byType, callable, type Check, listOf, refine, satisfying, text } from "../../support/checks";
import { joinPath } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import { sortedKeys, type Table } from "../../support/tables";
import type { EffectSpec } from "../types/effects";
import { POOL_PARTS, parseValueName } from "./valueNames";

/**
 * The checks for every field in which a definition refers to something else. Code refers to another definition by
 * passing the definition itself, and a data file refers to it by id, so each has its own set of checks.
 */
export interface References {
	/** Validates the effect that an aura applies. */
	readonly auraEffect: Check;
	/** Validates the effect that an action applies. Code may give an id, because an effect cannot contain itself. */
	readonly appliedEffect: Check;
	readonly skill: Check;
	readonly item: Check;
	/** `effectId` and `skillId` validate fields that need only an id, so code may give the definition or the id. */
	readonly effectId: Check;
	readonly skillId: Check;
	readonly cue: Check;
	readonly callback: Check;
	readonly stat: Check;
	readonly pool: Check;
	/** Validates the name of a value on a unit: a stat, a pool, or a part of a pool such as `Health.Max`. */
	readonly valueName: Check;
	/** Validates a name that is written in place of a number. */
	readonly namedAmount: Check;
	/** Returns whether the name is known to be a pool. For definitions in code, only `Health` is known. */
	readonly isPool: (name: string) => boolean;
}

/** The length limit of an encoded id. The limit leaves room for the library's prefix in an attribute's name. */
const LONGEST_ID = 80;

export const idShape = refine<string>(text, (id) =>
	keyOf(id).size() > LONGEST_ID ? `it takes more than ${LONGEST_ID} characters in an attribute's name` : undefined,
);
export const tagList = listOf(idShape);

/** Builds a check that accepts only a definition of the given kind, such as "Effect". */
export function madeBy(kind: string): Check {
	return satisfying(
		`something made by define${kind}`,
		(value) => typeIs(value, "table") && (value as Table).get("Kind") === kind,
	);
}

function definitionOrId(description: string, kind: string): Check {
	return byType(`${description} or its id`, { string: idShape, table: madeBy(kind) });
}

/** Builds a check that validates a table with `tableCheck`, and then validates each of its keys with `keyCheck`. */
export function keyedBy(keyCheck: Check, tableCheck: Check): Check {
	return (value, path, faults) => {
		tableCheck(value, path, faults);
		if (typeIs(value, "table")) for (const key of sortedKeys(value)) keyCheck(key, joinPath(path, key), faults);
	};
}

export const NESTED_AURA = "an aura's effect cannot have an Aura, or they would keep each other on";
export const anyEffect = madeBy("Effect");

const valueNameShape = refine<string>(text, (name) => {
	const [suffix] = name.match("%.([^.]*)$");
	const isKnown = suffix === undefined || parseValueName(name).part !== undefined;
	return isKnown ? undefined : unknownName("part", suffix, new Set([...POOL_PARTS, "Stacks"]));
});

/**
 * Builds checks that always fail and say where each key belongs. They are for keys that users often write one table too
 * deep or too shallow.
 */
export function misplaced(keys: readonly string[], where: string): Record<string, Check> {
	const checks: Record<string, Check> = {};
	for (const key of keys) checks[key] = (_, path, faults) => faults.push(`${path}: it goes ${where}`);
	return checks;
}

/** The reference checks for definitions that are written in code. Any stat or pool name is accepted. */
export const CODE_REFERENCES: References = {
	auraEffect: refine<EffectSpec>(anyEffect, ({ Aura }) => Aura && NESTED_AURA),
	appliedEffect: definitionOrId("an effect", "Effect"),
	skill: madeBy("Skill"),
	item: madeBy("Item"),
	effectId: definitionOrId("an effect", "Effect"),
	skillId: definitionOrId("a skill", "Skill"),
	cue: definitionOrId("a cue", "Cue"),
	callback: callable,
	stat: text,
	pool: text,
	valueName: valueNameShape,
	namedAmount: valueNameShape,
	isPool: (name) => name === "Health",
};
