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
	stackLimitOf,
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

/** Returns false for an effect that does not tick. */
function createTickSchedule(startedAt: number, period: number): TickSchedule | false {
	return period < math.huge && { startedAt, period, ticks: 0 };
}

/** Returns true if the application must be recorded as a caster share, because its context is needed later. */
function needsShare({ effect, context }: Application): boolean {
	return (
		context !== undefined &&
		(effect.Period ?? effect.Triggers ?? context.resolvedModifiers ?? context.aura ?? effect.Persists) !== undefined
	);
}

function firstShares(application: Application, stacks: number, endsAt: number): readonly CasterShare[] {
	const { source, context } = application;
	return context && needsShare(application) ? [{ caster: source, context, stacks, endsAt }] : NO_SHARES;
}

/** Clears an effect whose transaction was rolled back, because the caller may still hold a reference to the effect. */
function clearAfterRollback(effect: { Source?: unknown; EndsAt?: number; Stacks: number }): void {
	[effect.Source, effect.EndsAt, effect.Stacks] = [undefined, undefined, 0];
}

function tickAndQueueTriggers(effect: RunningEffect, due: number): void {
	const hit = tick(effect, due);
	if (effect.effect.Triggers) effect.queueOwnTriggers("Tick", hit);
}

function onTimer(effect: RunningEffect): void {
	effect.onTimer();
}

/**
 * An effect that is on a unit, with its stacks, its end time and its ticks. The `readonly` fields do change, but only
 * through a transaction, so that they can be rolled back.
 */
export class RunningEffect implements ActiveEffect, ModifierOrigin, IndexedEffect, HasCasterShares {
	public readonly Id: string;
	public readonly Source?: DamageUnit;
	public readonly Stacks: number;
	public readonly EndsAt?: number;
	public IsActive = false;
	public slot = 0;
	public serial = 0;
	public readonly effect: EffectSpec;
	/** Independent stacks of one effect share this object, so that modifier groups and triggers treat them as one. */
	public stackKey: object = this;
	/** What each caster has contributed. Empty if no application needed to be recorded. */
	public readonly shares: readonly CasterShare[];
	/** What the effect has granted the unit. Undefined for an instant effect, which never starts. */
	public grantHandle?: GrantHandle;
	/** The seconds that were left when the end time last changed. */
	public readonly displayDuration: number;
	public readonly tickSchedule: TickSchedule | false;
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
		this.displayDuration = duration;
		this.tickSchedule = createTickSchedule(now, application.period);
	}

	public Destroy(): void {
		this.finish("Removed");
	}

	/** Queues this effect's triggers for one of the effect's own events, such as `Tick` or `Expired`. */
	public queueOwnTriggers(When: EffectEvent, Hit?: Hit): void {
		const world = this.Target.world;
		world.events.emit("TriggersQueued", [this.grantHandle!], { When, holder: this.Target, Hit }, world.chain);
	}

	public start(transaction: OpenTransaction, application: Application): void {
		transaction.onUndo(clearAfterRollback, this);
		this.createGrants(transaction, application);
	}

	/** Merges another application into this effect. The caller has already moved the end time from `formerEnd`. */
	public reapply(transaction: OpenTransaction, application: Application, formerEnd: number): void {
		const { effect, source, stacks, duration, shield } = application;
		const [running, oldStacks]: [RunningEffect, number] = [this, this.Stacks];
		const [newStacks, grantHandle] = [math.min(oldStacks + stacks, stackLimitOf(effect)), this.grantHandle!];
		if (effect !== this.effect) return this.replaceDefinition(transaction, application, newStacks);

		if (this.shares !== NO_SHARES || needsShare(application)) {
			if (this.shares === NO_SHARES)
				transaction.setField(running, "shares", [this.shareForExistingStacks(formerEnd)]);
			const context = application.context ?? createEffectContext(effect, this.Target, source);
			transaction.setField(running, "shares", withApplication(this, context, stacks, duration));
		}
		if (source) transaction.setField(running, "Source", source);
		transaction.setField(running, "Stacks", newStacks);
		if (grantHandle.stackGroups || hasPerCasterModifiers(this.shares)) this.updateModifiers(transaction);
		else
			grantHandle.addStacks(transaction, constantModifiersOf(effect) as ResolvedModifiers, newStacks - oldStacks);
		grantHandle.renewUses(transaction);
		if (shield > 0) grantHandle.renewShield(transaction, shield * newStacks);
	}

	/** Sets the stack count and the shares, limits each share to the new count, and updates the modifiers. */
	public reduceTo(transaction: OpenTransaction, stacks: number, shares = this.shares): void {
		transaction.setField(this as RunningEffect, "Stacks", stacks);
		if (shares !== NO_SHARES)
			transaction.setField(
				this as RunningEffect,
				"shares",
				shares.map((share) => ({ ...share, stacks: math.min(share.stacks, stacks) })),
			);
		this.updateModifiers(transaction);
	}

	/** Returns the end time that the effect would have after another application, or undefined for no end. */
	public endAfter({ effect, duration }: Application): number | undefined {
		const [endsAt, now] = [this.EndsAt ?? math.huge, this.Target.world.clock.Now()];
		const later = effect.Reapply === "Extend" ? endsAt + duration : math.max(endsAt, now + duration);
		return later < math.huge ? later : undefined;
	}

	/** Returns the time of the next tick. It is computed from the start time, so that rounding errors do not add up. */
	public nextTick(): number {
		const schedule = this.tickSchedule;
		return schedule ? schedule.startedAt + (schedule.ticks + 1) * schedule.period : math.huge;
	}

	/**
	 * Schedules the timer for the next tick, expiry or change of leading caster, or cancels the timer if the effect has
	 * ended. A timer that is now too early, because the end time has moved, is left to fire and reschedule itself.
	 */
	public updateTimer(): void {
		const [clock, timer] = [this.Target.world.clock, this.timer];
		if (!this.IsActive) return timer ? clock.cancel(timer) : undefined;
		const leaderChangeAt = this.shares.size() > 1 ? nextLeaderChange(this) : math.huge;
		const due = math.min(this.nextTick(), this.EndsAt ?? math.huge, leaderChangeAt);
		if (due === math.huge) return;
		if (!timer) this.timer = clock.schedule(due, onTimer, this);
		else if (timer.index === 0 || due < timer.time) clock.reschedule(timer, due);
	}

	/** Runs the ticks that are due, then expires the effect or schedules the timer again. */
	public onTimer(): void {
		const unit = this.Target;
		const transaction = unit.Stats.transaction;
		if (unit.life.isDestroyed) return;
		if (transaction) {
			// The clock was stepped inside a Batch. A hit cannot be rolled back, so wait for the transaction to end.
			transaction.onUndo(() => this.updateTimer());
			return transaction.afterCommit(() => this.onTimer());
		}

		const now = unit.world.clock.Now() + TIME_TOLERANCE;
		while (this.IsActive && this.nextTick() <= math.min(now, (this.EndsAt ?? now) + TIME_TOLERANCE)) {
			const due = this.nextTick();
			(this.tickSchedule as TickSchedule).ticks += 1;
			if (unit.life.isDeadOrDestroyed) continue;
			const [isOk, problem] = pcall(tickAndQueueTriggers, this, due);
			if (!isOk) report(`${unit.Instance.GetFullName()}: a tick of ${this.Id} failed: ${problem}`);
		}
		if (this.EndsAt !== undefined && this.EndsAt <= now) return this.finish("Expired");
		this.updateTimer();
		if (this.shares.size() > 1 && this.IsActive && hasPerCasterModifiers(this.shares))
			unit.Stats.transact((leaderChange) => this.updateModifiers(leaderChange), true);
	}

	private finish(reason: "Expired" | "Removed"): void {
		if (this.IsActive)
			this.Target.Stats.transact(
				(transaction) => this.Target.effects.removeRunning(transaction, this, reason),
				true,
			);
	}

	/** Creates the grant handle, and grants the modifiers and the shield for the current stacks. */
	private createGrants(transaction: OpenTransaction, { effect, context, shield }: Application): void {
		const grantHandle = new GrantHandle(transaction, this.Target, effect, this, this);
		this.grantHandle = grantHandle;
		if (context?.resolvedModifiers)
			grantHandle.setStackGroups(transaction, [[context.resolvedModifiers, this.Stacks]]);
		else grantHandle.addStacks(transaction, constantModifiersOf(effect) as ResolvedModifiers, this.Stacks);
		if (shield > 0) grantHandle.renewShield(transaction, shield * this.Stacks);
	}

	/** Replaces the granted modifiers with the modifiers of the stacks that count now. */
	private updateModifiers(transaction: OpenTransaction): void {
		const isShared = hasPerCasterModifiers(this.shares);
		this.grantHandle!.setStackGroups(
			transaction,
			isShared ? stackGroupsOf(this) : [[constantModifiersOf(this.effect) as ResolvedModifiers, this.Stacks]],
		);
	}

	/** Creates one share for the earlier applications, which were all identical and so recorded no share. */
	private shareForExistingStacks(endsAt: number): CasterShare {
		return {
			caster: this.Source,
			context: createEffectContext(this.effect, this.Target, this.Source),
			stacks: this.Stacks,
			endsAt,
		};
	}

	/** Switches every stack to another definition that has the same id. */
	private replaceDefinition(transaction: OpenTransaction, application: Application, stacks: number): void {
		const { effect, source, period } = application;
		if (period !== (this.tickSchedule ? this.tickSchedule.period : math.huge))
			transaction.setField(
				this as RunningEffect,
				"tickSchedule",
				createTickSchedule(this.Target.world.clock.Now(), period),
			);
		this.grantHandle!.revoke(transaction);
		if (source) transaction.setField(this as RunningEffect, "Source", source);
		transaction.setField(this as RunningEffect, "effect", effect);
		transaction.setField(this as RunningEffect, "Stacks", stacks);
		transaction.setField(
			this as RunningEffect,
			"shares",
			firstShares(application, stacks, this.EndsAt ?? math.huge),
		);
		transaction.setField(this as RunningEffect, "grantHandle", undefined);
		this.createGrants(transaction, application);
	}
}

reserveFields(RunningEffect, 16);
