--!strict
-- Types only: worlds, units, and what happens to them.
local attributes = require(script.Parent.attributes)
local definitions = require(script.Parent.definitions)
local stats = require(script.Parent.stats)

type Signal<Args...> = attributes.ReadonlySignal<Args...>
type Connection = attributes.Connection
type Effect = definitions.Effect
type Skill = definitions.Skill
type Item = definitions.Item

type Phase = "Precheck" | "Accuracy" | "Damage" | "Modifiers" | "Finalize"
type Outcome = "Hit" | "Missed" | "Immune" | "Protected" | "Friendly" | "Dead" | "Unable" | "Cancelled"
type Refusal = "Unknown" | "Dead" | "Stunned" | "Cooldown" | "Tags" | "Weapon" | "Target" | "Range" | "Cost"
type StatValues = { [string]: number? }
type Formula = (source: StatValues, target: StatValues) -> number

export type Formulas = {
	HitChance: Formula,
	CriticalChance: Formula,
	CriticalMultiplier: Formula,
	Variance: Formula,
	Defense: Formula,
	Alignment: Formula,
	TypeMultiplier: (source: StatValues, target: StatValues, damageType: string) -> number,
	Lifesteal: Formula,
	Reflection: Formula,
	Luck: (chance: number, roller: StatValues) -> number,
}

export type HitCueData = {
	Outcome: Outcome,
	Dealt: number,
	Absorbed: number,
	Critical: boolean,
	Killed: boolean,
}

export type DamageRequest = {
	Source: UnitMembers?,
	Target: UnitMembers,
	Amount: number | { [string]: number },
	Type: string?,
	Tags: { string }?,
	Unavoidable: boolean?,
	Cue: any,
}

export type Hit = {
	Source: AnyUnit?,
	Target: AnyUnit,
	Cause: string?,
	Tags: { [string]: true? },
	Outcome: Outcome,
	Amounts: { [string]: number },
	Requested: number,
	HitChance: number,
	Critical: boolean,
	AfterDamage: number,
	AfterModifiers: number,
	Absorbed: number,
	Dealt: number,
	Killed: boolean,
	Stolen: number,
	Reflected: number,
}

export type Healing = {
	Source: AnyUnit?,
	Target: AnyUnit,
	Pool: string,
	Amount: number,
	Healed: number,
}

export type ActiveEffect = {
	Id: string,
	Target: AnyUnit,
	Source: AnyUnit?,
	Stacks: number,
	EndsAt: number?,
	IsActive: boolean,
	Destroy: (self: any) -> (),
}

export type SkillUse = {
	Succeeded: boolean,
	Reason: (Refusal | "Chance")?,
	Source: AnyUnit,
	Target: AnyUnit?,
	Hits: { Hit },
}

export type UnitOptions = {
	Team: string?,
	Tags: { string }?,
	Immunities: { string }?,
	Skills: { Skill }?,
	Equipment: { Item }?,
	Bases: { [string]: number }?,
	Modifiers: stats.ModifierSet?,
}

-- All of a unit but its sheet, as Luau does not let a generic type refer to itself with other arguments.
type UnitMembers = {
	Instance: Instance,
	Damaged: Signal<Hit>,
	Healed: Signal<Healing>,
	Died: Signal<AnyUnit?>,
	Revived: Signal<>,
	EffectApplied: Signal<ActiveEffect, number>,
	EffectRemoved: Signal<ActiveEffect>,
	IsDead: (self: any) -> boolean,
	Kill: (self: any, killer: UnitMembers?) -> (),
	Revive: (self: any, fraction: number?) -> boolean,
	GetTeam: (self: any) -> string?,
	SetTeam: (self: any, team: string?) -> (),
	HasTag: (self: any, tag: string) -> boolean,
	AddTag: (self: any, tag: string) -> stats.Modifier,
	AddImmunity: (self: any, tag: string) -> stats.Modifier,
	AddDamageModifier: (self: any, modifier: definitions.DamageModifierSpec) -> stats.Modifier,
	AddShield: (
		self: any,
		shield: { Amount: number, Duration: number?, Name: string? }
	) -> stats.Modifier & { Pool: stats.Pool<number> },
	AddHook: (self: any, direction: "Incoming" | "Outgoing", phase: Phase, hook: (hit: Hit) -> ...any) -> Connection,
	ApplyEffect: (
		self: any,
		effect: Effect,
		source: UnitMembers?,
		options: { Duration: number?, Stacks: number? }?
	) -> ActiveEffect?,
	RemoveEffect: (self: any, effect: Effect | string) -> number,
	Dispel: (self: any, tag: string, limit: number?) -> number,
	GetEffects: (self: any) -> { ActiveEffect },
	GetStacks: (self: any, effect: Effect | string) -> number,
	AddSkill: (self: any, skill: Skill) -> (),
	RemoveSkill: (self: any, skill: Skill | string) -> (),
	UseSkill: (self: any, skill: Skill | string, target: (UnitMembers | Instance)?) -> SkillUse,
	CheckSkill: (self: any, skill: Skill | string, target: (UnitMembers | Instance)?) -> Refusal?,
	GetCooldown: (self: any, skill: Skill | string) -> number,
	Equip: (self: any, item: Item) -> Item?,
	Unequip: (self: any, slot: string) -> Item?,
	GetEquipped: (self: any, slot: string) -> Item?,
	AddItem: (self: any, item: Item, count: number?) -> (),
	GetItemCount: (self: any, item: Item | string) -> number,
	UseItem: (self: any, item: Item | string, target: (UnitMembers | Instance)?) -> SkillUse,
	PlayCue: <Data>(self: any, cue: definitions.Cue<Data>, data: Data) -> (),
	BindHumanoid: (self: any, humanoid: Humanoid?, options: { KeepHealthScript: boolean? }?) -> Connection,
	Destroy: (self: any) -> (),
}

type AnyUnit = UnitMembers & { Stats: stats.StatSheet }

export type Unit<Stat = string, PoolValue = number> = UnitMembers & {
	Stats: stats.StatSheet<Stat, PoolValue>,
}

export type WorldOptions = {
	Clock: any?,
	Seed: number?,
	FriendlyFire: boolean?,
	Formulas: { [string]: (...any) -> number }?,
}

export type CombatWorld = {
	HitResolved: Signal<Hit>,
	Healed: Signal<Healing>,
	Died: Signal<AnyUnit, AnyUnit?>,
	AddUnit: <Stat>(
		self: any,
		instance: Instance,
		definition: stats.StatDefinition<Stat>,
		options: UnitOptions?
	) -> Unit<Stat>,
	GetUnit: (self: any, instance: Instance) -> AnyUnit?,
	GetUnits: (self: any) -> { AnyUnit },
	Damage: (self: any, request: DamageRequest) -> Hit,
	Heal: (
		self: any,
		request: { Source: UnitMembers?, Target: UnitMembers, Amount: number, Pool: string?, Cue: any }
	) -> Healing,
	AddHook: (self: any, phase: Phase, hook: (hit: Hit) -> ...any) -> Connection,
	BindPlayers: (
		self: any,
		definition: stats.StatDefinition<any>,
		callback: ((unit: AnyUnit, player: Player) -> ...any)?,
		options: any?
	) -> Connection,
	Destroy: (self: any) -> (),
}

export type CombatLog = {
	LineAdded: Signal<string>,
	GetLines: (self: any) -> { string },
	Clear: (self: any) -> (),
	Destroy: (self: any) -> (),
}

export type CueRegistry = {
	Prefill: (self: any, cue: definitions.Cue<any>, count: number) -> (),
	Play: <Data>(self: any, cue: definitions.Cue<Data>, target: Instance, data: Data) -> Connection,
	Destroy: (self: any) -> (),
}

export type ShownEffect = {
	Id: string,
	Stacks: number,
	EndsAt: number?,
	Cue: string?,
}

export type UnitView<Stat = string, PoolValue = number> = {
	Instance: Instance,
	Stats: stats.StatView<Stat, PoolValue>,
	Changed: Signal<>,
	IsDead: (self: any) -> boolean,
	GetTeam: (self: any) -> string?,
	HasTag: (self: any, tag: string) -> boolean,
	GetEffects: (self: any) -> { ShownEffect },
	ObserveEffects: (self: any, callback: (effects: { ShownEffect }) -> ...any) -> Connection,
	HasSkill: (self: any, skill: Skill | string) -> boolean,
	GetReadyAt: (self: any, skill: Skill | string) -> number,
	GetCooldown: (self: any, skill: Skill | string) -> number,
	GetEquipped: (self: any, slot: string) -> string?,
	GetItemCount: (self: any, item: Item | string) -> number,
	Destroy: (self: any) -> (),
}

return {}
