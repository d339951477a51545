// Which modifiers a hit or a healing meets, and what they make of it.
import { countKeys, sortedKeys } from "../../support/tables";
import type { ConditionSpec } from "../types/conditions";
import { totalOf } from "./amounts";
import type { MutableHit } from "./DamageUnit";
import type { ConditionInputs, ModifierSubject, DamageModifier, ModifierKind } from "./DamageModifier";
import { previewDamageResult } from "./applyDamage";

/** An immunity to a single type of several only takes that type out. */
function stopsWhole({ spec }: DamageModifier, { Amounts }: ModifierSubject): boolean {
	return spec.Immune === true && (spec.Type === undefined || countKeys(Amounts) === 1);
}

function isAccepted(modifier: DamageModifier, blow: ModifierSubject, asking: ConditionInputs): boolean {
	const condition = modifier.spec.If;
	return !condition || modifier.accepts(condition, blow, asking);
}

/** The modifiers of one flow that a blow matches, their conditions aside. */
export function matching(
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

/** A flat amount with no type counts once for the hit, shared among its types by their size. */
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

/** Applies those whose conditions hold, and gives them. */
export function applyAccepted(
	modifiers: readonly DamageModifier[],
	blow: ModifierSubject,
	asking: ConditionInputs,
): DamageModifier[] {
	const accepted = modifiers.filter((modifier) => isAccepted(modifier, blow, asking));
	applyDamageModifiers(accepted, blow.Amounts);
	return accepted;
}

export function findImmunity(
	incoming: readonly DamageModifier[],
	blow: ModifierSubject,
	asking: ConditionInputs,
): DamageModifier | undefined {
	return matching(incoming, "Incoming", blow).find(
		(modifier) => stopsWhole(modifier, blow) && isAccepted(modifier, blow, asking),
	);
}

function asksIfLethal({ spec }: DamageModifier): boolean {
	return typeIs(spec.If, "table") && (spec.If as ConditionSpec).Hit?.Lethal !== undefined;
}

/** Applies the source's modifiers and then the target's, and gives those that the hit uses. */
export function modifyHit(hit: MutableHit, outgoing: readonly DamageModifier[], assumed?: boolean): DamageModifier[] {
	// An immunity whose condition failed at the precheck gets no second roll.
	const incoming = matching(hit.Target.damageModifiers, "Incoming", hit).filter(
		(modifier) => !modifier.spec.If || !stopsWhole(modifier, hit),
	);
	// Whether a hit would kill is known only once the others have had their say.
	const stages = [
		matching(outgoing, "Outgoing", hit),
		incoming.filter((one) => !asksIfLethal(one)),
		incoming.filter(asksIfLethal),
	];
	const used = new Array<DamageModifier>();
	for (const stage of stages) {
		if (stage.isEmpty()) continue;
		const isLethal =
			stage.some(({ spec }) => spec.If !== undefined) && previewDamageResult(hit, totalOf(hit.Amounts)).Killed;
		for (const modifier of applyAccepted(stage, hit, { Hit: hit, isLethal, assumed })) used.push(modifier);
	}
	return used;
}
