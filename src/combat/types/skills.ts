import type { ModifierSet } from "../../stats/types";
import type { ReadonlySignal } from "../../support/LazySignal";
import type { Amount, AmountSpec, Context } from "./amounts";
import type { Condition } from "./conditions";
import type { Cue } from "./cues";
import type { DamageSpec, HealSpec, Hit } from "./damage";
import type { Effect, EffectOptions, GrantedNumbers, Grants } from "./effects";
import type { Area, Targets } from "./space";
import type { Unit } from ".";

/**
 * One step of a skill, a consumable or a trigger. Each action does one thing, so it has exactly one of `Damage`,
 * `Heal`, `Effect`, `Shield`, `Dispel`, `Remove`, `Cooldown`, `Revive`, `Wait`, `Cue` and `Run`.
 */
export type Action<RunContext = SkillUse & Context> = {
	/**
	 * The unit that receives the action.
	 * @defaultValue "Target", or "Self" in a trigger for an `EffectEvent`.
	 */
	readonly On?: "Target" | "Self";
	/** A condition that is checked just before the action runs. If it fails, only this action is skipped. */
	readonly If?: Condition;
} & (
	| {
			/** Deals a hit. */
			readonly Damage: DamageSpec;
	  }
	| {
			/** Restores health or another pool. */
			readonly Heal: HealSpec;
	  }
	| ({
			/**
			 * Applies an effect. `Duration`, `Stacks` and `Magnitude` go beside this field. An id is allowed only in an
			 * effect's own triggers, where the effect uses the id to refer to itself.
			 */
			readonly Effect: Effect | string;
	  } & EffectOptions<Amount>)
	| {
			/** Gives a shield that absorbs this much damage. */
			readonly Shield: AmountSpec & {
				/** How many seconds the shield lasts. By default the shield lasts until it is empty. */
				readonly Duration?: Amount;
			};
	  }
	| {
			/** Removes every effect that has this tag. */
			readonly Dispel: string;
	  }
	| {
			/** Removes stacks of this effect. Pass the effect or its id. */
			readonly Remove: Effect | string;
			/** How many stacks to remove. By default all the stacks are removed. */
			readonly Stacks?: Amount;
	  }
	| {
			/** Changes a skill's cooldown. Use either `Set` or `Add`. */
			readonly Cooldown: {
				/** The skill or its id. */
				readonly Skill: Skill | string;
				/** The new time left, in seconds. */
				readonly Set?: Amount;
				/** The seconds to add to the time left. A negative number shortens the cooldown. */
				readonly Add?: Amount;
			};
	  }
	| {
			/**
			 * Revives a dead unit with this fraction of its health. A skill usually needs `Targets = "Dead"` for this.
			 */
			readonly Revive: Amount;
	  }
	| {
			/** Delays the remaining actions by this many seconds. A trigger cannot use this action. */
			readonly Wait: Amount;
	  }
	| {
			/**
			 * Plays a cue once. The cue receives the `HitCueData` of the latest hit, if there is one, merged with
			 * `Data`.
			 */
			readonly Cue: Cue<never> | string;
			/** Extra fields for the cue's data. They replace fields of the hit that have the same names. */
			readonly Data?: object;
	  }
	| {
			/**
			 * Calls your own function, which must not yield.
			 * @param use - The current context. In a skill or a consumable, it also has the members of `SkillUse`.
			 */
			readonly Run: (use: RunContext) => void;
	  }
);

/** The fields that skills and consumable items share. */
export interface Usable {
	/** How much each use takes from each pool, such as `{ Mana = 10 }`. A health cost must leave the user alive. */
	readonly Cost?: Readonly<Record<string, Amount>>;
	/**
	 * How many seconds the user must wait before the next use. The cooldown starts when the cost is paid.
	 * @defaultValue 0
	 */
	readonly Cooldown?: Amount;
	/**
	 * The chance that a use succeeds, from 0 to 1. A failed roll still pays the cost and starts the cooldown.
	 * @defaultValue 1
	 */
	readonly Chance?: Amount;
	/** The furthest that the target can be, in studs between the two units' pivots. There is no limit by default. */
	readonly Range?: Amount;
	/**
	 * Which units can be targeted. With "Ally", the user is the target if no target is given.
	 * @defaultValue "Any" for a skill, and "Ally" for an item.
	 */
	readonly Targets?: Targets;
	/** Runs the actions on every unit in an area that `Targets` allows, instead of on one target. */
	readonly Area?: Area;
	/**
	 * Lets your own projectile or hitbox find the targets. The actions run on each unit that you pass to `use:Deliver`.
	 * Actions with `On = "Self"` at the start of the list run immediately instead, so a `Run` action there can launch
	 * the projectile.
	 */
	readonly Delivery?: {
		/** For how many seconds `Deliver` works after the skill activates. */
		readonly Duration: Amount;
		/** The most calls to `Deliver` that can succeed for one use. There is no limit by default. */
		readonly Limit?: Amount;
	};
	/** The tags and the weapon that the user needs. */
	readonly Requires?: {
		/** The user must have all of these tags. */
		readonly Tags?: readonly string[];
		/** The user must have none of these tags. */
		readonly WithoutTags?: readonly string[];
		/** The user must have an item with this `WeaponType` equipped. With a list, any one of the types is enough. */
		readonly Weapon?: string | readonly string[];
	};
	/**
	 * How many seconds the user casts before the actions run. The cost is paid at the start. The actions run only if
	 * the target is still valid and in range at the end.
	 * @defaultValue 0
	 */
	readonly CastTime?: Amount;
	/**
	 * Runs the actions repeatedly, for as long as the target stays valid and in range. A channel cannot be combined
	 * with `Hold`, `Delivery` or a `Wait` action.
	 */
	readonly Channel?: {
		/** How many seconds the channel lasts. */
		readonly Duration: Amount;
		/** The seconds between runs of the actions. The first run is one period after the channel starts. */
		readonly Period: Amount;
	};
	/**
	 * Lets the user charge up, as with a bow. The actions run when you call `unit:Release()`, and can scale with
	 * `Held`. A hold cannot be combined with `CastTime` or `Channel`.
	 */
	readonly Hold?: {
		/** The longest hold, in seconds. After this time the actions run automatically. */
		readonly Max: Amount;
	};
	/**
	 * Gaining one of these tags interrupts the cast, channel, hold or wait, as a stun or death always does. A unit that
	 * already has one of the tags is refused with the reason "Tags".
	 */
	readonly InterruptedBy?: readonly string[];
	/**
	 * If true, a stunned unit can still use this skill or item.
	 * @defaultValue false
	 */
	readonly WhileStunned?: boolean;
	/** A condition that is checked before the cost is paid. If it fails, the use is refused as "Condition". */
	readonly If?: Condition;
	/** The actions to run, in order. If a hit fails to land, the later actions on that target are skipped. */
	readonly Actions?: readonly Action[];
}

/** The table that you pass to `defineSkill`. A skill is something that a unit can do, such as Fireball. */
export interface SkillSpec extends Usable {
	/** The skill's unique name. You can pass the id to `UseSkill` instead of the skill. */
	readonly Id: string;
	/** Your own data, such as an icon or a display name. AttributeKit stores the value unchanged. */
	readonly Data?: unknown;
	/** Labels for the skill, such as "Spell". Immunities match these tags, and the skill's hits carry them. */
	readonly Tags?: readonly string[];
	/** The actions to run, in order. If a hit fails to land, the later actions on that target are skipped. */
	readonly Actions: readonly Action[];
}

/**
 * The numbers of a finished skill or item. The values are typed as numbers, because most are numbers. If you defined a
 * value as a stat's name, a function or a table, the field holds that amount instead.
 */
interface UsableNumbers {
	/** The `Cost` from the definition, by pool. */
	readonly Cost?: Readonly<Record<string, number>>;
	/** The `Cooldown` from the definition, in seconds. */
	readonly Cooldown?: number;
	/** The `Chance` from the definition, from 0 to 1. */
	readonly Chance?: number;
	/** The `Range` from the definition, in studs. */
	readonly Range?: number;
}

/** A skill definition, as returned by `defineSkill`. The table is frozen. */
export interface Skill extends Omit<SkillSpec, keyof UsableNumbers>, UsableNumbers {
	/** Identifies this table as a skill. */
	readonly Kind: "Skill";
}

/**
 * The table that you pass to `defineItem`. There are three kinds of item, and an item cannot be two kinds at once.
 * - Equipment has a `Slot`, and grants modifiers, tags and more while it is equipped.
 * - A consumable has `Actions`, and is used like a skill.
 * - An item with neither field, such as ore, can only be carried.
 */
export interface ItemSpec extends Grants, Usable {
	/** The item's unique name. */
	readonly Id: string;
	/** Your own data, such as an icon or a display name. AttributeKit stores the value unchanged. */
	readonly Data?: unknown;
	/** The slot that the item is equipped in. A slot can have any name, such as "Hand", and holds one item. */
	readonly Slot?: string;
	/** The kind of weapon, such as "Bow", for a skill's `Requires.Weapon` to match. The item needs a `Slot`. */
	readonly WeaponType?: string;
	/** Skills that the unit knows for as long as the item is equipped. The item needs a `Slot`. */
	readonly Skills?: readonly Skill[];
}

/** An item definition, as returned by `defineItem`. The table is frozen. */
export interface Item
	extends Omit<ItemSpec, keyof UsableNumbers | keyof GrantedNumbers>, UsableNumbers, GrantedNumbers {
	/** Identifies this table as an item. */
	readonly Kind: "Item";
}

/** Options for `unit:Equip`. */
export interface EquipOptions {
	/**
	 * Extra modifiers for this copy of the item, such as randomly rolled bonuses. They apply in addition to the item's
	 * own modifiers, and their values must be plain numbers.
	 */
	readonly Modifiers?: ModifierSet;
	/**
	 * The slot to equip the item in, such as a second ring slot.
	 * @defaultValue The item's own `Slot`.
	 */
	readonly Slot?: string;
}

/**
 * Why a unit cannot use a skill or an item. A refused use costs nothing.
 * - "Unknown": the unit does not know the skill, or does not carry such a consumable.
 * - "Dead": the user is dead or destroyed.
 * - "Stunned": the user is stunned.
 * - "Busy": the user is in a cast, channel, hold or wait.
 * - "Cooldown": the cooldown is still running.
 * - "Tags": the user lacks a required tag, or has a forbidden tag.
 * - "Weapon": the user does not have the required weapon equipped.
 * - "Target": the target is missing or not allowed.
 * - "Range": the target is too far away.
 * - "Cost": the user cannot pay the cost.
 * - "Condition": the `If` condition failed, or an amount function threw an error.
 * - "Data": the options are invalid, for example because `Data` contains NaN.
 */
export type Refusal =
	| "Unknown"
	| "Dead"
	| "Stunned"
	| "Busy"
	| "Cooldown"
	| "Tags"
	| "Weapon"
	| "Target"
	| "Range"
	| "Cost"
	| "Condition"
	| "Data";

/** Options for `unit:UseSkill` and `unit:UseItem`. */
export interface UseOptions {
	/**
	 * Your own data for this use, such as an aim direction. Functions in the skill read it as `context.Data`. The use
	 * is refused as "Data" if the value contains NaN or an infinity. Check anything else yourself, in the skill's `If`.
	 */
	readonly Data?: unknown;
	/**
	 * The `Key` of the guess that the client got from `view:Predict`. `UseSkill` then tells the client how the use
	 * went. A value that is not a valid key is refused as "Data".
	 */
	readonly Key?: unknown;
}

/**
 * Why a predicted use failed: the server's refusal, "Chance" for a failed roll, or "Timeout". "Timeout" means that the
 * server did not answer in time, or that the view was destroyed first.
 */
export type GuessReason = Refusal | "Chance" | "Timeout";

/** A prediction from `view:Predict`: a use of a skill that the client shows before the server has confirmed it. */
export interface Guess {
	/** Identifies the prediction. Send the key to the server, and pass it to `UseSkill` as the `Key` option. */
	readonly Key: number;
	/**
	 * Fires once, when the view has replaced the prediction with the server's result or has timed out. Passes whether
	 * the use succeeded and, if it did not, the reason.
	 */
	readonly Settled: ReadonlySignal<[succeeded: boolean, reason: GuessReason | undefined]>;
}

/** The cast, channel, hold or wait that a unit is busy with. Use it to draw a cast bar. */
export interface Cast {
	/** The id of the skill or item that is being used. */
	readonly Id: string;
	/** The time on the world's clock when the cast, channel, hold or wait started. */
	readonly StartedAt: number;
	/** The time on the world's clock when the cast, channel or wait will end, or when the hold reaches its `Max`. */
	readonly EndsAt: number;
}

/** The result of `unit:UseSkill` or `unit:UseItem`. */
export interface SkillUse extends Pick<Context, "Held" | "Position" | "Data"> {
	/** Whether the use was accepted and passed its `Chance` roll. A successful use can still miss or be interrupted. */
	readonly Succeeded: boolean;
	/** Why the use failed, or nil if it succeeded. Only a failure by "Chance" pays the cost and starts the cooldown. */
	readonly Reason?: Refusal | "Chance";
	/** The unit that used the skill or item. */
	readonly Source: Unit;
	/** The unit that was targeted, or the user if no unit was targeted. Nil if the use was refused. */
	readonly Target?: Unit;
	/** The hits from the `Damage` actions so far, including misses. The list grows as later actions run. */
	readonly Hits: readonly Hit[];
	/**
	 * Runs the actions of a skill with `Delivery` on a unit that your projectile or hitbox has reached. One use can
	 * reach each unit only once. An invalid target returns false instead of throwing.
	 * @param target - A unit, or any instance inside a unit. A skill that also has an `Area` accepts a Vector3 too.
	 * @returns True if the delivery was made, even if the hit then missed. False if the target is not allowed, is out
	 * of range or was already reached, or if the use has no deliveries or time left.
	 * @throws If called inside a `Batch` of the target's stats.
	 */
	Deliver(target: unknown): boolean;
}
