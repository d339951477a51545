import type { Context, EventFigure } from "../types/amounts";
import type { Healing, Hit, StatValues } from "../types/damage";
import type { BaseUnit } from "../units/BaseUnit";
import type { NamedDefinition } from "../units/triggerQueueing";

/** A unit's numbers, now or as they once were. */
export interface UnitNumbers {
	readonly stats: StatValues;
	/** By a name such as `Health.Max`. Without them, pools are read as they are now. */
	readonly pools?: StatValues;
}

/** All that amounts, conditions and actions can know: who takes part, and what just happened. */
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
	/** The source's, if what it does was set going earlier. */
	numbers?: UnitNumbers;
	/** Multiplies the damage, healing and shields of an effect. */
	magnitude?: number;
	/** In place of the figures of the hit or the healing, after an action on several units. */
	totals?: Partial<Record<EventFigure, number>>;
	/** What is behind a trigger's event. */
	cause?: NamedDefinition;
	/** Whether a hit that has yet to land would kill. */
	isLethal?: boolean;
}
