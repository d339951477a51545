//!native
//!optimize 2
import type { ModifierOrigin, OpenTransaction } from "../../stats/internalApi";
import type { ModifierEntry } from "../../stats/shared";
import { reserveFields } from "../../support/adapter";
import {
	addDamageModifier,
	type DamageModifier,
	type DamageOrHealModifierSpec,
	type ModifierOwner,
} from "../damage/DamageModifier";
import { combatStat } from "../definitions/combatStats";
import { KEYS } from "../published/keys";
import type { Shield } from "../types";
import type { Grants } from "../types/effects";
import { warnIfMisspelt } from "../units/misspellings";
import type { TriggerSource, NamedDefinition } from "../units/triggerQueueing";
import { countTags } from "../units/tagging";
import type { EffectUnit } from "./Effects";
import type { ResolvedModifiers } from "./resolvedModifiers";

type Holder = ModifierOrigin & ModifierOwner;

/** So many stacks with these numbers. */
export type StackGroup = [gifts: ResolvedModifiers, stacks: number];

function areSame(a: readonly StackGroup[], b: readonly StackGroup[]): boolean {
	return a.size() === b.size() && a.every(([gifts, stacks], at) => gifts === b[at][0] && stacks === b[at][1]);
}

/** What one effect or piece of equipment has given a unit, so that it can be taken back. */
export class GrantHandle implements TriggerSource {
	/** Only if it has triggers. */
	public readonly isRevoked?: boolean;
	public readonly damageModifiers?: DamageModifier[];
	/** Modifiers of stats that the unit lacks. */
	public readonly skipped?: ModifierEntry[];
	public readonly stackGroups?: readonly StackGroup[];
	public readonly shield?: Shield;

	/** Gives the tags, aura and triggers. `source` is what `Explain` shows. */
	public constructor(
		change: OpenTransaction,
		private readonly unit: EffectUnit,
		public readonly grants: NamedDefinition & Grants,
		private readonly source: object,
		public readonly holder?: Holder,
	) {
		countTags(change, unit, grants, 1);
		if (grants.Aura) change.after(() => unit.world.auras.start(this, unit, grants.Aura!));
		if (!grants.Triggers) return;
		const armed = unit.world.triggerSources;
		if (!armed.has(unit)) change.set(armed, unit, []);
		change.insert(armed.get(unit)!, this);
		change.after(() => unit.life.watchForTriggers());
	}

	/** Gives the modifiers, so many times more. */
	public addStacks(change: OpenTransaction, { modifiers, flowModifiers }: ResolvedModifiers, count: number): void {
		for (let left = modifiers.size() + flowModifiers.size() > 0 ? count : 0; left > 0; left--) {
			for (const entry of modifiers) this.modify(change, entry);
			for (const spec of flowModifiers) this.modifyFlow(change, spec);
		}
	}

	/** Replaces all the modifiers that it has given. */
	public setStackGroups(change: OpenTransaction, portions: readonly StackGroup[]): void {
		if (this.stackGroups && areSame(this.stackGroups, portions)) return;
		this.removeModifiers(change);
		change.setField(this as GrantHandle, "damageModifiers", undefined);
		change.setField(this as GrantHandle, "skipped", undefined);
		change.setField(this as GrantHandle, "stackGroups", portions);
		for (const [gifts, stacks] of portions) this.addStacks(change, gifts, stacks);
	}

	/** Fills its shield to this size, or leaves one that holds more. */
	public renewShield(change: OpenTransaction, size: number): void {
		const pool = this.shield?.Pool;
		if (size <= (pool?.Get() ?? 0)) return;
		if (pool) {
			pool.SetMax(size);
			return pool.Fill();
		}
		const shield: Shield = this.unit.shields.add({ Amount: size }, () => this.shield && this.holder!.Destroy());
		change.setField(this as GrantHandle, "shield", shield);
	}

	/** Gives the skipped modifiers that the unit's new body has a use for. */
	public retry(change: OpenTransaction): void {
		for (const entry of this.skipped?.filter(({ stat }) => this.baseFor(stat) !== undefined) ?? []) {
			change.remove(this.skipped!, entry);
			this.modify(change, entry);
		}
	}

	public renewUses(change: OpenTransaction): void {
		if (this.damageModifiers) for (const modifier of this.damageModifiers) modifier.renew(change);
	}

	public revoke(change: OpenTransaction): void {
		const shield = this.shield;
		this.removeModifiers(change);
		countTags(change, this.unit, this.grants, -1);
		if (this.grants.Triggers) this.removeTriggers(change);
		if (this.grants.Aura) change.after(() => this.unit.world.auras.stop(this));
		if (!shield) return;
		change.setField(this as GrantHandle, "shield", undefined);
		shield.Destroy();
	}

	private removeTriggers(change: OpenTransaction): void {
		const [unit, armed] = [this.unit, this.unit.world.triggerSources];
		change.setField(this as GrantHandle, "isRevoked", true);
		// A unit that is being destroyed has been forgotten already.
		const list = armed.get(unit) ?? [];
		if (list.size() > 1) change.remove(list, this);
		else change.set(armed, unit, undefined);
	}

	private removeModifiers(change: OpenTransaction): void {
		this.unit.Stats.removeModifiers(this.source);
		if (this.damageModifiers) for (const modifier of this.damageModifiers) modifier.setOn(change, false);
	}

	private modifyFlow(change: OpenTransaction, spec: DamageOrHealModifierSpec): void {
		if (!this.damageModifiers) change.setField(this as GrantHandle, "damageModifiers", []);
		change.insert(this.damageModifiers!, addDamageModifier(change, this.unit, spec, this.holder));
	}

	private modify(change: OpenTransaction, entry: ModifierEntry): void {
		const [unit, stat] = [this.unit, entry.stat];
		if (!unit.Stats.stats.has(stat)) {
			const base = this.baseFor(stat);
			if (base === undefined) {
				if (!this.skipped) change.setField(this as GrantHandle, "skipped", []);
				change.insert(this.skipped!, entry);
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

reserveFields(GrantHandle, 4);
