import type { ModifierSet } from "../../stats/types";
import type { ReadonlySignal } from "../../support/LazySignal";
import type { Amount, AmountSpec, Context } from "./amounts";
import type { Condition } from "./conditions";
import type { Cue } from "./cues";
import type { DamageSpec, HealSpec, Hit } from "./damage";
import type { Effect, EffectOptions, GrantedNumbers, Grants } from "./effects";
import type { Area, Targets } from "./space";
import type { Unit } from ".";

/** One step of a skill or a trigger. It falls on the target unless `On` says otherwise. */
export type Action<Given = SkillUse & Context> = {
	readonly On?: "Target" | "Self";
	/** If it fails, this action is skipped and the rest go on. */
	readonly If?: Condition;
} & (
	| { readonly Damage: DamageSpec }
	| { readonly Heal: HealSpec }
	/** In its own triggers, an effect names itself by its id. */
	| ({ readonly Effect: Effect | string } & EffectOptions<Amount>)
	| { readonly Shield: AmountSpec & { readonly Duration?: Amount } }
	| { readonly Dispel: string }
	/** All its stacks by default. */
	| { readonly Remove: Effect | string; readonly Stacks?: Amount }
	| { readonly Cooldown: { readonly Skill: Skill | string; readonly Set?: Amount; readonly Add?: Amount } }
	/** With that fraction of its health. */
	| { readonly Revive: Amount }
	/** In a skill: the later actions run after so many seconds. */
	| { readonly Wait: Amount }
	/** The cue gets the figures of the skill's latest hit, if any, with `Data` laid on top. */
	| { readonly Cue: Cue<never> | string; readonly Data?: object }
	/** It must not yield. */
	| { readonly Run: (use: Given) => void }
);

/** What skills and consumables share. */
export interface Usable {
	/** By pool. */
	readonly Cost?: Readonly<Record<string, Amount>>;
	readonly Cooldown?: Amount;
	/** From 0 to 1. A failed roll still pays the cost and starts the cooldown. */
	readonly Chance?: Amount;
	/** In studs, between pivots. */
	readonly Range?: Amount;
	/** "Any" for a skill by default, and "Ally" for an item. An ally may be the user, and is if none is named. */
	readonly Targets?: Targets;
	readonly Area?: Area;
	/** For so long, the actions run on each unit that `Deliver` is given. Those on Self that open the list run at once. */
	readonly Delivery?: { readonly Duration: Amount; readonly Limit?: Amount };
	readonly Requires?: {
		readonly Tags?: readonly string[];
		readonly WithoutTags?: readonly string[];
		/** The `WeaponType` of something equipped; any one of a list. */
		readonly Weapon?: string | readonly string[];
	};
	/** It is paid for at the start. The actions run at the end, if the target is still valid and in range. */
	readonly CastTime?: Amount;
	/** The actions run at each period. */
	readonly Channel?: { readonly Duration: Amount; readonly Period: Amount };
	/** The actions run on `Release`, or after `Max` seconds. */
	readonly Hold?: { readonly Max: Amount };
	/** Tags that end a cast, channel, hold or wait, as a stun and death always do. */
	readonly InterruptedBy?: readonly string[];
	readonly WhileStunned?: boolean;
	/** If it fails, the use is refused as "Condition". */
	readonly If?: Condition;
	/** Once a hit fails to land, the later actions on its target are skipped. */
	readonly Actions?: readonly Action[];
}

export interface SkillSpec extends Usable {
	readonly Id: string;
	/** The game's own, such as an icon and a name. It is kept as it is. */
	readonly Data?: unknown;
	/** Its hits carry these. */
	readonly Tags?: readonly string[];
	readonly Actions: readonly Action[];
}

/** These read as numbers, as most are. Where a definition was given another kind of amount, it holds that. */
interface UsableNumbers {
	readonly Cost?: Readonly<Record<string, number>>;
	readonly Cooldown?: number;
	readonly Chance?: number;
	readonly Range?: number;
}

/** Made by `defineSkill`. */
export interface Skill extends Omit<SkillSpec, keyof UsableNumbers>, UsableNumbers {
	readonly Kind: "Skill";
}

/** Equipment has a `Slot` and grants things. A consumable has `Actions`. Any other is only carried. */
export interface ItemSpec extends Grants, Usable {
	readonly Id: string;
	/** The game's own, such as an icon and a name. It is kept as it is. */
	readonly Data?: unknown;
	readonly Slot?: string;
	readonly WeaponType?: string;
	/** Known while it is worn. */
	readonly Skills?: readonly Skill[];
}

/** Made by `defineItem`. */
export interface Item
	extends Omit<ItemSpec, keyof UsableNumbers | keyof GrantedNumbers>, UsableNumbers, GrantedNumbers {
	readonly Kind: "Item";
}

export interface EquipOptions {
	/** This copy's own, on top of the item's. */
	readonly Modifiers?: ModifierSet;
	/** In place of the item's. */
	readonly Slot?: string;
}

/** "Unknown" is a skill that the unit does not have, or an item that it has none of. */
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

export interface UseOptions {
	/** Handed to the use. It is refused if it holds NaN or an infinity. */
	readonly Data?: unknown;
	/** The `Key` of a client's guess at a skill, which is then answered. Anything else is refused as "Data". */
	readonly Key?: unknown;
}

/** "Timeout" is for a guess that got no answer in time, or whose view was destroyed first. */
export type GuessReason = Refusal | "Chance" | "Timeout";

/** A use that a view shows before the server has answered. */
export interface Guess {
	/** To send to the server, for `UseSkill`. */
	readonly Key: number;
	/** Fires once, when the view has gone over to what the server says. */
	readonly Settled: ReadonlySignal<[succeeded: boolean, reason: GuessReason | undefined]>;
}

/** The cast, channel, hold or wait that a unit is in. */
export interface Cast {
	readonly Id: string;
	/** In the world's time. */
	readonly StartedAt: number;
	readonly EndsAt: number;
}

export interface SkillUse extends Pick<Context, "Held" | "Position" | "Data"> {
	readonly Succeeded: boolean;
	/** Why not. Only "Chance" has cost anything. */
	readonly Reason?: Refusal | "Chance";
	readonly Source: Unit;
	readonly Target?: Unit;
	readonly Hits: readonly Hit[];
	/** Runs a `Delivery` on a unit, given as itself or any of its parts, and says whether it did. Junk gives false. */
	Deliver(target: unknown): boolean;
}
