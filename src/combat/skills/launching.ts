//!native
//!optimize 2
import { causeOf, report } from "../../support/errors";
import { allows, unitsIn } from "../space/areas";
import type { Skill } from "../types/skills";
import { queueTriggers } from "../units/triggerQueueing";
import type { UsableDefinition, UseContext } from "./ActionContext";
import { targetsOf } from "./targeting";
import { Delivery } from "./Delivery";
import { checkImmunity, runActions } from "./runningActions";

/** Runs its actions from the one at `from` up to the next wait, and gives that one's place. */
export function runFrom(from: number, usable: UsableDefinition, use: UseContext): number | undefined {
	const { Area, Actions } = usable;
	if (!Area && from === 0) checkImmunity(usable, use);
	const gather =
		Area && (() => unitsIn(use.Self.world.space, Area, use, (unit) => allows(targetsOf(usable), use.Self, unit)));
	return runActions(usable, Actions!, use, from, gather);
}

/** The actions on Self that open the list run now, so that one of them can throw the projectile. */
function dispatch(usable: UsableDefinition, use: UseContext): undefined {
	const actions = usable.Actions!;
	const firstOnTarget = actions.findIndex(({ On }) => On !== "Self");
	const opening = actions.filter((_, at) => firstOnTarget < 0 || at < firstOnTarget);
	const [didRun, result] = pcall(() => new Delivery(usable, use, opening.size()));
	if (didRun) use.delivery = result;
	else report(`${use.Self.Instance.GetFullName()}: the delivery of ${usable.Id} failed: ${causeOf(result)}`);
	runActions(usable, opening, use);
}

/** The skill goes off. A channel has no actions at that moment. */
export function launch(usable: UsableDefinition, use: UseContext): number | undefined {
	const [unit, events] = [use.Self, use.Self.world.events];
	events.emit("UsePaid", use, usable);
	const wait = usable.Channel ? undefined : usable.Delivery ? dispatch(usable, use) : runFrom(0, usable, use);
	if (usable.Kind === "Item") return wait;
	if (unit.world.triggerSources.has(unit))
		queueTriggers({ When: "SkillUsed", holder: unit, other: use.Target, Hit: use.Hit, cause: usable });
	events.emit("SkillUsed", use, usable as Skill);
	return wait;
}
