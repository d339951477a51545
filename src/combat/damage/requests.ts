//!native
//!optimize 2
import { anything, enforce, flag, listOf, nonNegative, record, refine, text } from "../../support/checks";
import { failForDot } from "../../support/requireColon";
import { amountShape, IN_CODE } from "../definitions/shapes";
import { checkOutsideBatch, checkUnit, type UnitState, type WorldState } from "../units/Fighter";
import { DEFAULT_TYPE } from "./amounts";
import { heal } from "./healing";
import { NO_TAGS, strike, toTagSet } from "./pipeline";
import type { DamageRequest, Healing, HealRequest, Hit } from "../types/damage";

const units = { Source: anything, Target: anything, Cue: IN_CODE.cue };
const damageShape = refine<DamageRequest>(
	record({ ...units, Amount: amountShape, Type: text, Tags: listOf(text), Unavoidable: flag }, ["Amount"]),
	({ Amount, Type }) =>
		typeIs(Amount, "table") && Type !== undefined ? "an Amount for each type takes no Type" : undefined,
);
const healShape = record({ ...units, Amount: nonNegative, Pool: text }, ["Amount"]);

/** The commonest request, told without the cost of the full check. */
function isPlain(world: WorldState, request: DamageRequest): boolean {
	if (!typeIs(request, "table")) return false;
	const [amount, damageType, source, target] = [
		request.Amount,
		request.Type,
		request.Source as unknown,
		request.Target as unknown,
	];
	if (!(typeIs(amount, "number") && amount >= 0 && amount < math.huge)) return false;
	if (!typeIs(target, "table") || (target as UnitState).world !== world || (target as UnitState).Stats.change)
		return false;

	let unexplained = -2;
	if (typeIs(damageType, "string") && damageType !== "") unexplained -= 1;
	if (typeIs(source, "table") && (source as UnitState).world === world && !(source as UnitState).Stats.change)
		unexplained -= 1;
	unexplained += (request as unknown as Map<string, unknown>).size();
	return unexplained === 0;
}

function checkUnits(world: WorldState, call: string, { Source, Target }: DamageRequest | HealRequest): void {
	checkOutsideBatch(checkUnit(world, Target, `${call}: request.Target`), "hit or heal it");
	if (Source !== undefined)
		checkOutsideBatch(checkUnit(world, Source, `${call}: request.Source`), "let it hit or heal");
}

export function requestDamage(world: WorldState, request: DamageRequest): Hit {
	if (!isPlain(world, request)) {
		if (request === undefined && typeIs(world, "table") && "Target" in world) failForDot("Damage");
		enforce("Damage", damageShape, request, "request");
		checkUnits(world, "Damage", request);
	}
	const [amount, damageType] = [request.Amount, request.Type ?? DEFAULT_TYPE];
	const amounts = typeIs(amount, "number") ? { [damageType]: amount } : table.clone(amount);
	return strike(
		request.Target as never,
		request.Source as never,
		amounts,
		request.Tags ? toTagSet(request.Tags) : NO_TAGS,
		request,
	);
}

export function requestHealing(world: WorldState, request: HealRequest): Healing {
	enforce("Heal", healShape, request, "request");
	checkUnits(world, "Heal", request);
	const source = request.Source as unknown as UnitState | undefined;
	return heal(request.Target as never, source, request.Amount, request, request.Source?.IsDead());
}
