import { afterChange, recompute, transact } from "../../stats/changes";
import { playCue } from "../readers/CueOutbox";
import { nameOf } from "../readers/sentences";
import { narrate, type UnitState } from "../units/Fighter";
import { isImmuneTo } from "../units/Tags";
import { RunningEffect } from "./RunningEffect";
import type { Effect } from "../types/effects";

function isInstant({
	Duration,
	Period,
	Modifiers,
	DamageModifiers,
	Immunities,
	Damage,
	Heal,
	InitialDamage,
}: Effect): boolean {
	return (
		(Duration ?? Period ?? Modifiers ?? DamageModifiers ?? Immunities) === undefined &&
		(Damage ?? Heal ?? InitialDamage) !== undefined
	);
}

/** The effect that an application adds to: the one that is on, or with independent stacks, at the limit, the next to end. */
function pickStack(unit: UnitState, effect: Effect, source: UnitState | undefined): RunningEffect {
	const peers = (unit.effects ?? []).filter(
		(other) => other.Id === effect.Id && (effect.StackBy !== "Source" || other.Source === source),
	);
	if (peers.size() < (effect.Reapply === "Independent" ? (effect.MaxStacks ?? 1) : 1))
		return new RunningEffect(unit, effect);
	return peers.reduce((soonest, other) =>
		(other.EndsAt ?? math.huge) < (soonest.EndsAt ?? math.huge) ? other : soonest,
	);
}

export function applyEffect(
	unit: UnitState,
	effect: Effect,
	source: UnitState | undefined,
	stacks = 1,
	duration = effect.Duration,
): RunningEffect | undefined {
	if (!unit.Stats.change) unit.health.catchUp();
	if (unit.isDead || unit.isDestroyed || source?.isDead) return undefined;
	if (source) recompute(source.Stats);
	if (isImmuneTo(unit, effect)) {
		narrate(unit.world, () => `${nameOf(unit)} is immune to ${effect.Id}.`);
		return undefined;
	}

	const added = math.min(stacks, effect.MaxStacks ?? 1);
	let running = new RunningEffect(unit, effect);
	if (duration === undefined && isInstant(effect)) {
		running.prime(source, added);
		if (effect.Cue !== undefined)
			afterChange(unit.Stats, () => playCue(unit, effect.Cue!, { Effect: effect.Id, Stacks: added }));
	} else {
		transact(unit.Stats, () => {
			for (let left = effect.Reapply === "Independent" ? added : 1; left > 0; left--) {
				running = pickStack(unit, effect, source);
				running.apply(source, added, duration);
			}
		});
	}
	afterChange(unit.Stats, () => running.goOff(added));
	return running;
}

/** The newest first. Gives how many came off. */
export function removeEffects(
	unit: UnitState,
	matches: (running: RunningEffect) => boolean,
	limit = math.huge,
): number {
	const chosen = (unit.effects ?? []).filter(matches);
	const count = math.min(chosen.size(), limit);
	if (count === 0) return 0;
	const remove = (): void => {
		for (const index of $range(chosen.size() - 1, chosen.size() - count, -1)) chosen[index].Destroy();
	};
	transact(unit.Stats, remove, true);
	return count;
}

export function dispel(unit: UnitState, tag: string, limit?: number): number {
	return removeEffects(unit, ({ effect }) => effect.Tags?.includes(tag) === true, limit);
}
