import { setStored } from "../../storage";
import { causeOf, report } from "../../support/errors";
import type { Timer } from "../../support/TimerQueue";
import { writeCastRecord } from "../published/castRecords";
import { CAST_KEY } from "../published/keys";
import { evaluateInRange } from "../evaluation/amounts";
import type { Action, Cast } from "../types/skills";
import { type ActiveCast, TIME_TOLERANCE } from "../units/BaseUnit";
import { STUNNED } from "../published/tags";
import type { UsableDefinition, UseContext } from "./ActionContext";
import type { SkillUnit } from "./SkillUnit";
import { isTargetStillValid } from "./targeting";
import { launch, runFrom } from "./launching";
import type { Timing } from "./resolvedCosts";

/**
 * Runs a use that has been paid for and takes time. The time can come from a cast, a channel, a hold, or the `Wait`
 * actions in the action list. The unit is busy until the use ends.
 */
export class TimedUse implements ActiveCast {
	/** The current stage of the use, as published to clients and returned by `GetCast`. */
	public publicCast?: Cast;
	private readonly unit: SkillUnit;
	private timer?: Timer;
	private isHeld = false;

	public constructor(
		private readonly usable: UsableDefinition,
		private readonly use: UseContext,
		private readonly range: number,
		private readonly timing: Timing,
	) {
		this.unit = use.Self;
	}

	public begin(): void {
		const { unit, usable, timing } = this;
		const { casts, events } = unit.world;
		// A listener that ran during payment may have killed or stunned the unit, or started another cast.
		if (unit.life.isDeadOrDestroyed || casts.has(unit) || (unit.tags.has(STUNNED) && !usable.WhileStunned))
			return this.emitEnded(false);
		casts.set(unit, this);
		if (timing.castTime === 0 && !usable.Hold) return this.activate();

		this.isHeld = usable.Hold !== undefined;
		events.batch(() => {
			events.emit("CastBegan", this.use, usable.Id);
			this.startStage(this.isHeld ? timing.duration : timing.castTime, () => this.finishCastOrHold());
		});
	}

	public release(): boolean {
		if (!this.isHeld) return false;
		this.finishCastOrHold();
		return true;
	}

	public interrupt(): void {
		this.finish(false);
	}

	public onTagGained(tag: string): void {
		if (tag === STUNNED || this.usable.InterruptedBy?.includes(tag)) this.interrupt();
	}

	public onSkillLost(id: string): void {
		if (this.usable.Kind === "Skill" && this.usable.Id === id) this.interrupt();
	}

	/**
	 * Returns true if this use is still the unit's active cast. Health is synced first, because an outside write to the
	 * health attribute may have killed the unit without being noticed yet.
	 */
	private isActive(): boolean {
		this.unit.life.health.sync();
		return this.unit.world.casts.get(this.unit) === this;
	}

	/** Ends the cast time or the hold. Activates the skill if the target is still valid, and otherwise interrupts. */
	private finishCastOrHold(): void {
		const { StartedAt, EndsAt } = this.publicCast!;
		const now = this.unit.world.clock.Now();
		if (this.isHeld)
			this.use.Held = now + TIME_TOLERANCE >= EndsAt ? this.timing.duration : math.max(0, now - StartedAt);
		this.isHeld = false;
		this.unit.world.clock.cancel(this.timer);
		if (!isTargetStillValid(this.usable, this.use, this.range)) this.interrupt();
		else if (this.isActive()) this.activate();
	}

	private activate(): void {
		if (!this.usable.Channel) return this.runUntilWait(0, () => launch(this.usable, this.use));
		const startedAt = this.unit.world.clock.Now();
		this.scheduleChannelTick(startedAt, 1);
		this.publishStage(startedAt, this.timing.duration);
		if (this.isActive()) launch(this.usable, this.use);
	}

	/**
	 * Schedules the channel's tick number `count`, or the channel's end if no tick is left. Each tick is timed from the
	 * start of the channel, so that rounding errors do not add up.
	 */
	private scheduleChannelTick(startedAt: number, count: number): void {
		const { usable, use, timing } = this;
		const [due, duration] = [count * timing.period, timing.duration];
		if (due > duration + TIME_TOLERANCE) return this.schedule(startedAt + duration, () => this.finish(true));

		const isLast = due >= duration - TIME_TOLERANCE;
		this.schedule(startedAt + (isLast ? duration : due), () => {
			if (!isTargetStillValid(usable, use, this.range)) return this.interrupt();
			[use.isStopped, use.Hit, use.Healing, use.totals] = [undefined, undefined, undefined, undefined];
			if (isLast) return this.runUntilWait(0, () => runFrom(0, usable, use));
			this.scheduleChannelTick(startedAt, count + 1);
			runFrom(0, usable, use);
			if (!isTargetStillValid(usable, use, math.huge)) this.interrupt();
		});
	}

	/**
	 * Runs the actions from index `from` up to the next `Wait`, and schedules the rest. `run` runs the actions and
	 * returns the index of the `Wait` that it reached. If no `Wait` is left, the unit is freed before the actions run.
	 */
	private runUntilWait(from: number, run: () => number | undefined): void {
		const actions = this.usable.Actions!;
		if (!actions.some((action, index) => index >= from && "Wait" in action)) {
			if (!this.clearCast()) return;
			run();
			return this.emitEnded(true);
		}

		const index = run();
		const seconds = index === undefined || !this.isActive() ? undefined : this.secondsOf(actions[index]);
		if (!this.isActive()) return;
		if (index === undefined || seconds === undefined) return this.finish(index === undefined);
		const resume = (): void => {
			if (!isTargetStillValid(this.usable, this.use, this.range)) this.use.isStopped = true;
			this.runUntilWait(index + 1, () => runFrom(index + 1, this.usable, this.use));
		};
		if (seconds > 0) this.startStage(seconds, resume);
		else resume();
	}

	/** Evaluates a `Wait` action. If the amount throws, reports the error and returns undefined. */
	private secondsOf(action: Action): number | undefined {
		// eslint-disable-next-line no-restricted-properties -- this is an action's field, not a signal's method
		const wait = "Wait" in action ? action.Wait : 0;
		const [didRun, result] = pcall(evaluateInRange, wait, this.use, this.use.Target);
		if (didRun) return result;
		report(`${this.unit.Instance.GetFullName()}: a wait of ${this.usable.Id} failed: ${causeOf(result)}`);
	}

	/** Publishes a stage that lasts `seconds`, and calls `onDue` when the stage ends. */
	private startStage(seconds: number, onDue: () => void): void {
		const now = this.unit.world.clock.Now();
		this.schedule(now + seconds, onDue);
		this.publishStage(now, seconds);
	}

	/** Calls `onDue` at `time`, unless the use has ended by then. */
	private schedule(time: number, onDue: () => void): void {
		const { Stats, world } = this.unit;
		const fire = (): void => {
			const transaction = Stats.transaction;
			if (!transaction) return this.isActive() ? onDue() : undefined;
			// The clock was stepped inside a Batch. Actions cannot be rolled back, so wait for the transaction to end.
			transaction.onUndo(() => this.schedule(time, onDue));
			transaction.afterCommit(fire);
		};
		this.timer = world.clock.schedule(time, fire);
	}

	private publishStage(startedAt: number, seconds: number): void {
		const Id = this.usable.Id;
		this.publicCast = table.freeze({ Id, StartedAt: startedAt, EndsAt: startedAt + seconds });
		setStored(this.unit.Instance, CAST_KEY, writeCastRecord(Id, startedAt, seconds));
	}

	/** Clears the unit's cast, so that the unit is no longer busy. Returns false if the cast was already cleared. */
	private clearCast(): boolean {
		const { world, Instance: instance } = this.unit;
		if (world.casts.get(this.unit) !== this) return false;
		world.casts.delete(this.unit);
		world.clock.cancel(this.timer);
		this.isHeld = false;
		setStored(instance, CAST_KEY, undefined);
		return true;
	}

	private finish(isComplete: boolean): void {
		if (this.clearCast()) this.emitEnded(isComplete);
	}

	private emitEnded(isComplete: boolean): void {
		this.unit.world.events.emit("CastEnded", this.use, this.usable.Id, isComplete);
	}
}
