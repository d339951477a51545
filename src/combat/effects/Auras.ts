import { causeOf, report } from "../../support/errors";
import type { Timer } from "../../support/TimerQueue";
import { evaluateInRange } from "../evaluation/amounts";
import { allows } from "../space/areas";
import type { Space } from "../space/Space";
import type { Aura } from "../types/space";
import type { BaseWorld } from "../units/BaseUnit";
import { resists } from "../units/tagging";
import type { EffectUnit } from "./Effects";

const DEFAULT_PERIOD = 0.25;

/** One aura around one unit. */
class AuraInstance {
	public isOn = true;
	/** The units that it has given its effect to. */
	public inside = new Array<EffectUnit>();

	public constructor(
		public readonly holder: EffectUnit,
		private readonly aura: Aura,
	) {}

	public look(space: Space<EffectUnit>): EffectUnit[] {
		const { holder, aura } = this;
		if (!this.isOn || !allows("Any", holder, holder)) return [];
		const radius = evaluateInRange(aura.Radius, { Self: holder, Target: holder, Source: holder }, holder);
		const centre = space.positionOf(holder);
		const others = centre ? space.findNear(centre, radius).filter((unit) => unit !== holder) : [];
		return [holder, ...others].filter((unit) => allows(aura.Targets, holder, unit));
	}

	/** Gives the effect to those that have come, and back to those that have lost it. */
	public enter(units: readonly EffectUnit[]): void {
		const [effect, known] = [this.aura.Effect, new Set(this.inside)];
		for (const unit of units) {
			const isNew = !known.has(unit);
			const isDue = isNew || !unit.effects.index.byId.has(effect.Id);
			if (!isDue || !this.isOn || resists(unit, effect)) continue;
			if (isNew) this.inside.push(unit);
			guarded(unit, () => unit.effects.apply(effect, this.holder, { Duration: math.huge, aura: this }));
		}
	}

	/** Says whether any has left. One that is in a Batch leaves later, as that might be taken back. */
	public keepOnly(units: readonly EffectUnit[]): boolean {
		const staying = new Set(units);
		const leavers = this.inside.filter((unit) => !staying.has(unit) && !unit.Stats.transaction);
		if (leavers.isEmpty()) return false;
		const gone = new Set(leavers);
		this.inside = this.inside.filter((unit) => !gone.has(unit));
		for (const unit of leavers) guarded(unit, () => unit.effects.withdraw(this.aura.Effect.Id, this));
		return true;
	}
}

function guarded<T>({ Instance }: EffectUnit, work: () => T): T | undefined {
	const [didRun, result] = pcall(work);
	if (didRun) return result;
	report(`${Instance.GetFullName()}: an aura failed: ${causeOf(result)}`);
}

/** The auras of one period. They look together, so that a unit which passes from one to the next loses nothing. */
interface AuraGroup {
	halos: AuraInstance[];
	timer?: Timer;
}

/** A world's auras. */
export class Auras {
	private readonly byOwner = new Map<object, AuraInstance>();
	private readonly rounds = new Map<number, AuraGroup>();

	public constructor(
		private readonly world: BaseWorld,
		private readonly space: Space<EffectUnit>,
	) {}

	/** `owner` is what to stop it by. */
	public start(owner: object, holder: EffectUnit, aura: Aura): void {
		const [halo, period] = [new AuraInstance(holder, aura), aura.Period ?? DEFAULT_PERIOD];
		const round = this.rounds.get(period) ?? { halos: [] };
		this.byOwner.set(owner, halo);
		this.rounds.set(period, round);
		round.halos.push(halo);
		round.timer ??= this.world.clock.schedule(this.world.clock.Now() + period, () => this.scan(round, period));
		// A unit's first equipment goes on before it is part of the world.
		if (this.space.findUnit(holder.Instance) === holder) halo.enter(this.look(halo));
	}

	public stop(owner: object): void {
		const halo = this.byOwner.get(owner);
		if (!halo) return;
		this.byOwner.delete(owner);
		halo.isOn = false;
		halo.keepOnly([]);
		for (const [period, round] of this.rounds) this.prune(round, period);
	}

	private look(halo: AuraInstance): EffectUnit[] {
		return guarded(halo.holder, () => halo.look(this.space)) ?? [];
	}

	private scan(round: AuraGroup, period: number): void {
		this.world.clock.reschedule(round.timer!, this.world.clock.Now() + period);
		const seen = table.clone(round.halos).map((halo): [AuraInstance, EffectUnit[]] => [halo, this.look(halo)]);
		for (const [halo, units] of seen) halo.enter(units);
		if (seen.filter(([halo, units]) => halo.keepOnly(halo.isOn ? units : [])).isEmpty()) return;
		// An aura that has gone may have replaced the effect of one that stays.
		for (const [halo, units] of seen) halo.enter(units);
		this.prune(round, period);
	}

	private prune(round: AuraGroup, period: number): void {
		round.halos = round.halos.filter(({ isOn, inside }) => isOn || !inside.isEmpty());
		if (!round.halos.isEmpty() || this.rounds.get(period) !== round) return;
		this.world.clock.cancel(round.timer);
		this.rounds.delete(period);
	}
}
