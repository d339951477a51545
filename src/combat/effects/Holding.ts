//!native
//!optimize 2
import type { ModifierOrigin, OpenChange } from "../../stats/door";
import { entriesOf, type ModifierEntry } from "../../stats/vocabulary";
import { reserveFields } from "../../support/adapter";
import { oncePer } from "../../support/remembering";
import type { Combatant } from "../damage/Combatant";
import type { DamageModifier } from "../damage/DamageModifiers";
import { combatStat } from "../definitions/combatStats";
import { KEYS } from "../published/keys";
import type { DamageModifierSpec } from "../types/damage";
import type { Grants } from "../types/effects";
import { warnIfMisspelt } from "../units/misspellings";

const modifiersIn = oncePer(entriesOf);

/** An effect is where its modifiers come from, and ends when a damage modifier of its is used up. */
type Holder = ModifierOrigin & { Destroy(): void };

/** What one effect or piece of equipment has given a unit, so that it can be taken back. */
export class Holding {
	private damageModifiers?: DamageModifier[];

	/** Gives the tags. `source` is what `Explain` shows. */
	public constructor(
		change: OpenChange,
		private readonly unit: Combatant,
		private readonly grants: Grants,
		private readonly source: object,
		private readonly holder?: Holder,
	) {
		unit.tags.countAll(change, grants, 1);
	}

	/** Gives the modifiers, so many times more. */
	public addStacks(change: OpenChange, count: number): void {
		const { Modifiers, DamageModifiers } = this.grants;
		for (let left = Modifiers || DamageModifiers ? count : 0; left > 0; left--) {
			if (Modifiers) for (const entry of modifiersIn(Modifiers)) this.modify(change, entry);
			if (DamageModifiers) for (const spec of DamageModifiers) this.modifyDamage(change, spec);
		}
	}

	public renewUses(change: OpenChange): void {
		if (this.damageModifiers) for (const modifier of this.damageModifiers) modifier.renew(change);
	}

	public revoke(change: OpenChange): void {
		this.unit.Stats.removeModifiers(this.source);
		if (this.damageModifiers) for (const modifier of this.damageModifiers) modifier.setOn(change, false);
		this.unit.tags.countAll(change, this.grants, -1);
	}

	private modifyDamage(change: OpenChange, spec: DamageModifierSpec): void {
		const holder = this.holder;
		const modifier = this.unit.damageModifiers.add(change, spec, holder && (() => holder.Destroy()));
		change.insert((this.damageModifiers ??= []), modifier);
	}

	private modify(change: OpenChange, { stat, spec }: ModifierEntry): void {
		const sheet = this.unit.Stats;
		if (!sheet.stats.has(stat)) {
			const read = combatStat(stat);
			if (!read) return warnIfMisspelt(this.unit, "stat", stat);
			sheet.implyStat(stat, read.neutral);
			change.publish(KEYS.Passing.of(stat), stat);
		}
		sheet.addModifier(stat, spec, this.source, this.holder);
	}
}

reserveFields(Holding, 4);
