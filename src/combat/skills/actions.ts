//!native
//!optimize 2
import { report } from "../../support/errors";
import { amountsOf, sizeOf } from "../damage/amounts";
import { heal } from "../damage/healing";
import { cueDataOf, hitFrom, strike, toTagSet } from "../damage/pipeline";
import { LARGEST, numberOf } from "../scenes/amounts";
import { holds } from "../scenes/conditions";
import type { Action } from "../types/skills";
import type { Actor } from "./Actor";
import type { Known, Use } from "./Use";

/** False if it was a hit that did not land. */
function runAction(action: Action, receiver: Actor, usable: Known, use: Use): boolean {
	const [source, world] = [use.Source, receiver.world];
	if (action.If && !holds(action.If, use)) return true;
	if ("Damage" in action) {
		const hit = hitFrom(
			action.Damage,
			source,
			receiver,
			amountsOf(action.Damage, use, receiver),
			toTagSet(usable.Tags),
			usable.Id,
		);
		use.Hits.push(strike(hit, action.Damage));
		use.Hit = hit;
		return hit.Outcome === "Hit";
	} else if ("Heal" in action) {
		use.Healed = heal(receiver, source, sizeOf(action.Heal, use, receiver), {
			Pool: action.Heal.Pool,
			Cue: action.Heal.Cue,
			tags: toTagSet(usable.Tags),
		}).Healed;
	} else if ("Effect" in action) {
		receiver.effects.apply(action.Effect, source);
	} else if ("Shield" in action) {
		const { Duration } = action.Shield;
		const size = math.min(sizeOf(action.Shield, use, receiver), LARGEST);
		const duration = Duration === undefined ? undefined : numberOf(Duration, use, receiver);
		if (size > 0 && duration !== 0 && !receiver.life.isOver)
			receiver.shields.add({ Amount: size, Duration: duration });
	} else if ("Dispel" in action) {
		receiver.effects.dispel(action.Dispel);
	} else if ("Cue" in action) {
		world.events.state("Cued", receiver, action.Cue, { ...(use.Hit && cueDataOf(use.Hit)), ...action.Data });
	} else {
		world.userCode.run(action.Run, use);
	}
	return true;
}

/** An action that fails is reported, and the rest go on. */
export function runActions(usable: Known, use: Use): void {
	const { Source: source, Target: target } = use;
	for (const action of usable.Actions!) {
		const isOnSelf = action.On === "Self";
		if (source.life.isOver) return;
		if (!isOnSelf && use.isStopped) continue;

		const [didRun, result] = pcall(runAction, action, isOnSelf ? source : target, usable, use);
		if (!didRun) report(`${source.Instance.GetFullName()}: an action of ${usable.Id} failed: ${result}`);
		else if (!result && !isOnSelf) use.isStopped = true;
	}
}
