//!native
//!optimize 2
// Implements each kind of action. `owner` is the skill, item or effect whose action list is running.
import { amountsOf, evaluateScaledAmount } from "../damage/amounts";
import { NO_TAGS } from "../damage/DamageUnit";
import { heal } from "../damage/healing";
import { cueDataOf, hitFrom, resolveHit, toTagSet } from "../damage/pipeline";
import { idOf } from "../definitions/ids";
import { indirectHitOptions, tickTagsOf } from "../effects/ticks";
import type { ApplyOptions } from "../effects/Application";
import { LARGEST, evaluateInRange } from "../evaluation/amounts";
import type { Amount } from "../types/amounts";
import type { Hit } from "../types/damage";
import type { Action } from "../types/skills";
import { checkOutsideBatch } from "../units/BaseUnit";
import type { NamedDefinition } from "../units/triggerQueueing";
import type { SkillUnit } from "./SkillUnit";
import type { ActionContext, UseContext } from "./ActionContext";

type ActionOf<Kind extends string> = Extract<Action, Record<Kind, unknown>>;

/** The smallest fraction of its maximum health that a revived unit gets. */
const MIN_REVIVE_FRACTION = 1e-9;

function tagsOf(owner: NamedDefinition, context: ActionContext): Hit["Tags"] {
	return context.isTick ? tickTagsOf(owner) : owner.Tags ? toTagSet(owner.Tags) : NO_TAGS;
}

function evaluateOptional(amount: Amount | undefined, context: ActionContext, receiver: SkillUnit): number | undefined {
	return amount === undefined ? undefined : evaluateInRange(amount, context, receiver);
}

function runDamage(
	{ Damage }: ActionOf<"Damage">,
	context: ActionContext,
	receiver: SkillUnit,
	owner: NamedDefinition,
): boolean {
	const { Source: source, isInFlight } = context;
	// The target of an action in flight may have died since the launch. That is normal, so no hit is recorded.
	if (isInFlight && receiver.life.isDeadOrDestroyed) return false;
	const hit = hitFrom(
		Damage,
		source,
		receiver,
		amountsOf(Damage, context, receiver),
		tagsOf(owner, context),
		owner.Id,
	);
	const attacker = isInFlight ? (context.sourceSnapshot ?? source?.attackerSnapshot) : undefined;
	context.Hits.push(resolveHit(hit, context.isIndirect ? indirectHitOptions(Damage) : Damage, attacker));
	if (!context.keepsEventValues) context.Hit = hit;
	if (context.totals) context.totals = { Healed: context.totals.Healed };
	return hit.Outcome === "Hit";
}

function runHeal(
	{ Heal }: ActionOf<"Heal">,
	context: ActionContext,
	receiver: SkillUnit,
	owner: NamedDefinition,
): void {
	const options = {
		Pool: Heal.Pool,
		Cue: Heal.Cue,
		cause: owner,
		tags: tagsOf(owner, context),
		modifiers: context.sourceSnapshot?.modifiers,
	};
	const healing = heal(receiver, context.Source, evaluateScaledAmount(Heal, context, receiver), options);
	if (!context.keepsEventValues) context.Healing = healing;
	if (context.totals) context.totals = { ...context.totals, Healed: healing.Healed };
}

function applyEffect(
	action: ActionOf<"Effect">,
	context: ActionContext,
	receiver: SkillUnit,
	owner: NamedDefinition,
): void {
	// The only effect that an action can name by id is the effect that owns the action's trigger.
	const effect = typeIs(action.Effect, "string") ? owner : action.Effect;
	const stacks = math.floor(evaluateOptional(action.Stacks, context, receiver) ?? 1);
	const options: ApplyOptions = {
		Stacks: stacks,
		Duration: evaluateOptional(action.Duration, context, receiver),
		Magnitude: evaluateOptional(action.Magnitude, context, receiver),
		actionContext: context,
		isInFlight: context.isInFlight,
	};
	if (stacks > 0) receiver.effects.apply(effect, context.Source, options);
	if (!context.keepsStacks) context.Stacks = receiver.effects.countStacks(effect.Id);
}

function removeEffect({ Remove, Stacks }: ActionOf<"Remove">, context: ActionContext, receiver: SkillUnit): void {
	const removed = receiver.effects.removeStacks(
		idOf(Remove),
		math.floor(evaluateOptional(Stacks, context, receiver) ?? math.huge),
	);
	if (!context.keepsStacks) context.Stacks = removed;
}

function addShield({ Shield }: ActionOf<"Shield">, context: ActionContext, receiver: SkillUnit): void {
	const [Amount, Duration] = [
		math.min(evaluateScaledAmount(Shield, context, receiver), LARGEST),
		evaluateOptional(Shield.Duration, context, receiver),
	];
	if (Amount > 0 && Duration !== 0 && !receiver.life.isDeadOrDestroyed) receiver.shields.add({ Amount, Duration });
}

function changeCooldown(
	{ Cooldown: { Skill, Set, Add = 0 } }: ActionOf<"Cooldown">,
	context: ActionContext,
	receiver: SkillUnit,
): void {
	const [id, skills] = [idOf(Skill), receiver.skills];
	const seconds =
		evaluateOptional(Set, context, receiver) ??
		evaluateInRange(Add, context, receiver, -LARGEST) + skills.cooldownOf("Skill", id);
	if (!receiver.life.isDestroyed) skills.setCooldown("Skill", id, math.max(0, seconds));
}

function revive({ Revive }: ActionOf<"Revive">, context: ActionContext, receiver: SkillUnit): void {
	const fraction = evaluateInRange(Revive, context, receiver, MIN_REVIVE_FRACTION, 1);
	// If Self cannot be revived because its Humanoid died first, the game made no mistake, so skip without an error.
	if (!receiver.life.isDestroyed && (receiver !== context.Self || receiver.life.canRevive()))
		receiver.Revive(fraction);
}

/** Runs one action on `receiver`. Returns false if the action was a `Damage` action whose hit did not land. */
export function runAction(
	action: Action,
	context: ActionContext,
	receiver: SkillUnit,
	owner: NamedDefinition,
): boolean {
	if (receiver.Stats.transaction) checkOutsideBatch(receiver, "act on it");
	if ("Damage" in action) return runDamage(action, context, receiver, owner);
	if ("Heal" in action) runHeal(action, context, receiver, owner);
	else if ("Effect" in action) applyEffect(action, context, receiver, owner);
	else if ("Remove" in action) removeEffect(action, context, receiver);
	else if ("Shield" in action) addShield(action, context, receiver);
	else if ("Dispel" in action) receiver.effects.dispel(action.Dispel);
	else if ("Cooldown" in action) changeCooldown(action, context, receiver);
	else if ("Revive" in action) revive(action, context, receiver);
	else if ("Cue" in action)
		receiver.world.events.emit("CuePlayed", receiver, action.Cue, {
			...(context.Hit && cueDataOf(context.Hit)),
			...action.Data,
		});
	else if ("Run" in action) receiver.world.userCode.run(action.Run, context as UseContext);
	return true;
}
