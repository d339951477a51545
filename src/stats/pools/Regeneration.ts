//!native
//!optimize 2
import type { Timer } from "../../support/TimerQueue";
import { FLOATS, roundDown } from "./arithmetic";
import type { PoolState } from "./PoolState";
import type { RegenSpec } from "./types";

const DEFAULT_PERIOD = 0.25;

function resolveRate(rate: number | string, pool: PoolState): number {
	return typeIs(rate, "string") ? pool.sheet.values[rate]! : rate;
}

function step(regeneration: Regeneration): void {
	regeneration.step();
}

/** Refills or drains a pool in steps. The timer runs only while the pool has room left to refill or drain. */
export class Regeneration {
	/**
	 * Whether the pool may stop watching its attribute while a step is scheduled. Each step checks for an external
	 * write anyway, so the watch is needed only after something has called the pool's `watch`.
	 */
	public mayUnwatch = true;
	private readonly rate: number | string;
	private readonly delay: number;
	private readonly period: number;
	private timer: Timer | false = false;
	/** The clock time at which the current `Delay` ends. */
	private delayEndsAt = -math.huge;
	/** The fraction that a whole-number pool has regenerated but cannot hold yet. The next step adds this fraction. */
	private carry = 0;

	public constructor(
		private readonly pool: PoolState,
		{ Rate, Delay = 0, Period = DEFAULT_PERIOD }: RegenSpec,
	) {
		[this.rate, this.delay, this.period] = [Rate, Delay, Period];
	}

	/**
	 * Starts, stops or delays the timer. Call this after any change to the pool. `direction` is positive if the value
	 * rose, negative if the value fell, and 0 otherwise.
	 */
	public update(direction: number): void {
		const { pool, timer } = this;
		const [sheet, rate] = [pool.sheet, resolveRate(this.rate, pool)];
		const restartsDelay = direction * rate < 0 && this.delay > 0;
		if (restartsDelay) {
			this.delayEndsAt = sheet.clock.Now() + this.delay;
			this.carry = 0;
		}

		const hasRoom = rate > 0 ? pool.value !== pool.max : rate < 0 && pool.value !== pool.min;
		if (!hasRoom || !sheet.isRegenerating || pool.isRemoved) {
			if (timer) sheet.clock.cancel(timer);
			this.carry = 0;
			pool.startWatching();
		} else if (restartsDelay || !timer || timer.index === 0) {
			const due =
				(restartsDelay ? this.delayEndsAt : math.max(sheet.clock.Now(), this.delayEndsAt)) + this.period;
			if (timer) sheet.clock.reschedule(timer, due);
			else this.timer = sheet.clock.schedule(due, step, this);
			if (pool.connection && this.mayUnwatch) pool.unwatch();
		}
	}

	public step(): void {
		const { pool, delayEndsAt } = this;
		const [sheet, rate] = [pool.sheet, resolveRate(this.rate, pool)];
		// Applying an external write may restart the delay or end regeneration, which cancels this step.
		pool.sync();
		if (pool.isRemoved || this.delayEndsAt !== delayEndsAt || !sheet.isRegenerating) return;

		const arithmetic = pool.rule.arithmetic;
		const earned = this.carry + rate * this.period;
		const amount = arithmetic === FLOATS ? earned : math.sign(earned) * roundDown(math.abs(earned));
		this.carry = earned - amount;
		if (sheet.transaction) {
			// The clock was stepped inside a Batch.
			pool.update(({ value }) => arithmetic.add(value, arithmetic.from(amount)!));
			return this.update(0);
		}
		pool.shift(amount);
		pool.flush();
	}
}
