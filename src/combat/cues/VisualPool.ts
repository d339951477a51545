import { defaultClock } from "../../support/Clock";
import { describe, report } from "../../support/errors";
import { Connection, startObserver, Subscription } from "../../support/Subscription";
import { CueSpec } from "./types";

const DEFAULT_DURATION = 1;
const DEFAULT_LIMIT = 16;

interface Visual {
	readonly instance: Instance;
	/** Disconnected once the visual is destroyed, as it is with a target that it was parented to. */
	readonly isWhole: RBXScriptConnection;
}

interface Playback {
	readonly target: Instance;
	readonly data: unknown;
	readonly isLasting: boolean;
	readonly connection: Connection;
	stop?: () => void;
}

/** One cue's visuals. At the limit the oldest one-shot gives way, and failing that a playback waits its turn. */
export class VisualPool {
	private readonly idle = new Array<Visual>();
	private readonly playbacks = new Array<Playback>();
	private visualCount = 0;
	private isDestroyed = false;
	private isStarting = false;

	public constructor(private readonly cue: CueSpec<unknown>) {}

	public prefill(count: number): void {
		const wanted = math.min(count, this.cue.Limit ?? DEFAULT_LIMIT);
		for (let missing = wanted - this.visualCount; missing > 0; missing--) {
			const visual = this.create();
			if (visual) this.idle.push(visual);
		}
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

		this.startWaiting();
		if (!playback.stop)
			this.playbacks.find((other) => !other.isLasting && other.stop !== undefined)?.connection.Disconnect();
		return connection;
	}

	public destroy(): void {
		this.isDestroyed = true;
		for (const { connection } of table.clone(this.playbacks)) connection.Disconnect();
		for (const { instance } of this.idle) instance.Destroy();
		this.idle.clear();
	}

	private create(): Visual | undefined {
		this.visualCount += 1;
		const [didRun, instance] = pcall(this.cue.Create);
		if (didRun && typeIs(instance, "Instance")) return { instance, isWhole: instance.Destroying.Connect(() => {}) };
		this.visualCount -= 1;
		report(
			`the cue ${this.cue.Id}: Create ${didRun ? `gave ${describe(instance)}, not an Instance` : `failed: ${instance}`}`,
		);
	}

	private startWaiting(): void {
		if (this.isStarting || this.isDestroyed) return;
		this.isStarting = true;
		while (!this.idle.isEmpty() || this.visualCount < (this.cue.Limit ?? DEFAULT_LIMIT)) {
			const playback = this.playbacks.find((other) => !other.stop);
			if (!playback) break;
			const visual = this.idle.pop() ?? this.create();
			if (!visual) playback.connection.Disconnect();
			else if (visual.isWhole.Connected && playback.connection.Connected) this.start(playback, visual);
			else this.release(visual);
		}
		this.isStarting = false;
	}

	/** The visual goes back only once `Play` has returned, or a slow `Play` could show it after it was stopped. */
	private start(playback: Playback, visual: Visual): void {
		playback.stop = startObserver(() => {
			const [didRun, result] = pcall(this.cue.Play, visual.instance, playback.target, playback.data);
			if (!didRun) report(`the cue ${this.cue.Id}: Play failed: ${result}`);
			return () => {
				const [didClean, problem] = pcall(() => typeIs(result, "function") && (result as () => unknown)());
				if (!didClean) report(`the cue ${this.cue.Id}: its clean-up failed: ${problem}`);
				this.release(visual);
			};
		});
		if (!playback.connection.Connected) playback.stop();
	}

	private release(visual: Visual): void {
		if (visual.isWhole.Connected && !this.isDestroyed) {
			visual.instance.Parent = undefined;
			this.idle.push(visual);
		} else {
			visual.instance.Destroy();
			this.visualCount -= 1;
		}
		this.startWaiting();
	}
}
