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

/** How long after an answer the attributes that it speaks of may still be on their way. */
const GRACE_SECONDS = 0.5;

interface Pending extends Estimate {
	readonly key: number;
	readonly id: string;
	readonly madeAt: number;
	readonly settled: LazySignal<[succeeded: boolean, reason: GuessReason | undefined]>;
	/** Until the server's takes its place. */
	cast?: { -readonly [Key in keyof Cast]: Cast[Key] };
	answer?: Answer;
	timer?: Timer;
}

/** Several clients may guess for one unit, so each counts from a place of its own. */
let lastKey = new Random().NextInteger(0, LARGEST_KEY);

/**
 * A view's guesses that are in flight, and what they make it show.
 *
 * A pool's attribute may or may not hold a payment yet, and nothing tells which. So it is never reduced: the pool shows
 * the lesser of its attribute and of a value from before the guesses, less their costs.
 */
export class Predictions {
	public readonly pending = new Array<Pending>();
	private readonly bases = new Map<string, number | string>();
	/** By skill, a cooldown of the server's that came only after its guess had run out. */
	private readonly outrun = new Map<string, { readonly real: number; readonly guessed: number }>();
	/** Of the server's cast, as last seen. */
	private lastStart?: number;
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
		const guess: Pending = { ...estimate, key: lastKey, id, madeAt, cast, settled: new LazySignal() };
		for (const [pool] of estimate.costs)
			if (!this.bases.has(pool)) this.bases.set(pool, this.view.GetPool(pool).Get());
		this.pending.push(guess);
		this.stopWatching ??= this.view.followAll((key) => this.onAttribute(key));
		this.settleAfter(timeout, guess);
		this.show();
		return { Key: guess.key, Settled: guess.settled };
	}

	/** When to show a skill as ready, given what its attribute says. */
	public readyAtOf(id: string, real: number): number {
		const guess = this.pending.filter((other) => other.id === id && other.cooldown > 0).pop();
		if (guess) return guess.madeAt + guess.cooldown;
		const outrun = this.outrun.get(id);
		return outrun?.real === real ? outrun.guessed : real;
	}

	/** The server's cast takes over the table of its guess, so that no observer starts again. */
	public castOf(real: Cast | undefined): Cast | undefined {
		const isNew = real !== undefined && real.StartedAt !== this.lastStart;
		const guess = isNew ? this.pending.find(({ cast }) => cast?.Id === real.Id) : undefined;
		this.lastStart = real?.StartedAt;
		if (guess) {
			[guess.cast!.StartedAt, guess.cast!.EndsAt] = [real!.StartedAt, real!.EndsAt];
			guess.cast = undefined;
		}
		return this.pending.mapFiltered(({ cast }) => cast).pop() ?? real;
	}

	public destroy(): void {
		for (const guess of table.clone(this.pending)) this.settle(guess);
	}

	private settleAfter(seconds: number, guess: Pending): void {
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
			if (guess.answer && (!guess.answer.aftermath || this.hasArrived(guess.answer.aftermath, guess)))
				this.settle(guess);
		}
	}

	private hasArrived({ readyAt, isCasting, pools }: UseOutcome, { id, costs, cast }: Pending): boolean {
		if ((tonumber(getStored(this.view.Instance, KEYS.Skill.of(id))) ?? math.huge) < readyAt) return false;
		if (cast && isCasting) return false;
		for (const [pool, value] of pairs(pools)) {
			// It may have regenerated a little in the frame of the payment.
			const most = tonumber(value)! + (costs.get(pool) ?? math.huge) / 2;
			if ((tonumber(this.view.GetPool(pool).stored()) ?? 0) > most) return false;
		}
		return true;
	}

	private settle(guess: Pending): void {
		const [place, answer] = [this.pending.indexOf(guess), guess.answer];
		if (place < 0) return;
		this.pending.remove(place);
		defaultClock.cancel(guess.timer);
		if (answer?.aftermath) this.takeIn(answer.aftermath, guess, place);
		if (this.pending.isEmpty()) {
			this.stopWatching?.();
			this.stopWatching = undefined;
		}
		withSignalsHeld(() => {
			this.show();
			guess.settled.fire(answer !== undefined && answer.reason === undefined, answer ? answer.reason : "Timeout");
			guess.settled.destroy();
		});
	}

	private takeIn({ readyAt, pools }: UseOutcome, { id, madeAt, cooldown }: Pending, place: number): void {
		for (const [pool, value] of pairs(pools)) {
			if (this.bases.has(pool)) this.bases.set(pool, value);
			// The server has dealt with the earlier ones, or never got them.
			for (const at of $range(0, place - 1)) this.pending[at].costs.delete(pool);
		}
		const [now, guessed] = [this.clock.Now(), madeAt + cooldown];
		const isOnlyLate = cooldown > 0 && guessed <= now && readyAt - guessed <= now - madeAt;
		if (isOnlyLate) this.outrun.set(id, { real: readyAt, guessed });
	}

	private show(): void {
		const pools = [...this.bases].map(([name, base]) => {
			const costs = this.pending.mapFiltered((guess) => guess.costs.get(name));
			if (costs.isEmpty()) this.bases.delete(name);
			const pool = this.view.GetPool(name);
			pool.limit(
				costs.isEmpty() ? undefined : base,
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
