//!native
//!optimize 2
import { anything, byType, enforce, flag, listOf, nonNegative, record, refine, text } from "../../support/checks";
import type { Table } from "../../support/tables";
import { amountsByType } from "../definitions/amountShapes";
import { CODE_REFERENCES } from "../definitions/references";
import type { DamageRequest, Healing, HealRequest, Hit } from "../types/damage";
import { checkOutsideBatch, checkUnit } from "../units/BaseUnit";
import { DEFAULT_TYPE } from "./amounts";
import type { DamageWorld, DamageUnit } from "./DamageUnit";
import { heal } from "./healing";
import { newHit, type resolveHit, toTagSet } from "./pipeline";

const amountShape = byType("a finite number of at least 0, or one for each damage type", {
	number: nonNegative,
	table: amountsByType,
});
const SHARED_FIELDS = { Source: anything, Target: anything, Tags: listOf(text), Pool: text, Cue: CODE_REFERENCES.cue };
const damageShape = refine<DamageRequest>(
	record({ ...SHARED_FIELDS, Amount: amountShape, Type: text, Unavoidable: flag, InFlight: flag }, ["Amount"]),
	({ Amount, Type }) =>
		typeIs(Amount, "table") && Type !== undefined ? "an Amount for each type takes no Type" : undefined,
);
const healShape = record({ ...SHARED_FIELDS, Amount: nonNegative }, ["Amount"]);

/**
 * Recognizes the most common kind of valid request without the cost of full validation. The benchmark's plain hit
 * depends on this fast path.
 */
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

function isReady(world: DamageWorld, unit: DamageUnit): boolean {
	return typeIs(unit, "table") && unit.world === world && !unit.Stats.transaction;
}

/** Returns the request's source or target. Throws unless the value is a unit of this world outside a batch. */
function checkParticipant(world: DamageWorld, value: unknown, call: string, role: "Source" | "Target"): DamageUnit {
	if (isReady(world, value as DamageUnit)) return value as DamageUnit;
	const unit = checkUnit<DamageUnit>(world, value, `${call}: request.${role}`);
	checkOutsideBatch(unit, role === "Target" ? "hit or heal it" : "let it hit or heal");
	return unit;
}

/**
 * Validates a damage request, creates the hit and passes the hit to `resolve`, which is `resolveHit` or `preview`.
 * `call` is the name of the public method, for error messages.
 */
export function requestHit(
	world: DamageWorld,
	request: DamageRequest,
	call: "Damage" | "Preview",
	resolve: typeof resolveHit,
): Hit {
	const isSimple = isPlain(request);
	if (!isSimple) enforce(call, damageShape, request, "request");
	const { Source, Amount, Type = DEFAULT_TYPE } = request;
	const target = checkParticipant(world, request.Target, call, "Target");
	const source = Source === undefined ? Source : checkParticipant(world, Source, call, "Source");
	const amounts = typeIs(Amount, "number") ? { [Type]: Amount } : table.clone(Amount);
	if (isSimple) return resolve(newHit(source, target, amounts), request);
	const hit = newHit(source, target, amounts, toTagSet(request.Tags), undefined, request.Pool);
	return resolve(hit, request, request.InFlight ? source?.attackerSnapshot : undefined);
}

/** Validates and performs a heal request. A dead source heals nothing. */
export function requestHealing(world: DamageWorld, request: HealRequest): Healing {
	enforce("Heal", healShape, request, "request");
	const { Source, Amount, Pool, Cue, Tags } = request;
	const target = checkParticipant(world, request.Target, "Heal", "Target");
	const source = Source === undefined ? Source : checkParticipant(world, Source, "Heal", "Source");
	if (source?.IsDead()) return { ...heal(target, source, 0, { Pool }), Amount };
	return heal(target, source, Amount, { Pool, Cue, tags: toTagSet(Tags) });
}
