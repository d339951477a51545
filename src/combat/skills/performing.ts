//!native
//!optimize 2
// Running a list of actions.
import { report } from "../../support/errors";
import { holds } from "../scenes/conditions";
import type { Action } from "../types/skills";
import type { Known, Use } from "./Act";
import { runAction } from "./actions";

/** An action that fails is reported, and the rest go on. */
export function runActions(usable: Known, use: Use): void {
	const { Source: source, Target: target } = use;
	for (const action of usable.Actions! as readonly Action[]) {
		const isOnSelf = action.On === "Self";
		if (source.life.isOver) return;
		if ((!isOnSelf && use.isStopped) || (action.If && !holds(action.If, use))) continue;

		const [didRun, result] = pcall(runAction, action, use, isOnSelf ? source : target, usable);
		if (!didRun) report(`${source.Instance.GetFullName()}: an action of ${usable.Id} failed: ${result}`);
		else if (!result && !isOnSelf) use.isStopped = true;
	}
}
