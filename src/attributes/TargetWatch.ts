import { CollectionService } from "@rbxts/services";
import { references } from "../references";
import { defaultClock } from "../support/Clock";
import { deferOwn, listen } from "../support/threads";
import type { Timer } from "../support/TimerQueue";
import { disconnecting } from "../support/watching";
import type { ReadResult } from "./reading";

/** Calls back when a target of the latest reading comes or goes, which changes a value without changing its text. */
export class TargetWatch {
	private stored?: unknown;
	private stops = new Array<() => void>();
	private pause?: Timer;
	private hasMissedTurn = false;

	public constructor(private readonly onTurn: () => void) {}

	public follow({ stored, ids, tag }: Pick<ReadResult, "stored" | "ids" | "tag">): void {
		if (stored === this.stored) return;
		this.stop();
		this.stored = stored;
		const onTurn = ids && ids.size() > 1 ? () => this.onOneOfManyTargetsChanged() : this.onTurn;
		for (const id of ids ?? []) this.stops.push(references.watch(id, onTurn));
		if (tag === undefined) return;

		const added = listen(CollectionService.GetInstanceAddedSignal(tag), () => this.onTurn());
		// Immediate signals fire this while the instance is still listed.
		const removed = listen(CollectionService.GetInstanceRemovedSignal(tag), () => deferOwn(this.onTurn));
		this.stops.push(disconnecting([added, removed]));
	}

	public stop(): void {
		this.stored = undefined;
		for (const stop of this.stops) stop();
		this.stops.clear();
		defaultClock.cancel(this.pause);
		this.pause = undefined;
	}

	/** Each call makes the whole value anew, so after the first turn of a frame the rest wait for Heartbeat. */
	private onOneOfManyTargetsChanged(): void {
		this.hasMissedTurn = this.pause !== undefined;
		if (this.pause) return;
		this.pause = defaultClock.schedule(defaultClock.Now(), () => {
			this.pause = undefined;
			if (this.hasMissedTurn) this.onTurn();
		});
		this.onTurn();
	}
}
