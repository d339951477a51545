//!native
//!optimize 2
import { attempt } from "../../support/attempt";
import { callable, type Check, isFinite, record } from "../../support/checks";
import { describe, fail } from "../../support/errors";
import { memoize } from "../../support/memoize";
import { combatStat } from "../definitions/combatStats";
import type { Formulas } from "../types/damage";

const statsOfType = memoize((name: string) => ({ damage: `${name}Damage`, resistance: `${name}Resistance` }));

/**
 * The formulas that combat uses for hit chance, critical hits, defense and so on. A world uses each default formula
 * unless you replace the formula through the world's `Formulas` option. The table is frozen, but your own formulas can
 * call these functions.
 */
export const defaultFormulas: Formulas = table.freeze<Formulas>({
	HitChance: (source, target) => (source.Accuracy ?? 1) - (target.Evasion ?? 0),
	CriticalChance: (source) => source.CritChance ?? 0,
	CriticalMultiplier: (source) => source.CritMultiplier ?? 2,
	Variance: (source) => source.Variance ?? 0,
	Defense: (_, target) => {
		const defense = (target.Defense ?? 0) + (target.Defence ?? 0);
		return defense >= 0 ? 100 / (100 + defense) : 2 - 100 / (100 - defense);
	},
	Alignment: (source, target) =>
		1 +
		math.abs(math.clamp(source.Alignment ?? 0, -100, 100) - math.clamp(target.Alignment ?? 0, -100, 100)) / 1000,
	TypeMultiplier: (source, target, damageType) => {
		const { damage, resistance } = statsOfType(damageType);
		return math.max(0, source[damage] ?? 1) * (1 - (target[resistance] ?? 0));
	},
	Lifesteal: (source) => source.Lifesteal ?? 0,
	Reflection: (_, target) => target.Reflection ?? 0,
	Luck: (chance, roller) => chance * (1 + 0.002 * (roller.Luck ?? 0)),
});

const formulaFields: Record<string, Check> = {};
for (const [name] of pairs(defaultFormulas)) formulaFields[name] = callable;

/** @internal */
export const formulasShape = record(formulaFields);

/**
 * @internal The formulas that can affect a world's hits. A default formula is false, and is skipped, until some unit
 * has a stat that the formula reads.
 */
export type ActiveFormulas = { [Name in keyof Formulas]: Formulas[Name] | false } & Pick<
	Formulas,
	"CriticalMultiplier"
>;

/** Wraps a user's formula so that the call throws if the formula fails or does not return a finite number. */
function withValidation(name: string, formula: Callback): Callback {
	return (...args: unknown[]) => {
		const [didRun, result] = attempt((): unknown => formula(...args));
		if (didRun && isFinite(result)) return result;
		fail(`Formulas.${name} ${didRun ? `gave ${describe(result)}, not a finite number` : `failed: ${result}`}`);
	};
}

/**
 * @internal Creates a world's formula table. The results of the user's formulas are validated on every call. All
 * formulas run before a hit changes any state, so a formula can safely throw.
 */
export function createActiveFormulas(custom: Partial<Formulas> = {}): ActiveFormulas {
	const formulas: ActiveFormulas = table.clone(defaultFormulas);
	for (const [name] of pairs(defaultFormulas)) {
		const formula = custom[name];
		if (formula || name !== "CriticalMultiplier")
			rawset(formulas, name, formula !== undefined && withValidation(name, formula));
	}
	return formulas;
}

/** @internal */
export function activateFormulasFor(formulas: ActiveFormulas, stat: string): void {
	const statInfo = combatStat(stat);
	if (statInfo && !formulas[statInfo.formula]) rawset(formulas, statInfo.formula, defaultFormulas[statInfo.formula]);
}
