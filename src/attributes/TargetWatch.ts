import { CollectionService } from "@rbxts/services";
import { references } from "../references";
import { defaultClock } from "../support/Clock";
import { deferOwn, listen } from "../support/threads";
import type { Timer } from "../support/TimerQueue";
import { disconnecting } from "../support/watching";
import type { ReadResult } from "./reading";

/**
 * Calls a callback when an Instance that a value refers to appears or disappears. Such an event changes the decoded
 * value without changing the stored text, so the engine fires no attribute signal for it.
 */
export class TargetWatch {
	private stored?: unknown;
	private stops = new Array<() => void>();
	private throttleTimer?: Timer;
	private hasPendingChange = false;

	public constructor(private readonly onTargetChanged: () => void) {}

	/** Watches the targets of a read result, and stops watching the targets of the previous result. */
	public follow({ stored, ids, tag }: Pick<ReadResult, "stored" | "ids" | "tag">): void {
		if (stored === this.stored) return;
		this.stop();
		this.stored = stored;
		const onTargetChanged = ids && ids.size() > 1 ? () => this.onOneOfManyTargetsChanged() : this.onTargetChanged;
		for (const id of ids ?? []) this.stops.push(references.watch(id, onTargetChanged));
		if (tag === undefined) return;

		const added = listen(CollectionService.GetInstanceAddedSignal(tag), () => this.onTargetChanged());
		// Under immediate signals, this fires while `GetTagged` still lists the instance, so the callback is deferred.
		const removed = listen(CollectionService.GetInstanceRemovedSignal(tag), () => deferOwn(this.onTargetChanged));
		this.stops.push(disconnecting([added, removed]));
	}

	public stop(): void {
		this.stored = undefined;
		for (const stop of this.stops) stop();
		this.stops.clear();
		defaultClock.cancel(this.throttleTimer);
		this.throttleTimer = undefined;
	}

	/**
	 * Throttles the callback, because each call decodes the whole value again. The first change in a frame is reported
	 * at once, and any further changes are reported together on Heartbeat.
	 */
	private onOneOfManyTargetsChanged(): void {
		this.hasPendingChange = this.throttleTimer !== undefined;
		if (this.throttleTimer) return;
		this.throttleTimer = defaultClock.schedule(defaultClock.Now(), () => {
			this.throttleTimer = undefined;
			if (this.hasPendingChange) this.onTargetChanged();
		});
		this.onTargetChanged();
	}
}
