import type { Context, EventFigure } from "../types/amounts";
import type { Healing, Hit, StatValues } from "../types/damage";
import type { BaseUnit } from "../units/BaseUnit";
import type { NamedDefinition } from "../units/triggerQueueing";

/** A unit's stat and pool values: either the live values, or a snapshot that was taken earlier. */
export interface UnitValues {
	readonly stats: StatValues;
	/** Pool values, keyed by names such as `Health.Max`. If this field is absent, the live pools are read. */
	readonly pools?: StatValues;
}

/** The input to amounts, conditions and actions: which units take part, and what has just happened. */
export interface RuleContext extends Context {
	Self: BaseUnit;
	Target: BaseUnit;
	Source?: BaseUnit;
	Hit?: Hit;
	Healing?: Healing;
	Held?: number;
	Stacks?: number;
	Position?: Vector3;
	Data?: unknown;
	/** A snapshot of the source's values, for work that was started earlier, such as an effect's ticks. */
	sourceSnapshot?: UnitValues;
	/** Multiplies the damage, healing and shields of an effect. */
	magnitude?: number;
	/** Totals from an action on several units. These totals override the values of `Hit` and `Healing`. */
	totals?: Partial<Record<EventFigure, number>>;
	/** The skill, item or effect that caused a trigger's event. */
	cause?: NamedDefinition;
	/** Whether the hit would kill its target. This field is set only for a hit that has not been applied yet. */
	isLethal?: boolean;
}
