//!native
//!optimize 2
// Runs a list of actions, on a single target or on every unit in an area.
import { report } from "../../support/errors";
import type { DamageModifier } from "../damage/DamageModifier";
import { findImmunity } from "../damage/modifying";
import { newHit, queueHitTriggers, toTagSet } from "../damage/pipeline";
import { eventValuesOf } from "../evaluation/amounts";
import { checkCondition } from "../evaluation/conditions";
import type { EventFigure } from "../types/amounts";
import type { Action } from "../types/skills";
import type { NamedDefinition } from "../units/triggerQueueing";
import { isImmuneTo } from "../units/tagging";
import { areAllies } from "../units/teams";
import type { ActionContext } from "./ActionContext";
import { runAction } from "./actions";
import type { SkillUnit } from "./SkillUnit";

/**
 * Checks whether the target is immune to a hostile skill as a whole, even a skill that deals no damage. Returns true
 * for an entry in `Immunities`, the modifier for a damage modifier that is immune to a tag, and otherwise false.
 */
function blockerOf(source: SkillUnit, target: SkillUnit, owner: NamedDefinition): DamageModifier | boolean {
	if (areAllies(source, target)) return false;
	if (isImmuneTo(target, owner)) return true;
	if (!owner.Tags) return false;
	const subject = { Source: source, Target: target, Tags: toTagSet(owner.Tags), Amounts: {} };
	// Do not roll an immunity's chance here, because each of the skill's hits makes its own roll.
	const immunity = findImmunity(target.damageModifiers, subject, { assumedRoll: false });
	return immunity?.spec.Tag !== undefined && immunity;
}

/** Stops the actions on the target if the target is immune to `owner`. Triggers see a hit with the outcome `Immune`. */
export function checkImmunity(owner: NamedDefinition, context: ActionContext): void {
	const { Source: source, Target: target } = context;
	const blocker = source !== undefined && blockerOf(source, target, owner);
	if (!blocker) return;
	context.isStopped = true;
	target.world.events.batch(() => {
		queueHitTriggers({ ...newHit(source, target, {}, toTagSet(owner.Tags), owner.Id), Outcome: "Immune" });
		if (blocker !== true) blocker.spend();
		target.world.events.emit("Resisted", target, owner.Id);
	});
}

/**
 * Sets the event values to zero for a damage or heal action that was stopped or did not land. Otherwise a later action
 * would read the values of an earlier hit or healing.
 */
function zeroEventValues(action: Action, context: ActionContext): void {
	if (context.keepsEventValues) return;
	if ("Damage" in action) context.totals = { ...context.totals, Dealt: 0, Absorbed: 0 };
	else if ("Heal" in action) context.totals = { ...context.totals, Healed: 0 };
}

/** Runs one action if its condition passes. An action that throws is reported, and the remaining actions still run. */
function tryAction(action: Action, context: ActionContext, isOnSelf: boolean, owner: NamedDefinition): void {
	if (!isOnSelf && context.isStopped) return zeroEventValues(action, context);
	if (action.If && !checkCondition(action.If, context)) return;
	const [didRun, result] = pcall(runAction, action, context, isOnSelf ? context.Self : context.Target, owner);
	if (!didRun) report(`${context.Self.Instance.GetFullName()}: an action of ${owner.Id} failed: ${result}`);
	else if (!result) {
		zeroEventValues(action, context);
		if (!isOnSelf) context.isStopped = true;
	}
}

/**
 * Creates the context for one target of an area or a delivery, and checks the target's immunity. The context is in
 * flight, so all its actions run even if the user dies in the meantime.
 */
export function contextForTarget(target: SkillUnit, owner: NamedDefinition, parent: ActionContext): ActionContext {
	const context = { ...parent, Target: target, isInFlight: true, isStopped: undefined };
	if (!context.keepsEventValues) [context.Hit, context.Healing, context.totals] = [undefined, undefined, undefined];
	checkImmunity(owner, context);
	return context;
}

/** Returns a context for each unit in the area. If the search throws, reports the error and returns no contexts. */
function contextsForArea(
	owner: NamedDefinition,
	parent: ActionContext,
	findTargets: () => SkillUnit[],
): ActionContext[] {
	const [didRun, result] = pcall(findTargets);
	if (!didRun) report(`${parent.Self.Instance.GetFullName()}: the area of ${owner.Id} failed: ${result}`);
	return didRun ? result.map((target) => contextForTarget(target, owner, parent)) : [];
}

/** Gives the parent context the sum of all targets' event values and the nearest target's hit, for actions on Self. */
function sumEventValues(parent: ActionContext, contexts: readonly ActionContext[]): void {
	const eventValues = contexts.map(eventValuesOf);
	const sum = (name: EventFigure): number => eventValues.reduce((total, each) => total + (each[name] ?? 0), 0);
	parent.totals = { Dealt: sum("Dealt"), Absorbed: sum("Absorbed"), Healed: sum("Healed") };
	parent.Hit = contexts.find(({ Hit }) => Hit !== undefined)?.Hit;
}

/**
 * Runs the actions from index `from`. Stops at the first `Wait` whose condition passes, and returns the index of that
 * `Wait`. If `findTargets` is given, each action runs on every unit found before the next action starts.
 */
export function runActions(
	owner: NamedDefinition,
	actions: readonly Action[],
	context: ActionContext,
	from = 0,
	findTargets?: () => SkillUnit[],
): number | undefined {
	let contexts: ActionContext[] | undefined;
	for (const index of $range(from, actions.size() - 1)) {
		const action = actions[index];
		if (context.Self.life.isDeadOrDestroyed && !context.isInFlight && !contexts) return;
		const on = action.On;
		if ("Wait" in action) {
			if (!action.If || checkCondition(action.If, context)) return index;
		} else if (on === "Self" || !findTargets) {
			tryAction(action, context, on === undefined ? context.isIndirect === true : on === "Self", owner);
		} else {
			contexts ??= contextsForArea(owner, context, findTargets);
			for (const each of contexts) tryAction(action, each, false, owner);
			if (!context.keepsEventValues) sumEventValues(context, contexts);
		}
	}
}
