import { defaultClock } from "../../support/Clock";
import { describe, report } from "../../support/errors";
import { type Connection, startObserver, Subscription } from "../../support/Subscription";
import { listen, spawnOwn } from "../../support/threads";
import type { CueSpec } from "../types/cues";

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
	/** Those being made count too. */
	private visualCount = 0;
	private beingMade = 0;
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

		this.startWaiting();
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

	private waiting(): Playback[] {
		return this.playbacks.filter((playback) => !playback.stop);
	}

	private needsVisual(): boolean {
		return this.waiting().size() > this.beingMade;
	}

	/** `Create` may yield, so it has a thread of its own, and its visual goes to whatever is waiting by then. */
	private create(): void {
		this.visualCount += 1;
		this.beingMade += 1;
		spawnOwn(() => {
			const [didRun, instance] = pcall(this.cue.Create);
			this.beingMade -= 1;
			if (didRun && typeIs(instance, "Instance")) {
				return this.release({ instance, isWhole: listen(instance.Destroying, () => {}) });
			}
			this.visualCount -= 1;
			const problem = didRun ? `gave ${describe(instance)}, not an Instance` : `failed: ${instance}`;
			report(`the cue ${this.cue.Id}: Create ${problem}`);
			if (this.needsVisual()) this.waiting()[0].connection.Disconnect();
			this.startWaiting();
		});
	}

	private startWaiting(): void {
		if (this.isStarting || this.isDestroyed) return;
		this.isStarting = true;
		for (;;) {
			const playback = this.playbacks.find((other) => !other.stop);
			const visual = playback && this.idle.pop();
			if (visual?.isWhole.Connected) spawnOwn(() => this.start(playback!, visual));
			else if (visual) this.release(visual);
			else if (this.visualCount < this.limit() && this.needsVisual()) this.create();
			else break;
		}
		this.isStarting = false;
	}

	/** The visual goes back only once `Play` has returned, or a slow `Play` could show it after it was stopped. */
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
			if (!hasReturned && visual.isWhole.Connected) visual.instance.Parent = undefined;
			finish();
		};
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
