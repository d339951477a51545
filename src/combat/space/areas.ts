//!native
//!optimize 2
import { evaluateInRange } from "../evaluation/amounts";
import type { RuleContext } from "../evaluation/RuleContext";
import type { Area, Targets } from "../types/space";
import type { BaseUnit } from "../units/BaseUnit";
import { areAllies } from "../units/teams";
import type { Space } from "./Space";

/** Keeps a unit exactly on a cone's edge inside the cone, although a Vector3 has only seven digits of precision. */
const EDGE_TOLERANCE = 1e-6;

/** Returns whether a `Targets` setting lets `user` target `other`. */
export function canTarget(targets: Targets, user: BaseUnit, other: BaseUnit): boolean {
	const life = other.life;
	life.health.sync();
	if (targets === "Dead") return life.isDead === true && !life.isDestroyed;
	return !life.isDeadOrDestroyed && (targets === "Any" || (targets === "Ally") === areAllies(user, other));
}

function flatten({ X, Z }: Vector3): Vector3 {
	return new Vector3(X, 0, Z);
}

/**
 * Returns whether an offset lies inside a cone. A tall enemy's pivot is far above a sword's swing, so height is ignored
 * unless the user faces straight up or down.
 */
function isInCone(offset: Vector3, facing: Vector3, degrees: number): boolean {
	const isLevel = flatten(facing).Magnitude > EDGE_TOLERANCE;
	const [toward, ahead] = isLevel ? [flatten(offset), flatten(facing)] : [offset, facing];
	return toward.Magnitude === 0 || toward.Unit.Dot(ahead.Unit) >= math.cos(math.rad(degrees / 2)) - EDGE_TOLERANCE;
}

/** Returns the units in an area that pass `accepts`, nearest first. Throws if an amount's function fails. */
export function unitsIn<T extends BaseUnit>(
	space: Space<T>,
	area: Area,
	context: RuleContext,
	accepts: (unit: T) => boolean,
): T[] {
	const { Radius, Angle = 360, Around, Limit = math.huge } = area;
	const { Self: user, Target: target } = context;
	const [radius, angle, limit] = [
		evaluateInRange(Radius, context, target),
		evaluateInRange(Angle, context, target, 0, 360),
		evaluateInRange(Limit, context, target),
	];
	const centre = Around === "Self" ? space.positionOf(user) : (context.Position ?? space.positionOf(target));
	if (!centre) return [];

	const facing = angle < 360 ? space.facingOf(user) : undefined;
	const chosen = new Array<T>();
	for (const unit of space.findNear(centre, radius)) {
		if (chosen.size() + 1 > limit) break;
		const position = facing && space.positionOf(unit);
		if ((!facing || (position && isInCone(position.sub(centre), facing, angle))) && accepts(unit))
			chosen.push(unit);
	}
	return chosen;
}
