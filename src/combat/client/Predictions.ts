import type { View } from "../../stats/StatView";
import { getStored } from "../../storage";
import { type Clock, defaultClock } from "../../support/Clock";
import { withSignalsHeld, LazySignal } from "../../support/LazySignal";
import type { Timer } from "../../support/TimerQueue";
import { type UseOutcome, type Answer, LARGEST_KEY, readAnswerRecord } from "../published/answerRecords";
import { readCastRecord } from "../published/castRecords";
import { CAST_KEY, KEYS } from "../published/keys";
import type { Cast, Guess, GuessReason } from "../types/skills";
import type { Estimate } from "./estimates";

/** How long a guess waits, after its answer, for the attributes that the answer describes to replicate. */
const GRACE_SECONDS = 0.5;

/** A guess that has not been settled yet. */
interface PendingGuess extends Estimate {
	readonly key: number;
	readonly id: string;
	readonly madeAt: number;
	readonly settled: LazySignal<[succeeded: boolean, reason: GuessReason | undefined]>;
	/** The predicted cast. It is cleared when the server's cast replaces it. */
	cast?: { -readonly [Key in keyof Cast]: Cast[Key] };
	answer?: Answer;
	timer?: Timer;
}

/** Several clients may predict for the same unit, so each client starts its keys at a random number. */
let lastKey = new Random().NextInteger(0, LARGEST_KEY);

/**
 * Tracks a view's pending guesses, and computes the pool values, cooldowns and cast that the view shows for them.
 *
 * A client cannot tell whether a pool's attribute already includes the payment for a guess, so costs are never
 * subtracted from the attribute. Instead the pool shows the lesser of two numbers: its attribute, and its value from
 * before the guesses minus their costs.
 */
export class Predictions {
	public readonly pending = new Array<PendingGuess>();
	/** For each pool with a pending cost, the value that the pending costs are subtracted from. */
	private readonly poolBaselines = new Map<string, number | string>();
	/**
	 * By skill id, the server's and the guessed end time of a cooldown whose answer arrived after the guessed cooldown
	 * had ended. The view keeps the guessed time, so that the cooldown does not appear a second time.
	 */
	private readonly lateCooldowns = new Map<string, { readonly real: number; readonly guessed: number }>();
	/** The start time of the server's cast when it was last read, which is used to detect a new cast. */
	private lastCastStart?: number;
	private stopWatching?: () => void;

	public constructor(
		private readonly view: View,
		private readonly clock: Clock,
		private readonly onChange: () => void,
	) {}

	public add(id: string, estimate: Estimate, timeout: number): Guess {
		lastKey = (lastKey + 1) % LARGEST_KEY;
		const [madeAt, castTime] = [this.clock.Now(), estimate.castTime];
		const cast = castTime > 0 ? { Id: id, StartedAt: madeAt, EndsAt: madeAt + castTime } : undefined;
		const guess: PendingGuess = { ...estimate, key: lastKey, id, madeAt, cast, settled: new LazySignal() };
		for (const [pool] of estimate.costs)
			if (!this.poolBaselines.has(pool)) this.poolBaselines.set(pool, this.view.GetPool(pool).Get());
		this.pending.push(guess);
		this.stopWatching ??= this.view.watchAllAttributes((key) => this.onAttribute(key));
		this.settleAfter(timeout, guess);
		this.updateView();
		return { Key: guess.key, Settled: guess.settled };
	}

	/** Returns the time at which the view shows a skill as ready. `real` is the time in the skill's attribute. */
	public readyAtOf(id: string, real: number): number {
		const guess = this.pending.filter((other) => other.id === id && other.cooldown > 0).pop();
		if (guess) return guess.madeAt + guess.cooldown;
		const late = this.lateCooldowns.get(id);
		return late?.real === real ? late.guessed : real;
	}

	/**
	 * Returns the cast that the view shows. `real` is the cast in the unit's attribute. When the server's cast arrives,
	 * its times are copied into the predicted cast's table, so that observers are not called again for the same cast.
	 */
	public castOf(real: Cast | undefined): Cast | undefined {
		const isNew = real !== undefined && real.StartedAt !== this.lastCastStart;
		const guess = isNew ? this.pending.find(({ cast }) => cast?.Id === real.Id) : undefined;
		this.lastCastStart = real?.StartedAt;
		if (guess) {
			[guess.cast!.StartedAt, guess.cast!.EndsAt] = [real!.StartedAt, real!.EndsAt];
			guess.cast = undefined;
		}
		return this.pending.mapFiltered(({ cast }) => cast).pop() ?? real;
	}

	public destroy(): void {
		for (const guess of table.clone(this.pending)) this.settle(guess);
	}

	private settleAfter(seconds: number, guess: PendingGuess): void {
		defaultClock.cancel(guess.timer);
		guess.timer = defaultClock.schedule(defaultClock.Now() + seconds, () => this.settle(guess));
	}

	private onAttribute(key: string): void {
		const stored = getStored(this.view.Instance, key);
		if (key === CAST_KEY) this.castOf(readCastRecord(stored));
		const answer = KEYS.Answer.has(key) ? readAnswerRecord(stored) : undefined;
		for (const guess of table.clone(this.pending)) {
			if (answer?.key === guess.key && !guess.answer) {
				guess.answer = answer;
				this.settleAfter(GRACE_SECONDS, guess);
			}
			if (guess.answer && (!guess.answer.outcome || this.hasArrived(guess.answer.outcome, guess)))
				this.settle(guess);
		}
	}

	/** Returns whether the unit's attributes have caught up with the outcome in the server's answer. */
	private hasArrived({ readyAt, isCasting, pools }: UseOutcome, { id, costs, cast }: PendingGuess): boolean {
		if ((tonumber(getStored(this.view.Instance, KEYS.Skill.of(id))) ?? math.huge) < readyAt) return false;
		if (cast && isCasting) return false;
		for (const [pool, value] of pairs(pools)) {
			// The pool may have regenerated a little in the frame of the payment, so half of the cost is tolerated.
			const highestExpected = tonumber(value)! + (costs.get(pool) ?? math.huge) / 2;
			if ((tonumber(this.view.GetPool(pool).stored()) ?? 0) > highestExpected) return false;
		}
		return true;
	}

	/** Removes a guess and fires its `Settled` signal. A guess that has no answer fails with "Timeout". */
	private settle(guess: PendingGuess): void {
		const [index, answer] = [this.pending.indexOf(guess), guess.answer];
		if (index < 0) return;
		this.pending.remove(index);
		defaultClock.cancel(guess.timer);
		if (answer?.outcome) this.applyOutcome(answer.outcome, guess, index);
		if (this.pending.isEmpty()) {
			this.stopWatching?.();
			this.stopWatching = undefined;
		}
		withSignalsHeld(() => {
			this.updateView();
			guess.settled.fire(answer !== undefined && answer.reason === undefined, answer ? answer.reason : "Timeout");
			guess.settled.destroy();
		});
	}

	/** Bases the remaining guesses on the server's outcome. `index` is where the settled guess was in `pending`. */
	private applyOutcome({ readyAt, pools }: UseOutcome, { id, madeAt, cooldown }: PendingGuess, index: number): void {
		for (const [pool, value] of pairs(pools)) {
			if (this.poolBaselines.has(pool)) this.poolBaselines.set(pool, value);
			// The server has already handled the earlier guesses or never received them, so their costs are dropped.
			for (const earlier of $range(0, index - 1)) this.pending[earlier].costs.delete(pool);
		}
		const [now, guessed] = [this.clock.Now(), madeAt + cooldown];
		const isOnlyLate = cooldown > 0 && guessed <= now && readyAt - guessed <= now - madeAt;
		if (isOnlyLate) this.lateCooldowns.set(id, { real: readyAt, guessed });
	}

	/** Applies the pending costs to the view's pools, and notifies the view's listeners. */
	private updateView(): void {
		const pools = [...this.poolBaselines].map(([name, baseline]) => {
			const costs = this.pending.mapFiltered((guess) => guess.costs.get(name));
			if (costs.isEmpty()) this.poolBaselines.delete(name);
			const pool = this.view.GetPool(name);
			pool.setPredictedLimit(
				costs.isEmpty() ? undefined : baseline,
				costs.reduce((sum, cost) => sum + cost, 0),
			);
			return pool;
		});
		withSignalsHeld(() => {
			for (const pool of pools) pool.fireSignals();
			this.onChange();
		});
	}
}
