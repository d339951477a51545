import type { Amount, Context } from "./amounts";
import type { Condition } from "./conditions";
import type { Action } from "./skills";
import type { Area, Targets } from "./space";

/** What can happen to a holder. The actions come from it, and fall on the other party. */
export type HolderEvent =
	"HitDealt" | "HitTaken" | "Kill" | "Death" | "Healed" | "HealDealt" | "SkillUsed" | "EffectGained" | "EffectLost";

/** What can happen to an effect. The actions come from its source, as its ticks do, and fall on its holder. */
export type EffectEvent = "Applied" | "Tick" | "Expired" | "Removed";

/** What it does never sets off that same trigger on that unit. */
export interface Trigger {
	readonly When: HolderEvent | EffectEvent;
	readonly If?: Condition;
	/** For each unit. It runs on if the effect or item goes and comes back. */
	readonly Cooldown?: Amount;
	/** By pool. The holder pays, and nothing happens if it cannot. */
	readonly Cost?: Readonly<Record<string, Amount>>;
	/** The actions fall on every unit there that `Targets` allows, around the one that they would have fallen on. */
	readonly Area?: Area;
	readonly Targets?: Exclude<Targets, "Self">;
	readonly Actions: readonly Action<Context>[];
}
