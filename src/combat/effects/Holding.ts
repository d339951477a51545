//!native
//!optimize 2
import type { ModifierOrigin, OpenChange } from "../../stats/door";
import { entriesOf, type ModifierEntry } from "../../stats/vocabulary";
import { reserveFields } from "../../support/adapter";
import { oncePer } from "../../support/remembering";
import type { Combatant } from "../damage/Combatant";
import type { DamageModifier, Giver } from "../damage/DamageModifiers";
import { combatStat } from "../definitions/combatStats";
import { KEYS } from "../published/keys";
import type { DamageModifierSpec } from "../types/damage";
import type { Grants } from "../types/effects";
import { warnIfMisspelt } from "../units/misspellings";

const modifiersIn = oncePer(entriesOf);

type Holder = ModifierOrigin & Giver;

/** What one effect or piece of equipment has given a unit, so that it can be taken back. */
export class Holding {
	private damageModifiers?: DamageModifier[];
	/** Modifiers of stats that the unit lacks. */
	private skipped?: ModifierEntry[];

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

	/** Gives the skipped modifiers that the unit's new body has a use for. */
	public retry(change: OpenChange): void {
		for (const entry of this.skipped?.filter(({ stat }) => this.baseFor(stat) !== undefined) ?? []) {
			change.remove(this.skipped!, entry);
			this.modify(change, entry);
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
		const modifier = this.unit.damageModifiers.add(change, spec, holder);
		change.insert((this.damageModifiers ??= []), modifier);
	}

	private modify(change: OpenChange, entry: ModifierEntry): void {
		const [unit, stat] = [this.unit, entry.stat];
		if (!unit.Stats.stats.has(stat)) {
			const base = this.baseFor(stat);
			if (base === undefined) {
				change.insert((this.skipped ??= []), entry);
				return warnIfMisspelt(unit, "stat", stat);
			}
			unit.Stats.implyStat(stat, base);
			change.publish(KEYS.Passing.of(stat), stat);
		}
		unit.Stats.addModifier(stat, entry.spec, this.source, this.holder);
	}

	/** A unit gains a stat that it lacks if combat reads it, or its body follows it. */
	private baseFor(stat: string): number | undefined {
		const [read, body] = [combatStat(stat), this.unit.life.mirror];
		return read ? read.neutral : body ? body.baseFor(stat) : undefined;
	}
}

reserveFields(Holding, 4);
