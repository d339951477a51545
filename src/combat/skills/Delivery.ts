import { isFinitePosition } from "../../support/checks";
import type { AttackerSnapshot } from "../damage/DamageUnit";
import { evaluatorFor } from "../evaluation/amounts";
import { readPools } from "../evaluation/unitValues";
import { canTarget, unitsIn } from "../space/areas";
import { checkOutsideBatch, isUnitOf, TIME_TOLERANCE } from "../units/BaseUnit";
import type { UsableDefinition, UseContext } from "./ActionContext";
import type { SkillUnit } from "./SkillUnit";
import { targetsOf } from "./targeting";
import { contextForTarget, runActions } from "./runningActions";

/**
 * A use whose targets the game finds itself, for example with a hitbox or a projectile. A delivery needs no timer or
 * cleanup: `deliver` checks the end time, and the object is garbage collected with the use.
 */
export class Delivery {
	private readonly endsAt: number;
	private readonly range: number;
	/** The number of deliveries that `Limit` still allows. */
	private deliveriesLeft: number;
	private readonly origin?: Vector3;
	/** The user's stats, pools and damage modifiers at the moment of launch. */
	private readonly snapshot: AttackerSnapshot;
	private readonly reached = new Set<SkillUnit>();

	/**
	 * `firstAction` is the index of the first action that each delivery runs. Throws if a user's amount function
	 * throws.
	 */
	public constructor(
		private readonly usable: UsableDefinition,
		private readonly use: UseContext,
		private readonly firstAction: number,
	) {
		const [unit, evaluate] = [use.Self, evaluatorFor(use, use.Target)];
		const { Duration, Limit = math.huge } = usable.Delivery!;
		this.endsAt = unit.world.clock.Now() + evaluate(Duration);
		this.deliveriesLeft = math.floor(evaluate(Limit));
		this.range = evaluate(usable.Range ?? math.huge);
		this.origin = this.range < math.huge ? unit.world.space.positionOf(unit) : undefined;
		this.snapshot = {
			pools: readPools(unit),
			stats: table.clone(unit.Stats.values),
			modifiers: table.clone(unit.damageModifiers),
		};
	}

	/**
	 * Runs the actions on a target, and returns false if the delivery is refused. `rawTarget` is unvalidated and may be
	 * any value. If the skill has an area, `rawTarget` may be a position, and one delivery covers every unit in the
	 * area.
	 */
	public deliver(rawTarget: unknown): boolean {
		const { usable, use } = this;
		const { world } = use.Self;
		if (this.deliveriesLeft < 1 || world.clock.Now() > this.endsAt + TIME_TOLERANCE) return false;
		const target = isUnitOf<SkillUnit>(world, rawTarget)
			? rawTarget
			: typeIs(rawTarget, "Instance")
				? world.space.findUnit(rawTarget)
				: undefined;
		const position = usable.Area && isFinitePosition(rawTarget) ? rawTarget : undefined;
		if (!(target ? this.accepts(target) : position) || !this.isInRange(target, position)) return false;
		if (target) checkOutsideBatch(target, "deliver to it");

		this.deliveriesLeft -= 1;
		const context: UseContext = {
			...use,
			sourceSnapshot: this.snapshot,
			isInFlight: true,
			Target: target ?? use.Self,
			Position: position,
		};
		if (usable.Area) {
			runActions(usable, usable.Actions!, context, this.firstAction, () => {
				const units = unitsIn(world.space, usable.Area!, context, (unit) => this.accepts(unit));
				for (const unit of units) this.reached.add(unit);
				return units;
			});
		} else {
			this.reached.add(target!);
			runActions(usable, usable.Actions!, contextForTarget(target!, usable, context), this.firstAction);
		}
		return true;
	}

	private accepts(unit: SkillUnit): boolean {
		return !this.reached.has(unit) && canTarget(targetsOf(this.usable), this.use.Self, unit);
	}

	private isInRange(target: SkillUnit | undefined, position: Vector3 | undefined): boolean {
		const { range, origin } = this;
		if (range === math.huge) return true;
		if (target) return target.world.space.isWithin(range, target, origin);
		return origin !== undefined && position!.sub(origin).Magnitude <= range;
	}
}
