import type { OpenTransaction } from "../../stats/internalApi";
import type { Modifier } from "../../stats/types";
import type { Timer } from "../../support/TimerQueue";
import { checkCondition } from "../evaluation/conditions";
import type { RuleContext } from "../evaluation/RuleContext";
import type { Condition } from "../types/conditions";
import type { DamageModifierSpec, Direction, Hit } from "../types/damage";
import type { BaseUnit } from "../units/BaseUnit";

/** What a modifier applies to: damage or healing, incoming or outgoing. A heal modifier's `Type` is a pool name. */
export type ModifierKind = Direction | "HealingIn" | "HealingOut";

export interface DamageOrHealModifierSpec extends Omit<DamageModifierSpec, "Direction"> {
	readonly Direction: ModifierKind;
}

/** What a modifier is matched against: a hit, a healing, or a skill that is about to be used. */
export interface ModifierSubject extends Pick<Hit, "Tags" | "Amounts"> {
	readonly Source?: BaseUnit;
	readonly Target: BaseUnit;
}

/** The inputs to a modifier's condition that the `ModifierSubject` does not provide. */
export interface ConditionInputs extends Pick<RuleContext, "Hit" | "isLethal"> {
	/** If set, this result is used instead of rolling a `Chance`. */
	readonly assumedRoll?: boolean;
}

/** The effect that a modifier belongs to. The effect ends when the modifier runs out of uses. */
export interface ModifierOwner {
	readonly Stacks: number;
	Destroy(): void;
}

export interface HasDamageModifiers extends BaseUnit {
	/** The active damage and heal modifiers, in the order added. Each modifier inserts and removes itself. */
	readonly damageModifiers: DamageModifier[];
}

/** A damage or heal modifier on one unit, which tracks the modifier's remaining uses and duration. */
export class DamageModifier implements Modifier {
	public usesLeft: number;
	public readonly isOn: boolean = false;
	private readonly endsAt?: number;
	private timer?: Timer;

	public constructor(
		private readonly unit: HasDamageModifiers,
		public readonly spec: DamageOrHealModifierSpec,
		private readonly owner?: ModifierOwner,
	) {
		this.usesLeft = spec.Uses ?? math.huge;
		if (spec.Duration !== undefined) this.endsAt = unit.world.clock.Now() + spec.Duration;
	}

	public Destroy(): void {
		const sheet = this.unit.Stats;
		if (!sheet.isDestroyed()) sheet.transact((transaction) => this.setOn(transaction, false));
	}

	public setOn(transaction: OpenTransaction, isOn: boolean): void {
		if (isOn === this.isOn) return;
		transaction.onUndo(() => this.updateTimer());
		transaction.setField(this as DamageModifier, "isOn", isOn);
		if (isOn) transaction.insert(this.unit.damageModifiers, this);
		else transaction.remove(this.unit.damageModifiers, this);
		this.updateTimer();
	}

	/** Resets the number of uses left. */
	public renew(transaction: OpenTransaction): void {
		transaction.setField(this as DamageModifier, "usesLeft", this.spec.Uses ?? math.huge);
	}

	/** Consumes one use. The last use destroys the modifier and the effect that owns the modifier. */
	public spend(): void {
		this.usesLeft -= 1;
		if (this.usesLeft !== 0) return;
		this.Destroy();
		this.owner?.Destroy();
	}

	/** Checks a condition. `Self` is the unit that has the modifier, and `Target` is the other unit involved. */
	public accepts(
		condition: Condition,
		{ Source, Target }: ModifierSubject,
		{ Hit, isLethal, assumedRoll: assumed }: ConditionInputs,
	): boolean {
		const [Self, Stacks] = [this.unit, this.owner?.Stacks];
		const other = Target === Self ? (Source ?? Self) : Target;
		return checkCondition(condition, { Self, Target: other, Source: Self, Hit, Stacks, isLethal }, assumed);
	}

	private updateTimer(): void {
		const clock = this.unit.world.clock;
		if (this.timer) clock.cancel(this.timer);
		if (this.endsAt !== undefined && this.isOn) this.timer = clock.schedule(this.endsAt, () => this.Destroy());
	}
}

export function addDamageModifier(
	transaction: OpenTransaction,
	unit: HasDamageModifiers,
	spec: DamageOrHealModifierSpec,
	owner?: ModifierOwner,
): DamageModifier {
	const modifier = new DamageModifier(unit, spec, owner);
	modifier.setOn(transaction, true);
	return modifier;
}
