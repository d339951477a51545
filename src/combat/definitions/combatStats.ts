import { memoize } from "../../support/memoize";
import type { Formulas } from "../types/damage";

/** Describes a stat that one of the default combat formulas reads. */
export interface CombatStat {
	readonly formula: keyof Formulas;
	/** The value that the formula uses for a unit that does not have the stat. */
	readonly neutral: number;
}

const BY_NAME: Readonly<Record<string, CombatStat | undefined>> = {
	Accuracy: { formula: "HitChance", neutral: 1 },
	Alignment: { formula: "Alignment", neutral: 0 },
	CritChance: { formula: "CriticalChance", neutral: 0 },
	CritMultiplier: { formula: "CriticalMultiplier", neutral: 2 },
	Defence: { formula: "Defense", neutral: 0 },
	Defense: { formula: "Defense", neutral: 0 },
	Evasion: { formula: "HitChance", neutral: 0 },
	Lifesteal: { formula: "Lifesteal", neutral: 0 },
	Luck: { formula: "Luck", neutral: 0 },
	Reflection: { formula: "Reflection", neutral: 0 },
	Variance: { formula: "Variance", neutral: 0 },
};

/** Looks up a combat stat by name. Returns false if no default formula reads the stat. */
export const combatStat = memoize((name: string): CombatStat | false => {
	if (name.match(".Damage$")[0] !== undefined) return { formula: "TypeMultiplier", neutral: 1 };
	if (name.match(".Resistance$")[0] !== undefined) return { formula: "TypeMultiplier", neutral: 0 };
	return BY_NAME[name] ?? false;
});

/** The Humanoid properties that an effect or an item can modify, even if the stat sheet does not define them. */
export const MOVEMENT = ["WalkSpeed", "JumpPower", "JumpHeight"] as const;
