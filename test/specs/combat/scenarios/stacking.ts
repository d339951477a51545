// Effects that stack, and ways to read a unit as they do.
import type { Effect, EffectSpec, Trigger, Unit } from "../../../../src";
import { damage, effect } from "../party";

/** As good as no limit on stacks. */
export const MANY = 999;

export const Stun = effect({ Duration: 2, Tags: ["Stunned"] });
/** 5 attack for each stack, for good. */
export const Whetted = effect({ MaxStacks: MANY, Modifiers: { Attack: { Flat: 5 } } });
/** 1 attack for each stack, for good. */
export const Edge = effect({ MaxStacks: MANY, Hidden: true, Modifiers: { Attack: { Flat: 1 } } });
/** 5 attack for each stack, for 5 seconds. */
export const Rally = effect({ Duration: 5, MaxStacks: MANY, Modifiers: { Attack: { Flat: 5 } } });

export function stacking(Actions: Trigger["Actions"]) {
	return effect({ MaxStacks: MANY, Triggers: [{ When: "Applied", Actions }] });
}

/** Each application deals 5, and 2 for each stack. */
export const Rend = stacking([{ Damage: { Amount: 5, EventScaling: { Stacks: 2 } } }]);
/** Each second it deals 5, and 2 for each stack. */
export const Fester = effect({
	Period: 1,
	MaxStacks: MANY,
	Triggers: [{ When: "Tick", Actions: [{ Damage: { Amount: 5, EventScaling: { Stacks: 2 } } }] }],
});
/** Its stacks add 7, 9, 11 attack and so on, and end together after 5 seconds. */
export const Fury = effect({
	Id: "Fury",
	Duration: 5,
	MaxStacks: MANY,
	Modifiers: { Attack: { Flat: { Amount: 7, TargetScaling: { "Fury.Stacks": 1 } } } },
});

export function everySecondStack(Actions: Trigger["Actions"], ...more: Trigger[]) {
	const Pair: Trigger = { When: "Applied", If: { Stacks: 2 }, Actions: [{ Remove: "Pair" }, ...Actions] };
	return effect({ Id: "Pair", MaxStacks: 2, Triggers: [Pair, ...more] });
}

/** The attack of `Fury`, from stacks that each have their own time. A `fuse` that runs out ends them all. */
export function frenzy(Duration: number, fuse?: Pick<EffectSpec, "Duration" | "Reapply">) {
	const Fuse = effect({
		...fuse,
		Hidden: true,
		Triggers: [{ When: "Expired", Actions: [{ Remove: "Frenzy" }, { Remove: Edge }] }],
	});
	const [gain, loss] = [
		{ Amount: 5, EventScaling: { Stacks: 2 } },
		{ Amount: 7, TargetScaling: { "Frenzy.Stacks": 2 } },
	];
	return effect({
		Id: "Frenzy",
		Duration,
		MaxStacks: MANY,
		Reapply: "Independent",
		Triggers: [
			{ When: "Applied", Actions: [{ Effect: Edge, Stacks: gain }, { Effect: Fuse }] },
			{ When: "Expired", Actions: [{ Remove: Edge, Stacks: loss }] },
		],
	});
}

/** Counts the damage taken in stacks of "Tally". At 10 it starts again with a backlash, which is counted too. */
export function grudge(backlash: number) {
	const Stacks = { EventScaling: { Dealt: 1 } };
	const Tally = effect({
		Id: "Tally",
		MaxStacks: MANY,
		Triggers: [
			{
				When: "Applied",
				If: { Stacks: 10 },
				Actions: [{ Remove: "Tally" }, damage(backlash), { Effect: "Tally", Stacks }],
			},
		],
	});
	return effect({
		Triggers: [
			{ When: "HitTaken", Actions: [{ Effect: Tally, Stacks, On: "Self" }] },
			{ When: "Removed", Actions: [{ Remove: Tally }] },
		],
	});
}

/** The unit applies the effect to itself so many times. Gives a reading after each. */
export function applyTo<T extends defined>(unit: Unit, applied: Effect, times: number, read: (unit: Unit) => T) {
	return table.create(times, 0).map(() => {
		unit.ApplyEffect(applied, unit);
		return read(unit);
	});
}

/** Steps the clock by each of those times. Gives a reading after each. */
export function readAfter<T extends defined>(clock: { Step(seconds: number): void }, steps: number[], read: () => T) {
	return steps.map((seconds) => {
		clock.Step(seconds);
		return read();
	});
}
