//!native
//!optimize 2
// Whom a use falls on.
import { isUnitOf } from "../units/Fighter";
import type { Actor } from "./Actor";
import type { Known, Use } from "./Act";

/** `named` may be anything at all. */
export function targetOf(unit: Actor, usable: Known, named: unknown): Actor | undefined {
	const allowed = usable.Targets ?? (usable.Kind === "Item" ? "Ally" : "Any");
	if (allowed === "Self") return unit;
	if (named === undefined) {
		const needsNone =
			allowed === "Ally" ||
			(allowed === "Any" && usable.Actions!.every((action) => action.On === "Self" || "Wait" in action));
		return needsNone ? unit : undefined;
	}

	const target = isUnitOf<Actor>(unit.world, named)
		? named
		: typeIs(named, "Instance") && unit.world.units.get(named);
	if (!target) return undefined;
	target.life.health.catchUp();
	if (allowed === "Dead") return target.life.isDead && !target.life.isDestroyed ? target : undefined;
	if (target.life.isOver) return undefined;
	return allowed === "Any" || (allowed === "Ally") === unit.team.isAlly(target) ? target : undefined;
}

export function isWithin(range: number, a: Instance, b: Instance): boolean {
	if (a === b) return true;
	if (!a.IsA("PVInstance") || !b.IsA("PVInstance")) return false;
	// Written so that a NaN position, which a client can give its own character, is out of range.
	return a.GetPivot().Position.sub(b.GetPivot().Position).Magnitude <= range;
}

/** Whether what a use was aimed at is still valid and in range. */
export function stillReaches(usable: Known, { Self: unit, Target: target }: Use, range: number): boolean {
	if (target === unit) return true;
	return (
		targetOf(unit, usable, target) !== undefined &&
		(range === math.huge || isWithin(range, unit.Instance, target.Instance))
	);
}
