import { onUndo, transact } from "../../stats/changes";
import type { Layout } from "../../stats/definitions";
import { findPool } from "../../stats/pools/membership";
import type { SheetPool } from "../../stats/pools/SheetPool";
import { nameShape } from "../../stats/shapes";
import type { SheetOwner } from "../../stats/state";
import { Sheet } from "../../stats/StatSheet";
import type { Modifier } from "../../stats/types";
import { type Check, enforce, flag, positive, record, satisfying, text, wholeBetween } from "../../support/checks";
import { fail } from "../../support/errors";
import { defineLazyMembers } from "../../support/lazyMembers";
import { LazySignal } from "../../support/LazySignal";
import type { Connection } from "../../support/Subscription";
import { requireColon } from "../../support/requireColon";
import { HumanoidBinding } from "../characters/HumanoidBinding";
import { type CueOutbox, sendCue } from "../readers/CueOutbox";
import type { Cue } from "../types/cues";
import { DamageModifier } from "../damage/damageModifiers";
import { areNeutral } from "../damage/formulas";
import { addHook } from "../damage/hooks";
import type { DamageModifierSpec, Direction, Hook, Phase } from "../types/damage";
import { idOf } from "../definitions";
import { applyEffect, dispel, removeEffects } from "../effects/effects";
import type { RunningEffect } from "../effects/RunningEffect";
import type { Effect } from "../types/effects";
import { grantTags } from "../effects/Holding";
import { kill, markDead, revive } from "../units/Life";
import { clearPassingState } from "../units/passingState";
import { damageModifierShape, direction, idShape, IN_CODE, SHIELD_FIELDS } from "../definitions/shapes";
import { addShield } from "../damage/Shields";
import { countItem, setSlot, slotOf } from "../skills/equipment";
import type { Item, Refusal, Skill, SkillUse } from "../types/skills";
import { cooldownKey, setSkill, timeLeft, use, whyRefused } from "../skills/using";
import {
	checkOutsideBatch,
	checkUnit,
	publishLater,
	UNIT_TAG,
	unitKey,
	type UnitSignal,
	type UnitState,
	type WorldState,
} from "../units/Fighter";
import { hasTag, holdTag, immunityTo } from "../units/Tags";
import type { HumanoidOptions, Shield, ShieldSpec, UnitOptions } from "../types";

const count = wholeBetween(1, math.huge);
const fraction = satisfying(
	"a number above 0 and at most 1",
	(value) => typeIs(value, "number") && value > 0 && value <= 1,
);
const wholeNumber = satisfying("a whole number", (value) => typeIs(value, "number") && value % 1 === 0);
const anyHumanoid = satisfying("a Humanoid", (value) => typeIs(value, "Instance") && value.IsA("Humanoid"));
const named = satisfying("a definition or its id", (value) => typeIs(idOf(value as string), "string"));
const effectOptionsShape = record({ Duration: positive, Stacks: count });
const shieldShape = record({ ...SHIELD_FIELDS, Name: nameShape }, ["Amount"]);
const humanoidOptionsShape = record({ KeepHealthScript: flag });

/** The methods of `Unit`. They check their arguments, and leave the work to the files beside this one. */
export class CombatUnit implements UnitState, SheetOwner {
	public readonly Stats: Sheet;
	public readonly health: SheetPool;
	public readonly neutralStats: object | false;
	public isDead = false;
	public isDestroyed = false;
	public team: UnitState["team"] = false;
	public tags: UnitState["tags"] = false;
	public hooks: UnitState["hooks"] = false;
	public damageModifiers: UnitState["damageModifiers"] = false;
	public humanoid: UnitState["humanoid"] = false;
	public signals: UnitState["signals"] = false;
	public effects: UnitState["effects"];
	public shields: UnitState["shields"];
	public skills: UnitState["skills"];
	public equipment: UnitState["equipment"];
	public items: UnitState["items"];
	public cues?: CueOutbox;

	public constructor(
		public readonly world: WorldState,
		public readonly Instance: Instance,
		/** Its place in the order of `GetUnits`. */
		public readonly serial: number,
		layout: Layout,
		options: UnitOptions,
	) {
		const sheetOptions = { Clock: world.clock, Bases: options.Bases, Modifiers: options.Modifiers };
		this.Stats = new Sheet(Instance, layout, sheetOptions, (sheet) => {
			// The rest is part of the sheet's first change, so that a unit which is refused leaves nothing behind.
			(this as { Stats: Sheet }).Stats = sheet;
			clearPassingState(this, true);
			for (const item of options.Equipment ?? []) setSlot(this, slotOf(item), item);
			grantTags(this, options);
			for (const skill of options.Skills ?? []) setSkill(this, skill.Id, skill);
			if (options.Team !== undefined) this.SetTeam(options.Team);
		});
		this.health = findPool(this.Stats, "Health")!;
		this.neutralStats = areNeutral(layout.stats, world.formulas) && layout.stats;
		this.Stats.owner = this;
		if (this.health.value === this.health.min) markDead(this);
		world.units.set(Instance, this);
		Instance.AddTag(UNIT_TAG);
	}

	public IsDead(): boolean {
		this.health.catchUp();
		return this.isDead;
	}

	public Kill(killer?: UnitState): void {
		checkOutsideBatch(this, "kill it");
		kill(this, killer === undefined ? undefined : checkUnit(this.world, killer, "Kill: killer"));
	}

	public Revive(share = 1): boolean {
		this.check("Revive", fraction, share, "fraction");
		checkOutsideBatch(this, "revive it");
		return this.IsDead() && revive(this, share);
	}

	public GetTeam(): string | undefined {
		return this.team === false ? undefined : this.team;
	}

	public SetTeam(team: string | undefined): void {
		if (team !== undefined) this.check("SetTeam", text, team, "team");
		transact(this.Stats, () => {
			const previous = this.team;
			onUndo(this.Stats, () => (this.team = previous));
			this.team = team ?? false;
			publishLater(this, unitKey("Team"), () => this.GetTeam());
		});
	}

	public HasTag(tag: string): boolean {
		return hasTag(this, tag);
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
		return transact(this.Stats, () => new DamageModifier(this, table.clone(spec)));
	}

	public AddShield(spec: ShieldSpec): Shield {
		this.check("AddShield", shieldShape, spec, "shield");
		return addShield(this, spec);
	}

	public AddHook(side: Direction, phase: Phase, hook: Hook): Connection {
		this.check("AddHook", direction, side, "direction");
		return addHook(this, phase, hook, side);
	}

	public ApplyEffect(
		effect: Effect,
		source?: UnitState,
		options: { Duration?: number; Stacks?: number } = {},
	): RunningEffect | undefined {
		enforce("ApplyEffect", IN_CODE.effect, effect, "effect");
		enforce("ApplyEffect", effectOptionsShape, options, "options");
		if (source !== undefined) checkUnit(this.world, source, "ApplyEffect: source");
		return applyEffect(this, effect, source, options.Stacks, options.Duration);
	}

	public RemoveEffect(effect: Effect | string): number {
		enforce("RemoveEffect", named, effect, "effect");
		return removeEffects(this, ({ Id }) => Id === idOf(effect));
	}

	public Dispel(tag: string, limit?: number): number {
		enforce("Dispel", text, tag, "tag");
		if (limit !== undefined) enforce("Dispel", count, limit, "limit");
		return dispel(this, tag, limit);
	}

	public GetEffects(): RunningEffect[] {
		return table.clone(this.effects ?? []);
	}

	public GetStacks(effect: Effect | string): number {
		enforce("GetStacks", named, effect, "effect");
		return this.GetEffects().reduce((sum, { Id, Stacks }) => (Id === idOf(effect) ? sum + Stacks : sum), 0);
	}

	public AddSkill(skill: Skill): void {
		this.check("AddSkill", IN_CODE.skill, skill, "skill");
		setSkill(this, skill.Id, skill);
	}

	public RemoveSkill(skill: Skill | string): void {
		this.check("RemoveSkill", named, skill, "skill");
		if (this.skills?.has(idOf(skill))) setSkill(this, idOf(skill), undefined);
	}

	public UseSkill(skill: Skill | string, target?: unknown): SkillUse {
		return use(this, this.skills?.get(idOf(skill)), target);
	}

	public CheckSkill(skill: Skill | string, target?: unknown): Refusal | undefined {
		return whyRefused(this, this.skills?.get(idOf(skill)), target);
	}

	public GetCooldown(skill: Skill | string): number {
		enforce("GetCooldown", named, skill, "skill");
		return timeLeft(this, cooldownKey("Skill", idOf(skill)));
	}

	public Equip(item: Item): Item | undefined {
		this.check("Equip", IN_CODE.item, item, "item");
		return setSlot(this, slotOf(item), item);
	}

	public Unequip(slot: string): Item | undefined {
		this.check("Unequip", text, slot, "slot");
		return setSlot(this, slot, undefined);
	}

	public GetEquipped(slot: string): Item | undefined {
		return this.equipment?.get(slot);
	}

	public AddItem(item: Item, added = 1): void {
		this.check("AddItem", IN_CODE.item, item, "item");
		this.check("AddItem", wholeNumber, added, "count");
		countItem(this, item, added);
	}

	public GetItemCount(item: Item | string): number {
		return this.items?.get(idOf(item))?.count ?? 0;
	}

	public UseItem(item: Item | string, target?: unknown): SkillUse {
		const held = this.items?.get(idOf(item))?.item;
		return use(this, held?.Actions ? held : undefined, target);
	}

	public PlayCue(cue: Cue | string, data: unknown): void {
		enforce("PlayCue", IN_CODE.cue, cue, "cue");
		sendCue(this, cue, data);
	}

	public BindHumanoid(given?: Humanoid, options: HumanoidOptions = {}): Connection {
		const humanoid = given ?? this.Instance.FindFirstChildOfClass("Humanoid");
		this.check("BindHumanoid", anyHumanoid, humanoid, "humanoid");
		this.check("BindHumanoid", humanoidOptionsShape, options, "options");
		checkOutsideBatch(this, "bind a Humanoid");
		if (this.humanoid) this.humanoid.connection.Disconnect();
		return new HumanoidBinding(this, humanoid!, options).connection;
	}

	public Destroy(): void {
		this.dispose(this.cues !== undefined);
	}

	/** Its last one-shot cues, such as a killing blow's, may still be on their way to clients. */
	public dispose(keepsCues: boolean): void {
		if (this.isDestroyed) return;
		this.isDestroyed = true;
		this.world.units.delete(this.Instance);
		if (this.humanoid) this.humanoid.connection.Disconnect();
		removeEffects(this, () => true);
		for (const modifier of this.damageModifiers || []) modifier.Destroy();
		for (const [, remove] of table.clone(this.shields ?? new Map<SheetPool, () => void>())) remove();
		this.cues?.destroy();
		this.hooks = false;
		// First, or the sheet would take the clearing for an edit and undo it.
		this.Stats.Destroy();
		clearPassingState(this, !keepsCues);
		if (!keepsCues) this.Instance.RemoveTag(UNIT_TAG);
		if (this.signals) for (const [, signal] of pairs(this.signals)) signal.destroy();
	}

	public onStatsPublished(): void {
		if (this.humanoid) this.humanoid.push();
	}

	public onPoolPublished(pool: SheetPool): void {
		if (pool !== this.health) return;
		if (this.humanoid) this.humanoid.push();
		if (pool.value === pool.min) kill(this);
	}

	public onPoolEmptied(pool: SheetPool): void {
		this.shields?.get(pool)?.();
	}

	public getSignal(name: UnitSignal): LazySignal<unknown[]> {
		const signals = (this.signals ||= {});
		const signal = (signals[name] ??= new LazySignal(name === "Died" ? () => this.health.watch() : undefined));
		if (this.isDestroyed) signal.destroy();
		return signal;
	}

	private check(method: string, check: Check, value: unknown, path: string): void {
		if (this.isDestroyed) fail(`${this.Instance.GetFullName()}: cannot call ${method} after Destroy`);
		enforce(() => `${this.Instance.GetFullName()}, ${method}`, check, value, path);
	}
}

const signalGetters: Record<string, (unit: CombatUnit) => unknown> = {};
for (const name of ["Damaged", "Healed", "Died", "Revived", "EffectApplied", "EffectRemoved"] as const) {
	signalGetters[name] = (unit) => unit.getSignal(name);
}
defineLazyMembers(CombatUnit, signalGetters);
requireColon(CombatUnit);
