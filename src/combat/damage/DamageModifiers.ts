import type { OpenChange } from "../../stats/door";
import type { Modifier } from "../../stats/types";
import { sortedKeys } from "../../support/tables";
import type { Timer } from "../../support/TimerQueue";
import type { DamageModifierSpec, Direction, Hit } from "../types/damage";
import type { Fighter } from "../units/Fighter";

export class DamageModifier implements Modifier {
	public usesLeft: number;
	public readonly isOn: boolean = false;
	private readonly endsAt?: number;
	private timer?: Timer;

	/** `onSpent` runs when it has no uses left. */
	public constructor(
		private readonly unit: Fighter,
		private readonly list: DamageModifier[],
		public readonly spec: DamageModifierSpec,
		private readonly onSpent?: () => void,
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
		if (isOn) change.insert(this.list, this);
		else change.remove(this.list, this);
		this.keepTime();
	}

	public renew(change: OpenChange): void {
		change.put(this as DamageModifier, "usesLeft", this.spec.Uses ?? math.huge);
	}

	public spend(): void {
		this.usesLeft -= 1;
		if (this.usesLeft !== 0) return;
		this.Destroy();
		this.onSpent?.();
	}

	private keepTime(): void {
		const clock = this.unit.world.clock;
		if (this.timer) clock.cancel(this.timer);
		if (this.endsAt !== undefined && this.isOn) this.timer = clock.schedule(this.endsAt, () => this.Destroy());
	}
}

/** A unit's damage modifiers. */
export class DamageModifiers {
	/** In the order added. */
	public readonly list = new Array<DamageModifier>();

	public constructor(private readonly unit: Fighter) {}

	public add(change: OpenChange, spec: DamageModifierSpec, onSpent?: () => void): DamageModifier {
		const modifier = new DamageModifier(this.unit, this.list, spec, onSpent);
		modifier.setOn(change, true);
		return modifier;
	}

	/** An immunity that stops all of a hit. One to a single type of several only takes that type out. */
	public findImmunity(hit: Pick<Hit, "Tags" | "Amounts">): DamageModifier | undefined {
		const isOneType = sortedKeys(hit.Amounts).size() === 1;
		return matching(this.list, "Incoming", hit).find(
			({ spec }) => spec.Immune === true && (spec.Type === undefined || isOneType),
		);
	}

	public clear(): void {
		for (const modifier of table.clone(this.list)) modifier.Destroy();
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
