import { LazySignal } from "../../support/LazySignal";
import { callable, enforce } from "../../support/checks";
import type { Connection, Observer } from "../../support/Subscription";
import { ValueSignal } from "../../support/ValueSignal";
import { requireColon } from "../../support/requireColon";
import { type Amount, type Arithmetic, fractionOf, roundDown } from "./arithmetic";

export interface GaugeSignals {
	readonly changed: ValueSignal<Amount>;
	/** The value and both bounds. */
	readonly state: ValueSignal<Amount[]>;
	readonly depleted: LazySignal<[]>;
	readonly filled: LazySignal<[]>;
}

/** With at most two decimals. */
export function readable(amount: Amount): string {
	return typeIs(amount, "string") || amount % 1 === 0
		? tostring(amount)
		: "%.2f".format(amount).gsub("%.?0+$", "")[0];
}

/** The reading half of a pool, which the server's pool and a client's view of it share. */
export abstract class Gauge {
	public signals: GaugeSignals | false = false;

	public constructor(public readonly Name: string) {}

	public abstract Get(): Amount;
	public abstract GetMin(): Amount;
	public abstract GetMax(): Amount;
	public abstract arithmetic(): Arithmetic;
	/** Starts following the attributes, as something now listens. It may give a way to stop. */
	public abstract watch(): (() => void) | undefined;
	protected abstract isEnded(): boolean;

	public GetFraction(): number {
		return math.clamp(fractionOf(this.arithmetic(), this.Get(), this.GetMin(), this.GetMax()), 0, 1);
	}

	public GetPercent(): number {
		return this.IsFull() ? 100 : math.min(roundDown(this.GetFraction() * 100), 99);
	}

	public IsEmpty(): boolean {
		return !this.arithmetic().isLess(this.GetMin(), this.Get());
	}

	public IsFull(): boolean {
		return !this.arithmetic().isLess(this.Get(), this.GetMax());
	}

	public Observe(observer: Observer<[value: Amount, max: Amount]>): Connection {
		enforce("Observe", callable, observer, "callback");
		return this.getSignals().state.observe(([value, max]) => observer(value, max));
	}

	public describe(): string {
		return `${this.Name} ${readable(this.Get())}/${readable(this.GetMax())}`;
	}

	public getSignals(): GaugeSignals {
		if (this.signals) return this.signals;
		const watch = (): (() => void) | undefined => this.watch();
		this.signals = {
			changed: new ValueSignal({ read: () => this.shownState()[0], watch }),
			state: new ValueSignal({ read: () => this.shownState(), watch }),
			depleted: new LazySignal(watch),
			filled: new LazySignal(watch),
		};
		if (this.isEnded()) this.destroySignals();
		return this.signals;
	}

	public refreshSignals(): void {
		if (!this.signals) return;
		this.signals.changed.refresh();
		this.signals.state.refresh();
	}

	protected shownState(): Amount[] {
		return [this.Get(), this.GetMax(), this.GetMin()];
	}

	protected destroySignals(): void {
		if (this.signals) for (const [, signal] of pairs(this.signals)) signal.destroy();
	}
}

requireColon(Gauge);
