import type { Hit, StatValues } from "../types/damage";
import type { Arena, Fighter } from "../units/Fighter";
import type { DamageModifier, DamageModifiers } from "./DamageModifiers";
import type { LiveFormulas } from "./formulas";
import type { Hooks } from "./Hooks";
import type { Shields } from "./Shields";
import type { UserCode } from "./UserCode";

export interface Battlefield extends Arena {
	readonly random: Random;
	readonly formulas: LiveFormulas;
	readonly hooks: Hooks;
	readonly userCode: UserCode;
}

/** A unit that can hit and be hit. */
export interface Combatant extends Fighter {
	readonly world: Battlefield;
	readonly hooks: Hooks;
	readonly damageModifiers: DamageModifiers;
	readonly shields: Shields;
}

/** A hit as the phases have it. */
export type OpenHit = { -readonly [Key in keyof Omit<Hit, "Source" | "Target">]: Hit[Key] } & {
	readonly Source?: Combatant;
	readonly Target: Combatant;
};

/** The source's side of a hit, fixed beforehand: an effect's when it was applied, and none for a reflection. */
export interface Snapshot {
	readonly stats: StatValues;
	readonly modifiers: readonly DamageModifier[];
}

export const NOBODY: Snapshot = { stats: table.freeze({}), modifiers: [] };
