import type { Cue } from "./cues";
import type { DamageSpec, HealSpec, Hit } from "./damage";
import type { Effect, Grants } from "./effects";
import type { ShieldSpec, Unit } from ".";

/** One step of a skill. It falls on the target unless `On` says otherwise. */
export type Action = { readonly On?: "Target" | "Self" } & (
	| { readonly Damage: DamageSpec }
	| { readonly Heal: HealSpec }
	| { readonly Effect: Effect }
	| { readonly Shield: Omit<ShieldSpec, "Name"> }
	| { readonly Dispel: string }
	/** The cue gets the figures of the skill's latest hit, if any, with `Data` laid on top. */
	| { readonly Cue: Cue<never> | string; readonly Data?: object }
	/** It must not yield. */
	| { readonly Run: (use: SkillUse) => void }
);

/** What skills and consumables share. */
export interface Usable {
	/** By pool. */
	readonly Cost?: Readonly<Record<string, number>>;
	readonly Cooldown?: number;
	/** From 0 to 1. A failed roll still pays the cost and starts the cooldown. */
	readonly Chance?: number;
	/** In studs, between pivots. */
	readonly Range?: number;
	/** "Any" for a skill by default, and "Ally" for an item. An ally may be the user, and is if none is named. */
	readonly Targets?: "Any" | "Enemy" | "Ally" | "Self";
	readonly Requires?: {
		readonly Tags?: readonly string[];
		readonly WithoutTags?: readonly string[];
		/** The `WeaponType` of something equipped; any one of a list. */
		readonly Weapon?: string | readonly string[];
	};
	/** Once a hit fails to land, the later actions on its target are skipped. */
	readonly Actions?: readonly Action[];
}

export interface SkillSpec extends Usable {
	readonly Id: string;
	/** Its hits carry these. */
	readonly Tags?: readonly string[];
	readonly Actions: readonly Action[];
}

/** Made by `defineSkill`. */
export interface Skill extends SkillSpec {
	readonly Kind: "Skill";
}

/** Equipment has a `Slot` and grants things. A consumable has `Actions`. */
export interface ItemSpec extends Grants, Usable {
	readonly Id: string;
	readonly Slot?: string;
	readonly WeaponType?: string;
}

/** Made by `defineItem`. */
export interface Item extends ItemSpec {
	readonly Kind: "Item";
}

/** "Unknown" is a skill that the unit does not have, or an item that it has none of. */
export type Refusal = "Unknown" | "Dead" | "Stunned" | "Cooldown" | "Tags" | "Weapon" | "Target" | "Range" | "Cost";

export interface SkillUse {
	readonly Succeeded: boolean;
	/** Why not. Only "Chance" has cost anything. */
	readonly Reason?: Refusal | "Chance";
	readonly Source: Unit;
	readonly Target?: Unit;
	readonly Hits: readonly Hit[];
}
