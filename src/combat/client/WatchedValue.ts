import type { View } from "../../stats/StatView";
import type { Clock } from "../../support/Clock";
import type { Timer } from "../../support/TimerQueue";
import { ValueSignal } from "../../support/ValueSignal";

/** Something that a view works out from one attribute, and follows while anything listens. */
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
			const stop = view.follow([key], () => this.refresh());
			this.keepTime();
			return () => {
				stop();
				clock.cancel(this.timer);
			};
		};
		this.signal = new ValueSignal({ read, watch });
	}

	public refresh(): void {
		if (!this.signal.hasListeners()) return;
		this.keepTime();
		this.signal.refresh();
	}

	private keepTime(): void {
		const due = this.dueAt?.() ?? 0;
		this.clock.cancel(this.timer);
		this.timer = due > 0 ? this.clock.schedule(due, () => this.refresh()) : undefined;
	}
}
