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
export type Outcome = "Hit" | "Missed" | "Immune" | "Protected" | "Friendly" | "Dead" | "Unable" | "Cancelled"

export type Refusal =
	"Unknown"
	| "Dead"
	| "Stunned"
	| "Busy"
	| "Cooldown"
	| "Tags"
	| "Weapon"
	| "Target"
	| "Data"
	| "Range"
	| "Cost"
	| "Condition"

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
	Source: AnyUnit?,
	Target: AnyUnit,
	Amount: number | { [string]: number },
	Type: string?,
	Tags: { string }?,
	Unavoidable: boolean?,
	InFlight: boolean?,
	Pool: string?,
	Cue: any,
}

export type Hit = {
	Source: PlainUnit?,
	Target: PlainUnit,
	Cause: string?,
	Tags: { [string]: true? },
	Pool: string?,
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

export type Hook = (hit: Hit) -> ...any

export type Healing = {
	Source: PlainUnit?,
	Target: PlainUnit,
	Pool: string,
	Amount: number,
	Healed: number,
}

export type ActiveEffect = {
	Id: string,
	Target: PlainUnit,
	Source: PlainUnit?,
	Stacks: number,
	EndsAt: number?,
	IsActive: boolean,
	Destroy: (self: any) -> (),
}

export type SkillUse = {
	Succeeded: boolean,
	Reason: (Refusal | "Chance")?,
	Source: PlainUnit,
	Target: PlainUnit?,
	Hits: { Hit },
	Held: number?,
	Position: Vector3?,
	Data: any,
	Deliver: (self: any, target: any) -> boolean,
}

export type Context = {
	Self: PlainUnit,
	Target: PlainUnit,
	Source: PlainUnit?,
	Hit: Hit?,
	Healing: Healing?,
	Held: number?,
	Stacks: number?,
	Position: Vector3?,
	Data: any,
}

export type Cast = {
	Id: string,
	StartedAt: number,
	EndsAt: number,
}

export type SavedUnit = {
	Version: number,
	Sheet: stats.SavedSheet,
	Dead: boolean,
	Skills: { string },
	Forgotten: { string },
	Cooldowns: { [string]: { [string]: number } },
	Equipment: { { Id: string, Slot: string?, Modifiers: stats.ModifierSet? } },
	Items: { [string]: number },
	Effects: { { [string]: any } },
}

type Aim = AnyUnit | Instance | Vector3
type UseOptions = { Data: any, Key: any }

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
export type AnyUnit = {
	Instance: Instance,
	Damaged: Signal<Hit>,
	Healed: Signal<Healing>,
	Died: Signal<PlainUnit?>,
	Revived: Signal<>,
	EffectApplied: Signal<ActiveEffect, number>,
	EffectRemoved: Signal<ActiveEffect>,
	SkillUsed: Signal<SkillUse, Skill>,
	CastEnded: Signal<SkillUse, boolean>,
	IsDead: (self: any) -> boolean,
	IsDestroyed: (self: any) -> boolean,
	Kill: (self: any, killer: AnyUnit?) -> (),
	Revive: (self: any, fraction: number?) -> boolean,
	GetTeam: (self: any) -> string?,
	SetTeam: (self: any, team: string?) -> (),
	IsEnemy: (self: any, other: AnyUnit) -> boolean,
	GetAttackers: (self: any, seconds: number) -> { PlainUnit },
	HasTag: (self: any, tag: string) -> boolean,
	AddTag: (self: any, tag: string) -> stats.Modifier,
	AddImmunity: (self: any, tag: string) -> stats.Modifier,
	AddDamageModifier: (self: any, modifier: definitions.DamageModifierSpec) -> stats.Modifier,
	AddShield: (
		self: any,
		shield: { Amount: number, Duration: number?, Name: string? }
	) -> stats.Modifier & { Pool: stats.Pool<number> },
	AddHook: (self: any, direction: "Incoming" | "Outgoing", phase: Phase, hook: Hook) -> Connection,
	ApplyEffect: (
		self: any,
		effect: Effect,
		source: AnyUnit?,
		options: { Duration: number?, Stacks: number?, Magnitude: number? }?
	) -> ActiveEffect?,
	RemoveEffect: (self: any, effect: Effect | string) -> number,
	Dispel: (self: any, tag: string, limit: number?) -> number,
	GetEffects: (self: any) -> { ActiveEffect },
	GetStacks: (self: any, effect: Effect | string) -> number,
	AddSkill: (self: any, skill: Skill) -> (),
	RemoveSkill: (self: any, skill: Skill | string) -> (),
	UseSkill: (self: any, skill: Skill | string, target: Aim?, options: UseOptions?) -> SkillUse,
	CheckSkill: (self: any, skill: Skill | string, target: Aim?, options: UseOptions?) -> Refusal?,
	GetCooldown: (self: any, skill: Skill | string) -> number,
	SetCooldown: (self: any, skill: Skill | string, seconds: number) -> (),
	GetSkills: (self: any) -> { Skill },
	GetCast: (self: any) -> Cast?,
	Release: (self: any) -> boolean,
	Interrupt: (self: any) -> boolean,
	Equip: (self: any, item: Item, options: { Modifiers: stats.ModifierSet?, Slot: string? }?) -> Item?,
	Unequip: (self: any, slot: string) -> Item?,
	GetEquipped: (self: any, slot: string) -> Item?,
	GetRolls: (self: any, slot: string) -> stats.ModifierSet?,
	AddItem: (self: any, item: Item, count: number?) -> (),
	GetItemCount: (self: any, item: Item | string) -> number,
	GetItems: (self: any) -> { Item },
	UseItem: (self: any, item: Item | string, target: Aim?, options: UseOptions?) -> SkillUse,
	Save: (self: any) -> SavedUnit,
	Load: (self: any, saved: any, options: { Definitions: any, Elapsed: number? }?) -> (),
	PlayCue: <Data>(self: any, cue: definitions.Cue<Data>, data: Data) -> (),
	BindHumanoid: (self: any, humanoid: Humanoid?, options: { KeepHealthScript: boolean? }?) -> Connection,
	Destroy: (self: any) -> (),
}

type PlainUnit = AnyUnit & { Stats: stats.StatSheet }

export type Unit<Stat = string, PoolValue = number> = AnyUnit & {
	Stats: stats.StatSheet<Stat, PoolValue>,
}

export type WorldOptions = {
	Clock: any?,
	Seed: number?,
	FriendlyFire: boolean?,
	Formulas: { [string]: (...any) -> number }?,
	Positions: { Locate: (unit: PlainUnit) -> any, FindNear: ((position: Vector3, radius: number) -> { any })? }?,
}

export type CombatWorld = {
	HitResolved: Signal<Hit>,
	Healed: Signal<Healing>,
	Died: Signal<PlainUnit, PlainUnit?>,
	AddUnit: <Stat>(
		self: any,
		instance: Instance,
		definition: stats.StatDefinition<Stat>,
		options: UnitOptions?
	) -> Unit<Stat>,
	GetUnit: (self: any, instance: Instance) -> PlainUnit?,
	GetUnits: (self: any) -> { PlainUnit },
	GetUnitsNear: (self: any, position: Vector3, radius: number) -> { PlainUnit },
	FindUnit: (self: any, instance: Instance) -> PlainUnit?,
	Damage: (self: any, request: DamageRequest) -> Hit,
	Preview: (self: any, request: DamageRequest) -> Hit,
	Heal: (
		self: any,
		request: { Source: AnyUnit?, Target: AnyUnit, Amount: number, Pool: string?, Tags: { string }?, Cue: any }
	) -> Healing,
	AddHook: (self: any, phase: Phase, hook: Hook) -> Connection,
	BindPlayers: (
		self: any,
		definition: stats.StatDefinition<any>,
		callback: ((unit: PlainUnit, player: Player, isFirst: boolean) -> ...any)?,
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
	Duration: number?,
	Cue: string?,
}

export type Guess = {
	Key: number,
	Settled: Signal<boolean, (Refusal | "Chance" | "Timeout")?>,
}

export type UnitView<Stat = string, PoolValue = number> = {
	Instance: Instance,
	Stats: stats.StatView<Stat, PoolValue>,
	Changed: Signal<>,
	IsDead: (self: any) -> boolean,
	GetTeam: (self: any) -> string?,
	HasTag: (self: any, tag: string) -> boolean,
	GetTags: (self: any) -> { string },
	ObserveTag: (self: any, tag: string, callback: (hasTag: boolean) -> ...any) -> Connection,
	GetShields: (self: any) -> { stats.PoolView<number> },
	GetEffects: (self: any) -> { ShownEffect },
	ObserveEffects: (self: any, callback: (effects: { ShownEffect }) -> ...any) -> Connection,
	HasSkill: (self: any, skill: Skill | string) -> boolean,
	GetSkills: (self: any) -> { string },
	GetReadyAt: (self: any, skill: Skill | string) -> number,
	GetCooldown: (self: any, skill: Skill | string) -> number,
	GetCast: (self: any) -> Cast?,
	ObserveCooldown: (self: any, skill: Skill | string, callback: (secondsLeft: number) -> ...any) -> Connection,
	ObserveCast: (self: any, callback: (cast: Cast?) -> ...any) -> Connection,
	GetEquipment: (self: any) -> { [string]: string },
	GetEquipped: (self: any, slot: string) -> string?,
	GetItems: (self: any) -> { string },
	Predict: (self: any, skill: Skill) -> (Guess?, Refusal?),
	GetItemCount: (self: any, item: Item | string) -> number,
	Destroy: (self: any) -> (),
}

return {}
