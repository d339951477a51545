import { ownedModifierSetOf } from "../../stats/shared";
import { between, byType, type Check, finite, flag, listOf, mapOf, nonNegative, oneOf } from "../../support/checks";
import { anything, positive, record, refine, withRules, satisfying, text } from "../../support/checks";
import { sortedKeys } from "../../support/tables";
import type { EffectSpec } from "../types/effects";
import type { ItemSpec } from "../types/skills";
import { actionShapesFor } from "./actionShapes";
import { amountShapesFor, countShape, periodShape } from "./amountShapes";
import { checkGrants, checkUsable, itemProblem } from "./combinations";
import { conditionShapeFor } from "./conditionShapes";
import { damageOrHealModifierShape } from "./modifierShapes";
import { idShape, CODE_REFERENCES, keyedBy, type References, tagList } from "./references";
import { spaceShapesFor } from "./spaceShapes";
import { triggersShapeFor } from "./triggerShapes";

function effectProblem({ Period, Damage, Heal, Triggers, Hidden, Cue }: EffectSpec): string | undefined {
	if (Period !== undefined && !Damage && !Heal && !Triggers?.some(({ When }) => When === "Tick"))
		return "Period needs Damage or Heal, or a Tick trigger";
	if (Hidden && Cue !== undefined) return "a Hidden effect cannot have a Cue";
}

/**
 * Builds the checks for the specs of effects, skills and items, and for the fields of a unit's loadout. A "shape" is a
 * `Check` that validates the structure of a value.
 */
export function shapesFor(
	references: References,
): Record<"effect" | "skill" | "item", Check> & { loadout: Record<string, Check> } {
	const { cue, pool } = references;
	const { damage, heal, actions } = actionShapesFor(references);
	const { of: amount, tableWith: having } = amountShapesFor(references);
	const { area, aura } = spaceShapesFor(references);
	const grants = {
		Id: idShape,
		Data: anything,
		Modifiers: keyedBy(references.stat, ownedModifierSetOf(amount(finite))),
		DamageModifiers: listOf(damageOrHealModifierShape(references, amount, { Type: text })),
		HealModifiers: listOf(damageOrHealModifierShape(references, amount, { Pool: pool })),
		Tags: tagList,
		Immunities: tagList,
		Aura: aura,
		Triggers: triggersShapeFor(references),
	};

	const usable = {
		Cost: keyedBy(pool, mapOf(amount(nonNegative))),
		Cooldown: amount(nonNegative),
		Chance: amount(between(0, 1)),
		Range: amount(nonNegative),
		Targets: oneOf("Any", "Enemy", "Ally", "Self", "Dead"),
		Area: area,
		Delivery: record({ Duration: amount(positive), Limit: amount(countShape) }, ["Duration"]),
		Requires: record({
			Tags: tagList,
			WithoutTags: tagList,
			Weapon: byType("a weapon type or a list of them", { string: text, table: listOf(text) }),
		}),
		CastTime: amount(nonNegative),
		Channel: record({ Duration: amount(positive), Period: amount(periodShape) }, ["Duration", "Period"]),
		Hold: record({ Max: amount(positive) }, ["Max"]),
		InterruptedBy: tagList,
		WhileStunned: flag,
		If: conditionShapeFor(references),
		Actions: actions,
	};

	const effectFields = {
		...grants,
		Duration: amount(satisfying("a number above 0", (value) => typeIs(value, "number") && value > 0)),
		Period: amount(periodShape),
		Damage: damage,
		Heal: heal,
		InitialDamage: damage,
		Shield: having({}, positive),
		MaxStacks: countShape,
		StackBy: oneOf("Target", "Source"),
		Reapply: oneOf("Refresh", "Extend", "Independent", "Ignore"),
		Hidden: flag,
		Persists: flag,
		Cue: cue,
	};
	const itemFields = { ...grants, ...usable, Slot: idShape, WeaponType: text, Skills: listOf(references.skill) };
	return {
		effect: withRules<EffectSpec>(refine(record(effectFields, ["Id"]), effectProblem), (effect, path, faults) =>
			checkGrants(effect, effect, path, faults),
		),
		skill: withRules(
			record({ ...usable, Id: idShape, Tags: tagList, Data: anything }, ["Id", "Actions"]),
			checkUsable,
		),
		item: withRules<ItemSpec>(
			refine<ItemSpec>(record(itemFields, ["Id"]), (item) => itemProblem(item, sortedKeys(usable))),
			(item, path, faults) => {
				checkGrants(item, undefined, path, faults);
				checkUsable(item, path, faults);
			},
		),
		loadout: {
			Team: text,
			Tags: tagList,
			Immunities: tagList,
			Skills: listOf(references.skill),
			Equipment: listOf(references.item),
		},
	};
}

export const CODE_SHAPES = shapesFor(CODE_REFERENCES);

/** The checks for the options of `Equip`, which are also stored with each equipped item in a save. */
export const EQUIP_FIELDS = { Modifiers: ownedModifierSetOf(finite), Slot: idShape };
