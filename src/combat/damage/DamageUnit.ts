import type { UnitValues, RuleContext } from "../evaluation/RuleContext";
import type { Hit } from "../types/damage";
import type { BaseWorld } from "../units/BaseUnit";
import type { AttackerLog } from "./attackers";
import type { DamageModifier, HasDamageModifiers } from "./DamageModifier";
import type { ActiveFormulas } from "./formulas";
import type { Hooks } from "./Hooks";
import type { Shields } from "./Shields";

/** The parts of a world that the damage layer needs. */
export interface DamageWorld extends BaseWorld {
	readonly formulas: ActiveFormulas;
	readonly hooks: Hooks;
	/**
	 * Whether the world or any unit has ever had a hook. Until then, a hit does not need to create a unit's `hooks`.
	 */
	hasHooks: boolean;
}

/** A unit that can hit and be hit. */
export interface DamageUnit extends HasDamageModifiers {
	readonly world: DamageWorld;
	readonly hooks: Hooks;
	readonly shields: Shields;
	readonly attackers: AttackerLog;
	/** The unit's own stats and damage modifiers. This object refers to the live tables, so it is always current. */
	readonly attackerSnapshot: AttackerSnapshot;
}

/** A hit whose fields the phases can write. */
export type MutableHit = { -readonly [Key in keyof Omit<Hit, "Source" | "Target">]: Hit[Key] } & {
	readonly Source?: DamageUnit;
	readonly Target: DamageUnit;
};

/** The source's stats and damage modifiers, which are the source's inputs to a hit. */
export interface AttackerSnapshot extends UnitValues {
	readonly modifiers: readonly DamageModifier[];
}

/** A context whose units can deal and take hits. */
export interface HitContext extends RuleContext {
	Self: DamageUnit;
	Target: DamageUnit;
	Source?: DamageUnit;
	sourceSnapshot?: AttackerSnapshot;
}

export const NO_TAGS: Hit["Tags"] = table.freeze({});
/** The attacker snapshot for a hit without a source, and for reflected damage. */
export const NO_ATTACKER: AttackerSnapshot = { stats: table.freeze({}), modifiers: [] };
