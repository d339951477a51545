//!native
//!optimize 2
import type { Scaling } from "../../stats/types";
import { sumTerms, toTerms } from "../../stats/vocabulary";
import { describe, fail } from "../../support/errors";
import { oncePer } from "../../support/remembering";
import type { Amount, AmountSpec, EventFigure } from "../types/amounts";
import type { Fighter } from "../units/Fighter";
import { read } from "./readings";
import type { Numbers, Scene } from "./Scene";

/** The most that a field comes to, so that sums of results stay finite. */
export const LARGEST = 1e300;

const termsOf = oncePer(toTerms);

function scaled(scaling: Scaling, unit: Fighter, numbers?: Numbers): number {
	const [terms, sheet] = [termsOf(scaling), unit.Stats];
	const stats = numbers ? numbers.stats : sheet.values;
	let areAllStats = !sheet.change;
	for (const { stat } of terms) if (stats[stat] === undefined) areAllStats = false;
	if (areAllStats) return sumTerms(terms, stats);

	const readings: Record<string, number | undefined> = {};
	for (const { stat } of terms) readings[stat] = read(unit, stat, "Value", numbers);
	return sumTerms(terms, readings);
}

export function figuresOf({ Hit, Healing, Held, Stacks, totals }: Scene): Record<EventFigure, number | undefined> {
	return { Dealt: Hit?.Dealt, Absorbed: Hit?.Absorbed, Healed: Healing?.Healed, Held, Stacks, ...totals };
}

/** An effect from a save has its source's numbers, but no source. */
function sourceOf(scene: Scene): Fighter | undefined {
	return scene.Source ?? (scene.numbers?.pools && scene.Self);
}

function valueOf(amount: Amount, scene: Scene, receiver: Fighter): number {
	if (typeIs(amount, "number")) return amount;
	if (typeIs(amount, "string")) {
		const source = sourceOf(scene);
		return (source && read(source, amount, "Value", scene.numbers)) ?? 0;
	}
	if (!typeIs(amount, "function")) return sumOf(amount, scene, receiver);
	const result: unknown = receiver.world.userCode.run(amount, scene);
	const isNumber = typeIs(result, "number") && result === result;
	return isNumber ? result : fail(`an amount's function gave ${describe(result)}, not a number`);
}

/** It may throw, as a function may. */
export function sumOf(spec: AmountSpec, scene: Scene, receiver: Fighter): number {
	const { Amount, Scaling, TargetScaling, EventScaling, Min, Max } = spec;
	let sum = Amount === undefined ? 0 : valueOf(Amount, scene, receiver);
	const source = Scaling && sourceOf(scene);
	if (source) sum += scaled(Scaling, source, scene.numbers);
	if (TargetScaling) sum += scaled(TargetScaling, receiver);
	if (EventScaling) sum += sumTerms(termsOf(EventScaling), figuresOf(scene));
	if (Min !== undefined && sum < Min) return Min;
	if (Max !== undefined && sum > Max) return Max;
	return sum === sum ? sum : fail("an amount's parts are too large to add up");
}

/** An amount, held within its field's range. A plain number was checked against that when it was defined. */
export function numberOf(amount: Amount, scene: Scene, receiver: Fighter, min = 0, max = LARGEST): number {
	return typeIs(amount, "number") ? amount : math.clamp(valueOf(amount, scene, receiver), min, max);
}

/** Works an amount out, held within a range. */
export type Reckon = (amount: Amount, min?: number, max?: number) => number;

export function reckonerFor(scene: Scene, receiver: Fighter): Reckon {
	return (amount, min, max) => numberOf(amount, scene, receiver, min, max);
}

/** What `work` makes of a definition if all the amounts that it asks for are plain numbers, and otherwise false. */
export function ifFixed<T>(work: (reckon: Reckon) => T): T | false {
	let isFixed = true;
	const result = work((amount) => {
		isFixed &&= typeIs(amount, "number");
		return tonumber(amount) ?? 0;
	});
	return isFixed && result;
}
