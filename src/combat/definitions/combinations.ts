// Finds combinations of fields that are each valid alone, but cannot work together.
import { joinPath } from "../../support/errors";
import type { ConditionSpec } from "../types/conditions";
import type { EffectSpec, Grants } from "../types/effects";
import type { ItemSpec, Usable } from "../types/skills";
import type { Trigger } from "../types/triggers";
import { checkActions, checkEventValues, type AvailableValues, HIT_VALUES } from "./eventValues";
import { isEffectEvent } from "./triggerShapes";

function timingProblem({ CastTime, Channel, Hold, Delivery, InterruptedBy, Actions = [] }: Usable): string | undefined {
	const waits = Actions.some((action) => "Wait" in action);
	if (Hold && (CastTime ?? Channel) !== undefined) return "Hold takes no CastTime or Channel";
	if (Channel && Delivery) return "a Channel takes no Delivery";
	if (waits && (Channel ?? Delivery)) return `a ${Channel ? "Channel" : "Delivery"} takes no Wait`;
	if (InterruptedBy && !waits && (CastTime ?? Channel ?? Hold) === undefined)
		return "InterruptedBy needs CastTime, Channel, Hold or a Wait";
	const [duration, period] = [Channel?.Duration, Channel?.Period];
	if (typeIs(duration, "number") && typeIs(period, "number") && period > duration)
		return "the Channel ends before its first Period";
}

function targetingProblem({ Targets, Area, Delivery, If, Actions = [] }: Usable): string | undefined {
	if (Targets === "Self" && (Area ?? Delivery)) return `Targets = "Self" takes no ${Area ? "Area" : "Delivery"}`;
	if (Delivery && Area?.Around === "Self") return "the Area of a Delivery is around where it lands";
	if (Area?.Around === "Self" && typeIs(If, "table") && ("Target" in If || "Enemy" in If))
		return "an Area around Self has no one Target for its If; put that on the actions";
	const revives = Actions.some((action) => "Revive" in action && action.On !== "Self");
	if (revives && Targets !== "Dead" && !Actions.some((action) => "Damage" in action))
		return 'Revive needs Targets = "Dead"';
}

/** Validates how the fields of a skill or a consumable combine. Adds a message to `faults` for each problem. */
export function checkUsable(usable: Usable, path: string, faults: string[]): void {
	for (const problem of [timingProblem, targetingProblem].mapFiltered((find) => find(usable)))
		faults.push(`${path}: ${problem}`);
	const { Cost, Cooldown, Chance, CastTime, Channel, Hold, If, Range, Area, Delivery, Actions = [] } = usable;
	const available: AvailableValues = new Set(Hold ? ["Held"] : []);
	checkEventValues({ Cost, Cooldown, Chance, CastTime, Channel, Hold, If }, new Set(), path, faults);
	checkEventValues({ Range }, Delivery ? available : new Set(), path, faults);
	checkEventValues({ Area, Delivery }, available, path, faults);
	checkActions(Actions, available, path, faults);
}

/** Returns the event values that a trigger's amounts and conditions can read when the trigger fires. */
function availableValuesFor({ When }: Trigger, isEffect: boolean): AvailableValues {
	// An effect keeps the event values of the action that applied it, so the effect's own events can read them.
	const available: AvailableValues = new Set(
		isEffectEvent(When) ? [...HIT_VALUES, "Healed", "Held", "Cause"] : ["Cause"],
	);
	if (When === "Healed" || When === "HealDealt") available.add("Healed");
	else if (When !== "EffectGained" && When !== "EffectLost") for (const name of HIT_VALUES) available.add(name);
	return isEffect ? available.add("Stacks") : available;
}

function triggerProblem(
	{ When, If, Area, Targets, Actions }: Trigger,
	effect: EffectSpec | undefined,
): string | undefined {
	if (Actions.some((action) => "Wait" in action))
		return "only a skill can Wait; apply an effect with an Expired trigger";
	if (When === "Death" && !Area && Actions.some((action) => "Revive" in action && action.On !== "Self"))
		return 'this Revive would fall on the killer; give it On = "Self"';
	if (Targets !== undefined && !Area) return "Targets goes only with an Area";
	if (!effect) return isEffectEvent(When) ? `${When} goes only with an effect` : undefined;
	if (When === "Tick" && effect.Period === undefined) return "Tick needs the effect to have a Period";
	const [stacks, maxStacks] = [typeIs(If, "table") ? (If as ConditionSpec).Stacks : undefined, effect.MaxStacks ?? 1];
	if (typeIs(stacks, "number") && stacks > maxStacks)
		return `it needs ${stacks} stacks, but MaxStacks is ${maxStacks}`;
}

/**
 * Validates the modifiers, aura and triggers that an effect or an item grants. For an effect, `effect` is the same
 * table as `grants`. For an item, `effect` is undefined.
 */
export function checkGrants(grants: Grants, effect: EffectSpec | undefined, path: string, faults: string[]): void {
	const { Modifiers, Aura, Triggers = [] } = grants;
	checkEventValues({ Modifiers: effect ? undefined : Modifiers, Aura }, new Set(), path, faults);
	for (const position of $range(1, Triggers.size())) {
		const trigger = Triggers[position - 1];
		const [triggerPath, available] = [
			joinPath(joinPath(path, "Triggers"), position),
			availableValuesFor(trigger, effect !== undefined),
		];
		const problem = triggerProblem(trigger, effect);
		if (problem !== undefined) faults.push(`${triggerPath}: ${problem}`);
		checkEventValues({ ...trigger, Actions: undefined }, available, triggerPath, faults);
		checkActions(trigger.Actions, available, triggerPath, faults);
	}
}

const EQUIPMENT_FIELDS = [
	"Modifiers",
	"DamageModifiers",
	"HealModifiers",
	"Immunities",
	"Aura",
	"Triggers",
	"WeaponType",
	"Skills",
] as const;

/**
 * Returns an error message if an item mixes up equipment fields and consumable fields. `usableFields` names the fields
 * that skills and consumables share.
 */
export function itemProblem(item: ItemSpec, usableFields: readonly string[]): string | undefined {
	if (item.Slot !== undefined && item.Actions) return "expected a Slot, or else Actions";
	const equipmentField = item.Slot === undefined ? EQUIPMENT_FIELDS.find((key) => key in item) : undefined;
	if (equipmentField !== undefined) return `${equipmentField} goes only with a Slot`;
	const usableField = item.Actions ? undefined : usableFields.find((key) => key in item);
	return usableField === undefined ? undefined : `${usableField} goes only with Actions`;
}
