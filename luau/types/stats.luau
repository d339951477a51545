--!strict
-- Types only. `Stat` is the union of a definition's stat names, for those who write it out.
local attributes = require(script.Parent.attributes)

type ChangedSignal<T> = attributes.ChangedSignal<T>
type Connection = attributes.Connection

export type ModifierSpec = {
	Flat: number?,
	Percent: number?,
	Multiply: number?,
	Override: number?,
	Priority: number?,
	Group: string?,
	Source: any,
	Duration: number?,
}

-- By stat, a ModifierSpec or a list of them.
export type ModifierSet = { [string]: any }

export type Modifier = {
	Destroy: (self: any) -> (),
}

export type Scaling = { [string]: number | { Gain: number, Every: number } }

export type StatSpec = {
	Base: number?,
	Min: (number | string)?,
	Max: (number | string)?,
	Round: ("Down" | "Nearest" | "Up")?,
	Scaling: Scaling?,
	DependsOn: { string }?,
	Formula: ((stats: { [string]: number }) -> number)?,
	BeforeChange: ((base: number, previous: number, sheet: any) -> ...any)?,
	AfterChange: ((base: number, previous: number, sheet: any) -> ...any)?,
}

export type PoolSpec = {
	Max: number | string,
	Min: (number | string)?,
	Start: (number | string)?,
	KeepRatio: boolean?,
	Whole: boolean?,
	Exact: boolean?,
	Absorbs: boolean?,
	Regen: { Rate: number | string, Delay: number?, Period: number? }?,
}

-- Luau cannot tell a table literal's type inside a union, so the entries of `Stats` and `Pools` are checked when
-- `defineStats` runs.
export type DefinitionSpec = {
	Extends: any,
	Stats: { [string]: any }?,
	Pools: { [string]: any }?,
	Modifiers: ModifierSet?,
	Levels: { Curve: any, Max: number?, Growth: { [string]: any }? }?,
	Data: any,
}

export type StatDefinition<Stat = string> = {
	Data: any,
	_names: { stat: Stat },
}

export type SheetOptions = {
	Clock: any?,
	Bases: { [string]: number }?,
	Modifiers: ModifierSet?,
}

export type Explanation = {
	Base: number,
	Modifiers: { ModifierSpec & { TimeLeft: number?, IsApplied: boolean } },
	Min: number?,
	Max: number?,
	Value: number,
}

export type SavedSheet = {
	Version: number,
	Bases: { [string]: number },
	Defaults: { [string]: number }?,
	Pools: { [string]: { Value: number | string, Max: (number | string)? } },
}

-- `Value` is `string` for an exact pool.
export type PoolView<Value = number> = {
	Name: string,
	Changed: ChangedSignal<Value>,
	Get: (self: any) -> Value,
	GetMin: (self: any) -> Value,
	GetMax: (self: any) -> Value,
	GetFraction: (self: any) -> number,
	GetPercent: (self: any) -> number,
	IsEmpty: (self: any) -> boolean,
	IsFull: (self: any) -> boolean,
	Observe: (self: any, callback: (value: Value, max: Value) -> ...any) -> Connection,
}

export type Pool<Value = number> = PoolView<Value> & {
	Depleted: attributes.ReadonlySignal<>,
	Filled: attributes.ReadonlySignal<>,
	Set: (self: any, value: number | Value) -> (),
	Add: (self: any, amount: number | Value) -> (),
	Scale: (self: any, factor: number) -> (),
	AddFraction: (self: any, fraction: number) -> (),
	Spend: (self: any, amount: number | Value) -> boolean,
	Fill: (self: any) -> (),
	SetMax: (self: any, max: number | Value) -> (),
	AddMax: (self: any, amount: number | Value) -> (),
	ScaleMax: (self: any, factor: number) -> (),
}

type StatReader<Stat> = {
	Instance: Instance,
	Get: (self: any, stat: Stat | "Level" | "Experience") -> number,
	GetChangedSignal: (self: any, stat: Stat | "Level" | "Experience") -> ChangedSignal<number>,
	Observe: (self: any, stat: Stat | "Level" | "Experience", callback: (value: number) -> ...any) -> Connection,
	GetExperienceNeeded: (self: any) -> number,
	GetExperienceToNext: (self: any) -> number,
	Destroy: (self: any) -> (),
}

export type StatView<Stat = string, PoolValue = number> = StatReader<Stat> & {
	Pools: { [string]: PoolView<PoolValue> },
	GetPool: (self: any, name: string) -> PoolView<any>,
}

export type StatSheet<Stat = string, PoolValue = number> = StatReader<Stat> & {
	Pools: { [string]: Pool<PoolValue> },
	LevelChanged: ChangedSignal<number>,
	Has: (self: any, stat: string) -> boolean,
	GetBase: (self: any, stat: Stat) -> number,
	SetBase: (self: any, stat: Stat, base: number) -> boolean,
	AddModifier: (self: any, stat: Stat, modifier: ModifierSpec) -> Modifier,
	RemoveModifiers: (self: any, source: any) -> number,
	Explain: (self: any, stat: Stat) -> Explanation,
	Batch: (self: any, callback: () -> ...any) -> (),
	AddStat: (self: any, name: string, spec: number | StatSpec) -> any,
	AddPool: (self: any, name: string, spec: PoolSpec) -> Pool<any>,
	RemovePool: (self: any, name: string) -> (),
	AddExperience: (self: any, amount: number, options: { Heal: boolean? }?) -> number,
	SetLevel: (self: any, level: number) -> (),
	Save: (self: any) -> SavedSheet,
	Load: (self: any, saved: SavedSheet, options: { Pools: "Fill"? }?) -> (),
}

return {}
