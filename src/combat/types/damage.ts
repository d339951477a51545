import type { Amount, AmountSpec, Scalings, SimpleAmount } from "./amounts";
import type { Condition } from "./conditions";
import type { Cue } from "./cues";
import type { AnyUnit, Unit } from ".";

/**
 * The steps that every hit goes through, in order. A hook runs at the end of its phase.
 * - "Precheck": stops a hit that cannot happen, such as a hit on a dead or immune unit.
 * - "Accuracy": rolls to see whether the hit misses.
 * - "Damage": applies stats, such as defense, resistances and critical hits.
 * - "Modifiers": applies the source's damage modifiers, and then the target's.
 * - "Finalize": drains the target's shields, and then its health.
 */
export type Phase = "Precheck" | "Accuracy" | "Damage" | "Modifiers" | "Finalize";
/** "Incoming" matches the hits or healing that a unit receives. "Outgoing" matches what the unit deals. */
export type Direction = "Incoming" | "Outgoing";

/**
 * Whether a hit landed, or why it did not.
 * - "Hit": the hit landed.
 * - "Missed": the accuracy roll failed.
 * - "Immune": the target has a matching immunity.
 * - "Protected": a ForceField protects the target's Humanoid.
 * - "Friendly": the source is the target's teammate, and `FriendlyFire` is off.
 * - "Dead": the target was already dead or destroyed.
 * - "Unable": the source is dead or stunned.
 * - "Cancelled": a hook cancelled the hit.
 */
export type Outcome = "Hit" | "Missed" | "Immune" | "Protected" | "Friendly" | "Dead" | "Unable" | "Cancelled";

/** The data that a cue's `Play` function receives when a hit plays the cue. */
export interface HitCueData {
	/** "Hit" if the hit landed, or else the reason why it did not. */
	readonly Outcome: Outcome;
	/** How much health the target lost. */
	readonly Dealt: number;
	/** How much damage the target's shields absorbed. */
	readonly Absorbed: number;
	/** Whether the hit was critical. */
	readonly Critical: boolean;
	/** Whether the hit killed the target. */
	readonly Killed: boolean;
}

/** Describes a hit for `world:Damage` or `world:Preview`. */
export interface DamageRequest {
	/** The attacker. Leave it out for damage that no unit deals, such as a trap or a fall. */
	readonly Source?: AnyUnit;
	/** The unit that takes the hit. */
	readonly Target: AnyUnit;
	/**
	 * The damage before stats and modifiers apply. Pass a number, or a table with a number for each damage type, such
	 * as `{ Fire = 10, Ice = 5 }`. Each number must be finite and at least 0.
	 */
	readonly Amount: number | Readonly<Record<string, number>>;
	/**
	 * The damage type, which can be any name, such as "Fire". Leave it out if `Amount` is a table of damage types.
	 * @defaultValue "Physical"
	 */
	readonly Type?: string;
	/** Labels for the hit, such as "Spell", that immunities, damage modifiers and hooks can match. */
	readonly Tags?: readonly string[];
	/**
	 * If true, the hit cannot miss.
	 * @defaultValue false
	 */
	readonly Unavoidable?: boolean;
	/**
	 * If true, the hit can land even if its source is dead or stunned. Use this for a projectile that was fired
	 * earlier.
	 * @defaultValue false
	 */
	readonly InFlight?: boolean;
	/**
	 * Another pool to drain instead of shields and health, such as "Mana". Such a hit causes no lifesteal or
	 * reflection.
	 */
	readonly Pool?: string;
	/** A cue, or a cue's id, to play on the target. The cue plays even if the hit does not land. */
	readonly Cue?: Cue<HitCueData> | string;
}

/** Describes the damage that a skill, effect or trigger deals. It needs an `Amount` or at least one scaling. */
export interface DamageSpec extends Scalings, Pick<DamageRequest, "Type" | "Tags" | "Unavoidable" | "Pool" | "Cue"> {
	/**
	 * The base damage that the scalings are added to. You can also pass a table with a number for each damage type, but
	 * such a table cannot be combined with `Type`, scalings, `Min` or `Max`.
	 */
	readonly Amount?: SimpleAmount | Readonly<Record<string, number>>;
}

/** Describes healing for `world:Heal`. */
export interface HealRequest {
	/** The healer, if there is one. A dead healer restores nothing. */
	readonly Source?: AnyUnit;
	/** The unit to heal. A dead unit cannot be healed. */
	readonly Target: AnyUnit;
	/** How much to restore, before heal modifiers apply. The number must be finite and at least 0. */
	readonly Amount: number;
	/**
	 * The name of the pool to restore. A unit that does not have this pool gains nothing.
	 * @defaultValue "Health"
	 */
	readonly Pool?: string;
	/** Labels for the healing that heal modifiers can match. */
	readonly Tags?: readonly string[];
	/** A cue, or a cue's id, to play on the target if anything was restored. */
	readonly Cue?:
		| Cue<{
				/** How much the pool gained. */
				readonly Healed: number;
		  }>
		| string;
}

/** Describes the healing that a skill, effect or trigger gives. It needs an `Amount` or at least one scaling. */
export interface HealSpec extends AmountSpec, Pick<HealRequest, "Pool" | "Cue"> {}

/** The result of healing a unit. */
export interface Healing {
	/** The healer, or nil if there was none. */
	readonly Source?: Unit;
	/** The unit that received the healing. */
	readonly Target: Unit;
	/** The name of the pool that was healed, such as "Health". */
	readonly Pool: string;
	/** The amount that was requested, before heal modifiers. */
	readonly Amount: number;
	/** How much the pool really gained, after heal modifiers and the pool's maximum. */
	readonly Healed: number;
}

/**
 * One attempt to damage a unit. Each phase fills in its own fields, so a finished hit shows what happened at every
 * step. A hook that runs before "Finalize" may change `Outcome` and `Amounts`.
 */
export interface Hit {
	/** The attacker, or nil if no unit dealt the hit. */
	readonly Source?: Unit;
	/** The unit that the hit was aimed at. */
	readonly Target: Unit;
	/** The id of the skill, item or effect that dealt the hit. Nil for a hit from `world:Damage`. */
	readonly Cause?: string;
	/**
	 * The hit's tags as a set, so you can test `hit.Tags.Spell`. An effect's tick also has the tag "Tick", and
	 * reflected damage has the tag "Reflected".
	 */
	readonly Tags: Readonly<Record<string, true | undefined>>;
	/** The name of the pool that the hit drains. Nil for a normal hit, which drains shields and health. */
	readonly Pool?: string;
	/** "Hit" if the hit landed, or else the reason why it did not. A hook can set "Cancelled" to stop the hit. */
	Outcome: Outcome;
	/** The damage for each damage type. The phases and hooks update these numbers as they run. */
	readonly Amounts: Record<string, number>;
	/** The total damage that was requested, before stats and modifiers. */
	readonly Requested: number;
	/** The chance to hit, from 0 to 1, that the "Accuracy" phase rolled against. */
	readonly HitChance: number;
	/** Whether the "Damage" phase rolled a critical hit. */
	readonly Critical: boolean;
	/** The total after the "Damage" phase, which applies stats, critical hits, variance and defense. */
	readonly AfterDamage: number;
	/** The total after the "Modifiers" phase, which applies damage modifiers. */
	readonly AfterModifiers: number;
	/** How much damage the target's shields absorbed in the "Finalize" phase. */
	readonly Absorbed: number;
	/** How much the target's health, or the pool in `Pool`, really lost in the "Finalize" phase. */
	readonly Dealt: number;
	/** Whether the hit killed the target. */
	readonly Killed: boolean;
	/** How much health the source regained through lifesteal. */
	readonly Stolen: number;
	/** How much damage was sent back at the source, as a separate hit. */
	readonly Reflected: number;
}

/**
 * A function that inspects or changes a hit at the end of a phase. A hook must not yield. If a hook throws or yields,
 * the error is reported, the hook's changes to the hit are undone, and the hit continues.
 * @param hit - The hit in progress. Before "Finalize", you may change its `Outcome` and `Amounts`.
 */
export type Hook = (hit: Hit) => void;

/**
 * Changes the damage that a unit deals or takes. Set `Flat`, `Percent` or `Multiply`, or else set `Immune`.
 *
 * The numbers combine as a stat's modifiers do: (damage + Flat) * (1 + Percent) * Multiply. The source's outgoing
 * modifiers apply first, and then the target's incoming modifiers.
 */
export interface DamageModifierSpec<N extends Amount = number> {
	/** "Outgoing" changes what the unit deals. "Incoming" changes what the unit receives. */
	readonly Direction: Direction;
	/** A number to add. A negative number subtracts. */
	readonly Flat?: N;
	/** A fraction to add, so 0.5 is +50%. The percentages of all matching modifiers in one direction add up. */
	readonly Percent?: N;
	/** A number to multiply by, after `Flat` and `Percent`. */
	readonly Multiply?: N;
	/**
	 * If true, blocks matching hits completely. With a `Tag`, also blocks enemy skills that have the tag. With a
	 * `Type`, a hit that has several damage types loses only that type. `Direction` must be "Incoming".
	 * @defaultValue false
	 */
	readonly Immune?: boolean;
	/** Limits the modifier to this damage type. */
	readonly Type?: string;
	/** Limits the modifier to hits or healing with this tag. */
	readonly Tag?: string;
	/**
	 * How many times the modifier applies before it ends. Use 1 for "the next hit only". A miss does not count. There
	 * is no limit if you leave this out.
	 */
	readonly Uses?: number;
	/** How many seconds the modifier lasts. There is no time limit if you leave this out. */
	readonly Duration?: number;
	/** A condition that is checked each time the modifier could apply. `Self` is the unit that has the modifier. */
	readonly If?: Condition;
}

/**
 * Changes the healing that a unit gives or receives, in the way that a damage modifier changes damage. Heal modifiers
 * apply to lifesteal, but not to a pool's regeneration.
 */
export interface HealModifierSpec<N extends Amount = number> extends Omit<DamageModifierSpec<N>, "Type" | "Duration"> {
	/**
	 * The name of the pool whose healing is changed.
	 * @defaultValue "Health"
	 */
	readonly Pool?: string;
}

/**
 * A unit's current stat values, by name. A stat that the unit does not have is nil. For a hit with no source, the
 * source's table is empty.
 */
export type StatValues = Readonly<Record<string, number | undefined>>;

/**
 * Calculates one number for a hit.
 * @param source - The attacker's stats.
 * @param target - The target's stats.
 * @returns A finite number.
 */
type Formula = (source: StatValues, target: StatValues) => number;

/**
 * The functions that turn stats into combat results. Replace any of them with the `Formulas` option of a world. A
 * formula must return a finite number and must not yield. `defaultFormulas` holds the defaults.
 */
export interface Formulas {
	/**
	 * Returns the chance that a hit lands, from 0 to 1.
	 * @defaultValue The source's `Accuracy` (or 1) minus the target's `Evasion` (or 0).
	 */
	readonly HitChance: Formula;
	/**
	 * Returns the chance that a hit is critical, from 0 to 1.
	 * @defaultValue The source's `CritChance`, or 0.
	 */
	readonly CriticalChance: Formula;
	/**
	 * Returns the number that a critical hit is multiplied by.
	 * @defaultValue The source's `CritMultiplier`, or 2.
	 */
	readonly CriticalMultiplier: Formula;
	/**
	 * Returns how much damage varies at random. With 0.1, damage is multiplied by a number from 0.9 to 1.1.
	 * @defaultValue The source's `Variance`, or 0.
	 */
	readonly Variance: Formula;
	/**
	 * Returns a multiplier for the whole hit that represents the target's armor.
	 * @defaultValue 100 / (100 + d), where d is the target's `Defense` plus `Defence`. If d is negative, the result is
	 * 2 - 100 / (100 - d).
	 */
	readonly Defense: Formula;
	/**
	 * Returns a multiplier for the whole hit, which is used only if the hit has a source.
	 * @defaultValue 1 + d / 1000, where d is the difference between the two units' `Alignment` stats. Each stat is
	 * clamped between -100 and 100.
	 */
	readonly Alignment: Formula;
	/**
	 * Calculates the multiplier for one damage type in a hit.
	 * @param source - The attacker's stats.
	 * @param target - The target's stats.
	 * @param damageType - The damage type, such as "Fire".
	 * @returns The number to multiply the damage of that type by.
	 * @defaultValue For "Fire", the source's `FireDamage` (or 1) times (1 - the target's `FireResistance`).
	 */
	readonly TypeMultiplier: (source: StatValues, target: StatValues, damageType: string) => number;
	/**
	 * Returns the fraction of `hit.Dealt` that the source regains as health.
	 * @defaultValue The source's `Lifesteal`, or 0.
	 */
	readonly Lifesteal: Formula;
	/**
	 * Returns the fraction of `hit.Dealt + hit.Absorbed` that is sent back at the source as damage.
	 * @defaultValue The target's `Reflection`, or 0.
	 */
	readonly Reflection: Formula;
	/**
	 * Adjusts a hit chance, a critical chance or a skill's `Chance`. It is not called for a chance of 0 or 1.
	 * @param chance - The chance before luck, between 0 and 1.
	 * @param roller - The stats of the unit that makes the roll.
	 * @returns The chance to roll against.
	 * @defaultValue chance * (1 + 0.002 * the unit's `Luck`)
	 */
	readonly Luck: (chance: number, roller: StatValues) => number;
}
