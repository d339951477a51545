import type { ModifierSet, ModifierSpec } from "../../stats/types";
import type { Amount, AmountSpec } from "./amounts";
import type { Cue } from "./cues";
import type { DamageModifierSpec, DamageSpec, HealModifierSpec, HealSpec } from "./damage";
import type { Aura } from "./space";
import type { Trigger } from "./triggers";
import type { Unit } from ".";

/**
 * A stat modifier that an effect or an item gives. Each field may be any amount. The amounts are calculated when the
 * effect is applied or the item is equipped, and do not follow later changes to stats.
 */
export interface GrantedModifier extends Pick<ModifierSpec, "Priority" | "Group"> {
	/** A number to add to the stat. */
	readonly Flat?: Amount;
	/** A fraction to add to the stat, so 0.5 is +50%. The percentages on a stat add up. */
	readonly Percent?: Amount;
	/** A number to multiply the stat by. */
	readonly Multiply?: Amount;
	/** A value that replaces the stat's value. If there are several overrides, the highest `Priority` wins. */
	readonly Override?: Amount;
}

/** What a unit gains for as long as an effect is active or an item is equipped. */
export interface Grants {
	/**
	 * A modifier, or a list of modifiers, for each stat. An effect gives the modifiers once for each stack.
	 *
	 * A modifier is skipped if the unit does not have the stat. The exceptions are the stats that combat reads, such as
	 * `Defense`, and the movement stats of a bound Humanoid, such as `WalkSpeed`. The unit gains those stats.
	 */
	readonly Modifiers?: { readonly [stat: string]: GrantedModifier | readonly GrantedModifier[] | undefined };
	/** Changes the damage that the unit deals or takes. An effect ends when one of these runs out of `Uses`. */
	readonly DamageModifiers?: ReadonlyArray<Omit<DamageModifierSpec<Amount>, "Duration">>;
	/** Changes the healing that the unit gives or receives. An effect ends when one of these runs out of `Uses`. */
	readonly HealModifiers?: ReadonlyArray<HealModifierSpec<Amount>>;
	/**
	 * Tags that the unit gains. The tag "Stunned" stuns the unit. Hits from the effect or item also carry these tags.
	 */
	readonly Tags?: readonly string[];
	/** Tags and ids that the unit becomes immune to. Effects, enemy skills and hits that match are blocked. */
	readonly Immunities?: readonly string[];
	/** Keeps another effect on the units nearby. */
	readonly Aura?: Aura;
	/** Actions that run when something happens, such as the unit taking a hit. */
	readonly Triggers?: readonly Trigger[];
}

/**
 * The modifiers of a finished effect or item. The values are typed as numbers, because most are numbers. If you defined
 * a value as a stat's name, a function or a table, the field holds that amount instead.
 */
export interface GrantedNumbers {
	/** The stat modifiers from the definition, by stat. */
	readonly Modifiers?: ModifierSet;
	/** The damage modifiers from the definition. */
	readonly DamageModifiers?: ReadonlyArray<Omit<DamageModifierSpec, "Duration">>;
}

/** The data that a cue's `Play` function receives when an effect plays the cue. */
export interface EffectCueData {
	/** The effect's id. */
	readonly Effect: string;
	/** The effect's stack count. The cue restarts whenever the count changes. */
	readonly Stacks: number;
}

/** The table that you pass to `defineEffect`. An effect is a buff, a debuff, or damage or healing over time. */
export interface EffectSpec extends Grants {
	/** The effect's unique name. Two definitions with the same id count as the same effect. */
	readonly Id: string;
	/** Your own data, such as an icon or a display name. AttributeKit stores the value unchanged. */
	readonly Data?: unknown;
	/**
	 * How many seconds the effect lasts. Without a duration, the effect lasts until it is removed. The exception is an
	 * effect that only deals damage or heals once, which is instant.
	 */
	readonly Duration?: Amount;
	/**
	 * The seconds between ticks. `Damage`, `Heal` and "Tick" triggers run on each tick, starting one period after the
	 * effect is applied. Without a period, `Damage` and `Heal` happen once each time the effect is applied.
	 */
	readonly Period?: Amount;
	/** The damage that each stack deals on each tick, or once if there is no `Period`. This damage cannot miss. */
	readonly Damage?: DamageSpec;
	/** The healing that each stack gives on each tick, or once if there is no `Period`. */
	readonly Heal?: HealSpec;
	/** Damage that is dealt immediately each time the effect is applied, before any tick. */
	readonly InitialDamage?: DamageSpec;
	/**
	 * The size of the shield that each stack gives. Reapplying the effect refills the shield. The effect ends when the
	 * shield breaks.
	 */
	readonly Shield?: AmountSpec;
	/**
	 * The most stacks that the effect can have. Each application adds a stack, up to this limit.
	 * @defaultValue 1
	 */
	readonly MaxStacks?: number;
	/**
	 * With "Target", all casters add to one stack count on the unit. With "Source", each caster has a separate count.
	 * @defaultValue "Target"
	 */
	readonly StackBy?: "Target" | "Source";
	/**
	 * What happens to the remaining time when the effect is applied to a unit that already has it.
	 * - "Refresh": the timer restarts, unless more time than the new duration is left.
	 * - "Extend": the new duration is added to the time left.
	 * - "Independent": each stack has its own timer, ticks and cue.
	 * - "Ignore": the new application does nothing.
	 * @defaultValue "Refresh"
	 */
	readonly Reapply?: "Refresh" | "Extend" | "Independent" | "Ignore";
	/**
	 * If true, the effect stays when the unit dies, can be applied to a dead unit, and is included in `unit:Save()`.
	 * @defaultValue false
	 */
	readonly Persists?: boolean;
	/**
	 * If true, clients are not told that the unit has this effect. Clients still see the effect's tags, stat changes
	 * and shield. A hidden effect cannot have a `Cue`.
	 * @defaultValue false
	 */
	readonly Hidden?: boolean;
	/** A cue, or a cue's id, that plays for as long as the effect is active. An instant effect plays the cue once. */
	readonly Cue?: Cue<EffectCueData> | string;
}

/** The fields of a finished effect that are typed as numbers. See `GrantedNumbers` for what they can hold. */
interface EffectNumbers extends GrantedNumbers {
	/** The `Duration` from the definition, in seconds. */
	readonly Duration?: number;
	/** The `Period` from the definition: the seconds between ticks. */
	readonly Period?: number;
	/** The `Heal` from the definition. */
	readonly Heal?: HealSpec & {
		/** The base healing for each stack. */
		readonly Amount?: number;
	};
}

/** An effect definition, as returned by `defineEffect`. The table is frozen. */
export interface Effect extends Omit<EffectSpec, keyof EffectNumbers>, EffectNumbers {
	/** Identifies this table as an effect. */
	readonly Kind: "Effect";
}

/** Options that change one application of an effect. */
export interface EffectOptions<N extends Amount = number> {
	/**
	 * How many seconds this application lasts.
	 * @defaultValue The effect's own `Duration`.
	 */
	readonly Duration?: N;
	/**
	 * How many stacks to add. The total cannot go above the effect's `MaxStacks`.
	 * @defaultValue 1
	 */
	readonly Stacks?: N;
	/**
	 * Multiplies the effect's damage, healing and shields, and the `Flat` and `Percent` of each of its modifiers.
	 * @defaultValue 1
	 */
	readonly Magnitude?: N;
}

/** An effect that has been applied to a unit. */
export interface ActiveEffect {
	/** The id of the effect's definition. */
	readonly Id: string;
	/** The unit that has the effect. */
	readonly Target: Unit;
	/** The last unit that applied the effect. Nil if the effect has only been applied without a source. */
	readonly Source?: Unit;
	/** The current stack count. */
	readonly Stacks: number;
	/** The time on the world's clock when the effect expires. Nil if the effect lasts until it is removed. */
	readonly EndsAt?: number;
	/** Whether the effect is still on the unit. Always false for an instant effect. */
	readonly IsActive: boolean;
	/** Removes the effect, with all of its stacks. Does nothing if the effect has already ended. */
	Destroy(): void;
}
