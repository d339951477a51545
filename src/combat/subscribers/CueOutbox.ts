import { commitWrites, prepareWrites } from "../../attributes/writing";
import { setStored } from "../../storage";
import { defaultClock } from "../../support/Clock";
import type { Timer } from "../../support/TimerQueue";
import { type CueRecord, RETENTION_SECONDS } from "../published/cueRecords";
import { KEYS } from "../published/keys";

/**
 * How long a cleared attribute waits before it is reused. Roblox replicates a write that closely follows another write
 * in the earlier write's position, which would put the new cue ahead of cues that were sent before it.
 */
const REUSE_DELAY_SECONDS = 0.25;

/** Publishes a unit's one-shot cues. Each cue briefly gets its own attribute, so that no cue overwrites another. */
export class CueOutbox {
	private readonly freeKeys = new Array<string>();
	private readonly timers = new Map<string, Timer>();
	private slotCount = 0;

	public constructor(private readonly instance: Instance) {}

	public send(id: string, data: unknown): void {
		const [now, reused] = [defaultClock.Now(), this.freeKeys[this.freeKeys.size() - 1] as string | undefined];
		const key = reused ?? KEYS.Cue.of(this.slotCount + 1);
		const record: CueRecord = [math.floor(now * 1000), id, data];
		const writes = prepareWrites(this.instance, `cue ${id}`, key, record);

		if (reused === undefined) this.slotCount += 1;
		else this.freeKeys.pop();
		const release = (): void => {
			this.timers.delete(key);
			this.freeKeys.push(key);
		};
		const clear = (): void => {
			this.timers.set(key, defaultClock.schedule(now + RETENTION_SECONDS + REUSE_DELAY_SECONDS, release));
			setStored(this.instance, key, undefined);
		};
		this.timers.set(key, defaultClock.schedule(now + RETENTION_SECONDS, clear));
		commitWrites(this.instance, writes);
	}

	public destroy(): void {
		for (const [, timer] of this.timers) defaultClock.cancel(timer);
	}
}
