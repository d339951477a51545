// Saves and restores the effects that have `Persists`. An effect's casters no longer exist when a save is loaded, so a
// snapshot of each caster's stats and pools is saved instead.
import type { OpenTransaction } from "../../stats/internalApi";
import { type Application, createApplication } from "../effects/Application";
import type { EffectUnit } from "../effects/Effects";
import type { RunningEffect } from "../effects/RunningEffect";
import { stacksAndEndOf, stackLimitOf, type CasterShare } from "../effects/casterShares";
import { eventValuesOf } from "../evaluation/amounts";
import type { EffectSpec } from "../types/effects";
import type { SavedEffect, SavedShare } from "../types/saves";

export function persistingOn(unit: EffectUnit): RunningEffect[] {
	return unit.effects.index.list.filter(({ effect }) => effect.Persists === true);
}

/** Returns the seconds until `time`, or undefined if `time` is infinite. */
function secondsUntil(time: number, now: number): number | undefined {
	return time < math.huge ? math.max(0, time - now) : undefined;
}

function saveShare({ caster, context, stacks, endsAt }: CasterShare, now: number): SavedShare {
	const eventValues = { ...eventValuesOf(context), Stacks: undefined };
	const numbers = context.sourceSnapshot?.pools && {
		...context.sourceSnapshot.stats,
		...context.sourceSnapshot.pools,
	};
	return {
		Stacks: stacks,
		TimeLeft: secondsUntil(endsAt, now),
		Magnitude: context.magnitude,
		Source: caster || context.isOrphaned ? ((numbers ?? {}) as SavedShare["Source"]) : undefined,
		Figures: next(eventValues)[0] === undefined ? undefined : eventValues,
	};
}

/** Saves an effect without the stacks that auras applied. Returns undefined if all of its stacks come from auras. */
export function saveEffect(running: RunningEffect): SavedEffect | undefined {
	const { Id, Target, displayDuration: span } = running;
	const [now, grants] = [Target.world.clock.Now(), running.grantHandle!];
	const shares = running.shares.filter(({ context }) => !context.aura);
	const [stacks, endsAt] =
		shares.size() < running.shares.size()
			? stacksAndEndOf(running, shares)
			: [running.Stacks, running.EndsAt ?? math.huge];
	if (stacks === 0) return undefined;

	const spent = grants.damageModifiers?.map(({ spec, usesLeft }) =>
		spec.Uses === undefined ? 0 : spec.Uses - usesLeft,
	);
	return {
		Id,
		Stacks: stacks,
		TimeLeft: secondsUntil(endsAt, now),
		Duration: span < math.huge ? span : undefined,
		NextTick: secondsUntil(running.nextTick(), now),
		Shield: grants.shield?.Pool.Get(),
		UsesSpent: spent?.some((uses) => uses > 0) ? spent : undefined,
		Shares: shares.isEmpty() ? undefined : shares.map((share) => saveShare(share, now)),
	};
}

/** Rebuilds one caster's application from a saved share, with the saved snapshot in place of the caster. */
function restoreApplication(
	unit: EffectUnit,
	effect: EffectSpec,
	Duration: number | undefined,
	saved: SavedShare,
): Application {
	const { Stacks, Magnitude = 1, Source, Figures } = saved;
	const sourceSnapshot = Source && { stats: Source, pools: Source, modifiers: [] };
	const actionContext = { Self: unit, Target: unit, sourceSnapshot, totals: Figures };
	const application = createApplication(effect, unit, undefined, {
		Stacks,
		Duration,
		Magnitude,
		actionContext,
	});
	if (Source) application.context!.isOrphaned = true;
	return application;
}

/**
 * Restores a saved effect. The effect continues where it left off, so nothing that comes with a new application
 * happens, such as `InitialDamage` or an `Applied` trigger.
 */
export function resumeEffect(
	transaction: OpenTransaction,
	unit: EffectUnit,
	effect: EffectSpec,
	saved: SavedEffect,
): void {
	const { TimeLeft, Shares = [], Shield, UsesSpent = [] } = saved;
	const stacksAvailable =
		effect.StackBy === "Source" ? math.huge : (effect.MaxStacks ?? 1) - unit.effects.countStacks(effect.Id);
	const stacks = math.min(saved.Stacks, stackLimitOf(effect), stacksAvailable);
	const applications = Shares.map((share) => restoreApplication(unit, effect, TimeLeft, share));
	const first = applications[0] ?? createApplication(effect, unit, undefined, { Stacks: stacks, Duration: TimeLeft });
	if (stacks <= 0 || first.duration === 0) return;

	const now = unit.world.clock.Now();
	const shares = applications.map(({ context, duration }, index) => ({
		caster: undefined,
		context: context!,
		stacks: Shares[index].Stacks,
		endsAt: now + (Shares[index].TimeLeft ?? duration),
	}));
	const grants = unit.effects.resume(
		transaction,
		{ ...first, stacks },
		shares,
		saved.Duration,
		saved.NextTick,
	).grantHandle!;
	if (Shield !== undefined && grants.shield) {
		grants.renewShield(transaction, Shield);
		grants.shield.Pool.Set(Shield);
	}
	grants.damageModifiers?.forEach((modifier, index) =>
		transaction.setField(modifier, "usesLeft", math.max(1, modifier.usesLeft - (UsesSpent[index] ?? 0))),
	);
}
