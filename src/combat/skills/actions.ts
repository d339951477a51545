//!native
//!optimize 2
// What each kind of action does.
import { amountsOf, sizeOf } from "../damage/amounts";
import { NO_TAGS } from "../damage/DamageUnit";
import { heal } from "../damage/healing";
import { cueDataOf, hitFrom, resolveHit, toTagSet } from "../damage/pipeline";
import { idOf } from "../definitions/ids";
import { indirectHitOptions, tickTagsOf } from "../effects/ticks";
import { LARGEST, evaluateInRange } from "../evaluation/amounts";
import type { Amount } from "../types/amounts";
import type { Hit } from "../types/damage";
import type { Action } from "../types/skills";
import { checkOutsideBatch } from "../units/BaseUnit";
import type { NamedDefinition } from "../units/triggerQueueing";
import type { SkillUnit } from "./SkillUnit";
import type { ActionContext, UseContext } from "./ActionContext";

type Of<Kind extends string> = Extract<Action, Record<Kind, unknown>>;

/** The least of its health that a revived unit gets. */
const LEAST_SHARE = 1e-9;

function tagsOf(owner: NamedDefinition, act: ActionContext): Hit["Tags"] {
	return act.isTick ? tickTagsOf(owner) : owner.Tags ? toTagSet(owner.Tags) : NO_TAGS;
}

function optional(amount: Amount | undefined, act: ActionContext, receiver: SkillUnit): number | undefined {
	return amount === undefined ? undefined : evaluateInRange(amount, act, receiver);
}

function damage({ Damage }: Of<"Damage">, act: ActionContext, receiver: SkillUnit, owner: NamedDefinition): boolean {
	const { Source: source, isInFlight } = act;
	// What is in flight may find its target gone, which is not worth telling.
	if (isInFlight && receiver.life.isOver) return false;
	const hit = hitFrom(Damage, source, receiver, amountsOf(Damage, act, receiver), tagsOf(owner, act), owner.Id);
	const offence = isInFlight ? (act.numbers ?? source?.attackerSnapshot) : undefined;
	act.Hits.push(resolveHit(hit, act.isIndirect ? indirectHitOptions(Damage) : Damage, offence));
	if (!act.keepsFigures) act.Hit = hit;
	if (act.totals) act.totals = { Healed: act.totals.Healed };
	return hit.Outcome === "Hit";
}

function restore({ Heal }: Of<"Heal">, act: ActionContext, receiver: SkillUnit, owner: NamedDefinition): void {
	const manner = {
		Pool: Heal.Pool,
		Cue: Heal.Cue,
		cause: owner,
		tags: tagsOf(owner, act),
		modifiers: act.numbers?.modifiers,
	};
	const healing = heal(receiver, act.Source, sizeOf(Heal, act, receiver), manner);
	if (!act.keepsFigures) act.Healing = healing;
	if (act.totals) act.totals = { ...act.totals, Healed: healing.Healed };
}

function applyEffect(action: Of<"Effect">, act: ActionContext, receiver: SkillUnit, owner: NamedDefinition): void {
	// A definition may name by id only the effect whose trigger this is.
	const effect = typeIs(action.Effect, "string") ? owner : action.Effect;
	const how = {
		Stacks: math.floor(optional(action.Stacks, act, receiver) ?? 1),
		Duration: optional(action.Duration, act, receiver),
		Magnitude: optional(action.Magnitude, act, receiver),
		from: act,
		isInFlight: act.isInFlight,
	};
	if (how.Stacks > 0) receiver.effects.apply(effect, act.Source, how);
	if (!act.keepsStacks) act.Stacks = receiver.effects.countStacks(effect.Id);
}

function removeEffect({ Remove, Stacks }: Of<"Remove">, act: ActionContext, receiver: SkillUnit): void {
	const removed = receiver.effects.removeStacks(
		idOf(Remove),
		math.floor(optional(Stacks, act, receiver) ?? math.huge),
	);
	if (!act.keepsStacks) act.Stacks = removed;
}

function shield({ Shield }: Of<"Shield">, act: ActionContext, receiver: SkillUnit): void {
	const [Amount, Duration] = [
		math.min(sizeOf(Shield, act, receiver), LARGEST),
		optional(Shield.Duration, act, receiver),
	];
	if (Amount > 0 && Duration !== 0 && !receiver.life.isOver) receiver.shields.add({ Amount, Duration });
}

function changeCooldown(
	{ Cooldown: { Skill, Set, Add = 0 } }: Of<"Cooldown">,
	act: ActionContext,
	receiver: SkillUnit,
): void {
	const [id, skills] = [idOf(Skill), receiver.skills];
	const seconds =
		optional(Set, act, receiver) ?? evaluateInRange(Add, act, receiver, -LARGEST) + skills.cooldownOf("Skill", id);
	if (!receiver.life.isDestroyed) skills.setCooldown("Skill", id, math.max(0, seconds));
}

function revive({ Revive }: Of<"Revive">, act: ActionContext, receiver: SkillUnit): void {
	const share = evaluateInRange(Revive, act, receiver, LEAST_SHARE, 1);
	// A holder whose Humanoid died first is no fault of the game's.
	if (!receiver.life.isDestroyed && (receiver !== act.Self || receiver.life.canRevive())) receiver.Revive(share);
}

/** False if it was a hit that did not land. */
export function runAction(action: Action, act: ActionContext, receiver: SkillUnit, owner: NamedDefinition): boolean {
	if (receiver.Stats.transaction) checkOutsideBatch(receiver, "act on it");
	if ("Damage" in action) return damage(action, act, receiver, owner);
	if ("Heal" in action) restore(action, act, receiver, owner);
	else if ("Effect" in action) applyEffect(action, act, receiver, owner);
	else if ("Remove" in action) removeEffect(action, act, receiver);
	else if ("Shield" in action) shield(action, act, receiver);
	else if ("Dispel" in action) receiver.effects.dispel(action.Dispel);
	else if ("Cooldown" in action) changeCooldown(action, act, receiver);
	else if ("Revive" in action) revive(action, act, receiver);
	else if ("Cue" in action)
		receiver.world.events.emit("CuePlayed", receiver, action.Cue, {
			...(act.Hit && cueDataOf(act.Hit)),
			...action.Data,
		});
	else if ("Run" in action) receiver.world.userCode.run(action.Run, act as UseContext);
	return true;
}
