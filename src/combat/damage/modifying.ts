// Finds the modifiers that match a hit or a healing, and applies the modifiers to the amounts.
import { countKeys, sortedKeys } from "../../support/tables";
import type { ConditionSpec } from "../types/conditions";
import { totalOf } from "./amounts";
import type { MutableHit } from "./DamageUnit";
import type { ConditionInputs, ModifierSubject, DamageModifier, ModifierKind } from "./DamageModifier";
import { previewDamageResult } from "./applyDamage";

/**
 * Returns whether a modifier is an immunity that stops the entire hit. If the hit has several damage types, an immunity
 * to one type removes only that type's damage.
 */
function stopsEntireHit({ spec }: DamageModifier, { Amounts }: ModifierSubject): boolean {
	return spec.Immune === true && (spec.Type === undefined || countKeys(Amounts) === 1);
}

function isAccepted(modifier: DamageModifier, subject: ModifierSubject, inputs: ConditionInputs): boolean {
	const condition = modifier.spec.If;
	return !condition || modifier.accepts(condition, subject, inputs);
}

/** Returns the modifiers of one kind that have uses left and match the hit's tags and types. `If` is not checked. */
export function matchingModifiers(
	modifiers: readonly DamageModifier[],
	direction: ModifierKind,
	hit: ModifierSubject,
): DamageModifier[] {
	return modifiers.filter(
		({ spec, usesLeft }) =>
			usesLeft > 0 &&
			spec.Direction === direction &&
			(spec.Tag === undefined || hit.Tags[spec.Tag] === true) &&
			(spec.Type === undefined || spec.Type in hit.Amounts),
	);
}

/**
 * Applies modifiers to `amounts` in place. A `Flat` amount without a `Type` counts once for the whole hit, and is split
 * among the damage types in proportion to their amounts.
 */
function applyDamageModifiers(modifiers: readonly DamageModifier[], amounts: Record<string, number>): void {
	const names = sortedKeys(amounts);
	const total = names.reduce((sum, name) => sum + amounts[name], 0);
	for (const name of names) {
		const share = total > 0 ? amounts[name] / total : 1 / names.size();
		let [flat, percent, product] = [0, 0, 1];
		for (const { spec } of modifiers) {
			if (spec.Type !== undefined && spec.Type !== name) continue;
			flat += (spec.Flat ?? 0) * (spec.Type === undefined ? share : 1);
			percent += spec.Percent ?? 0;
			product *= spec.Immune ? 0 : (spec.Multiply ?? 1);
		}
		amounts[name] = math.max(0, amounts[name] + flat) * math.max(0, 1 + percent) * product;
	}
}

/** Applies the modifiers whose conditions hold to the subject's amounts, and returns the applied modifiers. */
export function applyAccepted(
	modifiers: readonly DamageModifier[],
	subject: ModifierSubject,
	inputs: ConditionInputs,
): DamageModifier[] {
	const accepted = modifiers.filter((modifier) => isAccepted(modifier, subject, inputs));
	applyDamageModifiers(accepted, subject.Amounts);
	return accepted;
}

/** Returns the first incoming modifier that stops the subject entirely and whose condition holds. */
export function findImmunity(
	incoming: readonly DamageModifier[],
	subject: ModifierSubject,
	inputs: ConditionInputs,
): DamageModifier | undefined {
	return matchingModifiers(incoming, "Incoming", subject).find(
		(modifier) => stopsEntireHit(modifier, subject) && isAccepted(modifier, subject, inputs),
	);
}

function hasLethalCondition({ spec }: DamageModifier): boolean {
	return typeIs(spec.If, "table") && (spec.If as ConditionSpec).Hit?.Lethal !== undefined;
}

/** Applies the source's modifiers and then the target's, and returns the modifiers that the hit uses. */
export function modifyHit(hit: MutableHit, outgoing: readonly DamageModifier[], assumed?: boolean): DamageModifier[] {
	// An immunity whose condition failed in the Precheck phase is not checked a second time.
	const incoming = matchingModifiers(hit.Target.damageModifiers, "Incoming", hit).filter(
		(modifier) => !modifier.spec.If || !stopsEntireHit(modifier, hit),
	);
	// Conditions on `Lethal` go last, because whether a hit would kill depends on all the other modifiers.
	const stages = [
		matchingModifiers(outgoing, "Outgoing", hit),
		incoming.filter((modifier) => !hasLethalCondition(modifier)),
		incoming.filter(hasLethalCondition),
	];
	const used = new Array<DamageModifier>();
	for (const stage of stages) {
		if (stage.isEmpty()) continue;
		const isLethal =
			stage.some(({ spec }) => spec.If !== undefined) && previewDamageResult(hit, totalOf(hit.Amounts)).Killed;
		for (const modifier of applyAccepted(stage, hit, { Hit: hit, isLethal, assumedRoll: assumed }))
			used.push(modifier);
	}
	return used;
}
