import type { Amount, Context } from "./amounts";
import type { Outcome } from "./damage";

/** Tests a unit's tags, stats and pools. Every field that you set must pass. */
export interface UnitCondition {
	/** The unit must have all of these tags. */
	readonly Tags?: readonly string[];
	/** The unit must have none of these tags. */
	readonly WithoutTags?: readonly string[];
	/**
	 * Each named stat or pool must be below its limit. A stat is compared by its value and a pool by its fraction, so
	 * `{ Health = 0.5 }` means below half health. The test fails if the unit does not have the stat or pool.
	 */
	readonly Below?: Readonly<Record<string, Amount>>;
	/** Each named stat or pool must be at or above its limit. The names work as they do in `Below`. */
	readonly AtLeast?: Readonly<Record<string, Amount>>;
}

/** Tests the hit in `Context.Hit`. Every field that you set must pass. The test fails if there is no hit. */
export interface HitCondition {
	/** The hit must have this tag. */
	readonly Tag?: string;
	/** The hit must include this damage type. */
	readonly Type?: string;
	/** If true, the hit must be critical. If false, the hit must not be critical. */
	readonly Critical?: boolean;
	/**
	 * If true, the hit must have killed its target. If false, the hit must not have. A damage modifier runs before the
	 * hit lands, so there this field tests whether the hit would kill.
	 */
	readonly Lethal?: boolean;
	/** The hit's total damage, before shields absorb any, must be at least this much. */
	readonly AtLeast?: Amount;
	/**
	 * The hit must have this outcome. A trigger ignores hits that fail to land unless its condition sets this field,
	 * for example to "Missed".
	 */
	readonly Outcome?: Outcome;
}

/** A condition written as a table. Every field that you set must pass. */
export interface ConditionSpec {
	/** The chance that the condition passes, from 0 to 1. The roll happens last, and ignores the `Luck` stat. */
	readonly Chance?: Amount;
	/** Tests the unit that uses the skill, or that has the effect or item. */
	readonly Self?: UnitCondition;
	/** Tests the other unit involved. */
	readonly Target?: UnitCondition;
	/** If true, `Target` must be an enemy of `Self`. If false, `Target` must be `Self` or a teammate. */
	readonly Enemy?: boolean;
	/** Tests the hit that just happened, or the hit that a damage modifier is about to change. */
	readonly Hit?: HitCondition;
	/** The stack count in `Context.Stacks` must be at least this number. */
	readonly Stacks?: Amount;
	/**
	 * For triggers only: the id of the skill, item or effect that must have caused the event. Unless the event is a hit
	 * or a death, one of the tags of that skill, item or effect also matches.
	 */
	readonly Cause?: string;
	/** At least one of these conditions must pass. */
	readonly Any?: readonly Condition[];
	/** This condition must fail. */
	readonly Not?: Condition;
}

/**
 * The value of an `If` field: a table of tests, or a function that returns true to pass. If the function throws or
 * yields, the error is reported and the condition fails.
 */
export type Condition = ConditionSpec | ((context: Context) => boolean);
