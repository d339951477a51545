import type { OpenTransaction } from "../../stats/internalApi";
import type { Modifier } from "../../stats/types";
import type { Timer } from "../../support/TimerQueue";
import { checkCondition } from "../evaluation/conditions";
import type { RuleContext } from "../evaluation/RuleContext";
import type { Condition } from "../types/conditions";
import type { DamageModifierSpec, Direction, Hit } from "../types/damage";
import type { BaseUnit } from "../units/BaseUnit";

/** What a modifier applies to. One for healing has the pool as its type. */
export type ModifierKind = Direction | "HealingIn" | "HealingOut";

export interface DamageOrHealModifierSpec extends Omit<DamageModifierSpec, "Direction"> {
	readonly Direction: ModifierKind;
}

/** What a modifier is matched against: a hit, a healing, or a skill that is about to be used. */
export interface ModifierSubject extends Pick<Hit, "Tags" | "Amounts"> {
	readonly Source?: BaseUnit;
	readonly Target: BaseUnit;
}

/** What a condition cannot tell from a blow itself. */
export interface ConditionInputs extends Pick<RuleContext, "Hit" | "isLethal"> {
	/** In place of dice. */
	readonly assumed?: boolean;
}

/** The effect that a modifier is part of. It ends when the modifier is used up. */
export interface ModifierOwner {
	readonly Stacks: number;
	Destroy(): void;
}

export interface HasDamageModifiers extends BaseUnit {
	/** Those of damage and of healing, in the order added. Each puts itself in and takes itself out. */
	readonly damageModifiers: DamageModifier[];
}

export class DamageModifier implements Modifier {
	public usesLeft: number;
	public readonly isOn: boolean = false;
	private readonly endsAt?: number;
	private timer?: Timer;

	public constructor(
		private readonly unit: HasDamageModifiers,
		public readonly spec: DamageOrHealModifierSpec,
		private readonly giver?: ModifierOwner,
	) {
		this.usesLeft = spec.Uses ?? math.huge;
		if (spec.Duration !== undefined) this.endsAt = unit.world.clock.Now() + spec.Duration;
	}

	public Destroy(): void {
		const sheet = this.unit.Stats;
		if (!sheet.isDestroyed()) sheet.transact((change) => this.setOn(change, false));
	}

	public setOn(change: OpenTransaction, isOn: boolean): void {
		if (isOn === this.isOn) return;
		change.onUndo(() => this.keepTime());
		change.setField(this as DamageModifier, "isOn", isOn);
		if (isOn) change.insert(this.unit.damageModifiers, this);
		else change.remove(this.unit.damageModifiers, this);
		this.keepTime();
	}

	public renew(change: OpenTransaction): void {
		change.setField(this as DamageModifier, "usesLeft", this.spec.Uses ?? math.huge);
	}

	public spend(): void {
		this.usesLeft -= 1;
		if (this.usesLeft !== 0) return;
		this.Destroy();
		this.giver?.Destroy();
	}

	public accepts(
		condition: Condition,
		{ Source, Target }: ModifierSubject,
		{ Hit, isLethal, assumed }: ConditionInputs,
	): boolean {
		const [Self, Stacks] = [this.unit, this.giver?.Stacks];
		const other = Target === Self ? (Source ?? Self) : Target;
		return checkCondition(condition, { Self, Target: other, Source: Self, Hit, Stacks, isLethal }, assumed);
	}

	private keepTime(): void {
		const clock = this.unit.world.clock;
		if (this.timer) clock.cancel(this.timer);
		if (this.endsAt !== undefined && this.isOn) this.timer = clock.schedule(this.endsAt, () => this.Destroy());
	}
}

export function addDamageModifier(
	change: OpenTransaction,
	unit: HasDamageModifiers,
	spec: DamageOrHealModifierSpec,
	giver?: ModifierOwner,
): DamageModifier {
	const modifier = new DamageModifier(unit, spec, giver);
	modifier.setOn(change, true);
	return modifier;
}
