//!native
//!optimize 2
import { RunService, Workspace } from "@rbxts/services";
import { enforce, nonNegative, satisfying } from "./checks";
import { fail, report } from "./errors";
import { failForDot, requireColon } from "./requireColon";
import { listen } from "./threads";
import { type Timer, TimerQueue } from "./TimerQueue";

/** The source of time for lifetimes, modifiers, effects and cooldowns. */
export abstract class Clock {
	/** @internal */
	protected readonly queue = new TimerQueue();
	/** @internal The due time of the timer now firing, so that a long step acts like many short ones. */
	protected firingAt: number | false = false;
	/** Every timer before this time has fired. */
	private reached = 0;
	private scheduled = 0;

	/** The current time: server time in seconds by default, or the sum of a manual clock's steps. */
	public abstract Now(): number;

	/** @internal */
	public schedule<S>(time: number, callback: (subject: S) => void, subject?: S): Timer {
		const timer: Timer = {
			time,
			order: 0,
			laterTime: time,
			laterOrder: 0,
			callback,
			subject,
			index: 0,
			follower: false,
		};
		this.reschedule(timer, time);
		return timer;
	}

	/** @internal The same as cancelling a timer and scheduling another, whether or not it has fired. */
	public reschedule(timer: Timer, time: number): void {
		const order = this.scheduled + 1;
		this.scheduled = order;
		timer.laterTime = time;
		timer.laterOrder = order;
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
		timer.time = timer.laterTime;
		timer.order = timer.laterOrder;
		this.queue.add(timer, timer.time - this.reached);
	}

	/** @internal */
	protected fireUntil(time: number): void {
		const queue = this.queue;
		let timer: Timer | undefined = queue.heap[0];
		while (timer && timer.time <= time) {
			queue.remove(timer);
			if (timer.order !== timer.laterOrder) {
				this.enqueue(timer);
			} else {
				this.firingAt = timer.time;
				this.reached = timer.time;
				const [isOk, problem] = pcall(timer.callback, timer.subject as never);
				if (!isOk) report(`a timer failed: ${problem}`);
			}
			timer = queue.heap[0];
		}
		this.firingAt = false;
		this.reached = time;
	}
}

/** Ten steps of 0.1 must reach a timer at 1, though they add up to a hair less. */
const STEP_TOLERANCE = 1e-9;

/**
 * A clock that moves only when told to, for tests and turn-based games.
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

	/** Moves time on, and runs everything that falls due on the way, each at its own moment. */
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

class HeartbeatClock extends Clock {
	private connection?: RBXScriptConnection;

	public Now(): number {
		return this.firingAt === false ? Workspace.GetServerTimeNow() : this.firingAt;
	}

	protected override enqueue(timer: Timer): void {
		this.connection ??= listen(RunService.Heartbeat, () => {
			this.fireUntil(Workspace.GetServerTimeNow());
			this.restIfIdle();
		});
		super.enqueue(timer);
	}

	public override cancel(timer: Timer | undefined): void {
		super.cancel(timer);
		if (this.firingAt === false) this.restIfIdle();
	}

	private restIfIdle(): void {
		if (!this.queue.heap.isEmpty()) return;
		this.connection?.Disconnect();
		this.connection = undefined;
	}
}

/** @internal */
export const defaultClock: Clock = new HeartbeatClock();

/** @internal By shape, so that a clock from another copy of the library will do. */
export const anyClock = satisfying("a ManualClock", (value) => typeIs(value, "table") && "queue" in value);
