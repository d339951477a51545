import type { Scaling } from "../../stats/types";
import type { Healing, Hit } from "./damage";
import type { Unit } from ".";

/** What a function in a definition is given. It must not yield. */
export interface Context {
	/** The skill's user, or the holder of the effect or item. */
	readonly Self: Unit;
	/** The other party, or `Self` if there is none. */
	readonly Target: Unit;
	/** Whom the actions come from. Nil for an effect that nobody applied. */
	readonly Source?: Unit;
	/** The hit that set a trigger off, or else that of the latest action. */
	readonly Hit?: Hit;
	/** Likewise. */
	readonly Healing?: Healing;
	/** For how many seconds the skill was held. */
	readonly Held?: number;
	readonly Stacks?: number;
	/** Where the skill was aimed, if not at a unit. */
	readonly Position?: Vector3;
	/** What `UseSkill` was given. It may come from a client. */
	readonly Data?: unknown;
}

export type EventFigure = "Dealt" | "Absorbed" | "Healed" | "Held" | "Stacks";

/** A number, the name of one of the source's stats, or a function. */
export type SimpleAmount = number | string | ((context: Context) => number);

/** What adds to an `Amount`. The first two take stats, and pools as `Health`, `Health.Max` or `Health.Missing`. */
export interface Scalings {
	/** From the source. */
	readonly Scaling?: Scaling;
	/** From the unit that receives it. */
	readonly TargetScaling?: Scaling;
	/** From what just happened. */
	readonly EventScaling?: Scaling<EventFigure>;
	/** The sum is held between these. */
	readonly Min?: number;
	readonly Max?: number;
}

export interface AmountSpec extends Scalings {
	readonly Amount?: SimpleAmount;
}

/** A number in a definition. It is held within its field's range. */
export type Amount = SimpleAmount | AmountSpec;
