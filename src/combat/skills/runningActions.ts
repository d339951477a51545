//!native
//!optimize 2
// Running a list of actions.
import { report } from "../../support/errors";
import type { DamageModifier } from "../damage/DamageModifier";
import { findImmunity } from "../damage/modifying";
import { newHit, queueHitTriggers, toTagSet } from "../damage/pipeline";
import { eventValuesOf } from "../evaluation/amounts";
import { checkCondition } from "../evaluation/conditions";
import type { EventFigure } from "../types/amounts";
import type { Action } from "../types/skills";
import type { NamedDefinition } from "../units/triggerQueueing";
import { resists } from "../units/tagging";
import { areAllies } from "../units/teams";
import type { ActionContext } from "./ActionContext";
import { runAction } from "./actions";
import type { SkillUnit } from "./SkillUnit";

/** An immunity stops the whole of a hostile skill, so it also holds against one that deals no damage. */
function blockerOf(source: SkillUnit, target: SkillUnit, owner: NamedDefinition): DamageModifier | boolean {
	if (areAllies(source, target)) return false;
	if (resists(target, owner)) return true;
	if (!owner.Tags) return false;
	const blow = { Source: source, Target: target, Tags: toTagSet(owner.Tags), Amounts: {} };
	// Each of its hits will roll for itself.
	const immunity = findImmunity(target.damageModifiers, blow, { assumed: false });
	return immunity?.spec.Tag !== undefined && immunity;
}

/** Keeps the actions from a target that is immune to what they belong to. Triggers hear that as a hit which failed. */
export function checkImmunity(owner: NamedDefinition, act: ActionContext): void {
	const { Source: source, Target: target } = act;
	const blocker = source !== undefined && blockerOf(source, target, owner);
	if (!blocker) return;
	act.isStopped = true;
	target.world.events.batch(() => {
		queueHitTriggers({ ...newHit(source, target, {}, toTagSet(owner.Tags), owner.Id), Outcome: "Immune" });
		if (blocker !== true) blocker.spend();
		target.world.events.emit("Resisted", target, owner.Id);
	});
}

/** A later action must not take an earlier hit or healing for that of this one, which came to nothing. */
function noteNothing(action: Action, act: ActionContext): void {
	if (act.keepsFigures) return;
	if ("Damage" in action) act.totals = { ...act.totals, Dealt: 0, Absorbed: 0 };
	else if ("Heal" in action) act.totals = { ...act.totals, Healed: 0 };
}

/** An action that fails is reported, and the rest go on. */
function attempt(action: Action, act: ActionContext, isOnSelf: boolean, owner: NamedDefinition): void {
	if (!isOnSelf && act.isStopped) return noteNothing(action, act);
	if (action.If && !checkCondition(action.If, act)) return;
	const [didRun, result] = pcall(runAction, action, act, isOnSelf ? act.Self : act.Target, owner);
	if (!didRun) report(`${act.Self.Instance.GetFullName()}: an action of ${owner.Id} failed: ${result}`);
	else if (!result) {
		noteNothing(action, act);
		if (!isOnSelf) act.isStopped = true;
	}
}

/** The scene of the actions on one unit of several. They all happen, whatever becomes of the user meanwhile. */
export function contextForTarget(target: SkillUnit, owner: NamedDefinition, whole: ActionContext): ActionContext {
	const act = { ...whole, Target: target, isInFlight: true, isStopped: undefined };
	if (!act.keepsFigures) [act.Hit, act.Healing, act.totals] = [undefined, undefined, undefined];
	checkImmunity(owner, act);
	return act;
}

function spread(owner: NamedDefinition, whole: ActionContext, gather: () => SkillUnit[]): ActionContext[] {
	const [didRun, result] = pcall(gather);
	if (!didRun) report(`${whole.Self.Instance.GetFullName()}: the area of ${owner.Id} failed: ${result}`);
	return didRun ? result.map((target) => contextForTarget(target, owner, whole)) : [];
}

/** For the actions on Self: the figures of all the units added up, and the nearest one's hit. */
function addUp(whole: ActionContext, acts: readonly ActionContext[]): void {
	const figures = acts.map(eventValuesOf);
	const sum = (name: EventFigure): number => figures.reduce((total, each) => total + (each[name] ?? 0), 0);
	whole.totals = { Dealt: sum("Dealt"), Absorbed: sum("Absorbed"), Healed: sum("Healed") };
	whole.Hit = acts.find(({ Hit }) => Hit !== undefined)?.Hit;
}

/**
 * Runs the actions from the one at `from`, each on every unit that `gather` finds, if given, before the next. If it comes
 * to a wait, it gives that one's place.
 */
export function runActions(
	owner: NamedDefinition,
	actions: readonly Action[],
	act: ActionContext,
	from = 0,
	gather?: () => SkillUnit[],
): number | undefined {
	let acts: ActionContext[] | undefined;
	for (const at of $range(from, actions.size() - 1)) {
		const action = actions[at];
		if (act.Self.life.isOver && !act.isInFlight && !acts) return;
		const on = action.On;
		if ("Wait" in action) {
			if (!action.If || checkCondition(action.If, act)) return at;
		} else if (on === "Self" || !gather) {
			attempt(action, act, on === undefined ? act.isIndirect === true : on === "Self", owner);
		} else {
			acts ??= spread(owner, act, gather);
			for (const each of acts) attempt(action, each, false, owner);
			if (!act.keepsFigures) addUp(act, acts);
		}
	}
}
