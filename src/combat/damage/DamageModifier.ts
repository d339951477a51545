import type { OpenChange } from "../../stats/door";
import type { Modifier } from "../../stats/types";
import type { Timer } from "../../support/TimerQueue";
import { holds } from "../scenes/conditions";
import type { Scene } from "../scenes/Scene";
import type { Condition } from "../types/conditions";
import type { DamageModifierSpec, Direction, Hit } from "../types/damage";
import type { Fighter } from "../units/Fighter";

/** What a modifier applies to. One for healing has the pool as its type. */
export type Flow = Direction | "HealingIn" | "HealingOut";

export interface FlowModifierSpec extends Omit<DamageModifierSpec, "Direction"> {
	readonly Direction: Flow;
}

/** What a modifier is matched against: a hit, a healing, or a skill that is about to be used. */
export interface Blow extends Pick<Hit, "Tags" | "Amounts"> {
	readonly Source?: Fighter;
	readonly Target: Fighter;
}

/** What a condition cannot tell from a blow itself. */
export interface Asking extends Pick<Scene, "Hit" | "isLethal"> {
	/** In place of dice. */
	readonly assumed?: boolean;
}

/** The effect that a modifier is part of. It ends when the modifier is used up. */
export interface Giver {
	readonly Stacks: number;
	Destroy(): void;
}

export interface Modified extends Fighter {
	/** Those of damage and of healing, in the order added. Each puts itself in and takes itself out. */
	readonly damageModifiers: DamageModifier[];
}

export class DamageModifier implements Modifier {
	public usesLeft: number;
	public readonly isOn: boolean = false;
	private readonly endsAt?: number;
	private timer?: Timer;

	public constructor(
		private readonly unit: Modified,
		public readonly spec: FlowModifierSpec,
		private readonly giver?: Giver,
	) {
		this.usesLeft = spec.Uses ?? math.huge;
		if (spec.Duration !== undefined) this.endsAt = unit.world.clock.Now() + spec.Duration;
	}

	public Destroy(): void {
		const sheet = this.unit.Stats;
		if (!sheet.isDestroyed()) sheet.transact((change) => this.setOn(change, false));
	}

	public setOn(change: OpenChange, isOn: boolean): void {
		if (isOn === this.isOn) return;
		change.onUndo(() => this.keepTime());
		change.put(this as DamageModifier, "isOn", isOn);
		if (isOn) change.insert(this.unit.damageModifiers, this);
		else change.remove(this.unit.damageModifiers, this);
		this.keepTime();
	}

	public renew(change: OpenChange): void {
		change.put(this as DamageModifier, "usesLeft", this.spec.Uses ?? math.huge);
	}

	public spend(): void {
		this.usesLeft -= 1;
		if (this.usesLeft !== 0) return;
		this.Destroy();
		this.giver?.Destroy();
	}

	public accepts(condition: Condition, { Source, Target }: Blow, { Hit, isLethal, assumed }: Asking): boolean {
		const [Self, Stacks] = [this.unit, this.giver?.Stacks];
		const other = Target === Self ? (Source ?? Self) : Target;
		return holds(condition, { Self, Target: other, Source: Self, Hit, Stacks, isLethal }, assumed);
	}

	private keepTime(): void {
		const clock = this.unit.world.clock;
		if (this.timer) clock.cancel(this.timer);
		if (this.endsAt !== undefined && this.isOn) this.timer = clock.schedule(this.endsAt, () => this.Destroy());
	}
}

export function addDamageModifier(
	change: OpenChange,
	unit: Modified,
	spec: FlowModifierSpec,
	giver?: Giver,
): DamageModifier {
	const modifier = new DamageModifier(unit, spec, giver);
	modifier.setOn(change, true);
	return modifier;
}
