import type { Scaling } from "../../stats/types";
import type { Healing, Hit } from "./damage";
import type { Unit } from ".";

/**
 * Describes the situation in which a function in a skill, effect or item runs: who takes part, and what just happened.
 * Amount functions, condition functions and `Run` actions all receive a context. These functions must not yield.
 */
export interface Context {
	/** The unit that uses the skill, or the unit that has the effect or item. */
	readonly Self: Unit;
	/** The other unit involved, such as the target of a skill. Equals `Self` if there is no other unit. */
	readonly Target: Unit;
	/** The unit that the actions come from. Nil for an effect that was applied without a source. */
	readonly Source?: Unit;
	/** The hit that activated the trigger, or else the hit from the latest `Damage` action. */
	readonly Hit?: Hit;
	/** The healing that activated the trigger, or else the healing from the latest `Heal` action. */
	readonly Healing?: Healing;
	/** How many seconds the skill was held before it was released. Only set for a skill with `Hold`. */
	readonly Held?: number;
	/**
	 * In an effect or an effect's trigger, the effect's stack count. In a skill, the stack count after the latest
	 * `Effect` action, or the number of stacks that the latest `Remove` action removed.
	 */
	readonly Stacks?: number;
	/** The position that the skill was aimed at. Nil unless the skill was aimed at a Vector3. */
	readonly Position?: Vector3;
	/** The `Data` option that was passed to `UseSkill`. The value may come from a client, so check it before use. */
	readonly Data?: unknown;
}

/**
 * The values from a recent event that `EventScaling` can read.
 * - "Dealt": the health that the hit removed.
 * - "Absorbed": the damage that shields absorbed.
 * - "Healed": the amount that the healing restored.
 * - "Held": how many seconds the skill was held.
 * - "Stacks": the stack count in `Context.Stacks`.
 */
export type EventFigure = "Dealt" | "Absorbed" | "Healed" | "Held" | "Stacks";

/**
 * A number, the name of one of the source's stats (such as "Attack"), or a function that returns a number. A name may
 * also refer to a pool ("Health.Max") or to the stacks of an effect ("Poison.Stacks").
 */
export type SimpleAmount = number | string | ((context: Context) => number);

/**
 * Options that make an amount grow with stats or with a recent event. All the scalings are added to `Amount`.
 *
 * `Scaling` and `TargetScaling` accept the names of stats, of pools (`Health`, `Health.Max`, `Health.Missing`,
 * `Health.Fraction`) and of effect stacks (`Poison.Stacks`). A name that the unit does not have counts as 0.
 */
export interface Scalings {
	/** Scales with the source's stats. `{ Attack = 2 }` adds 2 for each point of the source's Attack. */
	readonly Scaling?: Scaling;
	/** Scales with the stats of the unit that receives the damage, healing or effect. */
	readonly TargetScaling?: Scaling;
	/** Scales with what just happened. `{ Dealt = 0.5 }` adds half of the damage that the latest hit dealt. */
	readonly EventScaling?: Scaling<EventFigure>;
	/** The lowest value that the total can have, before an effect's `Magnitude` is applied. */
	readonly Min?: number;
	/** The highest value that the total can have, before an effect's `Magnitude` is applied. */
	readonly Max?: number;
}

/** An amount written as a table: a base `Amount` plus scalings. It needs an `Amount` or at least one scaling. */
export interface AmountSpec extends Scalings {
	/**
	 * The base value that the scalings are added to.
	 * @defaultValue 0
	 */
	readonly Amount?: SimpleAmount;
}

/**
 * A number in a skill, effect or item that can be calculated during the fight. Write a plain number, a stat's name, a
 * function or a table of scalings. The result is clamped to the range that the field allows.
 */
export type Amount = SimpleAmount | AmountSpec;
