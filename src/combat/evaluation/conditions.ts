import { causeOf, report } from "../../support/errors";
import { sortedKeys } from "../../support/tables";
import type { Condition, HitCondition, UnitCondition } from "../types/conditions";
import { type BaseUnit, roll } from "../units/BaseUnit";
import { areAllies } from "../units/teams";
import { LARGEST, evaluateInRange } from "./amounts";
import { readUnitValue } from "./unitValues";
import type { RuleContext } from "./RuleContext";

/** Fractions such as 1 − 0.7 come out a hair off, and a limit that is met exactly counts as met. */
const TOLERANCE = 1e-12;

function isAtLeast(value: number, limit: number): boolean {
	return value >= limit - math.abs(limit) * TOLERANCE;
}

/** A stat or a pool that the unit lacks is on neither side. */
function isWithin(unit: BaseUnit, limits: UnitCondition["Below"], mustReach: boolean, scene: RuleContext): boolean {
	return sortedKeys(limits).every((name) => {
		const value = readUnitValue(unit, name, "Fraction");
		return (
			value !== undefined && isAtLeast(value, evaluateInRange(limits![name], scene, unit, -LARGEST)) === mustReach
		);
	});
}

export function hasTags({ tags }: BaseUnit, { Tags, WithoutTags }: UnitCondition): boolean {
	return (!Tags || Tags.every((tag) => tags.has(tag))) && !WithoutTags?.some((tag) => tags.has(tag));
}

function describesUnit(wanted: UnitCondition, unit: BaseUnit, scene: RuleContext): boolean {
	const { Below, AtLeast } = wanted;
	return hasTags(unit, wanted) && isWithin(unit, Below, false, scene) && isWithin(unit, AtLeast, true, scene);
}

function describesHit({ Tag, Type, Critical, Lethal, AtLeast, Outcome }: HitCondition, scene: RuleContext): boolean {
	const hit = scene.Hit;
	if (!hit) return false;
	if (Tag !== undefined && !hit.Tags[Tag]) return false;
	if (Type !== undefined && !(Type in hit.Amounts)) return false;
	if (Critical !== undefined && hit.Critical !== Critical) return false;
	if (Lethal !== undefined && (scene.isLethal ?? hit.Killed) !== Lethal) return false;
	if (Outcome !== undefined && hit.Outcome !== Outcome) return false;
	if (AtLeast === undefined) return true;
	const size = sortedKeys(hit.Amounts).reduce((sum, name) => sum + hit.Amounts[name], 0);
	return isAtLeast(size, evaluateInRange(AtLeast, scene, scene.Target));
}

function isCausedBy(name: string, { cause, Hit }: RuleContext): boolean {
	return cause ? cause.Id === name || cause.Tags?.includes(name) === true : Hit?.Cause === name;
}

function evaluate(condition: Condition, scene: RuleContext, assumed: boolean | undefined): boolean {
	const { Self: holder, Target: other } = scene;
	if (typeIs(condition, "function")) {
		const verdict: unknown = holder.world.userCode.run(condition, scene);
		return verdict !== undefined && verdict !== false;
	}

	const { Self, Target, Enemy, Hit, Stacks, Cause, Any, Not, Chance } = condition;
	if (Self && !describesUnit(Self, holder, scene)) return false;
	if (Target && !describesUnit(Target, other, scene)) return false;
	if (Enemy !== undefined && areAllies(holder, other) === Enemy) return false;
	if (Hit && !describesHit(Hit, scene)) return false;
	if (Stacks !== undefined && (scene.Stacks ?? 0) < evaluateInRange(Stacks, scene, other)) return false;
	if (Cause !== undefined && !isCausedBy(Cause, scene)) return false;
	if (Not && evaluate(Not, scene, assumed === undefined ? undefined : !assumed)) return false;
	if (Any && !Any.some((choice) => evaluate(choice, scene, assumed))) return false;
	if (Chance === undefined) return true;
	const chance = evaluateInRange(Chance, scene, other, 0, 1);
	return assumed === undefined || chance === 0 || chance === 1 ? roll(holder.world, chance) : assumed;
}

/** With `assumed` it draws no dice, and takes that for what they would decide. One that throws is reported, and fails. */
export function checkCondition(condition: Condition, scene: RuleContext, assumed?: boolean): boolean {
	const [didRun, result] = pcall(evaluate, condition, scene, assumed);
	if (!didRun) report(`${scene.Self.Instance.GetFullName()}: a condition failed: ${causeOf(result)}`);
	return didRun && result;
}
