import type { View } from "../../stats/StatView";
import type { Clock } from "../../support/Clock";
import type { Timer } from "../../support/TimerQueue";
import { ValueSignal } from "../../support/ValueSignal";

/**
 * A value that a view derives from one attribute. The attribute is watched only while the signal has listeners. If the
 * value also changes with time, as a cooldown does, `dueAt` returns the time of the next change, or 0 for none.
 */
export class WatchedValue<T> {
	public readonly signal: ValueSignal<T>;
	private timer?: Timer;

	public constructor(
		view: View,
		private readonly clock: Clock,
		key: string,
		read: () => T,
		private readonly dueAt?: () => number,
	) {
		const watch = (): (() => void) => {
			const stop = view.watchAttributes([key], () => this.refresh());
			this.rescheduleTimer();
			return () => {
				stop();
				clock.cancel(this.timer);
			};
		};
		this.signal = new ValueSignal({ read, watch });
	}

	public refresh(): void {
		if (!this.signal.hasListeners()) return;
		this.rescheduleTimer();
		this.signal.refresh();
	}

	private rescheduleTimer(): void {
		const due = this.dueAt?.() ?? 0;
		this.clock.cancel(this.timer);
		this.timer = due > 0 ? this.clock.schedule(due, () => this.refresh()) : undefined;
	}
}
