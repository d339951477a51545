import type { UnitNumbers, RuleContext } from "../evaluation/RuleContext";
import type { Hit } from "../types/damage";
import type { BaseWorld } from "../units/BaseUnit";
import type { AttackerLog } from "./attackers";
import type { DamageModifier, HasDamageModifiers } from "./DamageModifier";
import type { ActiveFormulas } from "./formulas";
import type { Hooks } from "./Hooks";
import type { Shields } from "./Shields";

export interface DamageWorld extends BaseWorld {
	readonly formulas: ActiveFormulas;
	readonly hooks: Hooks;
	/** Whether it or any unit has ever had one. Until then no unit needs its own list. */
	hasHooks: boolean;
}

/** A unit that can hit and be hit. */
export interface DamageUnit extends HasDamageModifiers {
	readonly world: DamageWorld;
	readonly hooks: Hooks;
	readonly shields: Shields;
	readonly attackers: AttackerLog;
	/** Its own stats and damage modifiers, as they are at any moment. */
	readonly attackerSnapshot: AttackerSnapshot;
}

/** A hit as the phases have it. */
export type MutableHit = { -readonly [Key in keyof Omit<Hit, "Source" | "Target">]: Hit[Key] } & {
	readonly Source?: DamageUnit;
	readonly Target: DamageUnit;
};

/** The source's side of a hit. */
export interface AttackerSnapshot extends UnitNumbers {
	readonly modifiers: readonly DamageModifier[];
}

/** A scene in which hits are dealt. */
export interface HitContext extends RuleContext {
	Self: DamageUnit;
	Target: DamageUnit;
	Source?: DamageUnit;
	numbers?: AttackerSnapshot;
}

export const NO_TAGS: Hit["Tags"] = table.freeze({});
export const NOBODY: AttackerSnapshot = { stats: table.freeze({}), modifiers: [] };
