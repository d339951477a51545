import type { Context, EventFigure } from "../types/amounts";
import type { Healing, Hit, StatValues } from "../types/damage";
import type { Fighter } from "../units/Fighter";
import type { Named } from "../units/provoking";

/** A unit's numbers, now or as they once were. */
export interface Numbers {
	readonly stats: StatValues;
	/** By a name such as `Health.Max`. Without them, pools are read as they are now. */
	readonly pools?: StatValues;
}

/** All that amounts, conditions and actions can know: who takes part, and what just happened. */
export interface Scene extends Context {
	Self: Fighter;
	Target: Fighter;
	Source?: Fighter;
	Hit?: Hit;
	Healing?: Healing;
	Held?: number;
	Stacks?: number;
	Position?: Vector3;
	Data?: unknown;
	/** The source's, if what it does was set going earlier. */
	numbers?: Numbers;
	/** Multiplies the damage, healing and shields of an effect. */
	magnitude?: number;
	/** In place of the figures of the hit or the healing, after an action on several units. */
	totals?: Partial<Record<EventFigure, number>>;
	/** What is behind a trigger's event. */
	cause?: Named;
	/** Whether a hit that has yet to land would kill. */
	isLethal?: boolean;
}
