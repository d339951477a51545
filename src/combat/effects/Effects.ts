//!native
//!optimize 2
import type { OpenTransaction } from "../../stats/internalApi";
import type { DamageWorld, DamageUnit } from "../damage/DamageUnit";
import { writeEffectRecord } from "../published/effectRecords";
import { KEYS } from "../published/keys";
import type { EffectSpec } from "../types/effects";
import { queueTriggers } from "../units/triggerQueueing";
import { resists } from "../units/tagging";
import { type Application, applicationOf, type ApplyOptions, isInstant } from "./Application";
import type { Auras } from "./Auras";
import { applyInstant } from "./ticks";
import { EffectIndex } from "./EffectIndex";
import { RunningEffect } from "./RunningEffect";
import { keptOnBy, type CasterShare, sharesWithout } from "./casterShares";

/** A unit that effects can be on. */
export interface EffectUnit extends DamageUnit {
	readonly world: DamageWorld & { readonly auras: Auras };
	readonly effects: Effects;
}

const NONE: readonly RunningEffect[] = [];

const PLAINLY: ApplyOptions = {};

function canTake({ life }: EffectUnit, effect: EffectSpec): boolean {
	return !life.isOver || (effect.Persists === true && !life.isDestroyed);
}

function show(change: OpenTransaction, { effect, slot, Stacks, EndsAt, span }: RunningEffect): void {
	change.publish(KEYS.Effect.of(slot), effect.Hidden ? undefined : writeEffectRecord(effect, Stacks, EndsAt, span));
}

/** The effects that are on a unit, and the attributes that show them. */
export class Effects {
	public readonly index = new EffectIndex<RunningEffect>();

	public constructor(private readonly unit: EffectUnit) {}

	public apply(effect: EffectSpec, source?: DamageUnit, how = PLAINLY): RunningEffect | undefined {
		const unit = this.unit;
		const [sheet, events] = [unit.Stats, unit.world.events];
		if (!sheet.transaction) unit.life.health.sync();
		if (source) source.life.health.sync();
		if (!canTake(unit, effect) || (source && source.life.isDead && !how.isInFlight)) return undefined;
		const isImmune = resists(unit, effect);
		const ignoring =
			effect.Reapply === "Ignore" && !isImmune && !how.aura ? this.peersOf(effect, source)[0] : undefined;
		if (ignoring) return ignoring;

		const application = isImmune ? undefined : applicationOf(effect, unit, source, how);
		// An amount's function may have killed it.
		if (!canTake(unit, effect)) return undefined;
		if (!application || application.duration === 0) {
			events.emit("Resisted", unit, effect.Id);
			return undefined;
		}

		const { stacks, charge } = application;
		let running: RunningEffect;
		if (charge && how.Duration === undefined && isInstant(effect)) {
			running = new RunningEffect(unit, application);
			const cue = effect.Cue;
			if (cue !== undefined)
				sheet.afterTransaction(() =>
					events.emit("CuePlayed", unit, cue, { Effect: effect.Id, Stacks: stacks }),
				);
		} else if (effect.Reapply === "Independent") {
			const single = { ...application, stacks: 1 };
			running = sheet.transact((change) => {
				for (let left = stacks; left > 1; left--) this.putOn(change, single);
				return this.putOn(change, single);
			});
		} else {
			running = sheet.transact((change) => this.putOn(change, application));
		}
		if (charge) sheet.afterTransaction(() => applyInstant(effect, charge, stacks, how.from?.numbers !== undefined));
		if (unit.world.triggerSources.has(unit) && running.IsActive)
			sheet.afterTransaction(() => this.queueGainTriggers(running, source));
		return running;
	}

	/** Puts on what a save held, apart from any other, and part of the way through its time and its period. */
	public resume(
		change: OpenTransaction,
		application: Application,
		shares: readonly CasterShare[],
		span = 0,
		nextTick = math.huge,
	): RunningEffect {
		const running = this.start(change, application, this.index.byId.get(application.effect.Id)?.[0]);
		const [pulse, now] = [running.pulse, this.unit.world.clock.Now()];
		if (pulse && nextTick < pulse.period) change.setField(pulse, "startedAt", now + nextTick - pulse.period);
		if (!shares.isEmpty()) running.reduceTo(change, running.Stacks, shares);
		change.setField(running, "span", math.max(span, running.span));
		this.announce(change, running, this.countStacks(running.Id));
		return running;
	}

	public countStacks(id: string): number {
		return (this.index.byId.get(id) ?? NONE).reduce((sum, { Stacks }) => sum + Stacks, 0);
	}

	/** Those that would end next go first. Gives how many came off. */
	public removeStacks(id: string, most: number): number {
		const count = math.min(this.countStacks(id), most);
		if (count === 0) return 0;
		this.unit.Stats.transact((change) => {
			let left = count;
			for (const running of table.clone(this.index.byId.get(id)!)) {
				const taken = math.min(left, running.Stacks);
				left -= taken;
				if (taken === running.Stacks) this.takeOff(change, running);
				else if (taken > 0) {
					running.reduceTo(change, running.Stacks - taken);
					show(change, running);
				}
			}
		}, true);
		return count;
	}

	/** Takes away what an aura has given. The effect stays for as long as anything else keeps it on. */
	public withdraw(id: string, aura: object): void {
		const running = this.index.byId
			.get(id)
			?.find(({ shares }) => shares.some(({ charge }) => charge.aura === aura));
		if (!running) return;
		const shares = sharesWithout(running, aura);
		if (shares.isEmpty()) return running.Destroy();
		this.unit.Stats.transact((change) => {
			const [stacks, endsAt] = keptOnBy(running, shares);
			this.moveEnd(change, running, endsAt < math.huge ? endsAt : undefined);
			running.reduceTo(change, stacks, shares);
			show(change, running);
			change.after(() => running.keepTime());
		}, true);
	}

	/** The newest first, in one change. Gives how many came off. */
	public remove(matches: (running: RunningEffect) => boolean, limit = math.huge): number {
		const chosen = this.index.list.filter(matches);
		const count = math.min(chosen.size(), limit);
		if (count === 0) return 0;
		this.unit.Stats.transact((change) => {
			for (const index of $range(chosen.size() - 1, chosen.size() - count, -1))
				this.takeOff(change, chosen[index]);
		}, true);
		return count;
	}

	public dispel(tag: string, limit?: number): number {
		return this.remove(({ effect }) => effect.Tags?.includes(tag) === true, limit);
	}

	public takeOff(
		change: OpenTransaction,
		running: RunningEffect,
		how: "Expired" | "Removed" | "Replaced" = "Removed",
	): void {
		if (!running.IsActive) return;
		const unit = this.unit;
		this.index.remove(change, running);
		running.holding!.revoke(change);
		change.publish(KEYS.Effect.of(running.slot), undefined);
		change.after(() => {
			running.keepTime();
			unit.world.events.emit("EffectRemoved", running, unit.life.isOver);
			if (how === "Replaced") return;
			const { effect, Source: other } = running;
			if (effect.Triggers) running.queueOwnTriggers(how);
			if (unit.world.triggerSources.has(unit) && !unit.life.isOver)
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

	private moveEnd(change: OpenTransaction, running: RunningEffect, endsAt: number | undefined): void {
		if (endsAt !== running.EndsAt)
			change.setField(running, "span", (endsAt ?? math.huge) - this.unit.world.clock.Now());
		this.index.moveEnd(change, running, endsAt);
	}

	private peersOf({ Id, StackBy }: EffectSpec, source: DamageUnit | undefined): readonly RunningEffect[] {
		const kin = this.index.byId.get(Id) ?? NONE;
		return StackBy === "Source" ? kin.filter((other) => other.Source === source) : kin;
	}

	/** Adds to the effect that is on, or with independent stacks, at their limit, to the next to end. */
	private putOn(change: OpenTransaction, application: Application): RunningEffect {
		const { effect, source } = application;
		const peers = this.peersOf(effect, source);
		const hasRoom = peers.size() < (effect.Reapply === "Independent" ? (effect.MaxStacks ?? 1) : 1);
		const independentStacks = peers.size() + (hasRoom ? 1 : 0);
		const running = hasRoom ? this.start(change, application, peers[0]) : peers[0];
		if (!hasRoom) {
			const formerEnd = running.EndsAt ?? math.huge;
			this.moveEnd(change, running, running.endAfter(application));
			running.renew(change, application, formerEnd);
		}
		this.announce(change, running, effect.Reapply === "Independent" ? independentStacks : running.Stacks);
		return running;
	}

	private start(change: OpenTransaction, application: Application, peer: RunningEffect | undefined): RunningEffect {
		const running = new RunningEffect(this.unit, application);
		if (peer && application.effect.Reapply === "Independent") running.bundle = peer.bundle;
		this.index.add(change, running);
		running.start(change, application);
		return running;
	}

	private announce(change: OpenTransaction, running: RunningEffect, count: number): void {
		show(change, running);
		change.after(() => {
			running.keepTime();
			this.unit.world.events.emit("EffectApplied", running, running.Stacks, count);
		});
	}
}
