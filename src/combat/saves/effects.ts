// The effects that persist, to and from a save. Their casters are gone by then, so their numbers are saved instead.
import type { OpenTransaction } from "../../stats/internalApi";
import { type Application, applicationOf } from "../effects/Application";
import type { EffectUnit } from "../effects/Effects";
import type { RunningEffect } from "../effects/RunningEffect";
import { keptOnBy, limitOf, type CasterShare } from "../effects/casterShares";
import { eventValuesOf } from "../evaluation/amounts";
import type { EffectSpec } from "../types/effects";
import type { SavedEffect, SavedShare } from "../types/saves";

export function persistingOn(unit: EffectUnit): RunningEffect[] {
	return unit.effects.index.list.filter(({ effect }) => effect.Persists === true);
}

function timeTo(time: number, now: number): number | undefined {
	return time < math.huge ? math.max(0, time - now) : undefined;
}

function saveShare({ caster, charge, stacks, endsAt }: CasterShare, now: number): SavedShare {
	const figures = { ...eventValuesOf(charge), Stacks: undefined };
	const numbers = charge.numbers?.pools && { ...charge.numbers.stats, ...charge.numbers.pools };
	return {
		Stacks: stacks,
		TimeLeft: timeTo(endsAt, now),
		Magnitude: charge.magnitude,
		Source: caster || charge.isOrphaned ? ((numbers ?? {}) as SavedShare["Source"]) : undefined,
		Figures: next(figures)[0] === undefined ? undefined : figures,
	};
}

/** Nothing if only auras keep it on. */
export function saveEffect(running: RunningEffect): SavedEffect | undefined {
	const { Id, Target, span } = running;
	const [now, holding] = [Target.world.clock.Now(), running.holding!];
	const shares = running.shares.filter(({ charge }) => !charge.aura);
	const [stacks, endsAt] =
		shares.size() < running.shares.size()
			? keptOnBy(running, shares)
			: [running.Stacks, running.EndsAt ?? math.huge];
	if (stacks === 0) return undefined;

	const spent = holding.damageModifiers?.map(({ spec, usesLeft }) =>
		spec.Uses === undefined ? 0 : spec.Uses - usesLeft,
	);
	return {
		Id,
		Stacks: stacks,
		TimeLeft: timeTo(endsAt, now),
		Duration: span < math.huge ? span : undefined,
		NextTick: timeTo(running.nextTick(), now),
		Shield: holding.shield?.Pool.Get(),
		UsesSpent: spent?.some((uses) => uses > 0) ? spent : undefined,
		Shares: shares.isEmpty() ? undefined : shares.map((share) => saveShare(share, now)),
	};
}

function reapplied(unit: EffectUnit, effect: EffectSpec, Duration: number | undefined, saved: SavedShare): Application {
	const { Stacks, Magnitude = 1, Source, Figures } = saved;
	const numbers = Source && { stats: Source, pools: Source, modifiers: [] };
	const from = { Self: unit, Target: unit, numbers, totals: Figures };
	const application = applicationOf(effect, unit, undefined, { Stacks, Duration, Magnitude, from });
	if (Source) application.charge!.isOrphaned = true;
	return application;
}

/** It goes on as it was, so nothing happens that an application would bring about. */
export function resumeEffect(change: OpenTransaction, unit: EffectUnit, effect: EffectSpec, saved: SavedEffect): void {
	const { TimeLeft, Shares = [], Shield, UsesSpent = [] } = saved;
	const room =
		effect.StackBy === "Source" ? math.huge : (effect.MaxStacks ?? 1) - unit.effects.countStacks(effect.Id);
	const stacks = math.min(saved.Stacks, limitOf(effect), room);
	const applications = Shares.map((share) => reapplied(unit, effect, TimeLeft, share));
	const first = applications[0] ?? applicationOf(effect, unit, undefined, { Stacks: stacks, Duration: TimeLeft });
	if (stacks <= 0 || first.duration === 0) return;

	const now = unit.world.clock.Now();
	const shares = applications.map(({ charge, duration }, at) => ({
		caster: undefined,
		charge: charge!,
		stacks: Shares[at].Stacks,
		endsAt: now + (Shares[at].TimeLeft ?? duration),
	}));
	const holding = unit.effects.resume(change, { ...first, stacks }, shares, saved.Duration, saved.NextTick).holding!;
	if (Shield !== undefined && holding.shield) {
		holding.renewShield(change, Shield);
		holding.shield.Pool.Set(Shield);
	}
	holding.damageModifiers?.forEach((modifier, at) =>
		change.setField(modifier, "usesLeft", math.max(1, modifier.usesLeft - (UsesSpent[at] ?? 0))),
	);
}
