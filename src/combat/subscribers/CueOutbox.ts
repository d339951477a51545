import { commit, prepare } from "../../attributes/writing";
import { setStored } from "../../storage";
import { defaultClock } from "../../support/Clock";
import type { Timer } from "../../support/TimerQueue";
import { type CueRecord, RETENTION_SECONDS } from "../published/cueRecords";
import { KEYS } from "../published/keys";

/** A write soon after another travels in that one's place, which would put its cue ahead of earlier ones. */
const REST_SECONDS = 0.25;

/** A unit's one-shot cues. Each takes an attribute of its own for a moment, so that none replaces another. */
export class CueOutbox {
	private readonly free = new Array<string>();
	private readonly timers = new Map<string, Timer>();
	private slotCount = 0;

	public constructor(private readonly instance: Instance) {}

	public send(id: string, data: unknown): void {
		const [now, reused] = [defaultClock.Now(), this.free[this.free.size() - 1] as string | undefined];
		const key = reused ?? KEYS.Cue.of(this.slotCount + 1);
		const record: CueRecord = [math.floor(now * 1000), id, data];
		const writes = prepare(this.instance, `cue ${id}`, key, record);

		if (reused === undefined) this.slotCount += 1;
		else this.free.pop();
		const release = (): void => {
			this.timers.delete(key);
			this.free.push(key);
		};
		const clear = (): void => {
			this.timers.set(key, defaultClock.schedule(now + RETENTION_SECONDS + REST_SECONDS, release));
			setStored(this.instance, key, undefined);
		};
		this.timers.set(key, defaultClock.schedule(now + RETENTION_SECONDS, clear));
		commit(this.instance, writes);
	}

	public destroy(): void {
		for (const [, timer] of this.timers) defaultClock.cancel(timer);
	}
}
