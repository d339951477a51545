import type { Amount, Context } from "./amounts";
import type { Outcome } from "./damage";

export interface UnitCondition {
	readonly Tags?: readonly string[];
	readonly WithoutTags?: readonly string[];
	/** A pool by its fraction, and a stat by its value. */
	readonly Below?: Readonly<Record<string, Amount>>;
	readonly AtLeast?: Readonly<Record<string, Amount>>;
}

export interface HitCondition {
	readonly Tag?: string;
	readonly Type?: string;
	readonly Critical?: boolean;
	/** It killed, or for a damage modifier, would. */
	readonly Lethal?: boolean;
	/** Its size, before shields. */
	readonly AtLeast?: Amount;
	/** A trigger hears only of hits that land, unless it names another outcome here. */
	readonly Outcome?: Outcome;
}

/** All of its parts must hold. */
export interface ConditionSpec {
	/** From 0 to 1. It is rolled last. */
	readonly Chance?: Amount;
	readonly Self?: UnitCondition;
	readonly Target?: UnitCondition;
	/** Whether Target is Self's enemy. */
	readonly Enemy?: boolean;
	readonly Hit?: HitCondition;
	/** At least so many. */
	readonly Stacks?: Amount;
	/** The id of the skill, item or effect behind a trigger's event. For one that is used, gained or lost, also a tag. */
	readonly Cause?: string;
	/** One of these holds. */
	readonly Any?: readonly Condition[];
	readonly Not?: Condition;
}

export type Condition = ConditionSpec | ((context: Context) => boolean);
