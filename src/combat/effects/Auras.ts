import { causeOf, report } from "../../support/errors";
import type { Timer } from "../../support/TimerQueue";
import { evaluateInRange } from "../evaluation/amounts";
import { canTarget } from "../space/areas";
import type { Space } from "../space/Space";
import type { Aura } from "../types/space";
import type { BaseWorld } from "../units/BaseUnit";
import { isImmuneTo } from "../units/tagging";
import type { EffectUnit } from "./Effects";

const DEFAULT_PERIOD = 0.25;

/** One aura around one unit. */
class AuraInstance {
	public isActive = true;
	/** The units that this aura has applied its effect to. */
	public inside = new Array<EffectUnit>();

	public constructor(
		public readonly holder: EffectUnit,
		private readonly aura: Aura,
	) {}

	/** Returns the units that the aura should affect now: the valid targets among the holder and the units in range. */
	public findTargets(space: Space<EffectUnit>): EffectUnit[] {
		const { holder, aura } = this;
		if (!this.isActive || !canTarget("Any", holder, holder)) return [];
		const radius = evaluateInRange(aura.Radius, { Self: holder, Target: holder, Source: holder }, holder);
		const centre = space.positionOf(holder);
		const others = centre ? space.findNear(centre, radius).filter((unit) => unit !== holder) : [];
		return [holder, ...others].filter((unit) => canTarget(aura.Targets, holder, unit));
	}

	/** Applies the effect to units that have entered the aura, and to units inside that have lost the effect. */
	public applyTo(units: readonly EffectUnit[]): void {
		const [effect, alreadyInside] = [this.aura.Effect, new Set(this.inside)];
		for (const unit of units) {
			const isNew = !alreadyInside.has(unit);
			const needsEffect = isNew || !unit.effects.index.byId.has(effect.Id);
			if (!needsEffect || !this.isActive || isImmuneTo(unit, effect)) continue;
			if (isNew) this.inside.push(unit);
			runAndReport(unit, () => unit.effects.apply(effect, this.holder, { Duration: math.huge, aura: this }));
		}
	}

	/**
	 * Withdraws the effect from every unit that is not in `units`, and returns true if any unit left. A unit with an
	 * open transaction leaves on a later scan, because a rollback would restore the effect.
	 */
	public keepOnly(units: readonly EffectUnit[]): boolean {
		const staying = new Set(units);
		const leavers = this.inside.filter((unit) => !staying.has(unit) && !unit.Stats.transaction);
		if (leavers.isEmpty()) return false;
		const gone = new Set(leavers);
		this.inside = this.inside.filter((unit) => !gone.has(unit));
		for (const unit of leavers) runAndReport(unit, () => unit.effects.withdraw(this.aura.Effect.Id, this));
		return true;
	}
}

/** Runs `work`. If `work` throws, reports the error and returns undefined. */
function runAndReport<T>({ Instance }: EffectUnit, work: () => T): T | undefined {
	const [didRun, result] = pcall(work);
	if (didRun) return result;
	report(`${Instance.GetFullName()}: an aura failed: ${causeOf(result)}`);
}

/**
 * All the auras that have the same period. They are scanned together, so that a unit that moves from one aura to
 * another does not lose the effect in between.
 */
interface AuraGroup {
	instances: AuraInstance[];
	timer?: Timer;
}

/**
 * Runs a world's auras. Each aura periodically applies its effect to nearby units and withdraws it from units that
 * left.
 */
export class Auras {
	private readonly byOwner = new Map<object, AuraInstance>();
	private readonly groupsByPeriod = new Map<number, AuraGroup>();

	public constructor(
		private readonly world: BaseWorld,
		private readonly space: Space<EffectUnit>,
	) {}

	/** Starts an aura around `holder`. Pass the same `owner` to `stop` to end the aura. */
	public start(owner: object, holder: EffectUnit, aura: Aura): void {
		const [auraInstance, period] = [new AuraInstance(holder, aura), aura.Period ?? DEFAULT_PERIOD];
		const group = this.groupsByPeriod.get(period) ?? { instances: [] };
		this.byOwner.set(owner, auraInstance);
		this.groupsByPeriod.set(period, group);
		group.instances.push(auraInstance);
		group.timer ??= this.world.clock.schedule(this.world.clock.Now() + period, () => this.scan(group, period));
		// A unit's starting equipment is equipped before the unit joins the world, so its aura waits for a scan.
		if (this.space.findUnit(holder.Instance) === holder) auraInstance.applyTo(this.findTargets(auraInstance));
	}

	public stop(owner: object): void {
		const auraInstance = this.byOwner.get(owner);
		if (!auraInstance) return;
		this.byOwner.delete(owner);
		auraInstance.isActive = false;
		auraInstance.keepOnly([]);
		for (const [period, group] of this.groupsByPeriod) this.prune(group, period);
	}

	private findTargets(auraInstance: AuraInstance): EffectUnit[] {
		return runAndReport(auraInstance.holder, () => auraInstance.findTargets(this.space)) ?? [];
	}

	private scan(group: AuraGroup, period: number): void {
		this.world.clock.reschedule(group.timer!, this.world.clock.Now() + period);
		const results = table
			.clone(group.instances)
			.map((auraInstance): [AuraInstance, EffectUnit[]] => [auraInstance, this.findTargets(auraInstance)]);
		for (const [auraInstance, units] of results) auraInstance.applyTo(units);
		if (
			results
				.filter(([auraInstance, units]) => auraInstance.keepOnly(auraInstance.isActive ? units : []))
				.isEmpty()
		)
			return;
		// The effect that was just withdrawn may have replaced the effect of an aura that the unit is still inside.
		for (const [auraInstance, units] of results) auraInstance.applyTo(units);
		this.prune(group, period);
	}

	/** Drops the stopped auras that have no units left inside, and cancels the group's timer if no aura remains. */
	private prune(group: AuraGroup, period: number): void {
		group.instances = group.instances.filter(({ isActive: isOn, inside }) => isOn || !inside.isEmpty());
		if (!group.instances.isEmpty() || this.groupsByPeriod.get(period) !== group) return;
		this.world.clock.cancel(group.timer);
		this.groupsByPeriod.delete(period);
	}
}
