import { LazySignal, type ReadonlySignal } from "../../support/LazySignal";
import type { AnyUnit, Unit } from "../types";
import type { Healing, Hit } from "../types/damage";
import type { EventQueue } from "../units/EventQueue";
import type { BaseUnit } from "../units/BaseUnit";

type Fireable<Signal> = Signal extends ReadonlySignal<infer Args> ? LazySignal<Args> : never;

type UnitSignals = {
	readonly [
		Name in
			"Damaged" | "Healed" | "Died" | "Revived" | "EffectApplied" | "EffectRemoved" | "SkillUsed" | "CastEnded"
	]: Fireable<AnyUnit[Name]>;
};

/**
 * Fires the public signals of a world and its units in response to combat events. This class subscribes to the event
 * queue only when a signal gets its first listener.
 */
export class Signals {
	public readonly HitResolved = this.newSignal<[hit: Hit]>();
	public readonly Healed = this.newSignal<[healing: Healing]>();
	public readonly Died = this.newSignal<[unit: Unit, killer: Unit | undefined]>(() => {
		for (const [, unit] of this.units) unit.life.health.watch();
	});
	private readonly byUnit = new Map<AnyUnit, UnitSignals>();
	private isSubscribed = false;

	public constructor(
		private readonly events: EventQueue,
		private readonly units: ReadonlyMap<Instance, BaseUnit>,
	) {}

	/**
	 * Call this method for each new unit. If the world's `Died` signal is in use, the unit's health is watched so that
	 * listeners also hear of a death caused by an external write.
	 */
	public onUnitAdded(unit: BaseUnit): void {
		if (this.Died.signal) unit.life.health.watch();
	}

	/** Returns a unit's signals, creating the signals on first use. A destroyed unit gets destroyed signals. */
	public of(unit: BaseUnit): UnitSignals {
		const signals = this.byUnit.get(unit) ?? {
			Damaged: this.newSignal(),
			Healed: this.newSignal(),
			Died: this.newSignal(() => unit.life.health.watch()),
			Revived: this.newSignal(),
			EffectApplied: this.newSignal(),
			EffectRemoved: this.newSignal(),
			SkillUsed: this.newSignal(),
			CastEnded: this.newSignal(),
		};
		this.byUnit.set(unit, signals);
		if (unit.Stats.isDestroyed()) this.onUnitRemoved(unit);
		return signals;
	}

	/** Destroys a unit's signals. */
	public onUnitRemoved(unit: BaseUnit): void {
		const signals = this.byUnit.get(unit);
		this.byUnit.delete(unit);
		if (signals) for (const [, signal] of pairs(signals)) signal.destroy();
	}

	public destroy(): void {
		for (const signal of [this.HitResolved, this.Healed, this.Died]) signal.destroy();
	}

	private newSignal<Args extends unknown[]>(onFirstListener?: () => void): LazySignal<Args> {
		return new LazySignal(() => {
			this.ensureSubscribed();
			onFirstListener?.();
		});
	}

	private ensureSubscribed(): void {
		if (this.isSubscribed) return;
		this.isSubscribed = true;
		const byUnit = this.byUnit;
		this.events.subscribe({
			HitResolved: (hit) => {
				if (hit.Outcome === "Hit") byUnit.get(hit.Target)?.Damaged.fire(hit);
				this.HitResolved.fire(hit);
			},
			Healed: (healing) => {
				byUnit.get(healing.Target)?.Healed.fire(healing);
				this.Healed.fire(healing);
			},
			Died: (unit, killer) => {
				byUnit.get(unit)?.Died.fire(killer);
				this.Died.fire(unit, killer);
			},
			Revived: (unit) => byUnit.get(unit)?.Revived.fire(),
			EffectApplied: (effect, _, count) => byUnit.get(effect.Target)?.EffectApplied.fire(effect, count),
			EffectRemoved: (effect) => byUnit.get(effect.Target)?.EffectRemoved.fire(effect),
			SkillUsed: (use, skill) => byUnit.get(use.Source)?.SkillUsed.fire(use, skill),
			CastEnded: (use, _, isComplete) => byUnit.get(use.Source)?.CastEnded.fire(use, isComplete),
		});
	}
}
