//!native
//!optimize 2
import { report } from "../../support/errors";
import { amountsOf, scaledAmount } from "../damage/amounts";
import { heal } from "../damage/healing";
import { cueDataOf, newHit, strike, toTagSet } from "../damage/pipeline";
import type { Bearer } from "../effects/Effects";
import type { Hit } from "../types/damage";
import type { Action, Item, Skill, SkillUse } from "../types/skills";

/** A use that has been paid for. */
export interface OpenUse extends SkillUse {
	readonly Source: Bearer;
	readonly Target: Bearer;
	readonly Hits: Hit[];
}

/** False if it was a hit that did not land. */
function runAction(action: Action, source: Bearer, target: Bearer, usable: Skill | Item, use: OpenUse): boolean {
	const hits = use.Hits;
	if ("Damage" in action) {
		const hit = newHit(source, target, amountsOf(action.Damage, source), toTagSet(usable.Tags), usable.Id);
		hits.push(strike(hit, action.Damage));
		return hit.Outcome === "Hit";
	} else if ("Heal" in action) {
		heal(target, source, scaledAmount(action.Heal, source), action.Heal);
	} else if ("Effect" in action) {
		target.effects.apply(action.Effect, source);
	} else if ("Shield" in action) {
		if (!target.life.isOver) target.shields.add(action.Shield);
	} else if ("Dispel" in action) {
		target.effects.dispel(action.Dispel);
	} else if ("Cue" in action) {
		const latest = hits.isEmpty() ? undefined : cueDataOf(hits[hits.size() - 1]);
		source.world.events.state("Cued", target, action.Cue, { ...latest, ...action.Data });
	} else {
		const problem = source.world.userCode.run(action.Run, use);
		if (problem !== undefined) error(problem, 0);
	}
	return true;
}

/** An action that fails is reported, and the rest go on. */
export function runActions(usable: Skill | Item, use: OpenUse, reachesTarget: boolean): void {
	const { Source: source, Target: target } = use;
	for (const action of usable.Actions!) {
		const isOnSelf = action.On === "Self";
		if (source.life.isOver) return;
		if (!isOnSelf && !reachesTarget) continue;

		const [didRun, result] = pcall(runAction, action, source, isOnSelf ? source : target, usable, use);
		if (!didRun) report(`${source.Instance.GetFullName()}: an action of ${usable.Id} failed: ${result}`);
		else if (!result && !isOnSelf) reachesTarget = false;
	}
}
