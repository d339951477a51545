//!native
//!optimize 2
import type { ModifierOrigin, OpenTransaction } from "../../stats/internalApi";
import { reserveFields } from "../../support/adapter";
import { report } from "../../support/errors";
import type { Timer } from "../../support/TimerQueue";
import type { DamageUnit } from "../damage/DamageUnit";
import type { Hit } from "../types/damage";
import type { ActiveEffect, EffectSpec } from "../types/effects";
import type { EffectEvent } from "../types/triggers";
import { TIME_TOLERANCE } from "../units/BaseUnit";
import type { Application } from "./Application";
import { createEffectContext } from "./EffectContext";
import type { EffectUnit } from "./Effects";
import { constantModifiersOf, type ResolvedModifiers } from "./resolvedModifiers";
import { GrantHandle } from "./GrantHandle";
import type { IndexedEffect } from "./EffectIndex";
import {
	hasPerCasterModifiers,
	limitOf,
	nextLeaderChange,
	stackGroupsOf,
	type CasterShare,
	type HasCasterShares,
	tick,
	withApplication,
} from "./casterShares";

const NO_SHARES: readonly CasterShare[] = [];

interface TickSchedule {
	startedAt: number;
	readonly period: number;
	ticks: number;
}

function pulseFrom(startedAt: number, period: number): TickSchedule | false {
	return period < math.huge && { startedAt, period, ticks: 0 };
}

/** Whether it matters later whose application this was. */
function takesShare({ effect, charge }: Application): boolean {
	return (
		charge !== undefined &&
		(effect.Period ?? effect.Triggers ?? charge.resolvedModifiers ?? charge.aura ?? effect.Persists) !== undefined
	);
}

function firstShares(application: Application, stacks: number, endsAt: number): readonly CasterShare[] {
	const { source, charge } = application;
	return charge && takesShare(application) ? [{ caster: source, charge, stacks, endsAt }] : NO_SHARES;
}

/** Whoever was handed an effect by a batch that was taken back finds it empty. */
function neverWas(effect: { Source?: unknown; EndsAt?: number; Stacks: number }): void {
	[effect.Source, effect.EndsAt, effect.Stacks] = [undefined, undefined, 0];
}

function tickWhole(effect: RunningEffect, due: number): void {
	const hit = tick(effect, due);
	if (effect.effect.Triggers) effect.queueOwnTriggers("Tick", hit);
}

function onTimer(effect: RunningEffect): void {
	effect.onTimer();
}

/** An effect on a unit: its stacks, its time and its ticks. What is `readonly` here is set through a change. */
export class RunningEffect implements ActiveEffect, ModifierOrigin, IndexedEffect, HasCasterShares {
	public readonly Id: string;
	public readonly Source?: DamageUnit;
	public readonly Stacks: number;
	public readonly EndsAt?: number;
	public IsActive = false;
	public slot = 0;
	public serial = 0;
	public readonly effect: EffectSpec;
	public bundle: object = this;
	public readonly shares: readonly CasterShare[];
	public holding?: GrantHandle;
	/** The time that was left when its end last moved. */
	public readonly span: number;
	public readonly pulse: TickSchedule | false;
	private timer: Timer | false = false;

	public constructor(
		public readonly Target: EffectUnit,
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
	public queueOwnTriggers(When: EffectEvent, Hit?: Hit): void {
		const world = this.Target.world;
		world.events.emit("TriggersQueued", [this.holding!], { When, holder: this.Target, Hit }, world.chain);
	}

	public start(change: OpenTransaction, application: Application): void {
		change.onUndo(neverWas, this);
		this.hold(change, application);
	}

	/** A later application, once its end has been moved from `formerEnd`. */
	public renew(change: OpenTransaction, application: Application, formerEnd: number): void {
		const { effect, source, stacks, duration, shield } = application;
		const [running, before]: [RunningEffect, number] = [this, this.Stacks];
		const [after, holding] = [math.min(before + stacks, limitOf(effect)), this.holding!];
		if (effect !== this.effect) return this.takeOver(change, application, after);

		if (this.shares !== NO_SHARES || takesShare(application)) {
			if (this.shares === NO_SHARES) change.setField(running, "shares", [this.plainShare(formerEnd)]);
			const charge = application.charge ?? createEffectContext(effect, this.Target, source);
			change.setField(running, "shares", withApplication(this, charge, stacks, duration));
		}
		if (source) change.setField(running, "Source", source);
		change.setField(running, "Stacks", after);
		if (holding.stackGroups || hasPerCasterModifiers(this.shares)) this.apportion(change);
		else holding.addStacks(change, constantModifiersOf(effect) as ResolvedModifiers, after - before);
		holding.renewUses(change);
		if (shield > 0) holding.renewShield(change, shield * after);
	}

	/** Leaves it so many stacks, and gives each share no more than that. */
	public reduceTo(change: OpenTransaction, stacks: number, shares = this.shares): void {
		change.setField(this as RunningEffect, "Stacks", stacks);
		if (shares !== NO_SHARES)
			change.setField(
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
		const handover = this.shares.size() > 1 ? nextLeaderChange(this) : math.huge;
		const due = math.min(this.nextTick(), this.EndsAt ?? math.huge, handover);
		if (due === math.huge) return;
		if (!timer) this.timer = clock.schedule(due, onTimer, this);
		else if (timer.index === 0 || due < timer.time) clock.reschedule(timer, due);
	}

	public onTimer(): void {
		const unit = this.Target;
		const change = unit.Stats.transaction;
		if (unit.life.isDestroyed) return;
		if (change) {
			// The clock was stepped inside a Batch, and a hit could not be taken back with it.
			change.onUndo(() => this.keepTime());
			return change.after(() => this.onTimer());
		}

		const now = unit.world.clock.Now() + TIME_TOLERANCE;
		while (this.IsActive && this.nextTick() <= math.min(now, (this.EndsAt ?? now) + TIME_TOLERANCE)) {
			const due = this.nextTick();
			(this.pulse as TickSchedule).ticks += 1;
			if (unit.life.isOver) continue;
			const [isOk, problem] = pcall(tickWhole, this, due);
			if (!isOk) report(`${unit.Instance.GetFullName()}: a tick of ${this.Id} failed: ${problem}`);
		}
		if (this.EndsAt !== undefined && this.EndsAt <= now) return this.finish("Expired");
		this.keepTime();
		if (this.shares.size() > 1 && this.IsActive && hasPerCasterModifiers(this.shares))
			unit.Stats.transact((handover) => this.apportion(handover), true);
	}

	private finish(how: "Expired" | "Removed"): void {
		if (this.IsActive) this.Target.Stats.transact((change) => this.Target.effects.takeOff(change, this, how), true);
	}

	private hold(change: OpenTransaction, { effect, charge, shield }: Application): void {
		const holding = new GrantHandle(change, this.Target, effect, this, this);
		this.holding = holding;
		if (charge?.resolvedModifiers) holding.setStackGroups(change, [[charge.resolvedModifiers, this.Stacks]]);
		else holding.addStacks(change, constantModifiersOf(effect) as ResolvedModifiers, this.Stacks);
		if (shield > 0) holding.renewShield(change, shield * this.Stacks);
	}

	private apportion(change: OpenTransaction): void {
		const isShared = hasPerCasterModifiers(this.shares);
		this.holding!.setStackGroups(
			change,
			isShared ? stackGroupsOf(this) : [[constantModifiersOf(this.effect) as ResolvedModifiers, this.Stacks]],
		);
	}

	/** The applications so far, which were all alike, as one share. */
	private plainShare(endsAt: number): CasterShare {
		return {
			caster: this.Source,
			charge: createEffectContext(this.effect, this.Target, this.Source),
			stacks: this.Stacks,
			endsAt,
		};
	}

	/** Another definition with the same id replaces this one, in every stack. */
	private takeOver(change: OpenTransaction, application: Application, stacks: number): void {
		const { effect, source, period } = application;
		if (period !== (this.pulse ? this.pulse.period : math.huge))
			change.setField(this as RunningEffect, "pulse", pulseFrom(this.Target.world.clock.Now(), period));
		this.holding!.revoke(change);
		if (source) change.setField(this as RunningEffect, "Source", source);
		change.setField(this as RunningEffect, "effect", effect);
		change.setField(this as RunningEffect, "Stacks", stacks);
		change.setField(this as RunningEffect, "shares", firstShares(application, stacks, this.EndsAt ?? math.huge));
		change.setField(this as RunningEffect, "holding", undefined);
		this.hold(change, application);
	}
}

reserveFields(RunningEffect, 16);
