// Fields that are each well formed, but cannot work together.
import { joinPath } from "../../support/errors";
import type { ConditionSpec } from "../types/conditions";
import type { EffectSpec, Grants } from "../types/effects";
import type { ItemSpec, Usable } from "../types/skills";
import type { Trigger } from "../types/triggers";
import { checkActions, checkAsked, type AvailableValues, OF_A_HIT } from "./eventValues";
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

function aimProblem({ Targets, Area, Delivery, If, Actions = [] }: Usable): string | undefined {
	if (Targets === "Self" && (Area ?? Delivery)) return `Targets = "Self" takes no ${Area ? "Area" : "Delivery"}`;
	if (Delivery && Area?.Around === "Self") return "the Area of a Delivery is around where it lands";
	if (Area?.Around === "Self" && typeIs(If, "table") && ("Target" in If || "Enemy" in If))
		return "an Area around Self has no one Target for its If; put that on the actions";
	const revives = Actions.some((action) => "Revive" in action && action.On !== "Self");
	if (revives && Targets !== "Dead" && !Actions.some((action) => "Damage" in action))
		return 'Revive needs Targets = "Dead"';
}

export function checkUsable(usable: Usable, path: string, faults: string[]): void {
	for (const problem of [timingProblem, aimProblem].mapFiltered((find) => find(usable)))
		faults.push(`${path}: ${problem}`);
	const { Cost, Cooldown, Chance, CastTime, Channel, Hold, If, Range, Area, Delivery, Actions = [] } = usable;
	const known: AvailableValues = new Set(Hold ? ["Held"] : []);
	checkAsked({ Cost, Cooldown, Chance, CastTime, Channel, Hold, If }, new Set(), path, faults);
	checkAsked({ Range }, Delivery ? known : new Set(), path, faults);
	checkAsked({ Area, Delivery }, known, path, faults);
	checkActions(Actions, known, path, faults);
}

function knownAt({ When }: Trigger, isEffect: boolean): AvailableValues {
	// An effect keeps the figures of the action that applied it.
	const known: AvailableValues = new Set(isEffectEvent(When) ? [...OF_A_HIT, "Healed", "Held", "Cause"] : ["Cause"]);
	if (When === "Healed" || When === "HealDealt") known.add("Healed");
	else if (When !== "EffectGained" && When !== "EffectLost") for (const name of OF_A_HIT) known.add(name);
	return isEffect ? known.add("Stacks") : known;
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
	const [stacks, most] = [typeIs(If, "table") ? (If as ConditionSpec).Stacks : undefined, effect.MaxStacks ?? 1];
	if (typeIs(stacks, "number") && stacks > most) return `it needs ${stacks} stacks, but MaxStacks is ${most}`;
}

/** `effect` is the same table again, unless it is an item. */
export function checkGrants(grants: Grants, effect: EffectSpec | undefined, path: string, faults: string[]): void {
	const { Modifiers, Aura, Triggers = [] } = grants;
	checkAsked({ Modifiers: effect ? undefined : Modifiers, Aura }, new Set(), path, faults);
	for (const at of $range(1, Triggers.size())) {
		const trigger = Triggers[at - 1];
		const [place, known] = [joinPath(joinPath(path, "Triggers"), at), knownAt(trigger, effect !== undefined)];
		const problem = triggerProblem(trigger, effect);
		if (problem !== undefined) faults.push(`${place}: ${problem}`);
		checkAsked({ ...trigger, Actions: undefined }, known, place, faults);
		checkActions(trigger.Actions, known, place, faults);
	}
}

const FOR_EQUIPMENT = [
	"Modifiers",
	"DamageModifiers",
	"HealModifiers",
	"Immunities",
	"Aura",
	"Triggers",
	"WeaponType",
	"Skills",
] as const;

/** `forUse` names the fields that skills and consumables share. */
export function itemProblem(item: ItemSpec, forUse: readonly string[]): string | undefined {
	if (item.Slot !== undefined && item.Actions) return "expected a Slot, or else Actions";
	const worn = item.Slot === undefined ? FOR_EQUIPMENT.find((key) => key in item) : undefined;
	if (worn !== undefined) return `${worn} goes only with a Slot`;
	const used = item.Actions ? undefined : forUse.find((key) => key in item);
	return used === undefined ? undefined : `${used} goes only with Actions`;
}
