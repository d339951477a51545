//!native
//!optimize 2
import type { ModifierOrigin, OpenChange } from "../../stats/door";
import { reserveFields } from "../../support/adapter";
import { report } from "../../support/errors";
import type { Timer } from "../../support/TimerQueue";
import type { Combatant } from "../damage/Combatant";
import type { ActiveEffect, Effect } from "../types/effects";
import { TIME_TOLERANCE } from "../units/Fighter";
import { type Charge, deliver, tickTagsOf } from "./charges";
import type { Bearer } from "./Effects";
import { Holding } from "./Holding";
import type { Member } from "./Roster";

/** One application of an effect. */
export interface Application {
	readonly effect: Effect;
	readonly source: Combatant | undefined;
	readonly stacks: number;
	/** Infinite if it lasts until removed. */
	readonly duration: number;
	readonly charge: Charge | undefined;
}

/** Whoever was handed an effect by a batch that was taken back finds it empty. */
function neverWas(effect: { Source?: unknown; EndsAt?: number; Stacks: number }): void {
	[effect.Source, effect.EndsAt, effect.Stacks] = [undefined, undefined, 0];
}

function onTimer(effect: RunningEffect): void {
	effect.onTimer();
}

/** An effect on a unit: its stacks, its time and its ticks. What is `readonly` here is set through a change. */
export class RunningEffect implements ActiveEffect, ModifierOrigin, Member {
	public readonly Id: string;
	public readonly Source?: Combatant;
	public readonly Stacks: number;
	public readonly EndsAt?: number;
	public IsActive = false;
	public slot = 0;
	public serial = 0;
	public readonly effect: Effect;
	public readonly bundle: object = this;
	public readonly charge?: Charge;
	public holding?: Holding;
	private readonly startedAt: number;
	private ticks = 0;
	private timer: Timer | false = false;

	public constructor(
		public readonly Target: Bearer,
		{ effect, source, stacks, duration, charge }: Application,
	) {
		const now = Target.world.clock.Now();
		this.Id = effect.Id;
		this.Source = source;
		this.Stacks = stacks;
		this.EndsAt = duration < math.huge ? now + duration : undefined;
		this.effect = effect;
		this.charge = charge;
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

	/** A later application, but for its end. */
	public renew(change: OpenChange, { source, stacks, charge }: Application): void {
		const { effect, Stacks } = this;
		const limit = effect.Reapply === "Independent" ? 1 : (effect.MaxStacks ?? 1);
		change.put(this as RunningEffect, "Source", source);
		change.put(this as RunningEffect, "charge", charge);
		change.put(this as RunningEffect, "Stacks", math.min(Stacks + stacks, limit));
		this.holding!.renewUses(change);
		this.holding!.addStacks(change, this.Stacks - Stacks);
	}

	/** When it would end after another application. */
	public endAfter(duration: number): number | undefined {
		const [endsAt, now] = [this.EndsAt ?? math.huge, this.Target.world.clock.Now()];
		const later = this.effect.Reapply === "Extend" ? endsAt + duration : math.max(endsAt, now + duration);
		return later < math.huge ? later : undefined;
	}

	/** A timer that has become too early, as the end has moved, is left to find that out. */
	public keepTime(): void {
		const [clock, timer] = [this.Target.world.clock, this.timer];
		if (!this.IsActive) return timer ? clock.cancel(timer) : undefined;
		const due = math.min(this.nextTick(), this.EndsAt ?? math.huge);
		if (due === math.huge) return;
		if (!timer) this.timer = clock.schedule(due, onTimer, this);
		else if (timer.index === 0) clock.reschedule(timer, due);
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
			this.ticks += 1;
			const [isOk, problem] = pcall(
				deliver,
				unit,
				this.effect,
				this.charge!,
				this.Stacks,
				tickTagsOf(this.effect),
			);
			if (!isOk) report(`${unit.Instance.GetFullName()}: a tick of ${this.Id} failed: ${problem}`);
		}
		if (this.EndsAt !== undefined && this.EndsAt <= now) this.Destroy();
		else this.keepTime();
	}

	/** From the start each time, so that no error adds up. */
	private nextTick(): number {
		return this.startedAt + (this.ticks + 1) * (this.effect.Period ?? math.huge);
	}
}

reserveFields(RunningEffect, 16);
