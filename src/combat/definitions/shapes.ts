import { keyOf } from "../../encoding/names";
import { isSupportedType } from "../../encoding/stored";
import { ownedModifierSetShape, scalingShape } from "../../stats/vocabulary";
import {
	between,
	byType,
	callable,
	type Check,
	finite,
	flag,
	listOf,
	mapOf,
	nonNegative,
	oneOf,
} from "../../support/checks";
import { positive, record, refine, satisfying, text, wholeBetween } from "../../support/checks";
import { joinPath } from "../../support/errors";
import { sortedKeys, type Table } from "../../support/tables";
import type { DamageModifierSpec, DamageSpec } from "../types/damage";
import type { EffectSpec } from "../types/effects";
import type { ItemSpec } from "../types/skills";

/** How one definition names another: by the thing itself in code, and by its id in data files. */
export interface References {
	readonly effect: Check;
	readonly skill: Check;
	readonly item: Check;
	readonly cue: Check;
	readonly callback: Check;
	readonly stat: Check;
	readonly pool: Check;
}

/** Leaves room for our prefix in an attribute's name. */
const LONGEST_ID = 80;
const ACTION_KINDS = ["Damage", "Heal", "Effect", "Shield", "Dispel", "Cue", "Run"];

export const idShape = refine<string>(text, (id) =>
	keyOf(id).size() > LONGEST_ID ? `it takes more than ${LONGEST_ID} characters in an attribute's name` : undefined,
);
const tagList = listOf(idShape);
export const direction = oneOf("Incoming", "Outgoing");
export const amountShape = byType("a finite number of at least 0, or one for each damage type", {
	number: nonNegative,
	table: mapOf(nonNegative),
});
export const storable = satisfying("a value that can be stored in an attribute", isSupportedType);

export function madeBy(kind: string): Check {
	return satisfying(
		`something made by define${kind}`,
		(value) => typeIs(value, "table") && (value as Table).get("Kind") === kind,
	);
}

export const IN_CODE: References = {
	effect: madeBy("Effect"),
	skill: madeBy("Skill"),
	item: madeBy("Item"),
	cue: byType("a cue or its id", { string: idShape, table: madeBy("Cue") }),
	callback: callable,
	stat: text,
	pool: text,
};

const DAMAGE_MODIFIER_FIELDS = {
	Direction: direction,
	Flat: finite,
	Percent: finite,
	Multiply: nonNegative,
	Immune: flag,
	Type: text,
	Tag: text,
	Uses: wholeBetween(1, math.huge),
};

function damageModifierOf(fields: Record<string, Check>): Check {
	return refine<DamageModifierSpec>(
		record(fields, ["Direction"]),
		({ Direction, Flat, Percent, Multiply, Immune }) => {
			if (((Flat ?? Percent ?? Multiply) !== undefined) === (Immune === true)) {
				return "expected Flat, Percent or Multiply, or else Immune";
			}
			if (Immune && Direction !== "Incoming") return "Immune goes only with Incoming";
		},
	);
}

export const damageModifierShape = damageModifierOf({ ...DAMAGE_MODIFIER_FIELDS, Duration: positive });
export const SHIELD_FIELDS = { Amount: positive, Duration: positive };

/** Also checks the keys of a table that `check` has looked at. */
function keyedBy(name: Check, check: Check): Check {
	return (value, path, faults) => {
		check(value, path, faults);
		if (typeIs(value, "table")) for (const key of sortedKeys(value)) name(key, joinPath(path, key), faults);
	};
}

function amountProblem({ Amount, Scaling, Type }: DamageSpec): string | undefined {
	if (Amount === undefined && !Scaling) return "expected Amount or Scaling";
	if (typeIs(Amount, "table") && (Type !== undefined || Scaling))
		return "an Amount for each type takes no Type or Scaling";
}

function effectProblem({ Period, Damage, Heal }: EffectSpec): string | undefined {
	return Period !== undefined && !Damage && !Heal ? "Period needs Damage or Heal" : undefined;
}

function itemProblem(item: ItemSpec): string | undefined {
	if ((item.Slot === undefined) === (item.Actions === undefined)) return "expected a Slot, or else Actions";
	const [stray, needed] =
		item.Slot === undefined
			? [["Modifiers", "DamageModifiers", "Immunities", "WeaponType"], "a Slot"]
			: [["Cost", "Cooldown", "Chance", "Range", "Targets", "Requires"], "Actions"];
	const found = stray.find((key) => item[key as keyof ItemSpec] !== undefined);
	return found === undefined ? undefined : `${found} goes only with ${needed}`;
}

export function shapesFor(
	references: References,
): Record<"effect" | "skill" | "item", Check> & { loadout: Record<string, Check> } {
	const { cue, pool } = references;
	const Scaling = keyedBy(references.stat, scalingShape);
	const damage = refine(
		record({ Amount: amountShape, Scaling, Type: text, Unavoidable: flag, Cue: cue }),
		amountProblem,
	);
	const heal = refine(record({ Amount: nonNegative, Scaling, Pool: pool, Cue: cue }), amountProblem);
	const grants = {
		Id: idShape,
		Modifiers: keyedBy(references.stat, ownedModifierSetShape),
		DamageModifiers: listOf(damageModifierOf(DAMAGE_MODIFIER_FIELDS)),
		Tags: tagList,
		Immunities: tagList,
	};

	const actionFields = {
		On: oneOf("Target", "Self"),
		Damage: damage,
		Heal: heal,
		Effect: references.effect,
		Shield: record(SHIELD_FIELDS, ["Amount"]),
		Dispel: text,
		Cue: cue,
		Data: mapOf(storable),
		Run: references.callback,
	};
	const action = refine<Table>(record(actionFields), (fields) => {
		if (ACTION_KINDS.filter((kind) => fields.has(kind)).size() !== 1)
			return `expected one of ${ACTION_KINDS.join(", ")}`;
		if (fields.has("Data") && !fields.has("Cue")) return "Data goes only with Cue";
	});
	const usable = {
		Cost: keyedBy(pool, mapOf(nonNegative)),
		Cooldown: nonNegative,
		Chance: between(0, 1),
		Range: nonNegative,
		Targets: oneOf("Any", "Enemy", "Ally", "Self"),
		Requires: record({
			Tags: tagList,
			WithoutTags: tagList,
			Weapon: byType("a weapon type or a list of them", { string: text, table: listOf(text) }),
		}),
		Actions: listOf(action),
	};

	const effectFields = {
		...grants,
		Duration: satisfying("a number above 0", (value) => typeIs(value, "number") && value > 0),
		Period: between(0.001, 1e9),
		Damage: damage,
		Heal: heal,
		InitialDamage: damage,
		MaxStacks: wholeBetween(1, math.huge),
		StackBy: oneOf("Target", "Source"),
		Reapply: oneOf("Refresh", "Extend", "Independent"),
		Cue: cue,
	};
	return {
		effect: refine(record(effectFields, ["Id"]), effectProblem),
		skill: record({ ...usable, Id: idShape, Tags: tagList }, ["Id", "Actions"]),
		item: refine(record({ ...grants, ...usable, Slot: idShape, WeaponType: text }, ["Id"]), itemProblem),
		loadout: {
			Team: text,
			Tags: tagList,
			Immunities: tagList,
			Skills: listOf(references.skill),
			Equipment: listOf(references.item),
		},
	};
}

export const CODE_SHAPES = shapesFor(IN_CODE);
