//!native
//!optimize 2
import type { Skill } from "../types/skills";
import { provoke } from "../units/provoking";
import type { Known, Use } from "./Act";
import { admit, perform } from "./performing";

/** Runs its actions up to the first wait, and gives that one's place. */
export function runFromStart(usable: Known, use: Use): number | undefined {
	admit(usable, use);
	return perform(usable, usable.Actions!, use);
}

/** The skill goes off. A channel has no actions at that moment. */
export function launch(usable: Known, use: Use): number | undefined {
	const [unit, events] = [use.Self, use.Self.world.events];
	events.state("SkillUsed", use, usable);
	const wait = usable.Channel ? undefined : runFromStart(usable, use);
	if (usable.Kind === "Item") return wait;
	if (unit.world.armed.has(unit))
		provoke({ When: "SkillUsed", holder: unit, other: use.Target, Hit: use.Hit, cause: usable });
	events.state("Performed", use, usable as Skill);
	return wait;
}
