//!native
//!optimize 2
import type { ModifierOrigin, OpenChange } from "../../stats/door";
import { reserveFields } from "../../support/adapter";
import { report } from "../../support/errors";
import type { Timer } from "../../support/TimerQueue";
import type { Combatant } from "../damage/Combatant";
import type { ActiveEffect, Effect } from "../types/effects";
import { TIME_TOLERANCE } from "../units/Fighter";
import type { Charge } from "./charges";
import type { Bearer } from "./Effects";
import { Holding } from "./Holding";
import type { Member } from "./Roster";
import { limitOf, type Share, type Shared, tick, withApplication } from "./shares";

/** One application of an effect. */
export interface Application {
	readonly effect: Effect;
	readonly source: Combatant | undefined;
	readonly stacks: number;
	/** Infinite if it lasts until removed. */
	readonly duration: number;
	readonly charge: Charge | undefined;
}

const NO_SHARES: readonly Share[] = [];

function firstShares({ effect, source, charge }: Application, stacks: number, endsAt: number): readonly Share[] {
	return charge && effect.Period !== undefined ? [{ caster: source, charge, stacks, endsAt }] : NO_SHARES;
}

/** Whoever was handed an effect by a batch that was taken back finds it empty. */
function neverWas(effect: { Source?: unknown; EndsAt?: number; Stacks: number }): void {
	[effect.Source, effect.EndsAt, effect.Stacks] = [undefined, undefined, 0];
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
	public readonly effect: Effect;
	public bundle: object = this;
	public readonly shares: readonly Share[];
	public holding?: Holding;
	public readonly startedAt: number;
	public ticks = 0;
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
		this.startedAt = now;
	}

	public Destroy(): void {
		if (this.IsActive) this.Target.Stats.transact((change) => this.Target.effects.takeOff(change, this), true);
	}

	public start(change: OpenChange): void {
		change.onUndo(neverWas, this);
		this.holding = new Holding(change, this.Target, this.effect, this, this);
		this.holding.addStacks(change, this.Stacks);
	}

	/** A later application, once its end has been moved. */
	public renew(change: OpenChange, application: Application): void {
		const { effect, source, stacks, duration, charge } = application;
		const [running, before]: [RunningEffect, number] = [this, this.Stacks];
		const after = math.min(before + stacks, limitOf(effect));
		if (source) change.put(running, "Source", source);
		if (effect !== this.effect) return this.takeOver(change, application, after);

		if (charge && effect.Period !== undefined) {
			change.put(running, "shares", withApplication(this, charge, stacks, duration));
		}
		change.put(running, "Stacks", after);
		this.holding!.renewUses(change);
		this.holding!.addStacks(change, after - before);
	}

	/** When it would end after another application. */
	public endAfter({ effect, duration }: Application): number | undefined {
		const [endsAt, now] = [this.EndsAt ?? math.huge, this.Target.world.clock.Now()];
		const later = effect.Reapply === "Extend" ? endsAt + duration : math.max(endsAt, now + duration);
		return later < math.huge ? later : undefined;
	}

	/** A timer that has become too early, as the end has moved, is left to find that out. */
	public keepTime(): void {
		const [clock, timer] = [this.Target.world.clock, this.timer];
		if (!this.IsActive) return timer ? clock.cancel(timer) : undefined;
		const due = math.min(this.nextTick(), this.EndsAt ?? math.huge);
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
			this.ticks += 1;
			const [isOk, problem] = pcall(tick, this, due);
			if (!isOk) report(`${unit.Instance.GetFullName()}: a tick of ${this.Id} failed: ${problem}`);
		}
		if (this.EndsAt !== undefined && this.EndsAt <= now) this.Destroy();
		else this.keepTime();
	}

	/** Another definition with the same id replaces this one, in every stack. */
	private takeOver(change: OpenChange, application: Application, stacks: number): void {
		const [running, effect]: [RunningEffect, Effect] = [this, application.effect];
		if (effect.Period !== this.effect.Period) {
			change.put(running, "startedAt", this.Target.world.clock.Now());
			change.put(running, "ticks", 0);
		}
		this.holding!.revoke(change);
		change.put(running, "effect", effect);
		change.put(running, "Stacks", stacks);
		change.put(running, "shares", firstShares(application, stacks, this.EndsAt ?? math.huge));
		change.put(running, "holding", new Holding(change, this.Target, effect, this, this));
		this.holding!.addStacks(change, stacks);
	}

	/** From the start each time, so that no error adds up. */
	private nextTick(): number {
		return this.startedAt + (this.ticks + 1) * (this.effect.Period ?? math.huge);
	}
}

reserveFields(RunningEffect, 16);
