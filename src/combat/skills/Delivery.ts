import { isFinitePosition } from "../../support/checks";
import type { AttackerSnapshot } from "../damage/DamageUnit";
import { evaluatorFor } from "../evaluation/amounts";
import { readPools } from "../evaluation/unitValues";
import { allows, unitsIn } from "../space/areas";
import { checkOutsideBatch, isUnitOf, TIME_TOLERANCE } from "../units/BaseUnit";
import type { UsableDefinition, UseContext } from "./ActionContext";
import type { SkillUnit } from "./SkillUnit";
import { targetsOf } from "./targeting";
import { contextForTarget, runActions } from "./runningActions";

/** A use whose targets the game finds, with a hitbox or a projectile. It needs no timer, and ends by being dropped. */
export class Delivery {
	private readonly endsAt: number;
	private readonly range: number;
	private left: number;
	private readonly origin?: Vector3;
	private readonly numbers: AttackerSnapshot;
	private readonly reached = new Set<SkillUnit>();

	/** `from` is the place of the first action that a delivery runs. It may throw, as an amount's function may. */
	public constructor(
		private readonly usable: UsableDefinition,
		private readonly use: UseContext,
		private readonly from: number,
	) {
		const [unit, reckon] = [use.Self, evaluatorFor(use, use.Target)];
		const { Duration, Limit = math.huge } = usable.Delivery!;
		this.endsAt = unit.world.clock.Now() + reckon(Duration);
		this.left = math.floor(reckon(Limit));
		this.range = reckon(usable.Range ?? math.huge);
		this.origin = this.range < math.huge ? unit.world.space.positionOf(unit) : undefined;
		this.numbers = {
			pools: readPools(unit),
			stats: table.clone(unit.Stats.values),
			modifiers: table.clone(unit.damageModifiers),
		};
	}

	/** `named` may be anything at all. With an area it may be a position, and one delivery takes in all the units there. */
	public deliver(named: unknown): boolean {
		const { usable, use } = this;
		const { world } = use.Self;
		if (this.left < 1 || world.clock.Now() > this.endsAt + TIME_TOLERANCE) return false;
		const target = isUnitOf<SkillUnit>(world, named)
			? named
			: typeIs(named, "Instance")
				? world.space.findUnit(named)
				: undefined;
		const position = usable.Area && isFinitePosition(named) ? named : undefined;
		if (!(target ? this.accepts(target) : position) || !this.isInRange(target, position)) return false;
		if (target) checkOutsideBatch(target, "deliver to it");

		this.left -= 1;
		const whole = {
			...use,
			numbers: this.numbers,
			isInFlight: true,
			Target: target ?? use.Self,
			Position: position,
		};
		if (usable.Area) {
			runActions(usable, usable.Actions!, whole, this.from, () => {
				const units = unitsIn(world.space, usable.Area!, whole, (unit) => this.accepts(unit));
				for (const unit of units) this.reached.add(unit);
				return units;
			});
		} else {
			this.reached.add(target!);
			runActions(usable, usable.Actions!, contextForTarget(target!, usable, whole), this.from);
		}
		return true;
	}

	private accepts(unit: SkillUnit): boolean {
		return !this.reached.has(unit) && allows(targetsOf(this.usable), this.use.Self, unit);
	}

	private isInRange(target: SkillUnit | undefined, position: Vector3 | undefined): boolean {
		const { range, origin } = this;
		if (range === math.huge) return true;
		if (target) return target.world.space.isWithin(range, target, origin);
		return origin !== undefined && position!.sub(origin).Magnitude <= range;
	}
}
