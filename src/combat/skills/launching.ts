//!native
//!optimize 2
import { causeOf, report } from "../../support/errors";
import { canTarget, unitsIn } from "../space/areas";
import type { Skill } from "../types/skills";
import { queueTriggers } from "../units/triggerQueueing";
import type { UsableDefinition, UseContext } from "./ActionContext";
import { targetsOf } from "./targeting";
import { Delivery } from "./Delivery";
import { checkImmunity, runActions } from "./runningActions";

/** Runs a use's actions from index `from` up to the next `Wait`. Returns the index of that `Wait`, if there is one. */
export function runFrom(from: number, usable: UsableDefinition, use: UseContext): number | undefined {
	const { Area, Actions } = usable;
	if (!Area && from === 0) checkImmunity(usable, use);
	const findTargets =
		Area &&
		(() => unitsIn(use.Self.world.space, Area, use, (unit) => canTarget(targetsOf(usable), use.Self, unit)));
	return runActions(usable, Actions!, use, from, findTargets);
}

/**
 * Creates the use's delivery. The actions on Self at the start of the list run immediately, so that one of them can
 * throw the projectile. The other actions run on each delivery.
 */
function startDelivery(usable: UsableDefinition, use: UseContext): undefined {
	const actions = usable.Actions!;
	const firstOnTarget = actions.findIndex(({ On }) => On !== "Self");
	const leadingActions = actions.filter((_, index) => firstOnTarget < 0 || index < firstOnTarget);
	const [didRun, result] = pcall(() => new Delivery(usable, use, leadingActions.size()));
	if (didRun) use.delivery = result;
	else report(`${use.Self.Instance.GetFullName()}: the delivery of ${usable.Id} failed: ${causeOf(result)}`);
	runActions(usable, leadingActions, use);
}

/**
 * Activates a skill or an item that has been paid for: emits the events, runs the first actions and queues triggers. A
 * channel runs no actions at this point. Returns the index of the `Wait` that the actions reached, if any.
 */
export function launch(usable: UsableDefinition, use: UseContext): number | undefined {
	const [unit, events] = [use.Self, use.Self.world.events];
	events.emit("UsePaid", use, usable);
	const waitIndex = usable.Channel
		? undefined
		: usable.Delivery
			? startDelivery(usable, use)
			: runFrom(0, usable, use);
	if (usable.Kind === "Item") return waitIndex;
	if (unit.world.triggerSources.has(unit))
		queueTriggers({ When: "SkillUsed", holder: unit, other: use.Target, Hit: use.Hit, cause: usable });
	events.emit("SkillUsed", use, usable as Skill);
	return waitIndex;
}
