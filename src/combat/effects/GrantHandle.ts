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

/** A number of stacks that all give the same modifiers. */
export type StackGroup = [modifiers: ResolvedModifiers, stacks: number];

function areSame(a: readonly StackGroup[], b: readonly StackGroup[]): boolean {
	return a.size() === b.size() && a.every(([modifiers, stacks], at) => modifiers === b[at][0] && stacks === b[at][1]);
}

/**
 * Tracks everything that one effect or equipped item has granted a unit, so that it can all be revoked: tags,
 * immunities, modifiers, an aura, triggers and a shield.
 */
export class GrantHandle implements TriggerSource {
	/** True once the handle is revoked. It is only set if the definition has triggers. */
	public readonly isRevoked?: boolean;
	public readonly damageModifiers?: DamageModifier[];
	/** The modifiers that were not added because the unit lacks their stats. See `retrySkippedModifiers`. */
	public readonly skipped?: ModifierEntry[];
	public readonly stackGroups?: readonly StackGroup[];
	public readonly shield?: Shield;

	/**
	 * Grants the tags, immunities, aura and triggers. `source` is what `Explain` shows as the source of the modifiers.
	 * `holder` is the running effect that owns this handle, and is undefined for an item.
	 */
	public constructor(
		transaction: OpenTransaction,
		private readonly unit: EffectUnit,
		public readonly grants: NamedDefinition & Grants,
		private readonly source: object,
		public readonly holder?: Holder,
	) {
		countTags(transaction, unit, grants, 1);
		if (grants.Aura) transaction.afterCommit(() => unit.world.auras.start(this, unit, grants.Aura!));
		if (!grants.Triggers) return;
		const triggerSources = unit.world.triggerSources;
		if (!triggerSources.has(unit)) transaction.set(triggerSources, unit, []);
		transaction.insert(triggerSources.get(unit)!, this);
		transaction.afterCommit(() => unit.life.watchForTriggers());
	}

	/** Adds `count` more copies of the modifiers. */
	public addStacks(
		transaction: OpenTransaction,
		{ modifiers, damageAndHealModifiers: flowModifiers }: ResolvedModifiers,
		count: number,
	): void {
		for (let left = modifiers.size() + flowModifiers.size() > 0 ? count : 0; left > 0; left--) {
			for (const entry of modifiers) this.addStatModifier(transaction, entry);
			for (const spec of flowModifiers) this.addDamageOrHealModifier(transaction, spec);
		}
	}

	/** Replaces all the modifiers that this handle has granted with the modifiers of `groups`. */
	public setStackGroups(transaction: OpenTransaction, groups: readonly StackGroup[]): void {
		if (this.stackGroups && areSame(this.stackGroups, groups)) return;
		this.removeModifiers(transaction);
		transaction.setField(this as GrantHandle, "damageModifiers", undefined);
		transaction.setField(this as GrantHandle, "skipped", undefined);
		transaction.setField(this as GrantHandle, "stackGroups", groups);
		for (const [modifiers, stacks] of groups) this.addStacks(transaction, modifiers, stacks);
	}

	/**
	 * Creates or refills the shield with `size` points. A shield that already holds at least that much is unchanged.
	 */
	public renewShield(transaction: OpenTransaction, size: number): void {
		const pool = this.shield?.Pool;
		if (size <= (pool?.Get() ?? 0)) return;
		if (pool) {
			pool.SetMax(size);
			return pool.Fill();
		}
		const shield: Shield = this.unit.shields.add({ Amount: size }, () => this.shield && this.holder!.Destroy());
		transaction.setField(this as GrantHandle, "shield", shield);
	}

	/** Adds the skipped modifiers whose stats the unit can now gain, after the unit is bound to a new Humanoid. */
	public retrySkippedModifiers(transaction: OpenTransaction): void {
		for (const entry of this.skipped?.filter(({ stat }) => this.baseFor(stat) !== undefined) ?? []) {
			transaction.remove(this.skipped!, entry);
			this.addStatModifier(transaction, entry);
		}
	}

	/** Restores the `Uses` of every damage and heal modifier that this handle has granted. */
	public renewUses(transaction: OpenTransaction): void {
		if (this.damageModifiers) for (const modifier of this.damageModifiers) modifier.renew(transaction);
	}

	public revoke(transaction: OpenTransaction): void {
		const shield = this.shield;
		this.removeModifiers(transaction);
		countTags(transaction, this.unit, this.grants, -1);
		if (this.grants.Triggers) this.removeTriggers(transaction);
		if (this.grants.Aura) transaction.afterCommit(() => this.unit.world.auras.stop(this));
		if (!shield) return;
		transaction.setField(this as GrantHandle, "shield", undefined);
		shield.Destroy();
	}

	private removeTriggers(transaction: OpenTransaction): void {
		const [unit, triggerSources] = [this.unit, this.unit.world.triggerSources];
		transaction.setField(this as GrantHandle, "isRevoked", true);
		// If the unit is being destroyed, the world has already dropped the unit's list.
		const list = triggerSources.get(unit) ?? [];
		if (list.size() > 1) transaction.remove(list, this);
		else transaction.set(triggerSources, unit, undefined);
	}

	private removeModifiers(transaction: OpenTransaction): void {
		this.unit.Stats.removeModifiers(this.source);
		if (this.damageModifiers) for (const modifier of this.damageModifiers) modifier.setOn(transaction, false);
	}

	private addDamageOrHealModifier(transaction: OpenTransaction, spec: DamageOrHealModifierSpec): void {
		if (!this.damageModifiers) transaction.setField(this as GrantHandle, "damageModifiers", []);
		transaction.insert(this.damageModifiers!, addDamageModifier(transaction, this.unit, spec, this.holder));
	}

	private addStatModifier(transaction: OpenTransaction, entry: ModifierEntry): void {
		const [unit, stat] = [this.unit, entry.stat];
		if (!unit.Stats.stats.has(stat)) {
			const base = this.baseFor(stat);
			if (base === undefined) {
				if (!this.skipped) transaction.setField(this as GrantHandle, "skipped", []);
				transaction.insert(this.skipped!, entry);
				return warnIfMisspelt(unit, "stat", stat);
			}
			unit.Stats.implyStat(stat, base);
			transaction.queueWrite(KEYS.Passing.of(stat), stat);
		}
		unit.Stats.addModifier(stat, entry.spec, this.source, this.holder);
	}

	/**
	 * Returns the base value with which the unit can gain a stat that it lacks, or undefined if it cannot. A unit can
	 * gain a stat that combat reads, or a stat that its Humanoid follows, such as the walk speed.
	 */
	private baseFor(stat: string): number | undefined {
		const [builtIn, humanoid] = [combatStat(stat), this.unit.life.externalCopy];
		return builtIn ? builtIn.neutral : humanoid ? humanoid.baseFor(stat) : undefined;
	}
}

reserveFields(GrantHandle, 4);
