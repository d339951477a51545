//!native
//!optimize 2
// What a use is aimed at.
import { isFinitePosition } from "../../support/checks";
import { allows } from "../space/areas";
import type { Targets } from "../types/space";
import { isUnitOf } from "../units/BaseUnit";
import type { UsableDefinition, UseContext } from "./ActionContext";
import type { SkillUnit } from "./SkillUnit";

export function targetsOf({ Targets, Kind }: UsableDefinition): Targets {
	return Targets ?? (Kind === "Item" ? "Ally" : "Any");
}

/** Whether it finds its own targets, so that what it is aimed at is only a hint for the game. */
function isUnaimed({ Area, Delivery }: UsableDefinition): boolean {
	return Delivery !== undefined || Area?.Around === "Self";
}

function needsNoTarget(usable: UsableDefinition, targets: Targets): boolean {
	if (targets === "Ally" || isUnaimed(usable)) return true;
	return targets === "Any" && usable.Actions!.every((action) => action.On === "Self" || "Wait" in action);
}

/** Gives the use its target or its position, and says whether `named`, which may be anything at all, will do. */
export function setTarget(usable: UsableDefinition, use: UseContext, named: unknown): boolean {
	const [unit, targets] = [use.Self, targetsOf(usable)];
	if (targets === "Self") return true;
	if (named === undefined) return needsNoTarget(usable, targets);

	const isUnit = isUnitOf<SkillUnit>(unit.world, named);
	if (!isUnit && !typeIs(named, "Instance")) {
		if (!isFinitePosition(named) || !(usable.Area ?? usable.Delivery)) return false;
		use.Position = named;
		return true;
	}
	const target = isUnit ? named : unit.world.units.get(named);
	if (!target || !allows(targets, unit, target)) return isUnaimed(usable);
	use.Target = target;
	return true;
}

export function isInRange(
	usable: UsableDefinition,
	{ Self: unit, Target: target, Position }: UseContext,
	range: number,
): boolean {
	if (range === math.huge || isUnaimed(usable) || (target === unit && !Position)) return true;
	const space = unit.world.space;
	return space.isWithin(range, unit, Position ?? space.positionOf(target));
}

/** Whether what a use was aimed at is still valid and in range. */
export function stillReaches(usable: UsableDefinition, use: UseContext, range: number): boolean {
	const { Self: unit, Target: target } = use;
	return (
		(target === unit || isUnaimed(usable) || allows(targetsOf(usable), unit, target)) &&
		isInRange(usable, use, range)
	);
}
