//!native
//!optimize 2
// Running a list of actions.
import { report } from "../../support/errors";
import { findImmunity } from "../damage/modifying";
import { toTagSet } from "../damage/pipeline";
import { holds } from "../scenes/conditions";
import type { Action } from "../types/skills";
import type { Named } from "../units/provoking";
import type { Act } from "./Act";
import { runAction } from "./actions";
import type { Actor } from "./Actor";

/** An immunity stops the whole of a hostile skill, so it also holds against one that deals no damage. */
function isBlocked(source: Actor, target: Actor, owner: Named): boolean {
	if (source.team.isAlly(target)) return false;
	if (target.tags.resists(owner)) return true;
	if (!owner.Tags) return false;
	const blow = { Source: source, Target: target, Tags: toTagSet(owner.Tags), Amounts: {} };
	// Each of its hits will roll for itself.
	const immunity = findImmunity(target.damageModifiers.list, blow, { assumed: false });
	if (immunity?.spec.Tag === undefined) return false;
	immunity.spend();
	return true;
}

/** Keeps the actions from a target that is immune to what they belong to. */
export function admit(owner: Named, act: Act): void {
	const { Source: source, Target: target } = act;
	if (!source || !isBlocked(source, target, owner)) return;
	act.isStopped = true;
	target.world.events.state("Resisted", target, owner.Id);
}

/** An action that fails is reported, and the rest go on. */
function attempt(action: Action, act: Act, isOnSelf: boolean, owner: Named): void {
	if ((!isOnSelf && act.isStopped) || (action.If && !holds(action.If, act))) return;
	const [didRun, result] = pcall(runAction, action, act, isOnSelf ? act.Self : act.Target, owner);
	if (!didRun) report(`${act.Self.Instance.GetFullName()}: an action of ${owner.Id} failed: ${result}`);
	else if (!result && !isOnSelf) act.isStopped = true;
}

/** Runs the actions from the one at `from`. If it comes to a wait, it gives that one's place. */
export function perform(owner: Named, actions: readonly Action[], act: Act, from = 0): number | undefined {
	for (const at of $range(from, actions.size() - 1)) {
		const action = actions[at];
		if (act.Self.life.isOver && !act.isInFlight) return;
		if (!("Wait" in action))
			attempt(action, act, action.On === "Self" || (action.On === undefined && act.isIndirect === true), owner);
		else if (!action.If || holds(action.If, act)) return at;
	}
}
