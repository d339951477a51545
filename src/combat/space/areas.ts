//!native
//!optimize 2
import { evaluateInRange } from "../evaluation/amounts";
import type { RuleContext } from "../evaluation/RuleContext";
import type { Area, Targets } from "../types/space";
import type { BaseUnit } from "../units/BaseUnit";
import { areAllies } from "../units/teams";
import type { Space } from "./Space";

/** So that a unit exactly on a cone's edge is inside, though a Vector3 has only seven digits. */
const EDGE_TOLERANCE = 1e-6;

export function allows(targets: Targets, user: BaseUnit, other: BaseUnit): boolean {
	const life = other.life;
	life.health.sync();
	if (targets === "Dead") return life.isDead === true && !life.isDestroyed;
	return !life.isOver && (targets === "Any" || (targets === "Ally") === areAllies(user, other));
}

function fromAbove({ X, Z }: Vector3): Vector3 {
	return new Vector3(X, 0, Z);
}

/** A tall foe's pivot is far above a sword's swing, so height counts only for a user that faces straight up or down. */
function isInCone(offset: Vector3, facing: Vector3, degrees: number): boolean {
	const isLevel = fromAbove(facing).Magnitude > EDGE_TOLERANCE;
	const [toward, ahead] = isLevel ? [fromAbove(offset), fromAbove(facing)] : [offset, facing];
	return toward.Magnitude === 0 || toward.Unit.Dot(ahead.Unit) >= math.cos(math.rad(degrees / 2)) - EDGE_TOLERANCE;
}

/** The units of an area that `accepts` takes, the nearest first. It may throw, as an amount's function may. */
export function unitsIn<T extends BaseUnit>(
	space: Space<T>,
	area: Area,
	scene: RuleContext,
	accepts: (unit: T) => boolean,
): T[] {
	const { Radius, Angle = 360, Around, Limit = math.huge } = area;
	const { Self: user, Target: target } = scene;
	const [radius, angle, limit] = [
		evaluateInRange(Radius, scene, target),
		evaluateInRange(Angle, scene, target, 0, 360),
		evaluateInRange(Limit, scene, target),
	];
	const centre = Around === "Self" ? space.positionOf(user) : (scene.Position ?? space.positionOf(target));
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
