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
import { stillReaches } from "./targeting";
import { launch, runFrom } from "./launching";
import type { Timing } from "./resolvedCosts";

/** A use that has been paid for and takes time: a cast, then a channel or a hold, and the waits among its actions. */
export class TimedUse implements ActiveCast {
	public shown?: Cast;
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
		// A listener may have done anything while it paid.
		if (unit.life.isOver || casts.has(unit) || (unit.tags.has(STUNNED) && !usable.WhileStunned))
			return this.tell(false);
		casts.set(unit, this);
		if (timing.castTime === 0 && !usable.Hold) return this.goOff();

		this.isHeld = usable.Hold !== undefined;
		events.batch(() => {
			events.emit("CastBegan", this.use, usable.Id);
			this.pass(this.isHeld ? timing.duration : timing.castTime, () => this.letGo());
		});
	}

	public release(): boolean {
		if (!this.isHeld) return false;
		this.letGo();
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

	/** Its user may have died of an outside write that nothing has noticed. */
	private isOn(): boolean {
		this.unit.life.health.sync();
		return this.unit.world.casts.get(this.unit) === this;
	}

	private letGo(): void {
		const { StartedAt, EndsAt } = this.shown!;
		const now = this.unit.world.clock.Now();
		if (this.isHeld)
			this.use.Held = now + TIME_TOLERANCE >= EndsAt ? this.timing.duration : math.max(0, now - StartedAt);
		this.isHeld = false;
		this.unit.world.clock.cancel(this.timer);
		if (!stillReaches(this.usable, this.use, this.range)) this.interrupt();
		else if (this.isOn()) this.goOff();
	}

	private goOff(): void {
		if (!this.usable.Channel) return this.runStretch(0, () => launch(this.usable, this.use));
		const startedAt = this.unit.world.clock.Now();
		this.channel(startedAt, 1);
		this.show(startedAt, this.timing.duration);
		if (this.isOn()) launch(this.usable, this.use);
	}

	/** Waits for that period. Each is timed from the start, so that no error adds up. */
	private channel(startedAt: number, count: number): void {
		const { usable, use, timing } = this;
		const [due, duration] = [count * timing.period, timing.duration];
		if (due > duration + TIME_TOLERANCE) return this.wake(startedAt + duration, () => this.finish(true));

		const isLast = due >= duration - TIME_TOLERANCE;
		this.wake(startedAt + (isLast ? duration : due), () => {
			if (!stillReaches(usable, use, this.range)) return this.interrupt();
			[use.isStopped, use.Hit, use.Healing, use.totals] = [undefined, undefined, undefined, undefined];
			if (isLast) return this.runStretch(0, () => runFrom(0, usable, use));
			this.channel(startedAt, count + 1);
			runFrom(0, usable, use);
			if (!stillReaches(usable, use, math.huge)) this.interrupt();
		});
	}

	/** `run` gives the place of the wait that it has come to. Where none is left, the unit is free before it runs. */
	private runStretch(from: number, run: () => number | undefined): void {
		const actions = this.usable.Actions!;
		if (!actions.some((action, at) => at >= from && "Wait" in action)) {
			if (!this.close()) return;
			run();
			return this.tell(true);
		}

		const at = run();
		const seconds = at === undefined || !this.isOn() ? undefined : this.secondsOf(actions[at]);
		if (!this.isOn()) return;
		if (at === undefined || seconds === undefined) return this.finish(at === undefined);
		const resume = (): void => {
			if (!stillReaches(this.usable, this.use, this.range)) this.use.isStopped = true;
			this.runStretch(at + 1, () => runFrom(at + 1, this.usable, this.use));
		};
		if (seconds > 0) this.pass(seconds, resume);
		else resume();
	}

	private secondsOf(action: Action): number | undefined {
		// eslint-disable-next-line no-restricted-properties -- this is an action's field, not a signal's method
		const wait = "Wait" in action ? action.Wait : 0;
		const [didRun, result] = pcall(evaluateInRange, wait, this.use, this.use.Target);
		if (didRun) return result;
		report(`${this.unit.Instance.GetFullName()}: a wait of ${this.usable.Id} failed: ${causeOf(result)}`);
	}

	private pass(seconds: number, onDue: () => void): void {
		const now = this.unit.world.clock.Now();
		this.wake(now + seconds, onDue);
		this.show(now, seconds);
	}

	private wake(time: number, onDue: () => void): void {
		const { Stats, world } = this.unit;
		const fire = (): void => {
			const change = Stats.transaction;
			if (!change) return this.isOn() ? onDue() : undefined;
			// The clock was stepped inside a Batch, and the actions could not be taken back with it.
			change.onUndo(() => this.wake(time, onDue));
			change.after(fire);
		};
		this.timer = world.clock.schedule(time, fire);
	}

	private show(startedAt: number, seconds: number): void {
		const Id = this.usable.Id;
		this.shown = table.freeze({ Id, StartedAt: startedAt, EndsAt: startedAt + seconds });
		setStored(this.unit.Instance, CAST_KEY, writeCastRecord(Id, startedAt, seconds));
	}

	/** Frees the unit. False if that has been done. */
	private close(): boolean {
		const { world, Instance: instance } = this.unit;
		if (world.casts.get(this.unit) !== this) return false;
		world.casts.delete(this.unit);
		world.clock.cancel(this.timer);
		this.isHeld = false;
		setStored(instance, CAST_KEY, undefined);
		return true;
	}

	private finish(isComplete: boolean): void {
		if (this.close()) this.tell(isComplete);
	}

	private tell(isComplete: boolean): void {
		this.unit.world.events.emit("CastEnded", this.use, this.usable.Id, isComplete);
	}
}
