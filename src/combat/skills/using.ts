//!native
//!optimize 2
import { withLuck } from "../damage/phases";
import { hasTags, checkCondition } from "../evaluation/conditions";
import type { Refusal, SkillUse } from "../types/skills";
import { checkOutsideBatch, roll } from "../units/BaseUnit";
import { STUNNED } from "../published/tags";
import type { SkillUnit } from "./SkillUnit";
import { setTarget, isInRange } from "./targeting";
import { canPay, publishCosts, deductCosts } from "./costs";
import { validateRemoteArguments } from "./remoteArguments";
import { launch } from "./launching";
import { constantCostsOf, type ResolvedCosts, resolveCosts } from "./resolvedCosts";
import { Deliver, type UsableDefinition, type UseContext } from "./ActionContext";
import { TimedUse } from "./TimedUse";

function newUse(unit: SkillUnit): UseContext {
	return { Succeeded: true, Source: unit, Self: unit, Target: unit, Hits: [], Deliver };
}

/** Returns the reason why the unit cannot use the skill or item on any target, or undefined if the unit is ready. */
function whyNotReady(unit: SkillUnit, usable: UsableDefinition): Refusal | undefined {
	const { Kind, Id, Requires, InterruptedBy } = usable;
	if (Kind === "Item" && unit.inventory.countOf(Id) === 0) return "Unknown";
	unit.life.health.sync();
	if (unit.life.isDeadOrDestroyed) return "Dead";
	if (unit.tags.has(STUNNED) && !usable.WhileStunned) return "Stunned";
	if (unit.world.casts.has(unit)) return "Busy";
	if (unit.skills.cooldownOf(Kind, Id) > 0) return "Cooldown";
	if (InterruptedBy && !hasTags(unit, { WithoutTags: InterruptedBy })) return "Tags";
	if (!Requires) return undefined;
	if (!hasTags(unit, Requires)) return "Tags";
	return Requires.Weapon === undefined || unit.equipment.hasWeapon(Requires.Weapon) ? undefined : "Weapon";
}

/**
 * Validates a use and sets its target and data. Returns the evaluated costs, or the reason for refusing the use. If
 * `assumedRoll` is given, it stands in for every chance roll in the `If` condition.
 */
function prepare(
	usable: UsableDefinition,
	use: UseContext,
	rawTarget: unknown,
	options: unknown,
	assumedRoll?: boolean,
): ResolvedCosts | Refusal {
	const unit = use.Self;
	const refusal = whyNotReady(unit, usable);
	if (refusal !== undefined) return refusal;
	if (!setTarget(usable, use, rawTarget)) return "Target";
	if (options !== undefined) {
		if (!validateRemoteArguments(options)) return "Data";
		use.Data = options.Data;
	}

	const constantCosts = constantCostsOf(usable);
	const resolved = constantCosts || resolveCosts(usable, use);
	if (!resolved) return "Condition";
	if (resolved.range < math.huge && !isInRange(usable, use, resolved.range)) return "Range";
	if (!canPay(unit, resolved.costs)) return "Cost";
	if (constantCosts && !usable.If) return resolved;
	if (usable.If && !checkCondition(usable.If, use, assumedRoll)) return "Condition";
	// A user's amount function or condition may have changed the unit, so check again.
	return whyNotReady(unit, usable) ?? (canPay(unit, resolved.costs) ? resolved : "Cost");
}

/**
 * Returns the reason why a use would be refused, or undefined if it would be allowed. Nothing is paid and no random
 * number is drawn: chance conditions are assumed to pass.
 */
export function whyNotUse(
	unit: SkillUnit,
	usable: UsableDefinition | undefined,
	rawTarget: unknown,
	options: unknown,
): Refusal | undefined {
	const prepared = usable ? prepare(usable, newUse(unit), rawTarget, options, true) : "Unknown";
	return typeIs(prepared, "string") ? prepared : undefined;
}

/**
 * Starts the cooldown, pays the costs and consumes the item. Publishing waits until all of this is done, so that a
 * listener cannot use the skill again between the payment and the start of the cooldown.
 */
function pay(unit: SkillUnit, usable: UsableDefinition, { costs, cooldown }: ResolvedCosts): void {
	const key = cooldown > 0 ? unit.skills.startCooldown(usable.Kind, usable.Id, cooldown) : undefined;
	deductCosts(unit, costs);
	if (usable.Kind === "Item") unit.inventory.add(unit.inventory.get(usable.Id)!, -1);
	if (key !== undefined) unit.skills.publishCooldown(key);
	publishCosts(unit, costs);
}

/**
 * Uses a skill or an item: validates the use, rolls `Chance`, pays, and then launches the use or starts its cast.
 * `usable` is undefined if the unit does not have the skill or the item.
 */
export function useOn(
	unit: SkillUnit,
	usable: UsableDefinition | undefined,
	rawTarget: unknown,
	options: unknown,
): SkillUse {
	if (unit.Stats.transaction) checkOutsideBatch(unit, "use a skill or an item");
	const [world, use] = [unit.world, newUse(unit)];
	const resolved = usable ? prepare(usable, use, rawTarget, options) : "Unknown";
	if (typeIs(resolved, "string")) return { Succeeded: false, Reason: resolved, Source: unit, Hits: [], Deliver };
	if (use.Target.Stats.transaction) checkOutsideBatch(use.Target, "aim at it");

	if (resolved.chance < 1 && !roll(world, withLuck(world.formulas, resolved.chance, unit.Stats.values))) {
		[use.Succeeded, use.Reason] = [false, "Chance"];
	}
	pay(unit, usable!, resolved);
	if (usable!.WhileStunned) use.isInFlight = true;
	if (!use.Succeeded) world.events.emit("UsePaid", use, usable!);
	else if (resolved.timing) new TimedUse(usable!, use, resolved.range, resolved.timing).begin();
	else launch(usable!, use);
	return use;
}
