// The effects that persist, to and from a save. Their sources are gone by then, so their numbers are saved instead.
import type { OpenChange } from "../../stats/door";
import { applicationOf } from "../effects/Application";
import type { Bearer } from "../effects/Effects";
import type { RunningEffect } from "../effects/RunningEffect";
import { leadingCharge } from "../effects/shares";
import { figuresOf } from "../scenes/amounts";
import type { EffectSpec } from "../types/effects";
import type { SavedEffect } from "../types/saves";

export function persistingOn(unit: Bearer): RunningEffect[] {
	return unit.effects.roster.list.filter(({ effect }) => effect.Persists === true);
}

/** Nothing if only auras keep it on. */
export function saveEffect(running: RunningEffect): SavedEffect | undefined {
	const { Id, Stacks, Target, effect, span } = running;
	const shares = running.shares.filter(({ charge }) => !charge.aura);
	const hasAura = shares.size() < running.shares.size();
	if (hasAura && shares.isEmpty()) return undefined;

	const now = Target.world.clock.Now();
	const endsAt = hasAura
		? shares.reduce((last, share) => math.max(last, share.endsAt), 0)
		: (running.EndsAt ?? math.huge);
	const timeTo = (time: number): number | undefined => (time < math.huge ? math.max(0, time - now) : undefined);
	const charge = shares.isEmpty() ? undefined : leadingCharge({ Target, effect, Stacks, shares });
	const figures = charge && { ...figuresOf(charge), Stacks: undefined };
	return {
		Id,
		Stacks: hasAura
			? math.min(
					Stacks,
					shares.reduce((sum, { stacks }) => sum + stacks, 0),
				)
			: Stacks,
		TimeLeft: timeTo(endsAt),
		Duration: span < math.huge ? span : undefined,
		NextTick: timeTo(running.nextTick()),
		Shield: running.holding!.shield?.Pool.Get(),
		Magnitude: charge?.magnitude,
		Source:
			charge?.numbers?.pools && ({ ...charge.numbers.stats, ...charge.numbers.pools } as SavedEffect["Source"]),
		Figures: figures && next(figures)[0] !== undefined ? figures : undefined,
	};
}

/** It goes on as it was, so nothing happens that an application would bring about. */
export function resumeEffect(change: OpenChange, unit: Bearer, effect: EffectSpec, saved: SavedEffect): void {
	const { Stacks, TimeLeft, Magnitude, Source, Figures, Shield } = saved;
	const numbers = Source && { stats: Source, pools: Source, modifiers: [] };
	const from = { Self: unit, Target: unit, numbers, totals: Figures };
	const application = applicationOf(effect, unit, undefined, { Stacks, Duration: TimeLeft, Magnitude, from });
	if (application.duration === 0) return;
	const running = unit.effects.resume(change, application, saved.Duration, saved.NextTick);
	if (Shield !== undefined) running.holding!.shield?.Pool.Set(Shield);
}
