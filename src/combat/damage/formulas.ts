//!native
//!optimize 2
import { attempt } from "../../support/attempt";
import { callable, type Check, isFinite, record } from "../../support/checks";
import { describe, fail } from "../../support/errors";
import { sortedKeys, weak } from "../../support/tables";

/** A unit's stats by name. A stat that it lacks is nil, and a trap has none. */
export type StatValues = Readonly<Record<string, number | undefined>>;

type Formula = (source: StatValues, target: StatValues) => number;

/** All the arithmetic of a fight. */
export interface Formulas {
	readonly HitChance: Formula;
	readonly CriticalChance: Formula;
	readonly CriticalMultiplier: Formula;
	/** Damage is multiplied by a random number this far either side of 1. */
	readonly Variance: Formula;
	/** Multiplies the whole hit. */
	readonly Defense: Formula;
	/** Multiplies the whole hit, if it has a source. */
	readonly Alignment: Formula;
	/** Multiplies the damage of one type. */
	readonly TypeMultiplier: (source: StatValues, target: StatValues, damageType: string) => number;
	/** The fraction of the health taken that the source heals. */
	readonly Lifesteal: Formula;
	/** The fraction of the damage taken that goes back to the source. */
	readonly Reflection: Formula;
	/** The chance of a roll that is not certain either way, for the unit that makes it. */
	readonly Luck: (chance: number, roller: StatValues) => number;
}

const NEUTRAL = {
	Accuracy: 1,
	Alignment: 0,
	CritChance: 0,
	CritMultiplier: 2,
	Defence: 0,
	Defense: 0,
	Evasion: 0,
	Lifesteal: 0,
	Luck: 0,
	Reflection: 0,
	Variance: 0,
} as const;

/** @internal What the default formulas take a missing stat to be, or nothing for a stat that they never read. */
export function neutralValueOf(stat: string): number | undefined {
	if (stat.match(".Damage$")[0] !== undefined) return 1;
	return stat.match(".Resistance$")[0] !== undefined ? 0 : (NEUTRAL as StatValues)[stat];
}

/** So that a hit builds no strings. */
const statsByType = new Map<string, [damage: string, resistance: string]>();

/** The formulas that a world uses unless it is given others. */
export const defaultFormulas: Formulas = table.freeze<Formulas>({
	HitChance: (source, target) => (source.Accuracy ?? NEUTRAL.Accuracy) - (target.Evasion ?? 0),
	CriticalChance: (source) => source.CritChance ?? 0,
	CriticalMultiplier: (source) => source.CritMultiplier ?? NEUTRAL.CritMultiplier,
	Variance: (source) => source.Variance ?? 0,
	Defense: (_, target) => {
		const defense = (target.Defense ?? 0) + (target.Defence ?? 0);
		return defense >= 0 ? 100 / (100 + defense) : 2 - 100 / (100 - defense);
	},
	Alignment: (source, target) =>
		1 +
		math.abs(math.clamp(source.Alignment ?? 0, -100, 100) - math.clamp(target.Alignment ?? 0, -100, 100)) / 1000,
	TypeMultiplier: (source, target, damageType) => {
		let names = statsByType.get(damageType);
		if (!names) statsByType.set(damageType, (names = [`${damageType}Damage`, `${damageType}Resistance`]));
		return math.max(0, source[names[0]] ?? 1) * (1 - (target[names[1]] ?? 0));
	},
	Lifesteal: (source) => source.Lifesteal ?? 0,
	Reflection: (_, target) => target.Reflection ?? 0,
	Luck: (chance, roller) => chance * (1 + 0.002 * (roller.Luck ?? 0)),
});

const neutralityByStats = weak(new Map<object, boolean>(), "k");

/** @internal Whether these formulas are sure to ignore every one of a definition's stats. */
export function areNeutral(stats: object, formulas: Formulas): boolean {
	const isNeutral =
		neutralityByStats.get(stats) ?? sortedKeys(stats).every((name) => neutralValueOf(name) === undefined);
	neutralityByStats.set(stats, isNeutral);
	return isNeutral && formulas === defaultFormulas;
}

const formulaFields: Record<string, Check> = {};
for (const [name] of pairs(defaultFormulas)) formulaFields[name] = callable;

/** @internal */
export const formulasShape = record(formulaFields);

/** @internal The user's formulas are checked at each call. All run before a hit changes anything. */
export function withFormulas(custom: Partial<Formulas> | undefined): Formulas {
	if (!custom) return defaultFormulas;
	const formulas = table.clone(defaultFormulas) as unknown as Record<string, Callback>;
	for (const [name, formula] of custom as unknown as Map<string, (...args: unknown[]) => unknown>) {
		formulas[name] = (...args: unknown[]) => {
			const [didRun, result] = attempt(() => formula(...args));
			if (didRun && isFinite(result)) return result;
			fail(`Formulas.${name} ${didRun ? `gave ${describe(result)}, not a finite number` : `failed: ${result}`}`);
		};
	}
	return formulas as unknown as Formulas;
}
