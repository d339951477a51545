import { isSupportedType } from "../../encoding/stored";
import { type Check, flag, listOf, mapOf, nonNegative, oneOf, positive, record, refine } from "../../support/checks";
import { finite, satisfying, text } from "../../support/checks";
import type { Table } from "../../support/tables";
import { amountsByType, amountShapesFor, countShape, fractionShape } from "./amountShapes";
import { conditionShapeFor } from "./conditionShapes";
import { misplaced, type References, tagList } from "./references";

const ACTION_KINDS = [
	"Damage",
	"Heal",
	"Effect",
	"Shield",
	"Dispel",
	"Remove",
	"Cooldown",
	"Revive",
	"Wait",
	"Cue",
	"Run",
];
/** Maps each optional field of an action to the kinds of action that accept the field. */
const KINDS_BY_FIELD: Record<string, string[]> = {
	Data: ["Cue"],
	Magnitude: ["Effect"],
	Duration: ["Effect"],
	Stacks: ["Effect", "Remove"],
};

const storable = satisfying("a value that can be stored in an attribute", isSupportedType);

function actionProblem(fields: Table): string | undefined {
	const kinds = ACTION_KINDS.filter((kind) => fields.has(kind));
	if (kinds.size() > 1) return `expected one of ${kinds.join(" and ")}, each as an action of its own`;
	if (kinds[0] === "Shield" && fields.has("Duration")) return "Duration goes inside Shield";
	if (kinds.isEmpty()) return `expected one of ${ACTION_KINDS.join(", ")}`;
	for (const [field, allowedKinds] of pairs(KINDS_BY_FIELD)) {
		if (fields.has(field) && !allowedKinds.includes(kinds[0]))
			return `${field} goes only with ${allowedKinds.join(" or ")}`;
	}
}

/** Builds the checks for a list of actions, and for the `Damage` and `Heal` tables, which effects also use. */
export function actionShapesFor(references: References): Record<"damage" | "heal" | "actions", Check> {
	const { cue, pool } = references;
	const { of: amount, tableWith: having } = amountShapesFor(references);
	const misplacedActionFields = misplaced(["On", "If"], "on an action, beside this table");
	const damage = having(
		{ ...misplacedActionFields, Type: text, Tags: tagList, Unavoidable: flag, Pool: pool, Cue: cue },
		nonNegative,
		amountsByType,
	);
	const heal = having({ ...misplacedActionFields, Pool: pool, Cue: cue });
	const action = record({
		...misplaced(["Amount", "Scaling", "Type"], "inside Damage, Heal or Shield"),
		On: oneOf("Target", "Self"),
		If: conditionShapeFor(references),
		Damage: damage,
		Heal: heal,
		Effect: references.appliedEffect,
		Magnitude: amount(nonNegative),
		Duration: amount(positive),
		Stacks: amount(countShape),
		Shield: having({ ...misplacedActionFields, Duration: amount(positive) }, positive),
		Dispel: text,
		Remove: references.effectId,
		Cooldown: refine<Table>(
			record({ Skill: references.skillId, Set: amount(nonNegative), Add: amount(finite) }, ["Skill"]),
			(cooldown) => (cooldown.has("Set") === cooldown.has("Add") ? "expected Set, or else Add" : undefined),
		),
		Revive: amount(fractionShape),
		Wait: amount(nonNegative),
		Cue: cue,
		Data: mapOf(storable),
		Run: references.callback,
	});
	return { damage, heal, actions: listOf(refine(action, actionProblem)) };
}
