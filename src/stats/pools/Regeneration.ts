//!native
//!optimize 2
import type { Timer } from "../../support/TimerQueue";
import { FLOATS, roundDown } from "./arithmetic";
import type { PoolState } from "./PoolState";
import type { RegenSpec } from "./types";

const DEFAULT_PERIOD = 0.25;

function valueOf(rate: number | string, pool: PoolState): number {
	return typeIs(rate, "string") ? pool.sheet.values[rate]! : rate;
}

function step(regeneration: Regeneration): void {
	regeneration.step();
}

/** Has a timer running only while its pool has somewhere to go. */
export class Regeneration {
	/** A step looks for an outside write, so while one is due the pool listens only if something else needs it to. */
	public mayMute = true;
	private readonly rate: number | string;
	private readonly delay: number;
	private readonly period: number;
	private timer: Timer | false = false;
	private restsUntil = -math.huge;
	/** What a whole-number pool has earned but cannot hold yet. */
	private carry = 0;

	public constructor(
		private readonly pool: PoolState,
		{ Rate, Delay = 0, Period = DEFAULT_PERIOD }: RegenSpec,
	) {
		[this.rate, this.delay, this.period] = [Rate, Delay, Period];
	}

	/** Call after any change of the pool. `direction` has the sign of the change in its value. */
	public update(direction: number): void {
		const { pool, timer } = this;
		const [sheet, rate] = [pool.sheet, valueOf(this.rate, pool)];
		const isSetBack = direction * rate < 0 && this.delay > 0;
		if (isSetBack) {
			this.restsUntil = sheet.clock.Now() + this.delay;
			this.carry = 0;
		}

		const hasRoom = rate > 0 ? pool.value !== pool.max : rate < 0 && pool.value !== pool.min;
		if (!hasRoom || !sheet.isRegenerating || pool.isRemoved) {
			if (timer) sheet.clock.cancel(timer);
			this.carry = 0;
			pool.listen();
		} else if (isSetBack || !timer || timer.index === 0) {
			const due = (isSetBack ? this.restsUntil : math.max(sheet.clock.Now(), this.restsUntil)) + this.period;
			if (timer) sheet.clock.reschedule(timer, due);
			else this.timer = sheet.clock.schedule(due, step, this);
			if (pool.stopWatching && this.mayMute) pool.mute();
		}
	}

	public step(): void {
		const { pool, restsUntil } = this;
		const [sheet, rate] = [pool.sheet, valueOf(this.rate, pool)];
		// An outside write may have started the delay again, or ended regeneration.
		pool.sync();
		if (pool.isRemoved || this.restsUntil !== restsUntil || !sheet.isRegenerating) return;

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
