import { causeOf, report } from "../../support/errors";
import { sortedKeys } from "../../support/tables";
import type { Condition, HitCondition, UnitCondition } from "../types/conditions";
import { type BaseUnit, roll } from "../units/BaseUnit";
import { areAllies } from "../units/teams";
import { LARGEST, evaluateInRange } from "./amounts";
import { readUnitValue } from "./unitValues";
import type { RuleContext } from "./RuleContext";

/** Fractions such as 1 − 0.7 have rounding errors. This tolerance lets a value that should equal a limit reach it. */
const TOLERANCE = 1e-12;

function isAtLeast(value: number, limit: number): boolean {
	return value >= limit - math.abs(limit) * TOLERANCE;
}

/**
 * Returns whether every named value is at least its limit (if `mustReach`) or below its limit (otherwise). A stat or
 * pool that the unit lacks fails both tests.
 */
function isWithin(unit: BaseUnit, limits: UnitCondition["Below"], mustReach: boolean, context: RuleContext): boolean {
	return sortedKeys(limits).every((name) => {
		const value = readUnitValue(unit, name, "Fraction");
		return (
			value !== undefined &&
			isAtLeast(value, evaluateInRange(limits![name], context, unit, -LARGEST)) === mustReach
		);
	});
}

/** Returns whether the unit has all of the condition's `Tags` and none of its `WithoutTags`. */
export function hasTags({ tags }: BaseUnit, { Tags, WithoutTags }: UnitCondition): boolean {
	return (!Tags || Tags.every((tag) => tags.has(tag))) && !WithoutTags?.some((tag) => tags.has(tag));
}

function matchesUnit(wanted: UnitCondition, unit: BaseUnit, context: RuleContext): boolean {
	const { Below, AtLeast } = wanted;
	return hasTags(unit, wanted) && isWithin(unit, Below, false, context) && isWithin(unit, AtLeast, true, context);
}

function matchesHit({ Tag, Type, Critical, Lethal, AtLeast, Outcome }: HitCondition, context: RuleContext): boolean {
	const hit = context.Hit;
	if (!hit) return false;
	if (Tag !== undefined && !hit.Tags[Tag]) return false;
	if (Type !== undefined && !(Type in hit.Amounts)) return false;
	if (Critical !== undefined && hit.Critical !== Critical) return false;
	if (Lethal !== undefined && (context.isLethal ?? hit.Killed) !== Lethal) return false;
	if (Outcome !== undefined && hit.Outcome !== Outcome) return false;
	if (AtLeast === undefined) return true;
	const size = sortedKeys(hit.Amounts).reduce((sum, name) => sum + hit.Amounts[name], 0);
	return isAtLeast(size, evaluateInRange(AtLeast, context, context.Target));
}

function isCausedBy(name: string, { cause, Hit }: RuleContext): boolean {
	return cause ? cause.Id === name || cause.Tags?.includes(name) === true : Hit?.Cause === name;
}

function evaluate(condition: Condition, context: RuleContext, assumed: boolean | undefined): boolean {
	const { Self: holder, Target: other } = context;
	if (typeIs(condition, "function")) {
		const result: unknown = holder.world.userCode.run(condition, context);
		return result !== undefined && result !== false;
	}

	const { Self, Target, Enemy, Hit, Stacks, Cause, Any, Not, Chance } = condition;
	if (Self && !matchesUnit(Self, holder, context)) return false;
	if (Target && !matchesUnit(Target, other, context)) return false;
	if (Enemy !== undefined && areAllies(holder, other) === Enemy) return false;
	if (Hit && !matchesHit(Hit, context)) return false;
	if (Stacks !== undefined && (context.Stacks ?? 0) < evaluateInRange(Stacks, context, other)) return false;
	if (Cause !== undefined && !isCausedBy(Cause, context)) return false;
	if (Not && evaluate(Not, context, assumed === undefined ? undefined : !assumed)) return false;
	if (Any && !Any.some((choice) => evaluate(choice, context, assumed))) return false;
	if (Chance === undefined) return true;
	const chance = evaluateInRange(Chance, context, other, 0, 1);
	return assumed === undefined || chance === 0 || chance === 1 ? roll(holder.world, chance) : assumed;
}

/**
 * Returns whether a condition holds. If `assumed` is given, no random number is drawn, and `assumed` is the result
 * wherever an uncertain `Chance` would decide the condition. A condition that throws is reported and counts as false.
 */
export function checkCondition(condition: Condition, context: RuleContext, assumed?: boolean): boolean {
	const [didRun, result] = pcall(evaluate, condition, context, assumed);
	if (!didRun) report(`${context.Self.Instance.GetFullName()}: a condition failed: ${causeOf(result)}`);
	return didRun && result;
}
