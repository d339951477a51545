import { formatAmount } from "../../support/errors";
import { LazySignal } from "../../support/LazySignal";
import { callable, enforce } from "../../support/checks";
import type { Connection, Observer } from "../../support/Subscription";
import { ValueSignal } from "../../support/ValueSignal";
import { requireColon } from "../../support/requireColon";
import { type PoolNumber, type Arithmetic, fractionOf, roundDown } from "./arithmetic";

export interface PoolSignals {
	readonly changed: ValueSignal<PoolNumber>;
	/** Fires when the value or either bound changes. `Observe` uses this signal. */
	readonly state: ValueSignal<PoolNumber[]>;
	readonly depleted: LazySignal<[]>;
	readonly filled: LazySignal<[]>;
}

export type PoolSnapshot = LuaTuple<[value: PoolNumber, max: PoolNumber, min: PoolNumber]>;

/** The base class with a pool's read methods and signals. `SheetPool` and `ReplicatedPool` both extend this class. */
export abstract class PoolReader {
	private signals: PoolSignals | false = false;

	public constructor(public readonly Name: string) {}

	protected abstract read(): PoolSnapshot;
	/** Returns the value and bounds that listeners should see. */
	protected abstract readForSignals(): PoolSnapshot;
	protected abstract arithmetic(): Arithmetic;
	/**
	 * Starts watching the attributes, because a signal now has a listener. May return a function that stops watching.
	 */
	protected abstract watch(): (() => void) | undefined;
	protected abstract onSignalsMade(): void;

	public Get(): PoolNumber {
		return this.read()[0];
	}

	public GetMax(): PoolNumber {
		return this.read()[1];
	}

	public GetMin(): PoolNumber {
		return this.read()[2];
	}

	public GetFraction(): number {
		const [value, max, min] = this.read();
		return math.clamp(fractionOf(this.arithmetic(), value, min, max), 0, 1);
	}

	public GetPercent(): number {
		return this.IsFull() ? 100 : math.min(roundDown(this.GetFraction() * 100), 99);
	}

	public IsEmpty(): boolean {
		const [value, , min] = this.read();
		return !this.arithmetic().isLess(min, value);
	}

	public IsFull(): boolean {
		const [value, max] = this.read();
		return !this.arithmetic().isLess(value, max);
	}

	public Observe(observer: Observer<[value: PoolNumber, max: PoolNumber]>): Connection {
		enforce("Observe", callable, observer, "callback");
		return this.getSignals().state.observe(([value, max]) => observer(value, max));
	}

	public describe(): string {
		const [value, max] = this.read();
		return `${this.Name} ${formatAmount(value)}/${formatAmount(max)}`;
	}

	/** Returns the pool's signals, creating the signals on first use. */
	public getSignals(): PoolSignals {
		if (this.signals) return this.signals;
		const watch = (): (() => void) | undefined => this.watch();
		const readState = (): PoolNumber[] => {
			const [value, max, min] = this.readForSignals();
			return [value, max, min];
		};
		const signals: PoolSignals = {
			changed: new ValueSignal({ read: () => this.readForSignals()[0], watch }),
			state: new ValueSignal({ read: readState, isSame: isSameState, watch }),
			depleted: new LazySignal(watch),
			filled: new LazySignal(watch),
		};
		this.signals = signals;
		this.onSignalsMade();
		return signals;
	}

	public fireSignals(isDepleted = false, isFilled = false): void {
		const signals = this.signals;
		if (!signals) return;
		signals.changed.refresh();
		signals.state.refresh();
		if (isDepleted) signals.depleted.fire();
		if (isFilled) signals.filled.fire();
	}

	public destroySignals(): void {
		if (this.signals) for (const [, signal] of pairs(this.signals)) signal.destroy();
	}
}

function isSameState(a: PoolNumber[], b: PoolNumber[]): boolean {
	return a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

requireColon(PoolReader);
