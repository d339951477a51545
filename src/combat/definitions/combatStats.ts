import { memoize } from "../../support/memoize";
import type { Formulas } from "../types/damage";

/** A stat that one of the default formulas reads, and what that takes it to be if a unit lacks it. */
export interface CombatStat {
	readonly formula: keyof Formulas;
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

/** False for a stat that combat does not read. */
export const combatStat = memoize((name: string): CombatStat | false => {
	if (name.match(".Damage$")[0] !== undefined) return { formula: "TypeMultiplier", neutral: 1 };
	if (name.match(".Resistance$")[0] !== undefined) return { formula: "TypeMultiplier", neutral: 0 };
	return BY_NAME[name] ?? false;
});

/** The properties of a Humanoid that an effect or an item can modify, whether or not the sheet has them. */
export const MOVEMENT = ["WalkSpeed", "JumpPower", "JumpHeight"] as const;
