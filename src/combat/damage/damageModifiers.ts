import { onUndo, transact } from "../../stats/changes";
import type { Modifier } from "../../stats/types";
import { sortedKeys } from "../../support/tables";
import type { Timer } from "../../support/TimerQueue";
import type { UnitState } from "../units/Fighter";
import type { DamageModifierSpec, Direction, Hit } from "../types/damage";

export class DamageModifier implements Modifier {
	public usesLeft: number;
	private readonly endsAt?: number;
	private timer?: Timer;

	/** Puts the modifier on, inside a change. */
	public constructor(
		private readonly unit: UnitState,
		public readonly spec: DamageModifierSpec,
		public readonly holder?: object,
		private readonly onSpent?: () => void,
	) {
		this.usesLeft = spec.Uses ?? math.huge;
		if (spec.Duration !== undefined) this.endsAt = unit.world.clock.Now() + spec.Duration;
		this.change([...(unit.damageModifiers || []), this]);
	}

	public Destroy(): void {
		if (this.unit.Stats.connections) transact(this.unit.Stats, () => this.remove());
	}

	/** Inside a change. */
	public remove(): void {
		this.change((this.unit.damageModifiers || []).filter((other) => other !== this));
	}

	/** Inside a change. */
	public renew(): void {
		const previous = this.usesLeft;
		onUndo(this.unit.Stats, () => (this.usesLeft = previous));
		this.usesLeft = this.spec.Uses ?? math.huge;
	}

	public spend(): void {
		this.usesLeft -= 1;
		if (this.usesLeft !== 0) return;
		this.Destroy();
		this.onSpent?.();
	}

	private change(modifiers: readonly DamageModifier[]): void {
		const previous = this.unit.damageModifiers || [];
		onUndo(this.unit.Stats, () => this.install(previous));
		this.install(modifiers);
	}

	private install(modifiers: readonly DamageModifier[]): void {
		const clock = this.unit.world.clock;
		this.unit.damageModifiers = modifiers.isEmpty() ? false : modifiers;
		clock.cancel(this.timer);
		if (this.endsAt !== undefined && modifiers.includes(this))
			this.timer = clock.schedule(this.endsAt, () => this.Destroy());
	}
}

/** The modifiers of one direction that a hit matches. */
export function matching(
	modifiers: readonly DamageModifier[],
	direction: Direction,
	hit: Pick<Hit, "Tags" | "Amounts">,
): DamageModifier[] {
	return modifiers.filter(
		({ spec, usesLeft }) =>
			usesLeft > 0 &&
			spec.Direction === direction &&
			(spec.Tag === undefined || hit.Tags[spec.Tag] === true) &&
			(spec.Type === undefined || spec.Type in hit.Amounts),
	);
}

/** An immunity that stops all of a hit. One to a single type of several only takes that type out. */
export function findImmunity(unit: UnitState, hit: Pick<Hit, "Tags" | "Amounts">): DamageModifier | undefined {
	const isOneType = sortedKeys(hit.Amounts).size() === 1;
	return matching(unit.damageModifiers || [], "Incoming", hit).find(
		({ spec }) => spec.Immune === true && (spec.Type === undefined || isOneType),
	);
}

/** A flat amount with no type counts once for the hit, shared among its types by their size. */
export function applyDamageModifiers(modifiers: readonly DamageModifier[], amounts: Record<string, number>): void {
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
