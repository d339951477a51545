import type { ModifierSet } from "../../stats/types";
import type { Cue } from "./cues";
import type { DamageModifierSpec, DamageSpec, HealSpec } from "./damage";
import type { Unit } from ".";

/** What an effect or a piece of equipment gives a unit for as long as it is on. */
export interface Grants {
	/** A stat that the unit lacks is skipped, unless combat reads it: then the unit gains it. */
	readonly Modifiers?: ModifierSet;
	readonly DamageModifiers?: ReadonlyArray<Omit<DamageModifierSpec, "Duration">>;
	readonly Tags?: readonly string[];
	readonly Immunities?: readonly string[];
}

export interface EffectCueData {
	readonly Effect: string;
	readonly Stacks: number;
}

export interface EffectSpec extends Grants {
	readonly Id: string;
	/** Without one it lasts until removed, or is instant if all it does is damage or heal. */
	readonly Duration?: number;
	/** With one, `Damage` and `Heal` happen at each tick. Without, once. */
	readonly Period?: number;
	/** For each stack. */
	readonly Damage?: DamageSpec;
	readonly Heal?: HealSpec;
	/** Dealt at each application, before any tick. */
	readonly InitialDamage?: DamageSpec;
	/** 1 by default. */
	readonly MaxStacks?: number;
	/** Whether all sources share the stacks, as by default, or each has its own. */
	readonly StackBy?: "Target" | "Source";
	/** What another application does to the time left. "Refresh" by default. */
	readonly Reapply?: "Refresh" | "Extend" | "Independent";
	/** Plays for as long as the effect is on, or once if it is instant. */
	readonly Cue?: Cue<EffectCueData> | string;
}

/** Made by `defineEffect`. */
export interface Effect extends EffectSpec {
	readonly Kind: "Effect";
}

/** An effect on a unit. */
export interface ActiveEffect {
	readonly Id: string;
	readonly Target: Unit;
	/** The last unit to apply it. */
	readonly Source?: Unit;
	readonly Stacks: number;
	/** In the world's time. Nil if it lasts until removed. */
	readonly EndsAt?: number;
	readonly IsActive: boolean;
	Destroy(): void;
}
