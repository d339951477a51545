import { defaultClock } from "../../support/Clock";
import { describe, report } from "../../support/errors";
import { type Connection, startObserver, Subscription } from "../../support/Subscription";
import { listen, spawnOwn } from "../../support/threads";
import type { CueSpec } from "../types/cues";

const DEFAULT_DURATION = 1;
const DEFAULT_LIMIT = 16;

interface Visual {
	readonly instance: Instance;
	/**
	 * A connection that tells whether the instance still exists. Roblox disconnects it when the instance is destroyed,
	 * which also happens when the instance's parent, such as a cue's target, is destroyed.
	 */
	readonly aliveConnection: RBXScriptConnection;
}

/** One request to play the cue. */
interface Playback {
	readonly target: Instance;
	readonly data: unknown;
	/** True if the cue plays until it is disconnected, as an effect's cue does. False for a one-shot cue. */
	readonly isLasting: boolean;
	readonly connection: Connection;
	/** Set once the playback has started. Undefined while the playback is waiting for a visual. */
	stop?: () => void;
}

/**
 * Creates and reuses the visuals of one cue. When the cue's limit is reached, the oldest one-shot playback is stopped
 * to free its visual. If no one-shot is playing, the new playback waits for a visual.
 */
export class VisualPool {
	private readonly idle = new Array<Visual>();
	private readonly playbacks = new Array<Playback>();
	/** How many visuals the pool has, including the visuals that are still being created. */
	private visualCount = 0;
	private creatingCount = 0;
	private isDestroyed = false;
	private isStarting = false;

	public constructor(private readonly cue: CueSpec<unknown>) {}

	public prefill(count: number): void {
		const wanted = math.min(count, this.limit());
		for (let missing = wanted - this.visualCount; missing > 0; missing--) this.create();
	}

	public play(target: Instance, data: unknown, isLasting: boolean): Connection {
		const connection: Connection = new Subscription(() => {
			defaultClock.cancel(timer);
			this.playbacks.remove(this.playbacks.indexOf(playback));
			playback.stop?.();
		});
		const endsAt = defaultClock.Now() + (this.cue.Duration ?? DEFAULT_DURATION);
		const timer = isLasting ? undefined : defaultClock.schedule(endsAt, () => connection.Disconnect());
		const playback: Playback = { target, data, isLasting, connection };
		this.playbacks.push(playback);

		this.startWaitingPlaybacks();
		if (this.needsVisual())
			this.playbacks.find((other) => !other.isLasting && other.stop !== undefined)?.connection.Disconnect();
		return connection;
	}

	public destroy(): void {
		this.isDestroyed = true;
		for (const { connection } of table.clone(this.playbacks)) connection.Disconnect();
		for (const { instance } of this.idle) instance.Destroy();
		this.idle.clear();
	}

	private limit(): number {
		return this.cue.Limit ?? DEFAULT_LIMIT;
	}

	private waitingPlaybacks(): Playback[] {
		return this.playbacks.filter((playback) => !playback.stop);
	}

	private needsVisual(): boolean {
		return this.waitingPlaybacks().size() > this.creatingCount;
	}

	/**
	 * Creates a visual. `Create` may yield, so it runs in its own thread, and the visual goes to whichever playback is
	 * waiting when `Create` returns.
	 */
	private create(): void {
		this.visualCount += 1;
		this.creatingCount += 1;
		spawnOwn(() => {
			const [didRun, instance] = pcall(this.cue.Create);
			this.creatingCount -= 1;
			if (didRun && typeIs(instance, "Instance")) {
				return this.release({ instance, aliveConnection: listen(instance.Destroying, () => {}) });
			}
			this.visualCount -= 1;
			const problem = didRun ? `gave ${describe(instance)}, not an Instance` : `failed: ${instance}`;
			report(`the cue ${this.cue.Id}: Create ${problem}`);
			if (this.needsVisual()) this.waitingPlaybacks()[0].connection.Disconnect();
			this.startWaitingPlaybacks();
		});
	}

	/** Gives idle visuals to the waiting playbacks, and creates more visuals as the limit allows. */
	private startWaitingPlaybacks(): void {
		if (this.isStarting || this.isDestroyed) return;
		this.isStarting = true;
		for (;;) {
			const playback = this.playbacks.find((other) => !other.stop);
			const visual = playback && this.idle.pop();
			if (visual?.aliveConnection.Connected) spawnOwn(() => this.start(playback!, visual));
			else if (visual) this.release(visual);
			else if (this.visualCount < this.limit() && this.needsVisual()) this.create();
			else break;
		}
		this.isStarting = false;
	}

	/**
	 * Plays the cue on a visual. The visual returns to the pool only after `Play` has returned. Otherwise a `Play` that
	 * yields could show the visual again after its playback was stopped.
	 */
	private start(playback: Playback, visual: Visual): void {
		let hasReturned = false;
		const finish = startObserver(() => {
			const [didRun, result] = pcall(this.cue.Play, visual.instance, playback.target, playback.data);
			hasReturned = true;
			if (!didRun) report(`the cue ${this.cue.Id}: Play failed: ${result}`);
			return () => {
				const [didClean, problem] = pcall(() => typeIs(result, "function") && (result as () => unknown)());
				if (!didClean) report(`the cue ${this.cue.Id}: its clean-up failed: ${problem}`);
				this.release(visual);
			};
		});
		playback.stop = () => {
			if (!hasReturned && visual.aliveConnection.Connected) visual.instance.Parent = undefined;
			finish();
		};
		if (!playback.connection.Connected) playback.stop();
	}

	private release(visual: Visual): void {
		if (visual.aliveConnection.Connected && !this.isDestroyed) {
			visual.instance.Parent = undefined;
			this.idle.push(visual);
		} else {
			visual.instance.Destroy();
			this.visualCount -= 1;
		}
		this.startWaitingPlaybacks();
	}
}
