import { report } from "../../support/errors";
import { playCue } from "../readers/CueOutbox";
import { amountsOf, scaledAmount } from "../damage/amounts";
import { heal } from "../damage/healing";
import { runUserCode } from "../damage/hooks";
import { cueDataOf, strike, toTagSet } from "../damage/pipeline";
import type { Hit } from "../types/damage";
import { applyEffect, dispel } from "../effects/effects";
import { addShield } from "../damage/Shields";
import type { UnitState } from "../units/Fighter";
import type { Action, Item, Skill, SkillUse } from "../types/skills";

/** False if it was a hit that did not land. */
function runAction(action: Action, source: UnitState, target: UnitState, usable: Skill | Item, use: SkillUse): boolean {
	const hits = use.Hits as Hit[];
	if ("Damage" in action) {
		const hit = strike(
			target,
			source,
			amountsOf(action.Damage, source),
			toTagSet(usable.Tags),
			action.Damage,
			usable.Id,
		);
		hits.push(hit);
		return hit.Outcome === "Hit";
	} else if ("Heal" in action) {
		heal(target, source, scaledAmount(action.Heal, source), action.Heal);
	} else if ("Effect" in action) {
		applyEffect(target, action.Effect, source);
	} else if ("Shield" in action) {
		if (!target.isDead && !target.isDestroyed) addShield(target, action.Shield);
	} else if ("Dispel" in action) {
		dispel(target, action.Dispel);
	} else if ("Cue" in action) {
		playCue(target, action.Cue, {
			...(hits.isEmpty() ? undefined : cueDataOf(hits[hits.size() - 1])),
			...action.Data,
		});
	} else {
		const problem = runUserCode(source.world, action.Run, use);
		if (problem !== undefined) error(problem, 0);
	}
	return true;
}

/** The skill has been paid for by now, so an action that fails is reported and the rest go on. */
export function runActions(
	source: UnitState,
	target: UnitState,
	usable: Skill | Item,
	use: SkillUse,
	reachesTarget: boolean,
): void {
	for (const action of usable.Actions!) {
		const isOnSelf = action.On === "Self";
		if (source.isDead || source.isDestroyed) return;
		if (!isOnSelf && !reachesTarget) continue;

		const [didRun, result] = pcall(runAction, action, source, isOnSelf ? source : target, usable, use);
		if (!didRun) report(`${source.Instance.GetFullName()}: an action of ${usable.Id} failed: ${result}`);
		else if (!result && !isOnSelf) reachesTarget = false;
	}
}
