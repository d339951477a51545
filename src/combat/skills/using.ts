//!native
//!optimize 2
import { withLuck } from "../damage/phases";
import { hasTags, holds } from "../scenes/conditions";
import type { Refusal, SkillUse } from "../types/skills";
import { checkOutsideBatch, roll } from "../units/Fighter";
import { STUNNED } from "../published/tags";
import type { Actor } from "./Actor";
import { aim, isInRange } from "./aiming";
import { canPay, showPaid, take } from "./costs";
import { areUseOptions } from "./junk";
import { launch } from "./launching";
import { fixedTermsOf, type Terms, termsOf } from "./terms";
import { Deliver, type Known, type Use } from "./Act";
import { TimedUse } from "./TimedUse";

function newUse(unit: Actor): Use {
	return { Succeeded: true, Source: unit, Self: unit, Target: unit, Hits: [], Deliver };
}

function whyNotReady(unit: Actor, usable: Known): Refusal | undefined {
	const { Kind, Id, Requires, InterruptedBy } = usable;
	if (Kind === "Item" && unit.bag.countOf(Id) === 0) return "Unknown";
	unit.life.health.catchUp();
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
function prepare(usable: Known, use: Use, named: unknown, options: unknown, assumed?: boolean): Terms | Refusal {
	const unit = use.Self;
	const unready = whyNotReady(unit, usable);
	if (unready !== undefined) return unready;
	if (!aim(usable, use, named)) return "Target";
	if (options !== undefined) {
		if (!areUseOptions(options)) return "Data";
		use.Data = options.Data;
	}

	const fixed = fixedTermsOf(usable);
	const terms = fixed || termsOf(usable, use);
	if (!terms) return "Condition";
	if (terms.range < math.huge && !isInRange(usable, use, terms.range)) return "Range";
	if (!canPay(unit, terms.costs)) return "Cost";
	if (fixed && !usable.If) return terms;
	if (usable.If && !holds(usable.If, use, assumed)) return "Condition";
	// A function of the game's may have changed anything.
	return whyNotReady(unit, usable) ?? (canPay(unit, terms.costs) ? terms : "Cost");
}

/** It draws no dice. */
export function whyNotUse(
	unit: Actor,
	usable: Known | undefined,
	named: unknown,
	options: unknown,
): Refusal | undefined {
	const prepared = usable ? prepare(usable, newUse(unit), named, options, true) : "Unknown";
	return typeIs(prepared, "string") ? prepared : undefined;
}

/** Nothing shows until all is paid, so that no listener can use the skill again between its cost and its cooldown. */
function pay(unit: Actor, usable: Known, { costs, cooldown }: Terms): void {
	const key = cooldown > 0 ? unit.skills.startCooldown(usable.Kind, usable.Id, cooldown) : undefined;
	take(unit, costs);
	if (usable.Kind === "Item") unit.bag.add(unit.bag.get(usable.Id)!, -1);
	if (key !== undefined) unit.skills.showCooldown(key);
	showPaid(unit, costs);
}

export function useOn(unit: Actor, usable: Known | undefined, named: unknown, options: unknown): SkillUse {
	if (unit.Stats.change) checkOutsideBatch(unit, "use a skill or an item");
	const [world, use] = [unit.world, newUse(unit)];
	const terms = usable ? prepare(usable, use, named, options) : "Unknown";
	if (typeIs(terms, "string")) return { Succeeded: false, Reason: terms, Source: unit, Hits: [], Deliver };
	if (use.Target.Stats.change) checkOutsideBatch(use.Target, "aim at it");

	if (terms.chance < 1 && !roll(world, withLuck(world.formulas, terms.chance, unit.Stats.values))) {
		[use.Succeeded, use.Reason] = [false, "Chance"];
	}
	pay(unit, usable!, terms);
	if (usable!.WhileStunned) use.isInFlight = true;
	if (!use.Succeeded) world.events.state("SkillUsed", use, usable!);
	else if (terms.timing) new TimedUse(usable!, use, terms.range, terms.timing).begin();
	else launch(usable!, use);
	return use;
}
