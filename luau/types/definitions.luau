--!strict
-- Types only: what effects, skills, items and cues are written as.
local stats = require(script.Parent.stats)

export type Cue<Data = any> = {
	Kind: "Cue",
	Id: string,
	Data: any,
	_takes: (data: Data) -> (),
}

export type CueSpec<Data> = {
	Id: string,
	Create: () -> any,
	Play: (visual: any, target: Instance, data: Data) -> ...any,
	Duration: number?,
	Limit: number?,
	Data: any,
}

export type EffectCueData = {
	Effect: string,
	Stacks: number,
}

-- A number, a stat's name, a function, or a table of Amount, Scaling, TargetScaling and EventScaling.
export type Amount = number | string | { [string]: any } | (context: any) -> number

export type Condition = { [string]: any } | (context: any) -> any

export type Action = { [string]: any }

export type DamageModifierSpec = {
	Direction: "Incoming" | "Outgoing",
	Flat: number?,
	Percent: number?,
	Multiply: number?,
	Immune: boolean?,
	Type: string?,
	Tag: string?,
	Uses: number?,
	Duration: number?,
	If: any,
}

type Scalings = {
	Amount: any,
	Scaling: { [string]: any }?,
	TargetScaling: { [string]: any }?,
	EventScaling: { [string]: any }?,
	Min: number?,
	Max: number?,
}

type DamageSpec = {
	Amount: any,
	Scaling: { [string]: any }?,
	TargetScaling: { [string]: any }?,
	EventScaling: { [string]: any }?,
	Min: number?,
	Max: number?,
	Type: string?,
	Tags: { string }?,
	Unavoidable: boolean?,
	Pool: string?,
	Cue: any,
}

type HealSpec = {
	Amount: any,
	Scaling: { [string]: any }?,
	TargetScaling: { [string]: any }?,
	EventScaling: { [string]: any }?,
	Min: number?,
	Max: number?,
	Pool: string?,
	Cue: any,
}

type Targets = "Any" | "Enemy" | "Ally" | "Self" | "Dead"

type Area = { Radius: any, Angle: any, Around: ("Target" | "Self")?, Limit: any }

type Aura = { Radius: any, Targets: "Any" | "Enemy" | "Ally", Effect: any, Period: number? }

type HolderEvent =
	"HitDealt"
	| "HitTaken"
	| "Kill"
	| "Death"
	| "Healed"
	| "HealDealt"
	| "SkillUsed"
	| "EffectGained"
	| "EffectLost"

export type Trigger = {
	When: HolderEvent | "Applied" | "Tick" | "Expired" | "Removed",
	If: any,
	Cooldown: any,
	Cost: { [string]: any }?,
	Area: Area?,
	Targets: Targets?,
	Actions: { any },
}

-- An amount is `any` in these, so that a program can both write every kind and do sums with a number that it wrote.
export type EffectSpec = {
	Id: string,
	Data: any,
	Duration: any,
	Period: any,
	Damage: DamageSpec?,
	Heal: HealSpec?,
	InitialDamage: DamageSpec?,
	Shield: Scalings?,
	MaxStacks: number?,
	StackBy: ("Target" | "Source")?,
	Reapply: ("Refresh" | "Extend" | "Independent" | "Ignore")?,
	Hidden: boolean?,
	Persists: boolean?,
	Cue: any,
	Modifiers: stats.ModifierSet?,
	DamageModifiers: { any }?,
	HealModifiers: { any }?,
	Tags: { string }?,
	Immunities: { string }?,
	Aura: Aura?,
	Triggers: any,
}

export type Effect = EffectSpec & {
	Kind: "Effect",
}

type Requirements = {
	Tags: { string }?,
	WithoutTags: { string }?,
	Weapon: any,
}

export type SkillSpec = {
	Id: string,
	Data: any,
	Actions: { any },
	Tags: { string }?,
	Cost: { [string]: any }?,
	Cooldown: any,
	Chance: any,
	Range: any,
	Targets: Targets?,
	Area: Area?,
	Delivery: { Duration: any, Limit: any }?,
	Requires: Requirements?,
	CastTime: any,
	Channel: { Duration: any, Period: any }?,
	Hold: { Max: any }?,
	InterruptedBy: { string }?,
	WhileStunned: boolean?,
	If: any,
}

export type Skill = SkillSpec & {
	Kind: "Skill",
}

export type ItemSpec = {
	Id: string,
	Data: any,
	Slot: string?,
	WeaponType: string?,
	Skills: { Skill }?,
	Modifiers: stats.ModifierSet?,
	DamageModifiers: { any }?,
	HealModifiers: { any }?,
	Tags: { string }?,
	Immunities: { string }?,
	Aura: Aura?,
	Triggers: any,
	Actions: { any }?,
	Cost: { [string]: any }?,
	Cooldown: any,
	Chance: any,
	Range: any,
	Targets: Targets?,
	Area: Area?,
	Delivery: { Duration: any, Limit: any }?,
	Requires: Requirements?,
	CastTime: any,
	Channel: { Duration: any, Period: any }?,
	Hold: { Max: any }?,
	InterruptedBy: { string }?,
	WhileStunned: boolean?,
	If: any,
}

export type Item = ItemSpec & {
	Kind: "Item",
}

export type CombatData = {
	Units: { [string]: stats.StatDefinition<string> },
	Effects: { [string]: Effect },
	Skills: { [string]: Skill },
	Items: { [string]: Item },
}

return {}
