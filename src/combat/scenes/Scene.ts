import type { Context } from "../types/amounts";
import type { Hit, StatValues } from "../types/damage";
import type { Fighter } from "../units/Fighter";

/** A unit's numbers, now or as they once were. */
export interface Numbers {
	readonly stats: StatValues;
	/** By a name such as `Health.Max`. Without them, pools are read as they are now. */
	readonly pools?: StatValues;
}

/** A skill, an item or an effect. */
export interface Named {
	readonly Id: string;
	readonly Tags?: readonly string[];
}

/** All that amounts, conditions and actions can know: who takes part, and what just happened. */
export interface Scene extends Context {
	Self: Fighter;
	Target: Fighter;
	Source?: Fighter;
	Hit?: Hit;
	Healed?: number;
	Held?: number;
	Stacks?: number;
	/** The source's, if what it does was set going earlier. */
	numbers?: Numbers;
	/** In place of the hit's figures, after several hits at once. */
	totals?: Pick<Hit, "Dealt" | "Absorbed">;
	/** What is behind a trigger's event. */
	cause?: Named;
	/** Whether a hit that has yet to land would kill. */
	isLethal?: boolean;
}
