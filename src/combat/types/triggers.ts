import type { Amount, Context } from "./amounts";
import type { Condition } from "./conditions";
import type { Action } from "./skills";
import type { Area, Targets } from "./space";

/**
 * Events that happen to the holder, which is the unit that has the effect or item. The trigger's actions come from the
 * holder. By default they affect the other unit in the event, or the holder if there is no other unit.
 * - "HitDealt", "HitTaken": the holder lands a hit, or a hit lands on the holder.
 * - "Kill", "Death": the holder kills another unit, or dies.
 * - "HealDealt", "Healed": the holder restores a unit's health, or has its own health restored.
 * - "SkillUsed": one of the holder's skills activates.
 * - "EffectGained", "EffectLost": another lasting effect is applied to the holder, or ends while the holder lives.
 */
export type HolderEvent =
	"HitDealt" | "HitTaken" | "Kill" | "Death" | "Healed" | "HealDealt" | "SkillUsed" | "EffectGained" | "EffectLost";

/**
 * Events that happen to the effect that has the trigger. The trigger's actions come from the effect's source, as the
 * effect's ticks do. By default they affect the unit that has the effect.
 * - "Applied": the effect is applied or reapplied.
 * - "Tick": one `Period` of the effect has passed.
 * - "Expired": the effect's time runs out.
 * - "Removed": the effect ends in another way, such as a dispel, a broken shield or death.
 */
export type EffectEvent = "Applied" | "Tick" | "Expired" | "Removed";

/**
 * Runs actions when an event happens, such as dealing damage back to an attacker. A trigger belongs to an effect or a
 * piece of equipment. A trigger's actions never activate the same trigger on the same unit again.
 */
export interface Trigger {
	/** The event that activates the trigger. Only an effect can use an `EffectEvent`. */
	readonly When: HolderEvent | EffectEvent;
	/** A condition that must pass for the trigger to run. */
	readonly If?: Condition;
	/**
	 * The seconds before the trigger can run again on the same unit. The cooldown keeps running if the effect or item
	 * is removed and added again.
	 * @defaultValue 0
	 */
	readonly Cooldown?: Amount;
	/** How much the holder pays from each pool when the trigger runs. If the holder cannot pay, nothing happens. */
	readonly Cost?: Readonly<Record<string, Amount>>;
	/**
	 * Runs the actions on every unit in an area that `Targets` allows. By default the area is centered on the unit that
	 * the actions would otherwise have affected.
	 */
	readonly Area?: Area;
	/**
	 * Which units in the `Area` are affected. This field is allowed only with an `Area`.
	 * @defaultValue "Any"
	 */
	readonly Targets?: Exclude<Targets, "Self">;
	/** The actions to run, in order. A trigger cannot use the `Wait` action. */
	readonly Actions: readonly Action<Context>[];
}
