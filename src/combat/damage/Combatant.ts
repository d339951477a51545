import type { Numbers, Scene } from "../scenes/Scene";
import type { Hit } from "../types/damage";
import type { Arena } from "../units/Fighter";
import type { AttackerLog } from "./attackers";
import type { DamageModifier, Modified } from "./DamageModifier";
import type { LiveFormulas } from "./formulas";
import type { Hooks } from "./Hooks";
import type { Shields } from "./Shields";

export interface Battlefield extends Arena {
	readonly formulas: LiveFormulas;
	readonly hooks: Hooks;
	/** Whether it or any unit has ever had one. Until then no unit needs its own list. */
	hasHooks: boolean;
}

/** A unit that can hit and be hit. */
export interface Combatant extends Modified {
	readonly world: Battlefield;
	readonly hooks: Hooks;
	readonly shields: Shields;
	readonly attackers: AttackerLog;
	/** Its own stats and damage modifiers, as they are at any moment. */
	readonly offence: Offence;
}

/** A hit as the phases have it. */
export type OpenHit = { -readonly [Key in keyof Omit<Hit, "Source" | "Target">]: Hit[Key] } & {
	readonly Source?: Combatant;
	readonly Target: Combatant;
};

/** The source's side of a hit. */
export interface Offence extends Numbers {
	readonly modifiers: readonly DamageModifier[];
}

/** A scene in which hits are dealt. */
export interface HitScene extends Scene {
	Self: Combatant;
	Target: Combatant;
	Source?: Combatant;
	numbers?: Offence;
}

export const NO_TAGS: Hit["Tags"] = table.freeze({});
export const NOBODY: Offence = { stats: table.freeze({}), modifiers: [] };
