//!native
//!optimize 2
import { withLuck } from "../damage/phases";
import { hasTags, checkCondition } from "../evaluation/conditions";
import type { Refusal, SkillUse } from "../types/skills";
import { checkOutsideBatch, roll } from "../units/BaseUnit";
import { STUNNED } from "../published/tags";
import type { SkillUnit } from "./SkillUnit";
import { setTarget, isInRange } from "./targeting";
import { canPay, showPaid, take } from "./costs";
import { validateRemoteArguments } from "./remoteArguments";
import { launch } from "./launching";
import { constantCostsOf, type ResolvedCosts, resolveCosts } from "./resolvedCosts";
import { Deliver, type UsableDefinition, type UseContext } from "./ActionContext";
import { TimedUse } from "./TimedUse";

function newUse(unit: SkillUnit): UseContext {
	return { Succeeded: true, Source: unit, Self: unit, Target: unit, Hits: [], Deliver };
}

function whyNotReady(unit: SkillUnit, usable: UsableDefinition): Refusal | undefined {
	const { Kind, Id, Requires, InterruptedBy } = usable;
	if (Kind === "Item" && unit.bag.countOf(Id) === 0) return "Unknown";
	unit.life.health.sync();
	if (unit.life.isOver) return "Dead";
	if (unit.tags.has(STUNNED) && !usable.WhileStunned) return "Stunned";
	if (unit.world.casts.has(unit)) return "Busy";
	if (unit.skills.cooldownOf(Kind, Id) > 0) return "Cooldown";
	if (InterruptedBy && !hasTags(unit, { WithoutTags: InterruptedBy })) return "Tags";
	if (!Requires) return undefined;
	if (!hasTags(unit, Requires)) return "Tags";
	return Requires.Weapon === undefined || unit.gear.hasWeapon(Requires.Weapon) ? undefined : "Weapon";
}

/** Gives the use its target, and says what it would take, or why there would be none. */
function prepare(
	usable: UsableDefinition,
	use: UseContext,
	named: unknown,
	options: unknown,
	assumed?: boolean,
): ResolvedCosts | Refusal {
	const unit = use.Self;
	const unready = whyNotReady(unit, usable);
	if (unready !== undefined) return unready;
	if (!setTarget(usable, use, named)) return "Target";
	if (options !== undefined) {
		if (!validateRemoteArguments(options)) return "Data";
		use.Data = options.Data;
	}

	const fixed = constantCostsOf(usable);
	const terms = fixed || resolveCosts(usable, use);
	if (!terms) return "Condition";
	if (terms.range < math.huge && !isInRange(usable, use, terms.range)) return "Range";
	if (!canPay(unit, terms.costs)) return "Cost";
	if (fixed && !usable.If) return terms;
	if (usable.If && !checkCondition(usable.If, use, assumed)) return "Condition";
	// A function of the game's may have changed anything.
	return whyNotReady(unit, usable) ?? (canPay(unit, terms.costs) ? terms : "Cost");
}

/** It draws no dice. */
export function whyNotUse(
	unit: SkillUnit,
	usable: UsableDefinition | undefined,
	named: unknown,
	options: unknown,
): Refusal | undefined {
	const prepared = usable ? prepare(usable, newUse(unit), named, options, true) : "Unknown";
	return typeIs(prepared, "string") ? prepared : undefined;
}

/** Nothing shows until all is paid, so that no listener can use the skill again between its cost and its cooldown. */
function pay(unit: SkillUnit, usable: UsableDefinition, { costs, cooldown }: ResolvedCosts): void {
	const key = cooldown > 0 ? unit.skills.startCooldown(usable.Kind, usable.Id, cooldown) : undefined;
	take(unit, costs);
	if (usable.Kind === "Item") unit.bag.add(unit.bag.get(usable.Id)!, -1);
	if (key !== undefined) unit.skills.showCooldown(key);
	showPaid(unit, costs);
}

export function useOn(
	unit: SkillUnit,
	usable: UsableDefinition | undefined,
	named: unknown,
	options: unknown,
): SkillUse {
	if (unit.Stats.transaction) checkOutsideBatch(unit, "use a skill or an item");
	const [world, use] = [unit.world, newUse(unit)];
	const terms = usable ? prepare(usable, use, named, options) : "Unknown";
	if (typeIs(terms, "string")) return { Succeeded: false, Reason: terms, Source: unit, Hits: [], Deliver };
	if (use.Target.Stats.transaction) checkOutsideBatch(use.Target, "aim at it");

	if (terms.chance < 1 && !roll(world, withLuck(world.formulas, terms.chance, unit.Stats.values))) {
		[use.Succeeded, use.Reason] = [false, "Chance"];
	}
	pay(unit, usable!, terms);
	if (usable!.WhileStunned) use.isInFlight = true;
	if (!use.Succeeded) world.events.emit("UsePaid", use, usable!);
	else if (terms.timing) new TimedUse(usable!, use, terms.range, terms.timing).begin();
	else launch(usable!, use);
	return use;
}
