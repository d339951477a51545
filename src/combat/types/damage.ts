import type { Amount, AmountSpec, Scalings, SimpleAmount } from "./amounts";
import type { Condition } from "./conditions";
import type { Cue } from "./cues";
import type { AnyUnit, Unit } from ".";

export type Phase = "Precheck" | "Accuracy" | "Damage" | "Modifiers" | "Finalize";
export type Direction = "Incoming" | "Outgoing";

/** "Hit", or why the hit went no further. "Unable" means that the source is dead or stunned. */
export type Outcome = "Hit" | "Missed" | "Immune" | "Protected" | "Friendly" | "Dead" | "Unable" | "Cancelled";

/** What a hit's cue is given. */
export interface HitCueData {
	readonly Outcome: Outcome;
	readonly Dealt: number;
	readonly Absorbed: number;
	readonly Critical: boolean;
	readonly Killed: boolean;
}

export interface DamageRequest {
	/** Left out for a trap. */
	readonly Source?: AnyUnit;
	readonly Target: AnyUnit;
	/** A number, or one for each damage type. */
	readonly Amount: number | Readonly<Record<string, number>>;
	/** "Physical" by default. */
	readonly Type?: string;
	/** For immunities, damage modifiers and hooks to match, such as "Spell". */
	readonly Tags?: readonly string[];
	/** It cannot miss. */
	readonly Unavoidable?: boolean;
	/** It lands though its source is dead or stunned. */
	readonly InFlight?: boolean;
	/** A pool to drain in place of shields and health. */
	readonly Pool?: string;
	readonly Cue?: Cue<HitCueData> | string;
}

/** Damage in an effect or a skill. */
export interface DamageSpec extends Scalings, Pick<DamageRequest, "Type" | "Tags" | "Unavoidable" | "Pool" | "Cue"> {
	readonly Amount?: SimpleAmount | Readonly<Record<string, number>>;
}

export interface HealRequest {
	readonly Source?: AnyUnit;
	readonly Target: AnyUnit;
	readonly Amount: number;
	/** "Health" by default. A unit without this pool gains nothing. */
	readonly Pool?: string;
	/** For heal modifiers to match. */
	readonly Tags?: readonly string[];
	readonly Cue?: Cue<{ readonly Healed: number }> | string;
}

/** Healing in an effect or a skill. */
export interface HealSpec extends AmountSpec, Pick<HealRequest, "Pool" | "Cue"> {}

export interface Healing {
	readonly Source?: Unit;
	readonly Target: Unit;
	readonly Pool: string;
	readonly Amount: number;
	/** As much of it as fitted. */
	readonly Healed: number;
}

/** A hit on its way through the phases, and afterwards what each did. A hook may change `Outcome` and `Amounts`. */
export interface Hit {
	readonly Source?: Unit;
	readonly Target: Unit;
	/** The id of the skill, item or effect behind it. */
	readonly Cause?: string;
	/** With "Tick" on an effect's tick, and "Reflected" on a reflection. */
	readonly Tags: Readonly<Record<string, true | undefined>>;
	/** Set if it drains another pool than health. */
	readonly Pool?: string;
	Outcome: Outcome;
	/** By damage type. */
	readonly Amounts: Record<string, number>;
	/** The total that was asked for. */
	readonly Requested: number;
	/** Accuracy: the chance that was rolled. */
	readonly HitChance: number;
	/** Damage: whether it was critical, and the total after stats, variance and defence. */
	readonly Critical: boolean;
	readonly AfterDamage: number;
	/** Modifiers: the total after them. */
	readonly AfterModifiers: number;
	/** Finalize: what shields and health lost. */
	readonly Absorbed: number;
	readonly Dealt: number;
	readonly Killed: boolean;
	/** What the source healed by lifesteal, and the damage sent back at it. */
	readonly Stolen: number;
	readonly Reflected: number;
}

/** It must not yield. If it throws, what it did to the hit is undone and the hit goes on. */
export type Hook = (hit: Hit) => void;

/** Changes hits by the same rule as a stat's modifiers. Outgoing ones apply first, then incoming. */
export interface DamageModifierSpec<N extends Amount = number> {
	readonly Direction: Direction;
	readonly Flat?: N;
	readonly Percent?: N;
	readonly Multiply?: N;
	/** Stops an incoming hit or skill altogether. */
	readonly Immune?: boolean;
	/** Only this damage type. */
	readonly Type?: string;
	/** Only hits with this tag. */
	readonly Tag?: string;
	/** Ends after this many hits: 1 for "the next hit only". */
	readonly Uses?: number;
	readonly Duration?: number;
	/** Asked for each hit that it matches. Self is the unit that has the modifier. */
	readonly If?: Condition;
}

/** The same for healing. */
export interface HealModifierSpec<N extends Amount = number> extends Omit<DamageModifierSpec<N>, "Type" | "Duration"> {
	/** "Health" by default. */
	readonly Pool?: string;
}

/** A unit's stats by name. A stat that it lacks is nil, and a trap has none. */
export type StatValues = Readonly<Record<string, number | undefined>>;

type Formula = (source: StatValues, target: StatValues) => number;

/** All the arithmetic of a fight. */
export interface Formulas {
	readonly HitChance: Formula;
	readonly CriticalChance: Formula;
	readonly CriticalMultiplier: Formula;
	/** Damage is multiplied by a random number this far either side of 1. */
	readonly Variance: Formula;
	/** Multiplies the whole hit. */
	readonly Defense: Formula;
	/** Multiplies the whole hit, if it has a source. */
	readonly Alignment: Formula;
	/** Multiplies the damage of one type. */
	readonly TypeMultiplier: (source: StatValues, target: StatValues, damageType: string) => number;
	/** The fraction of the health taken that the source heals. */
	readonly Lifesteal: Formula;
	/** The fraction of the damage taken that goes back to the source. */
	readonly Reflection: Formula;
	/** The chance of a roll that is not certain either way, for the unit that makes it. */
	readonly Luck: (chance: number, roller: StatValues) => number;
}
