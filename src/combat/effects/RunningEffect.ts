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

/** One application of an effect. */
export interface Application {
	readonly effect: Effect;
	readonly source: Combatant | undefined;
	readonly stacks: number;
	/** Infinite if it lasts until removed. */
	readonly duration: number;
	readonly charge: Charge | undefined;
}

function onTimer(effect: RunningEffect): void {
	effect.onTimer();
}

/** An effect on a unit: its stacks, its time and its ticks. What is `readonly` here is set through a change. */
export class RunningEffect implements ActiveEffect, ModifierOrigin {
	public readonly Id: string;
	public readonly EndsAt?: number;
	public readonly IsActive: boolean = false;
	public readonly bundle: object = this;
	public readonly charge?: Charge;
	public readonly holding?: Holding;
	/** The number of the attribute that shows it. */
	public slot = 0;
	private readonly startedAt: number;
	private ticks = 0;
	private timer?: Timer;

	/** `serial` is its place in the order in which the unit's effects went on. */
	public constructor(
		public readonly Target: Bearer,
		public readonly effect: Effect,
		public readonly serial: number,
		public readonly Source?: Combatant,
		public readonly Stacks: number = 0,
	) {
		this.Id = effect.Id;
		this.startedAt = Target.world.clock.Now();
	}

	public Destroy(): void {
		if (this.IsActive) this.Target.Stats.transact((change) => this.Target.effects.takeOff(change, this), true);
	}

	/** One application, first or later. */
	public receive(change: OpenChange, { source, stacks, duration, charge }: Application): void {
		const { effect, Stacks, Target } = this;
		const endsAt = this.endAfter(duration);
		change.put(this as RunningEffect, "EndsAt", endsAt < math.huge ? endsAt : undefined);
		change.put(this as RunningEffect, "Source", source);
		if (charge) change.put(this as RunningEffect, "charge", charge);
		change.put(
			this as RunningEffect,
			"Stacks",
			effect.Reapply === "Independent" ? 1 : math.min(Stacks + stacks, effect.MaxStacks ?? 1),
		);

		if (this.holding) this.holding.renewUses(change);
		else change.put(this as RunningEffect, "holding", new Holding(change, Target, effect, this, this));
		if (!effect.Modifiers && !effect.DamageModifiers) return;
		for (let stack = Stacks; stack < this.Stacks; stack++) this.holding!.addStack(change);
	}

	/** A timer that has become too early, as the end has moved, is left to find that out. */
	public keepTime(): void {
		const clock = this.Target.world.clock;
		const due = math.min(this.nextTick(), this.EndsAt ?? math.huge);
		if (!this.IsActive) clock.cancel(this.timer);
		else if (!this.timer && due < math.huge) this.timer = clock.schedule(due, onTimer, this);
	}

	public onTimer(): void {
		const unit = this.Target;
		const change = unit.Stats.change;
		this.timer = undefined;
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

	private endAfter(duration: number): number {
		if (!this.IsActive) return this.startedAt + duration;
		const endsAt = this.EndsAt ?? math.huge;
		if (this.effect.Reapply === "Extend") return endsAt + duration;
		return math.max(endsAt, this.Target.world.clock.Now() + duration);
	}

	/** From the start each time, so that no error adds up. */
	private nextTick(): number {
		return this.startedAt + (this.ticks + 1) * (this.effect.Period ?? math.huge);
	}
}

reserveFields(RunningEffect, 16);
