//!native
//!optimize 2
import { anything, byType, enforce, flag, listOf, nonNegative, record, refine, text } from "../../support/checks";
import type { Table } from "../../support/tables";
import { amountsByType } from "../definitions/amountShapes";
import { IN_CODE } from "../definitions/references";
import type { DamageRequest, Healing, HealRequest, Hit } from "../types/damage";
import { checkOutsideBatch, checkUnit } from "../units/Fighter";
import { DEFAULT_TYPE } from "./amounts";
import type { Battlefield, Combatant } from "./Combatant";
import { heal } from "./healing";
import { newHit, strike, toTagSet } from "./pipeline";

const amountShape = byType("a finite number of at least 0, or one for each damage type", {
	number: nonNegative,
	table: amountsByType,
});
const units = { Source: anything, Target: anything, Cue: IN_CODE.cue };
const damageShape = refine<DamageRequest>(
	record({ ...units, Amount: amountShape, Type: text, Tags: listOf(text), Unavoidable: flag }, ["Amount"]),
	({ Amount, Type }) =>
		typeIs(Amount, "table") && Type !== undefined ? "an Amount for each type takes no Type" : undefined,
);
const healShape = record({ ...units, Amount: nonNegative, Pool: text }, ["Amount"]);

/** The commonest request, told without the cost of the full check. The benchmark's plain hit depends on it. */
function isPlain(request: DamageRequest): boolean {
	if (!typeIs(request, "table")) return false;
	const amount = request.Amount;
	if (!(typeIs(amount, "number") && amount >= 0 && amount < math.huge)) return false;
	for (const [key, value] of request as DamageRequest & Table) {
		if (key === "Amount" || key === "Target" || key === "Source") continue;
		if (key !== "Type" || !typeIs(value, "string") || value === "") return false;
	}
	return true;
}

function isReady(world: Battlefield, unit: Combatant): boolean {
	return typeIs(unit, "table") && unit.world === world && !unit.Stats.change;
}

function checkParty(world: Battlefield, value: unknown, what: string, action: string): Combatant {
	if (!isReady(world, value as Combatant)) checkOutsideBatch(checkUnit(world, value, what), action);
	return value as Combatant;
}

export function requestDamage(world: Battlefield, request: DamageRequest): Hit {
	if (!isPlain(request)) enforce("Damage", damageShape, request, "request");
	const { Source, Amount, Tags, Type = DEFAULT_TYPE } = request;
	const target = checkParty(world, request.Target, "Damage: request.Target", "hit or heal it");
	const source =
		Source === undefined ? Source : checkParty(world, Source, "Damage: request.Source", "let it hit or heal");
	const amounts = typeIs(Amount, "number") ? { [Type]: Amount } : table.clone(Amount);
	return strike(newHit(source, target, amounts, Tags && toTagSet(Tags)), request);
}

export function requestHealing(world: Battlefield, request: HealRequest): Healing {
	enforce("Heal", healShape, request, "request");
	const { Source, Amount } = request;
	const target = checkParty(world, request.Target, "Heal: request.Target", "hit or heal it");
	const source =
		Source === undefined ? Source : checkParty(world, Source, "Heal: request.Source", "let it hit or heal");
	return heal(target, source, Amount, request, source?.IsDead());
}
