import { failForDot } from "../../support/requireColon";
import type { HitContext } from "../damage/DamageUnit";
import type { Hit } from "../types/damage";
import type { ItemSpec, SkillSpec, SkillUse } from "../types/skills";
import type { SkillUnit } from "./SkillUnit";

/** The definition of a skill or a consumable item, with each amount typed as any form that an amount can take. */
export type UsableDefinition = (SkillSpec & { readonly Kind: "Skill" }) | (ItemSpec & { readonly Kind: "Item" });

/** The context in which a list of actions runs. */
export interface ActionContext extends HitContext {
	Self: SkillUnit;
	Target: SkillUnit;
	Source?: SkillUnit;
	readonly Hits: Hit[];
	/** True if the remaining actions skip the target, for example after a miss. Actions on Self still run. */
	isStopped?: boolean;
	/** True if the actions take effect even when the source is stunned or dead. */
	isInFlight?: boolean;
	/**
	 * True for a trigger on one of an effect's own events. As with ticks, the hits cannot miss and are not reflected.
	 * The actions apply to Self by default.
	 */
	isIndirect?: boolean;
	/** True for a `Tick` trigger, whose hits and healing carry the `Tick` tag. */
	isTick?: boolean;
	/** True if `Hit`, `Healing` and `totals` describe a trigger's event, so actions must not overwrite them. */
	keepsEventValues?: boolean;
	/** True if `Stacks` is the stack count of the trigger's effect, so actions must not overwrite it. */
	keepsStacks?: boolean;
}

/** The context of one use of a skill or an item. The same object is returned to the caller as the `SkillUse`. */
export interface UseContext extends ActionContext, Omit<SkillUse, keyof ActionContext & keyof SkillUse> {
	Source: SkillUnit;
	Succeeded: boolean;
	Reason?: SkillUse["Reason"];
	delivery?: { deliver(target: unknown): boolean };
}

/** Implements `SkillUse.Deliver`. Every use shares this one function. */
export function Deliver(this: Partial<UseContext>, target: unknown): boolean {
	if (!typeIs(this, "table") || !("Succeeded" in this)) failForDot("Deliver");
	return this.delivery?.deliver(target) === true;
}
