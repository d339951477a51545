import type { ModifierSet, ModifierSpec } from "../../stats/types";
import type { Amount, AmountSpec } from "./amounts";
import type { Cue } from "./cues";
import type { DamageModifierSpec, DamageSpec, HealModifierSpec, HealSpec } from "./damage";
import type { Aura } from "./space";
import type { Trigger } from "./triggers";
import type { Unit } from ".";

/** A stat's modifier in an effect or an item. Its amounts are worked out when it goes on. */
export interface GrantedModifier extends Pick<ModifierSpec, "Priority" | "Group"> {
	readonly Flat?: Amount;
	readonly Percent?: Amount;
	readonly Multiply?: Amount;
	readonly Override?: Amount;
}

/** What an effect or a piece of equipment gives a unit for as long as it is on. */
export interface Grants {
	/** A stat that the unit lacks is skipped, unless combat reads it: then the unit gains it. */
	readonly Modifiers?: { readonly [stat: string]: GrantedModifier | readonly GrantedModifier[] | undefined };
	readonly DamageModifiers?: ReadonlyArray<Omit<DamageModifierSpec<Amount>, "Duration">>;
	readonly HealModifiers?: ReadonlyArray<HealModifierSpec<Amount>>;
	readonly Tags?: readonly string[];
	readonly Immunities?: readonly string[];
	readonly Aura?: Aura;
	readonly Triggers?: readonly Trigger[];
}

/** These read as numbers, as most are. Where a definition was given another kind of amount, it holds that. */
export interface GrantedNumbers {
	readonly Modifiers?: ModifierSet;
	readonly DamageModifiers?: ReadonlyArray<Omit<DamageModifierSpec, "Duration">>;
}

export interface EffectCueData {
	readonly Effect: string;
	readonly Stacks: number;
}

export interface EffectSpec extends Grants {
	readonly Id: string;
	/** The game's own, such as an icon and a name. It is kept as it is. */
	readonly Data?: unknown;
	/** Without one it lasts until removed, or is instant if all it does is damage or heal. */
	readonly Duration?: Amount;
	/** With one, `Damage` and `Heal` happen at each tick. Without, once. */
	readonly Period?: Amount;
	/** For each stack. */
	readonly Damage?: DamageSpec;
	readonly Heal?: HealSpec;
	/** Dealt at each application, before any tick. */
	readonly InitialDamage?: DamageSpec;
	/** For each stack. Reapplying renews it, and the effect ends with it. */
	readonly Shield?: AmountSpec;
	/** 1 by default. */
	readonly MaxStacks?: number;
	/** Whether all sources share the stacks, as by default, or each has its own. */
	readonly StackBy?: "Target" | "Source";
	/** What another application does to the time left. "Refresh" by default. */
	readonly Reapply?: "Refresh" | "Extend" | "Independent" | "Ignore";
	/** It outlasts death, and is part of the unit's save. */
	readonly Persists?: boolean;
	/** Clients are not told that it is on. */
	readonly Hidden?: boolean;
	/** Plays for as long as the effect is on, or once if it is instant. */
	readonly Cue?: Cue<EffectCueData> | string;
}

interface EffectNumbers extends GrantedNumbers {
	readonly Duration?: number;
	readonly Period?: number;
	readonly Heal?: HealSpec & { readonly Amount?: number };
}

/** Made by `defineEffect`. */
export interface Effect extends Omit<EffectSpec, keyof EffectNumbers>, EffectNumbers {
	readonly Kind: "Effect";
}

/** What one application may change of an effect. */
export interface EffectOptions<N extends Amount = number> {
	readonly Duration?: N;
	readonly Stacks?: N;
	/** Multiplies its damage, healing and shields, and each `Flat` and `Percent`. */
	readonly Magnitude?: N;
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
