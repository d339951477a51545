//!native
//!optimize 2
import { createInternalSheet, type InternalSheet } from "../../stats/internalApi";
import type { Modifier, ModifierSet } from "../../stats/types";
import { type Layout, loadOptionsIn, nameShape } from "../../stats/shared";
import { defineLazyMembers } from "../../support/adapter";
import { type Check, enforce, flag, positive, record, satisfying, text } from "../../support/checks";
import { atLeastZero, nonNegative } from "../../support/checks";
import { fail } from "../../support/errors";
import { failForDot, requireColon } from "../../support/requireColon";
import type { Connection } from "../../support/Subscription";
import { deepCopy } from "../../support/tables";
import { HumanoidBinding } from "../characters/HumanoidBinding";
import { restoreInherited } from "../characters/Movement";
import { type AttackerLog, attackersWithin } from "../damage/attackers";
import type { AttackerSnapshot } from "../damage/DamageUnit";
import { addDamageModifier, type DamageModifier } from "../damage/DamageModifier";
import { Hooks } from "../damage/Hooks";
import { Shields } from "../damage/Shields";
import { idOf } from "../definitions/ids";
import { countShape, fractionShape } from "../definitions/amountShapes";
import { damageModifierShape, direction } from "../definitions/modifierShapes";
import { anyEffect, idShape, CODE_REFERENCES } from "../definitions/references";
import { EQUIP_FIELDS } from "../definitions/shapes";
import { Effects } from "../effects/Effects";
import { UNIT_TAG } from "../published/keys";
import { toDefinitionList, loadOptionsShape } from "../saves/DefinitionIndex";
import { persistingOn } from "../saves/effects";
import { savedUnitShape } from "../saves/format";
import { Progress } from "../saves/Progress";
import type { SkillUnit } from "../skills/SkillUnit";
import { PredictionAnswers } from "../skills/PredictionAnswers";
import { Inventory } from "../skills/Inventory";
import { Equipment } from "../skills/Equipment";
import { predictionKeyIn } from "../skills/remoteArguments";
import { Skills } from "../skills/Skills";
import { useOn, whyNotUse } from "../skills/using";
import type { AnyUnit, HumanoidOptions, Shield, ShieldSpec, Unit, UnitOptions } from "../types";
import type { Cue } from "../types/cues";
import type { DamageModifierSpec, Direction, Hook, Phase } from "../types/damage";
import type { ActiveEffect, Effect, EffectOptions } from "../types/effects";
import type { LoadOptions, SavedUnit } from "../types/saves";
import type { Cast, EquipOptions, Item, Refusal, Skill, SkillUse } from "../types/skills";
import { checkOutsideBatch, checkUnit } from "../units/BaseUnit";
import { Life } from "../units/Life";
import { clearInherited, clearTransientState } from "../units/transientState";
import { countTags, holdTag, immunityTo } from "../units/tagging";
import { areAllies, joinTeam } from "../units/teams";
import type { World } from "./CombatWorld";

const wholeNumber = satisfying("a whole number", (value) => typeIs(value, "number") && value % 1 === 0);
const anyHumanoid = satisfying("a Humanoid", (value) => typeIs(value, "Instance") && value.IsA("Humanoid"));
const definitionOrId = satisfying("a definition or its id", (value) => typeIs(idOf(value as string), "string"));
const effectOptionsShape = record({ Duration: positive, Stacks: countShape, Magnitude: nonNegative });
const shieldShape = record({ Amount: positive, Duration: positive, Name: nameShape }, ["Amount"]);
const equipOptionsShape = record(EQUIP_FIELDS);
const humanoidOptionsShape = record({ KeepHealthScript: flag });

/** Implements the public `Unit`. Each method validates its arguments and delegates to the part that owns the state. */
export class CombatUnit implements SkillUnit {
	public Stats!: InternalSheet;
	public readonly life: Life = new Life(this);
	public readonly team: string | false = false;
	// These members are created on first use. See the `defineLazyMembers` call at the end of this file.
	declare public readonly tags: ReadonlyMap<string, number>;
	declare public readonly hooks: Hooks;
	declare public readonly damageModifiers: DamageModifier[];
	declare public readonly attackerSnapshot: AttackerSnapshot;
	declare public readonly shields: Shields;
	declare public readonly attackers: AttackerLog;
	declare public readonly effects: Effects;
	declare public readonly skills: Skills;
	declare public readonly equipment: Equipment;
	declare public readonly inventory: Inventory;
	declare public readonly answers: PredictionAnswers;
	declare public readonly progress: Progress;
	declare public readonly Damaged: AnyUnit["Damaged"];
	declare public readonly Healed: AnyUnit["Healed"];
	declare public readonly Died: AnyUnit["Died"];
	declare public readonly Revived: AnyUnit["Revived"];
	declare public readonly EffectApplied: AnyUnit["EffectApplied"];
	declare public readonly EffectRemoved: AnyUnit["EffectRemoved"];
	declare public readonly SkillUsed: AnyUnit["SkillUsed"];
	declare public readonly CastEnded: AnyUnit["CastEnded"];

	public constructor(
		public readonly world: World,
		public readonly Instance: Instance,
		public readonly serial: number,
		layout: Layout,
		options: UnitOptions,
	) {
		const { Bases, Modifiers } = options;
		createInternalSheet(Instance, layout, { Clock: world.clock, Bases, Modifiers }, (sheet, transaction) => {
			// This callback runs in the sheet's first transaction, so a unit that fails to build leaves nothing behind.
			this.Stats = sheet;
			restoreInherited(transaction, Instance);
			clearInherited(transaction, sheet);
			for (const item of options.Equipment ?? []) this.equipment.equip(item);
			if (options.Tags ?? options.Immunities) countTags(transaction, this, options, 1);
			if (options.Skills) this.skills.setStarting(options.Skills);
			if (options.Team !== undefined) joinTeam(this, options.Team);
		});
		this.life.initialize();
	}

	public IsDead(): boolean {
		this.life.health.sync();
		return this.life.isDead === true;
	}

	public Kill(killer?: AnyUnit): void {
		checkOutsideBatch(this, "kill it");
		this.life.kill(killer === undefined ? undefined : checkUnit<SkillUnit>(this.world, killer, "Kill: killer"));
	}

	public Revive(fraction = 1): boolean {
		this.check("Revive", fractionShape, fraction, "fraction");
		checkOutsideBatch(this, "revive it");
		if (!this.IsDead()) return false;
		this.life.revive(fraction);
		return true;
	}

	public IsDestroyed(): boolean {
		return this.life.isDestroyed === true;
	}

	public IsEnemy(other: AnyUnit): boolean {
		return !areAllies(this, checkUnit<SkillUnit>(this.world, other, "IsEnemy: other"));
	}

	public GetAttackers(seconds: number): Unit[] {
		enforce("GetAttackers", atLeastZero, seconds, "seconds");
		return attackersWithin(this, seconds);
	}

	public GetTeam(): string | undefined {
		return this.team === false ? undefined : this.team;
	}

	public SetTeam(team: string | undefined): void {
		if (team !== undefined) this.check("SetTeam", text, team, "team");
		joinTeam(this, team);
	}

	public HasTag(tag: string): boolean {
		return this.tags.has(tag);
	}

	public AddTag(tag: string): Modifier {
		this.check("AddTag", idShape, tag, "tag");
		return holdTag(this, tag);
	}

	public AddImmunity(tag: string): Modifier {
		this.check("AddImmunity", text, tag, "tag");
		return this.AddTag(immunityTo(tag));
	}

	public AddDamageModifier(spec: DamageModifierSpec): Modifier {
		this.check("AddDamageModifier", damageModifierShape, spec, "modifier");
		return this.Stats.transact((transaction) =>
			addDamageModifier(transaction, this, { ...spec, If: deepCopy(spec.If) }),
		);
	}

	public AddShield(spec: ShieldSpec): Shield {
		this.check("AddShield", shieldShape, spec, "shield");
		return this.shields.add(spec);
	}

	public AddHook(side: Direction, phase: Phase, hook: Hook): Connection {
		this.check("AddHook", direction, side, "direction");
		this.world.hasHooks = true;
		return this.hooks.add(phase, hook, side);
	}

	public ApplyEffect(effect: Effect, source?: AnyUnit, options?: EffectOptions): ActiveEffect | undefined {
		enforce("ApplyEffect", anyEffect, effect, "effect");
		if (options !== undefined) enforce("ApplyEffect", effectOptionsShape, options, "options");
		const caster =
			source === undefined ? undefined : checkUnit<SkillUnit>(this.world, source, "ApplyEffect: source");
		return this.effects.apply(effect, caster, options);
	}

	public RemoveEffect(effect: Effect | string): number {
		enforce("RemoveEffect", definitionOrId, effect, "effect");
		const id = idOf(effect);
		return this.effects.remove(({ Id }) => Id === id);
	}

	public Dispel(tag: string, limit?: number): number {
		enforce("Dispel", text, tag, "tag");
		if (limit !== undefined) enforce("Dispel", countShape, limit, "limit");
		return this.effects.dispel(tag, limit);
	}

	public GetEffects(): ActiveEffect[] {
		return table.clone(this.effects.index.list);
	}

	public GetStacks(effect: Effect | string): number {
		enforce("GetStacks", definitionOrId, effect, "effect");
		return this.effects.countStacks(idOf(effect));
	}

	public AddSkill(skill: Skill): void {
		this.check("AddSkill", CODE_REFERENCES.skill, skill, "skill");
		this.skills.set(skill.Id, skill);
	}

	public RemoveSkill(skill: Skill | string): void {
		this.check("RemoveSkill", definitionOrId, skill, "skill");
		if (this.skills.get(idOf(skill))) this.skills.set(idOf(skill), undefined);
	}

	public UseSkill(skill: Skill | string, target?: unknown, options?: unknown): SkillUse {
		if (!typeIs(this, "table") || getmetatable(this) === undefined) failForDot("UseSkill");
		const knownSkill = this.skills.get(idOf(skill));
		const use = useOn(this, knownSkill, target, options);
		const key = options === undefined ? undefined : predictionKeyIn(options);
		if (key !== undefined) this.answers.publish(key, knownSkill, use);
		return use;
	}

	public CheckSkill(skill: Skill | string, target?: unknown, options?: unknown): Refusal | undefined {
		return whyNotUse(this, this.skills.get(idOf(skill)), target, options);
	}

	public GetCast(): Cast | undefined {
		return this.world.casts.get(this)?.publicCast;
	}

	public Release(): boolean {
		checkOutsideBatch(this, "release its skill");
		return this.world.casts.get(this)?.release() === true;
	}

	public Interrupt(): boolean {
		checkOutsideBatch(this, "interrupt it");
		const cast = this.world.casts.get(this);
		cast?.interrupt();
		return cast !== undefined;
	}

	public GetCooldown(skill: Skill | string): number {
		enforce("GetCooldown", definitionOrId, skill, "skill");
		return this.skills.cooldownOf("Skill", idOf(skill));
	}

	public SetCooldown(skill: Skill | string, seconds: number): void {
		this.check("SetCooldown", CODE_REFERENCES.skillId, skill, "skill");
		this.check("SetCooldown", nonNegative, seconds, "seconds");
		this.skills.setCooldown("Skill", idOf(skill), seconds);
	}

	public GetSkills(): Skill[] {
		return this.skills.list();
	}

	public Equip(item: Item, options: EquipOptions = {}): Item | undefined {
		this.check("Equip", CODE_REFERENCES.item, item, "item");
		this.check("Equip", equipOptionsShape, options, "options");
		return this.equipment.equip(item, options);
	}

	public Unequip(slot: string): Item | undefined {
		this.check("Unequip", text, slot, "slot");
		return this.equipment.set(slot, undefined);
	}

	public GetEquipped(slot: string): Item | undefined {
		return this.equipment.get(slot)?.item;
	}

	public GetRolls(slot: string): ModifierSet | undefined {
		return this.equipment.get(slot)?.rolls;
	}

	public AddItem(item: Item, added = 1): void {
		this.check("AddItem", CODE_REFERENCES.item, item, "item");
		this.check("AddItem", wholeNumber, added, "count");
		this.inventory.add(item, added);
	}

	public GetItemCount(item: Item | string): number {
		return this.inventory.countOf(idOf(item));
	}

	public GetItems(): Item[] {
		return this.inventory.list();
	}

	public UseItem(item: Item | string, target?: unknown, options?: unknown): SkillUse {
		const held = this.inventory.get(idOf(item));
		return useOn(this, held?.Actions ? held : undefined, target, options);
	}

	public Save(): SavedUnit {
		return this.progress.save();
	}

	public Load(saved: SavedUnit, loadOptions?: LoadOptions): void {
		const options = loadOptionsIn(loadOptions);
		const subject = `${this.Instance.GetFullName()}, Load`;
		enforce(subject, savedUnitShape, saved, "saved");
		enforce(subject, loadOptionsShape, options, "options");
		this.progress.load(saved, toDefinitionList(options.Definitions), options.Elapsed ?? 0);
	}

	public PlayCue(cue: Cue | string, data?: unknown): void {
		enforce("PlayCue", CODE_REFERENCES.cue, cue, "cue");
		// Send the cues that the combat rules have already queued first, to keep the cues in order.
		this.world.events.drain();
		this.world.cues.send(this, cue, data);
	}

	public BindHumanoid(givenHumanoid?: Humanoid, options: HumanoidOptions = {}): Connection {
		const humanoid = givenHumanoid ?? this.Instance.FindFirstChildOfClass("Humanoid");
		this.check("BindHumanoid", anyHumanoid, humanoid, "humanoid");
		this.check("BindHumanoid", humanoidOptionsShape, options, "options");
		checkOutsideBatch(this, "bind a Humanoid");
		if (this.life.externalCopy) this.life.externalCopy.release();
		const { connection } = new HumanoidBinding(this, humanoid!, options);
		if (this.life.isDestroyed) return connection;
		this.Stats.transact((transaction) => {
			for (const { grantHandle } of this.equipment.list()) grantHandle.retrySkippedModifiers(transaction);
			for (const { grantHandle } of this.effects.index.list) grantHandle!.retrySkippedModifiers(transaction);
		}, true);
		return connection;
	}

	public Destroy(): void {
		this.dispose(true);
	}

	/**
	 * Destroys the unit. If `mayKeepCues` is true, the unit's last one-shot cues stay on the instance, because a cue
	 * such as a killing blow's may not have replicated to clients yet.
	 */
	public dispose(mayKeepCues: boolean): void {
		const { life, world } = this;
		if (life.isDestroyed) return;
		// A hook may destroy the unit in the middle of a batch, and the events so far must still be dispatched.
		world.events.drain();
		// A trigger may have destroyed the unit during the drain.
		if (this.IsDestroyed()) return;
		life.markDestroyed();
		if (!persistingOn(this).isEmpty()) this.progress.captureFinalSave();
		world.units.delete(this.Instance);
		world.space.onUnitRemoved(this);
		world.triggerSources.delete(this);
		world.casts.get(this)?.interrupt();
		if (life.externalCopy) life.externalCopy.release();
		this.effects.remove(() => true);
		for (const { grantHandle } of this.equipment.list()) world.auras.stop(grantHandle);
		for (const modifier of table.clone(this.damageModifiers)) modifier.Destroy();
		this.shields.clear();
		this.hooks.clear();
		world.events.drain();

		const keepsCues = world.cues.removeUnit(this) && mayKeepCues;
		// Destroy the sheet first. Otherwise the sheet would treat the clearing as an external edit and undo it.
		this.Stats.Destroy();
		clearTransientState(this.Instance, keepsCues);
		if (!keepsCues) this.Instance.RemoveTag(UNIT_TAG);
		world.signals.onUnitRemoved(this);
	}

	public onDeath(): void {
		this.world.casts.get(this)?.interrupt();
		for (const running of table.clone(this.effects.index.list)) if (!running.effect.Persists) running.Destroy();
	}

	/** Throws if the unit has been destroyed or if an argument is invalid. */
	private check(method: string, check: Check, value: unknown, path: string): void {
		if (this.life.isDestroyed) fail(`${this.Instance.GetFullName()}: cannot call ${method} after Destroy`);
		enforce(() => `${this.Instance.GetFullName()}, ${method}`, check, value, path);
	}
}

defineLazyMembers(CombatUnit, {
	tags: () => new Map(),
	hooks: () => new Hooks(),
	damageModifiers: () => [],
	attackerSnapshot: (unit) => ({ stats: unit.Stats.values, modifiers: unit.damageModifiers }),
	shields: (unit) => new Shields(unit),
	attackers: () => [],
	effects: (unit) => new Effects(unit),
	skills: (unit) => new Skills(unit),
	equipment: (unit) => new Equipment(unit),
	inventory: (unit) => new Inventory(unit),
	answers: (unit) => new PredictionAnswers(unit),
	progress: (unit) => new Progress(unit),
	Damaged: (unit) => unit.world.signals.of(unit).Damaged,
	Healed: (unit) => unit.world.signals.of(unit).Healed,
	Died: (unit) => unit.world.signals.of(unit).Died,
	Revived: (unit) => unit.world.signals.of(unit).Revived,
	EffectApplied: (unit) => unit.world.signals.of(unit).EffectApplied,
	EffectRemoved: (unit) => unit.world.signals.of(unit).EffectRemoved,
	SkillUsed: (unit) => unit.world.signals.of(unit).SkillUsed,
	CastEnded: (unit) => unit.world.signals.of(unit).CastEnded,
});
requireColon(CombatUnit, ["UseSkill"]);
