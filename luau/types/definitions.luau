--!strict
-- Types only: what effects, skills, items and cues are written as.
local stats = require(script.Parent.stats)

export type Cue<Data = any> = {
	Kind: "Cue",
	Id: string,
	_takes: (data: Data) -> (),
}

export type CueSpec<Data> = {
	Id: string,
	Create: () -> any,
	Play: (visual: any, target: Instance, data: Data) -> ...any,
	Duration: number?,
	Limit: number?,
}

export type EffectCueData = {
	Effect: string,
	Stacks: number,
}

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
}

type DamageSpec = {
	Amount: any,
	Scaling: { [string]: any }?,
	Type: string?,
	Unavoidable: boolean?,
	Cue: any,
}

type HealSpec = {
	Amount: number?,
	Scaling: { [string]: any }?,
	Pool: string?,
	Cue: any,
}

export type EffectSpec = {
	Id: string,
	Duration: number?,
	Period: number?,
	Damage: DamageSpec?,
	Heal: HealSpec?,
	InitialDamage: DamageSpec?,
	MaxStacks: number?,
	StackBy: ("Target" | "Source")?,
	Reapply: ("Refresh" | "Extend" | "Independent")?,
	Cue: any,
	Modifiers: stats.ModifierSet?,
	DamageModifiers: { DamageModifierSpec }?,
	Tags: { string }?,
	Immunities: { string }?,
}

export type Effect = EffectSpec & {
	Kind: "Effect",
}

type Targets = "Any" | "Enemy" | "Ally" | "Self"

type Requirements = {
	Tags: { string }?,
	WithoutTags: { string }?,
	Weapon: any,
}

export type SkillSpec = {
	Id: string,
	Actions: { any },
	Cost: { [string]: number }?,
	Cooldown: number?,
	Chance: number?,
	Range: number?,
	Targets: Targets?,
	Requires: Requirements?,
	Tags: { string }?,
}

export type Skill = SkillSpec & {
	Kind: "Skill",
}

export type ItemSpec = {
	Id: string,
	Slot: string?,
	WeaponType: string?,
	Modifiers: stats.ModifierSet?,
	DamageModifiers: { DamageModifierSpec }?,
	Tags: { string }?,
	Immunities: { string }?,
	Actions: { any }?,
	Cost: { [string]: number }?,
	Cooldown: number?,
	Chance: number?,
	Range: number?,
	Targets: Targets?,
	Requires: Requirements?,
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
