//!native
//!optimize 2
import type { Timer } from "../../support/TimerQueue";
import { FLOATS, roundDown } from "./arithmetic";
import type { Reservoir } from "./Reservoir";
import type { RegenSpec } from "./types";

const DEFAULT_PERIOD = 0.25;

function step(regeneration: Regeneration): void {
	regeneration.step();
}

/** Holds a timer only while its pool has somewhere to go. */
export class Regeneration {
	private timer?: Timer;
	private restsUntil = -math.huge;
	/** What a whole-number pool has earned but cannot hold yet. */
	private carry = 0;

	public constructor(
		private readonly pool: Reservoir,
		private readonly spec: RegenSpec,
	) {}

	/** Call after any change of the pool. `direction` is the sign of the change in its value. */
	public update(direction: number): void {
		const { pool, spec } = this;
		const [clock, rate] = [pool.sheet.clock, this.rate()];
		const hasRoom = rate > 0 ? pool.value !== pool.max : rate < 0 && pool.value !== pool.min;
		const isSetBack = direction * rate < 0 && spec.Delay !== undefined && spec.Delay > 0;
		if (isSetBack) this.restsUntil = clock.Now() + spec.Delay;

		const isWanted = hasRoom && !pool.sheet.isRegenerationPaused && !pool.isEnded();
		if (isSetBack || !isWanted) {
			clock.cancel(this.timer);
			this.timer = undefined;
			this.carry = 0;
		}
		// With no timer, nothing else would notice an outside write that makes room.
		if (!isWanted) pool.watch();
		if (isWanted && !this.timer) {
			this.timer = clock.schedule(
				math.max(clock.Now(), this.restsUntil) + (spec.Period ?? DEFAULT_PERIOD),
				step,
				this,
			);
		}
	}

	public step(): void {
		const earned = this.carry + this.rate() * (this.spec.Period ?? DEFAULT_PERIOD);
		const amount = this.pool.rule.arithmetic === FLOATS ? earned : math.sign(earned) * roundDown(math.abs(earned));
		this.carry = earned - amount;
		this.timer = undefined;
		this.pool.update((pool) => pool.rule.arithmetic.add(pool.value, pool.rule.arithmetic.from(amount)!));
		this.update(0);
	}

	private rate(): number {
		const rate = this.spec.Rate;
		return typeIs(rate, "string") ? (this.pool.sheet.values[rate] ?? 0) : rate;
	}
}
