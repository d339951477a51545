//!native
//!optimize 2
import { sumTerms, type Term, toTerms, worthOf } from "../../stats/vocabulary";
import { describe, fail } from "../../support/errors";
import { oncePer } from "../../support/remembering";
import type { Amount, AmountSpec, EventFigure } from "../types/amounts";
import type { Fighter } from "../units/Fighter";
import { read } from "./readings";
import type { Numbers, Scene } from "./Scene";

/** The most that a field comes to, so that sums of results stay finite. */
export const LARGEST = 1e300;

const NO_STATS: Numbers["stats"] = {};

/** Every field is there, as Luau is slow to find that one is not. */
const partsOf = oncePer(({ Scaling, TargetScaling, EventScaling, Min = -math.huge, Max = math.huge }: AmountSpec) => ({
	ofSource: Scaling !== undefined && toTerms(Scaling),
	ofReceiver: TargetScaling !== undefined && toTerms(TargetScaling),
	ofEvent: EventScaling !== undefined && toTerms(EventScaling),
	min: Min,
	max: Max,
}));

function scaled(terms: readonly Term[], unit: Fighter, numbers?: Numbers): number {
	// Inside a change a stat may be stale, which `read` sees to.
	const stats = numbers ? numbers.stats : unit.Stats.change ? NO_STATS : unit.Stats.values;
	let sum = 0;
	for (const term of terms) sum += worthOf(term, stats[term.stat] ?? read(unit, term.stat, "Value", numbers) ?? 0);
	return sum;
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
	const { ofSource, ofReceiver, ofEvent, min, max } = partsOf(spec);
	const amount = spec.Amount;
	let sum = amount === undefined ? 0 : valueOf(amount, scene, receiver);
	const source = ofSource && sourceOf(scene);
	if (source) sum += scaled(ofSource, source, scene.numbers);
	if (ofReceiver) sum += scaled(ofReceiver, receiver);
	if (ofEvent) sum += sumTerms(ofEvent, figuresOf(scene));
	if (sum < min) return min;
	if (sum > max) return max;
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
