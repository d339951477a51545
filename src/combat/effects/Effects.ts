//!native
//!optimize 2
import type { OpenTransaction } from "../../stats/internalApi";
import type { DamageWorld, DamageUnit } from "../damage/DamageUnit";
import { writeEffectRecord } from "../published/effectRecords";
import { KEYS } from "../published/keys";
import type { EffectSpec } from "../types/effects";
import { queueTriggers } from "../units/triggerQueueing";
import { isImmuneTo } from "../units/tagging";
import { type Application, createApplication, type ApplyOptions, isInstant } from "./Application";
import type { Auras } from "./Auras";
import { applyInstant } from "./ticks";
import { EffectIndex } from "./EffectIndex";
import { RunningEffect } from "./RunningEffect";
import { stacksAndEndOf, type CasterShare, sharesWithout } from "./casterShares";

/** A unit that can have effects. */
export interface EffectUnit extends DamageUnit {
	readonly world: DamageWorld & { readonly auras: Auras };
	readonly effects: Effects;
}

const NO_EFFECTS: readonly RunningEffect[] = [];

const DEFAULT_OPTIONS: ApplyOptions = {};

/** A dead unit can only receive effects that persist, and a destroyed unit can receive none. */
function canReceive({ life }: EffectUnit, effect: EffectSpec): boolean {
	return !life.isDeadOrDestroyed || (effect.Persists === true && !life.isDestroyed);
}

function publishEffect(
	transaction: OpenTransaction,
	{ effect, slot, Stacks, EndsAt, displayDuration: span }: RunningEffect,
): void {
	transaction.queueWrite(
		KEYS.Effect.of(slot),
		effect.Hidden ? undefined : writeEffectRecord(effect, Stacks, EndsAt, span),
	);
}

/** Applies and removes one unit's effects, and publishes them as attributes. */
export class Effects {
	public readonly index = new EffectIndex<RunningEffect>();

	public constructor(private readonly unit: EffectUnit) {}

	/**
	 * Applies an effect and returns the running effect. Returns undefined if the unit resists the effect, or if the
	 * unit or the source is dead. An instant effect is returned without ever becoming active.
	 */
	public apply(effect: EffectSpec, source?: DamageUnit, options = DEFAULT_OPTIONS): RunningEffect | undefined {
		const unit = this.unit;
		const [sheet, events] = [unit.Stats, unit.world.events];
		if (!sheet.transaction) unit.life.health.sync();
		if (source) source.life.health.sync();
		if (!canReceive(unit, effect) || (source && source.life.isDead && !options.isInFlight)) return undefined;
		const isImmune = isImmuneTo(unit, effect);
		const existing =
			effect.Reapply === "Ignore" && !isImmune && !options.aura ? this.peersOf(effect, source)[0] : undefined;
		if (existing) return existing;

		const application = isImmune ? undefined : createApplication(effect, unit, source, options);
		// A user's amount function may have killed the unit.
		if (!canReceive(unit, effect)) return undefined;
		if (!application || application.duration === 0) {
			events.emit("Resisted", unit, effect.Id);
			return undefined;
		}

		const { stacks, context } = application;
		let running: RunningEffect;
		if (context && options.Duration === undefined && isInstant(effect)) {
			running = new RunningEffect(unit, application);
			const cue = effect.Cue;
			if (cue !== undefined)
				sheet.afterTransaction(() =>
					events.emit("CuePlayed", unit, cue, { Effect: effect.Id, Stacks: stacks }),
				);
		} else if (effect.Reapply === "Independent") {
			const single = { ...application, stacks: 1 };
			running = sheet.transact((transaction) => {
				for (let left = stacks; left > 1; left--) this.startOrReapply(transaction, single);
				return this.startOrReapply(transaction, single);
			});
		} else {
			running = sheet.transact((transaction) => this.startOrReapply(transaction, application));
		}
		if (context)
			sheet.afterTransaction(() =>
				applyInstant(effect, context, stacks, options.actionContext?.sourceSnapshot !== undefined),
			);
		if (unit.world.triggerSources.has(unit) && running.IsActive)
			sheet.afterTransaction(() => this.queueGainTriggers(running, source));
		return running;
	}

	/**
	 * Restores an effect from a save, part of the way through its duration and its tick period. The effect is never
	 * merged with an effect that is already on the unit. `nextTick` is the number of seconds until the next tick.
	 */
	public resume(
		transaction: OpenTransaction,
		application: Application,
		shares: readonly CasterShare[],
		span = 0,
		nextTick = math.huge,
	): RunningEffect {
		const running = this.start(transaction, application, this.index.byId.get(application.effect.Id)?.[0]);
		const [schedule, now] = [running.tickSchedule, this.unit.world.clock.Now()];
		if (schedule && nextTick < schedule.period)
			transaction.setField(schedule, "startedAt", now + nextTick - schedule.period);
		if (!shares.isEmpty()) running.reduceTo(transaction, running.Stacks, shares);
		transaction.setField(running, "displayDuration", math.max(span, running.displayDuration));
		this.announce(transaction, running, this.countStacks(running.Id));
		return running;
	}

	public countStacks(id: string): number {
		return (this.index.byId.get(id) ?? NO_EFFECTS).reduce((sum, { Stacks }) => sum + Stacks, 0);
	}

	/** Removes up to `limit` stacks, starting with the stacks that expire first. Returns the number removed. */
	public removeStacks(id: string, limit: number): number {
		const count = math.min(this.countStacks(id), limit);
		if (count === 0) return 0;
		this.unit.Stats.transact((transaction) => {
			let left = count;
			for (const running of table.clone(this.index.byId.get(id)!)) {
				const taken = math.min(left, running.Stacks);
				left -= taken;
				if (taken === running.Stacks) this.removeRunning(transaction, running);
				else if (taken > 0) {
					running.reduceTo(transaction, running.Stacks - taken);
					publishEffect(transaction, running);
				}
			}
		}, true);
		return count;
	}

	/** Removes an aura's share of an effect. The effect stays if another share that has not expired keeps it active. */
	public withdraw(id: string, aura: object): void {
		const running = this.index.byId
			.get(id)
			?.find(({ shares }) => shares.some(({ context }) => context.aura === aura));
		if (!running) return;
		const shares = sharesWithout(running, aura);
		if (shares.isEmpty()) return running.Destroy();
		this.unit.Stats.transact((transaction) => {
			const [stacks, endsAt] = stacksAndEndOf(running, shares);
			this.moveEnd(transaction, running, endsAt < math.huge ? endsAt : undefined);
			running.reduceTo(transaction, stacks, shares);
			publishEffect(transaction, running);
			transaction.afterCommit(() => running.updateTimer());
		}, true);
	}

	/** Removes up to `limit` matching effects in one transaction, newest first. Returns the number removed. */
	public remove(matches: (running: RunningEffect) => boolean, limit = math.huge): number {
		const chosen = this.index.list.filter(matches);
		const count = math.min(chosen.size(), limit);
		if (count === 0) return 0;
		this.unit.Stats.transact((transaction) => {
			for (const index of $range(chosen.size() - 1, chosen.size() - count, -1))
				this.removeRunning(transaction, chosen[index]);
		}, true);
		return count;
	}

	public dispel(tag: string, limit?: number): number {
		return this.remove(({ effect }) => effect.Tags?.includes(tag) === true, limit);
	}

	/** Removes one running effect. Once the transaction commits, emits `EffectRemoved` and queues the triggers. */
	public removeRunning(
		transaction: OpenTransaction,
		running: RunningEffect,
		reason: "Expired" | "Removed" | "Replaced" = "Removed",
	): void {
		if (!running.IsActive) return;
		const unit = this.unit;
		this.index.remove(transaction, running);
		running.grantHandle!.revoke(transaction);
		transaction.queueWrite(KEYS.Effect.of(running.slot), undefined);
		transaction.afterCommit(() => {
			running.updateTimer();
			unit.world.events.emit("EffectRemoved", running, unit.life.isDeadOrDestroyed);
			if (reason === "Replaced") return;
			const { effect, Source: other } = running;
			if (effect.Triggers) running.queueOwnTriggers(reason);
			if (unit.world.triggerSources.has(unit) && !unit.life.isDeadOrDestroyed)
				queueTriggers({ When: "EffectLost", holder: unit, other, cause: effect });
		});
	}

	private queueGainTriggers(running: RunningEffect, other: DamageUnit | undefined): void {
		const [holder, cause] = [this.unit, running.effect];
		holder.world.events.batch(() => {
			if (cause.Triggers && running.IsActive) running.queueOwnTriggers("Applied");
			queueTriggers({ When: "EffectGained", holder, other, cause });
		});
	}

	private moveEnd(transaction: OpenTransaction, running: RunningEffect, endsAt: number | undefined): void {
		if (endsAt !== running.EndsAt)
			transaction.setField(running, "displayDuration", (endsAt ?? math.huge) - this.unit.world.clock.Now());
		this.index.moveEnd(transaction, running, endsAt);
	}

	/** Returns the running effects that a new application would stack with. */
	private peersOf({ Id, StackBy }: EffectSpec, source: DamageUnit | undefined): readonly RunningEffect[] {
		const sameId = this.index.byId.get(Id) ?? NO_EFFECTS;
		return StackBy === "Source" ? sameId.filter((other) => other.Source === source) : sameId;
	}

	/**
	 * Starts a new running effect if there is room, and otherwise reapplies the existing effect. When independent
	 * stacks are at their limit, the stack that expires first is reapplied.
	 */
	private startOrReapply(transaction: OpenTransaction, application: Application): RunningEffect {
		const { effect, source } = application;
		const peers = this.peersOf(effect, source);
		const hasRoom = peers.size() < (effect.Reapply === "Independent" ? (effect.MaxStacks ?? 1) : 1);
		const independentStacks = peers.size() + (hasRoom ? 1 : 0);
		const running = hasRoom ? this.start(transaction, application, peers[0]) : peers[0];
		if (!hasRoom) {
			const formerEnd = running.EndsAt ?? math.huge;
			this.moveEnd(transaction, running, running.endAfter(application));
			running.reapply(transaction, application, formerEnd);
		}
		this.announce(transaction, running, effect.Reapply === "Independent" ? independentStacks : running.Stacks);
		return running;
	}

	private start(
		transaction: OpenTransaction,
		application: Application,
		peer: RunningEffect | undefined,
	): RunningEffect {
		const running = new RunningEffect(this.unit, application);
		if (peer && application.effect.Reapply === "Independent") running.stackKey = peer.stackKey;
		this.index.add(transaction, running);
		running.start(transaction, application);
		return running;
	}

	/** Publishes the effect. Once the transaction commits, schedules the effect's timer and emits `EffectApplied`. */
	private announce(transaction: OpenTransaction, running: RunningEffect, count: number): void {
		publishEffect(transaction, running);
		transaction.afterCommit(() => {
			running.updateTimer();
			this.unit.world.events.emit("EffectApplied", running, running.Stacks, count);
		});
	}
}
