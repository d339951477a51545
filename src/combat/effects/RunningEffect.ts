//!native
//!optimize 2
import type { ModifierOrigin, OpenChange } from "../../stats/door";
import { reserveFields } from "../../support/adapter";
import { report } from "../../support/errors";
import type { Timer } from "../../support/TimerQueue";
import type { Combatant } from "../damage/Combatant";
import type { Hit } from "../types/damage";
import type { ActiveEffect, EffectSpec } from "../types/effects";
import type { EffectEvent } from "../types/triggers";
import { TIME_TOLERANCE } from "../units/Fighter";
import type { Application } from "./Application";
import { chargeOf } from "./Charge";
import type { Bearer } from "./Effects";
import { fixedGiftsOf, type Gifts } from "./gifts";
import { Holding } from "./Holding";
import type { Member } from "./Roster";
import {
	hasOwnGifts,
	limitOf,
	nextHandover,
	portionsOf,
	type Share,
	type Shared,
	tick,
	withApplication,
} from "./shares";

const NO_SHARES: readonly Share[] = [];

interface Pulse {
	startedAt: number;
	readonly period: number;
	ticks: number;
}

function pulseFrom(startedAt: number, period: number): Pulse | false {
	return period < math.huge && { startedAt, period, ticks: 0 };
}

/** Whether it matters later whose application this was. */
function takesShare({ effect, charge }: Application): boolean {
	return (
		charge !== undefined &&
		(effect.Period ?? effect.Triggers ?? charge.gifts ?? charge.aura ?? effect.Persists) !== undefined
	);
}

function firstShares(application: Application, stacks: number, endsAt: number): readonly Share[] {
	const { source, charge } = application;
	return charge && takesShare(application) ? [{ caster: source, charge, stacks, endsAt }] : NO_SHARES;
}

/** Whoever was handed an effect by a batch that was taken back finds it empty. */
function neverWas(effect: { Source?: unknown; EndsAt?: number; Stacks: number }): void {
	[effect.Source, effect.EndsAt, effect.Stacks] = [undefined, undefined, 0];
}

function tickWhole(effect: RunningEffect, due: number): void {
	const hit = tick(effect, due);
	if (effect.effect.Triggers) effect.provokeOwn("Tick", hit);
}

function onTimer(effect: RunningEffect): void {
	effect.onTimer();
}

/** An effect on a unit: its stacks, its time and its ticks. What is `readonly` here is set through a change. */
export class RunningEffect implements ActiveEffect, ModifierOrigin, Member, Shared {
	public readonly Id: string;
	public readonly Source?: Combatant;
	public readonly Stacks: number;
	public readonly EndsAt?: number;
	public IsActive = false;
	public slot = 0;
	public serial = 0;
	public readonly effect: EffectSpec;
	public bundle: object = this;
	public readonly shares: readonly Share[];
	public holding?: Holding;
	/** The time that was left when its end last moved. */
	public readonly span: number;
	public readonly pulse: Pulse | false;
	private timer: Timer | false = false;

	public constructor(
		public readonly Target: Bearer,
		application: Application,
	) {
		const { effect, source, stacks, duration } = application;
		const now = Target.world.clock.Now();
		this.Id = effect.Id;
		this.Source = source;
		this.Stacks = stacks;
		this.EndsAt = duration < math.huge ? now + duration : undefined;
		this.effect = effect;
		this.shares = firstShares(application, stacks, now + duration);
		this.span = duration;
		this.pulse = pulseFrom(now, application.period);
	}

	public Destroy(): void {
		this.finish("Removed");
	}

	/** States one of its own events, for its own triggers. */
	public provokeOwn(When: EffectEvent, Hit?: Hit): void {
		const world = this.Target.world;
		world.events.state("Provoked", [this.holding!], { When, holder: this.Target, Hit }, world.chain);
	}

	public start(change: OpenChange, application: Application): void {
		change.onUndo(neverWas, this);
		this.hold(change, application);
	}

	/** A later application, once its end has been moved from `formerEnd`. */
	public renew(change: OpenChange, application: Application, formerEnd: number): void {
		const { effect, source, stacks, duration, shield } = application;
		const [running, before]: [RunningEffect, number] = [this, this.Stacks];
		const [after, holding] = [math.min(before + stacks, limitOf(effect)), this.holding!];
		if (effect !== this.effect) return this.takeOver(change, application, after);

		if (this.shares !== NO_SHARES || takesShare(application)) {
			if (this.shares === NO_SHARES) change.put(running, "shares", [this.plainShare(formerEnd)]);
			const charge = application.charge ?? chargeOf(effect, this.Target, source);
			change.put(running, "shares", withApplication(this, charge, stacks, duration));
		}
		if (source) change.put(running, "Source", source);
		change.put(running, "Stacks", after);
		if (holding.portions || hasOwnGifts(this.shares)) this.apportion(change);
		else holding.addStacks(change, fixedGiftsOf(effect) as Gifts, after - before);
		holding.renewUses(change);
		if (shield > 0) holding.renewShield(change, shield * after);
	}

	/** Leaves it so many stacks, and gives each share no more than that. */
	public reduceTo(change: OpenChange, stacks: number, shares = this.shares): void {
		change.put(this as RunningEffect, "Stacks", stacks);
		if (shares !== NO_SHARES)
			change.put(
				this as RunningEffect,
				"shares",
				shares.map((share) => ({ ...share, stacks: math.min(share.stacks, stacks) })),
			);
		this.apportion(change);
	}

	/** When it would end after another application. */
	public endAfter({ effect, duration }: Application): number | undefined {
		const [endsAt, now] = [this.EndsAt ?? math.huge, this.Target.world.clock.Now()];
		const later = effect.Reapply === "Extend" ? endsAt + duration : math.max(endsAt, now + duration);
		return later < math.huge ? later : undefined;
	}

	/** From the start each time, so that no error adds up. */
	public nextTick(): number {
		const pulse = this.pulse;
		return pulse ? pulse.startedAt + (pulse.ticks + 1) * pulse.period : math.huge;
	}

	/** A timer that has become too early, as the end has moved, is left to find that out. */
	public keepTime(): void {
		const [clock, timer] = [this.Target.world.clock, this.timer];
		if (!this.IsActive) return timer ? clock.cancel(timer) : undefined;
		const handover = this.shares.size() > 1 ? nextHandover(this) : math.huge;
		const due = math.min(this.nextTick(), this.EndsAt ?? math.huge, handover);
		if (due === math.huge) return;
		if (!timer) this.timer = clock.schedule(due, onTimer, this);
		else if (timer.index === 0 || due < timer.time) clock.reschedule(timer, due);
	}

	public onTimer(): void {
		const unit = this.Target;
		const change = unit.Stats.change;
		if (unit.life.isDestroyed) return;
		if (change) {
			// The clock was stepped inside a Batch, and a hit could not be taken back with it.
			change.onUndo(() => this.keepTime());
			return change.after(() => this.onTimer());
		}

		const now = unit.world.clock.Now() + TIME_TOLERANCE;
		while (this.IsActive && this.nextTick() <= math.min(now, (this.EndsAt ?? now) + TIME_TOLERANCE)) {
			const due = this.nextTick();
			(this.pulse as Pulse).ticks += 1;
			if (unit.life.isOver) continue;
			const [isOk, problem] = pcall(tickWhole, this, due);
			if (!isOk) report(`${unit.Instance.GetFullName()}: a tick of ${this.Id} failed: ${problem}`);
		}
		if (this.EndsAt !== undefined && this.EndsAt <= now) return this.finish("Expired");
		this.keepTime();
		if (this.shares.size() > 1 && this.IsActive && hasOwnGifts(this.shares))
			unit.Stats.transact((handover) => this.apportion(handover), true);
	}

	private finish(how: "Expired" | "Removed"): void {
		if (this.IsActive) this.Target.Stats.transact((change) => this.Target.effects.takeOff(change, this, how), true);
	}

	private hold(change: OpenChange, { effect, charge, shield }: Application): void {
		const holding = new Holding(change, this.Target, effect, this, this);
		this.holding = holding;
		if (charge?.gifts) holding.setPortions(change, [[charge.gifts, this.Stacks]]);
		else holding.addStacks(change, fixedGiftsOf(effect) as Gifts, this.Stacks);
		if (shield > 0) holding.renewShield(change, shield * this.Stacks);
	}

	private apportion(change: OpenChange): void {
		const isShared = hasOwnGifts(this.shares);
		this.holding!.setPortions(
			change,
			isShared ? portionsOf(this) : [[fixedGiftsOf(this.effect) as Gifts, this.Stacks]],
		);
	}

	/** The applications so far, which were all alike, as one share. */
	private plainShare(endsAt: number): Share {
		return {
			caster: this.Source,
			charge: chargeOf(this.effect, this.Target, this.Source),
			stacks: this.Stacks,
			endsAt,
		};
	}

	/** Another definition with the same id replaces this one, in every stack. */
	private takeOver(change: OpenChange, application: Application, stacks: number): void {
		const { effect, source, period } = application;
		if (period !== (this.pulse ? this.pulse.period : math.huge))
			change.put(this as RunningEffect, "pulse", pulseFrom(this.Target.world.clock.Now(), period));
		this.holding!.revoke(change);
		if (source) change.put(this as RunningEffect, "Source", source);
		change.put(this as RunningEffect, "effect", effect);
		change.put(this as RunningEffect, "Stacks", stacks);
		change.put(this as RunningEffect, "shares", firstShares(application, stacks, this.EndsAt ?? math.huge));
		change.put(this as RunningEffect, "holding", undefined);
		this.hold(change, application);
	}
}

reserveFields(RunningEffect, 16);
