//!native
//!optimize 2
// Validates the target of a skill or an item, and checks its range.
import { isFinitePosition } from "../../support/checks";
import { canTarget } from "../space/areas";
import type { Targets } from "../types/space";
import { isUnitOf } from "../units/BaseUnit";
import type { UsableDefinition, UseContext } from "./ActionContext";
import type { SkillUnit } from "./SkillUnit";

/** Returns which units a definition may target. The default is `Ally` for an item and `Any` for a skill. */
export function targetsOf({ Targets, Kind }: UsableDefinition): Targets {
	return Targets ?? (Kind === "Item" ? "Ally" : "Any");
}

/** Returns true if the skill finds its own targets, so that the caller's target is only a hint for the game. */
function findsOwnTargets({ Area, Delivery }: UsableDefinition): boolean {
	return Delivery !== undefined || Area?.Around === "Self";
}

function needsNoTarget(usable: UsableDefinition, targets: Targets): boolean {
	if (targets === "Ally" || findsOwnTargets(usable)) return true;
	return targets === "Any" && usable.Actions!.every((action) => action.On === "Self" || "Wait" in action);
}

/**
 * Sets the use's `Target` or `Position` from `rawTarget`, which is unvalidated and may be any value. Returns false if
 * the skill cannot be used with that value.
 */
export function setTarget(usable: UsableDefinition, use: UseContext, rawTarget: unknown): boolean {
	const [unit, targets] = [use.Self, targetsOf(usable)];
	if (targets === "Self") return true;
	if (rawTarget === undefined) return needsNoTarget(usable, targets);

	const isUnit = isUnitOf<SkillUnit>(unit.world, rawTarget);
	if (!isUnit && !typeIs(rawTarget, "Instance")) {
		if (!isFinitePosition(rawTarget) || !(usable.Area ?? usable.Delivery)) return false;
		use.Position = rawTarget;
		return true;
	}
	const target = isUnit ? rawTarget : unit.world.units.get(rawTarget);
	if (!target || !canTarget(targets, unit, target)) return findsOwnTargets(usable);
	use.Target = target;
	return true;
}

export function isInRange(
	usable: UsableDefinition,
	{ Self: unit, Target: target, Position }: UseContext,
	range: number,
): boolean {
	if (range === math.huge || findsOwnTargets(usable) || (target === unit && !Position)) return true;
	const space = unit.world.space;
	return space.isWithin(range, unit, Position ?? space.positionOf(target));
}

/** Returns true if the use's target is still valid and in range. */
export function isTargetStillValid(usable: UsableDefinition, use: UseContext, range: number): boolean {
	const { Self: unit, Target: target } = use;
	return (
		(target === unit || findsOwnTargets(usable) || canTarget(targetsOf(usable), unit, target)) &&
		isInRange(usable, use, range)
	);
}
