//!native
//!optimize 2
import { RunService, Workspace } from "@rbxts/services";
import { enforce, nonNegative, satisfying } from "./checks";
import { fail, report } from "./errors";
import { failForDot, requireColon } from "./requireColon";
import { listen } from "./threads";
import { type Timer, TimerQueue } from "./TimerQueue";

/**
 * The source of time for attribute lifetimes, modifiers, effects and cooldowns. The default clock follows the server's
 * time. Pass a `ManualClock` as a `Clock` option to control time yourself.
 */
export abstract class Clock {
	/** @internal */
	protected readonly queue = new TimerQueue();
	/** @internal The due time of the timer that is firing. `Now` returns it, so a long step acts like short steps. */
	protected firingAt: number | false = false;
	/** Every timer before this time has fired. */
	private firedUntil = 0;
	private lastOrder = 0;

	/**
	 * Returns the current time on this clock.
	 * @returns The server time in seconds for the default clock. For a `ManualClock`, the sum of all steps so far.
	 */
	public abstract Now(): number;

	/** @internal */
	public schedule<S>(time: number, callback: (subject: S) => void, subject?: S): Timer {
		const timer: Timer = {
			time,
			order: 0,
			postponedTime: time,
			postponedOrder: 0,
			callback,
			subject,
			index: 0,
			nextInChain: false,
		};
		this.reschedule(timer, time);
		return timer;
	}

	/** @internal Works like cancelling the timer and scheduling a new timer, even if the timer has already fired. */
	public reschedule(timer: Timer, time: number): void {
		const order = this.lastOrder + 1;
		this.lastOrder = order;
		timer.postponedTime = time;
		timer.postponedOrder = order;
		if (timer.index !== 0 && time >= timer.time) return;
		if (timer.index !== 0) this.queue.remove(timer);
		this.enqueue(timer);
	}

	/** @internal */
	public cancel(timer: Timer | undefined): void {
		if (timer) this.queue.remove(timer);
	}

	/** @internal */
	protected enqueue(timer: Timer): void {
		timer.time = timer.postponedTime;
		timer.order = timer.postponedOrder;
		this.queue.add(timer, timer.time - this.firedUntil);
	}

	/** @internal */
	protected fireUntil(time: number): void {
		const queue = this.queue;
		let timer: Timer | undefined = queue.heap[0];
		while (timer && timer.time <= time) {
			queue.remove(timer);
			if (timer.order !== timer.postponedOrder) {
				this.enqueue(timer);
			} else {
				this.firingAt = timer.time;
				this.firedUntil = timer.time;
				const [isOk, problem] = pcall(timer.callback, timer.subject as never);
				if (!isOk) report(`a timer failed: ${problem}`);
			}
			timer = queue.heap[0];
		}
		this.firingAt = false;
		this.firedUntil = time;
	}
}

/** Allows for rounding: ten steps of 0.1 add up to slightly less than 1, but must fire a timer that is due at 1. */
const STEP_TOLERANCE = 1e-9;

/**
 * A clock that starts at 0 and moves only when you call `Step`. Use it for tests and turn-based games.
 * @example
 * const clock = new ManualClock();
 * const world = new CombatWorld({ Clock: clock });
 * clock.Step(1); // one turn
 */
export class ManualClock extends Clock {
	private time = 0;
	private roundingError = 0;

	public Now(): number {
		if (this === undefined) failForDot("Now");
		return this.firingAt === false ? this.time : this.firingAt;
	}

	/**
	 * Moves time forward, and runs everything that becomes due, such as effect ticks and the ends of cooldowns. Each of
	 * these runs in order and at its own due time, so one long step gives the same result as many short steps.
	 * @param amount How far to move, in the same unit as your durations, such as seconds or turns.
	 * @throws If `amount` is not a finite number of at least 0, or if you call `Step` from code that another `Step` of
	 * this clock is running.
	 */
	public Step(amount: number): void {
		enforce("ManualClock:Step", nonNegative, amount, "amount");
		if (this.firingAt !== false) fail("ManualClock:Step: cannot step the clock from inside one of its steps");

		// Kahan summation, so that a million small steps do not drift.
		const corrected = amount - this.roundingError;
		const target = this.time + corrected;
		this.roundingError = target - this.time - corrected;
		this.time = target;
		this.fireUntil(target + STEP_TOLERANCE);
	}
}

requireColon(ManualClock, ["Now"]);

/** The default clock. It follows the server time, and is connected to Heartbeat only while it has timers. */
class HeartbeatClock extends Clock {
	private connection?: RBXScriptConnection;

	public Now(): number {
		return this.firingAt === false ? Workspace.GetServerTimeNow() : this.firingAt;
	}

	protected override enqueue(timer: Timer): void {
		this.connection ??= listen(RunService.Heartbeat, () => {
			this.fireUntil(Workspace.GetServerTimeNow());
			this.disconnectIfIdle();
		});
		super.enqueue(timer);
	}

	public override cancel(timer: Timer | undefined): void {
		super.cancel(timer);
		if (this.firingAt === false) this.disconnectIfIdle();
	}

	private disconnectIfIdle(): void {
		if (!this.queue.heap.isEmpty()) return;
		this.connection?.Disconnect();
		this.connection = undefined;
	}
}

/** @internal */
export const defaultClock: Clock = new HeartbeatClock();

/** @internal Checks the shape and not the class, to accept a clock from another copy of the library. */
export const anyClock = satisfying("a ManualClock", (value) => typeIs(value, "table") && "queue" in value);
