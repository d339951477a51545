import { keyOf } from "../../encoding/names";
import { byType, callable, type Check, listOf, refine, satisfying, text } from "../../support/checks";
import { joinPath } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import { sortedKeys, type Table } from "../../support/tables";
import type { EffectSpec } from "../types/effects";
import { POOL_PARTS, parseValueName } from "./valueNames";

/** How one definition names another: by the thing itself in code, and by its id in data files. */
export interface References {
	/** What an aura gives. */
	readonly auraEffect: Check;
	/** What an action applies. In code an effect cannot hold itself, so it may give its own id. */
	readonly applied: Check;
	readonly skill: Check;
	readonly item: Check;
	/** Where only the id matters, which code may give too. */
	readonly effectId: Check;
	readonly skillId: Check;
	readonly cue: Check;
	readonly callback: Check;
	readonly stat: Check;
	readonly pool: Check;
	/** A stat, a pool, or a part such as `Health.Max`. */
	readonly reading: Check;
	/** A name in place of a number. */
	readonly namedAmount: Check;
	/** As far as can be known. */
	readonly isPool: (name: string) => boolean;
}

/** Leaves room for our prefix in an attribute's name. */
const LONGEST_ID = 80;

export const idShape = refine<string>(text, (id) =>
	keyOf(id).size() > LONGEST_ID ? `it takes more than ${LONGEST_ID} characters in an attribute's name` : undefined,
);
export const tagList = listOf(idShape);

export function madeBy(kind: string): Check {
	return satisfying(
		`something made by define${kind}`,
		(value) => typeIs(value, "table") && (value as Table).get("Kind") === kind,
	);
}

function orItsId(thing: string, kind: string): Check {
	return byType(`${thing} or its id`, { string: idShape, table: madeBy(kind) });
}

/** Also checks the keys of a table that `check` has looked at. */
export function keyedBy(name: Check, check: Check): Check {
	return (value, path, faults) => {
		check(value, path, faults);
		if (typeIs(value, "table")) for (const key of sortedKeys(value)) name(key, joinPath(path, key), faults);
	};
}

export const NESTED_AURA = "an aura's effect cannot have an Aura, or they would keep each other on";
export const anyEffect = madeBy("Effect");

const reading = refine<string>(text, (name) => {
	const [ending] = name.match("%.([^.]*)$");
	const isKnown = ending === undefined || parseValueName(name).part !== undefined;
	return isKnown ? undefined : unknownName("part", ending, new Set([...POOL_PARTS, "Stacks"]));
});

/** For keys that are often written one table too far in or out. */
export function misplaced(keys: readonly string[], where: string): Record<string, Check> {
	const checks: Record<string, Check> = {};
	for (const key of keys) checks[key] = (_, path, faults) => faults.push(`${path}: it goes ${where}`);
	return checks;
}

export const IN_CODE: References = {
	auraEffect: refine<EffectSpec>(anyEffect, ({ Aura }) => Aura && NESTED_AURA),
	applied: orItsId("an effect", "Effect"),
	skill: madeBy("Skill"),
	item: madeBy("Item"),
	effectId: orItsId("an effect", "Effect"),
	skillId: orItsId("a skill", "Skill"),
	cue: orItsId("a cue", "Cue"),
	callback: callable,
	stat: text,
	pool: text,
	reading,
	namedAmount: reading,
	isPool: (name) => name === "Health",
};
