import { failForDot } from "../../support/requireColon";
import type { HitContext } from "../damage/DamageUnit";
import type { Hit } from "../types/damage";
import type { ItemSpec, SkillSpec, SkillUse } from "../types/skills";
import type { SkillUnit } from "./SkillUnit";

/** A skill or a consumable, with its amounts typed as what they may be. */
export type UsableDefinition = (SkillSpec & { readonly Kind: "Skill" }) | (ItemSpec & { readonly Kind: "Item" });

/** The scene in which a list of actions runs. */
export interface ActionContext extends HitContext {
	Self: SkillUnit;
	Target: SkillUnit;
	Source?: SkillUnit;
	readonly Hits: Hit[];
	/** The actions no longer fall on its target. */
	isStopped?: boolean;
	/** What it does lands though its source is stunned or dead. */
	isInFlight?: boolean;
	/** It is one of an effect's own triggers: its hits are like ticks, and its actions fall on Self by default. */
	isIndirect?: boolean;
	isTick?: boolean;
	/** Its figures are those of a trigger's event, and its stacks an effect's, which actions do not replace. */
	keepsFigures?: boolean;
	keepsStacks?: boolean;
}

/** The scene of a skill's actions is also what its user is given. */
export interface UseContext extends ActionContext, Omit<SkillUse, keyof ActionContext & keyof SkillUse> {
	Source: SkillUnit;
	Succeeded: boolean;
	Reason?: SkillUse["Reason"];
	delivery?: { deliver(target: unknown): boolean };
}

export function Deliver(this: Partial<UseContext>, target: unknown): boolean {
	if (!typeIs(this, "table") || !("Succeeded" in this)) failForDot("Deliver");
	return this.delivery?.deliver(target) === true;
}
