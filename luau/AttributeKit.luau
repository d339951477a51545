--!strict
-- The model's root: the compiled library, with types for Luau. A test keeps these in step with the TypeScript.

-- A client may get this module before its descendants. These are the ones that are not waited for where they are used.
local NEEDED = {
	"types/attributes",
	"types/combat",
	"types/definitions",
	"types/stats",
	"include/Promise",
	"include/RuntimeLib",
	"node_modules/@rbxts/services",
	"node_modules/@rbxts/signal",
	"lib",
}
for _, path in NEEDED do
	local found: any = script
	for _, name in string.split(path, "/") do
		found = found:WaitForChild(name)
	end
end

local attributes = require(script.types.attributes)
local combat = require(script.types.combat)
local definitions = require(script.types.definitions)
local stats = require(script.types.stats)

export type Attribute<T> = attributes.Attribute<T>
export type AttributeManager<Name = string, Value = any> = attributes.AttributeManager<Name, Value>
export type AttributeMap<T = any> = attributes.AttributeMap<T>
export type AttributeOptions<T> = attributes.AttributeOptions<T>
export type BlobEntry = attributes.BlobEntry
export type Bound<Fields> = attributes.Bound<Fields>
export type ChangedSignal<T> = attributes.ChangedSignal<T>
export type Clock = attributes.Clock
export type Codec<T> = attributes.Codec<T>
export type Connection = attributes.Connection
export type ManualClock = attributes.ManualClock
export type ReadonlySignal<Args...> = attributes.ReadonlySignal<Args...>
export type Schema<Fields = { [string]: any }> = attributes.Schema<Fields>
export type WriteOptions = attributes.WriteOptions

export type Explanation = stats.Explanation
export type Modifier = stats.Modifier
export type ModifierSet = stats.ModifierSet
export type ModifierSpec = stats.ModifierSpec
export type Pool<Value = number> = stats.Pool<Value>
export type PoolSpec = stats.PoolSpec
export type PoolView<Value = number> = stats.PoolView<Value>
export type SavedSheet = stats.SavedSheet
export type StatDefinition<Stat = string> = stats.StatDefinition<Stat>
export type StatSheet<Stat = string, PoolValue = number> = stats.StatSheet<Stat, PoolValue>
export type StatSpec = stats.StatSpec
export type StatView<Stat = string, PoolValue = number> = stats.StatView<Stat, PoolValue>

export type Action = definitions.Action
export type Amount = definitions.Amount
export type CombatData = definitions.CombatData
export type Condition = definitions.Condition
export type Cue<Data = any> = definitions.Cue<Data>
export type DamageModifierSpec = definitions.DamageModifierSpec
export type Effect = definitions.Effect
export type EffectCueData = definitions.EffectCueData
export type EffectSpec = definitions.EffectSpec
export type Item = definitions.Item
export type ItemSpec = definitions.ItemSpec
export type Skill = definitions.Skill
export type SkillSpec = definitions.SkillSpec
export type Trigger = definitions.Trigger

export type ActiveEffect = combat.ActiveEffect
export type AnyUnit = combat.AnyUnit
export type Cast = combat.Cast
export type CombatLog = combat.CombatLog
export type CombatWorld = combat.CombatWorld
export type Context = combat.Context
export type CueRegistry = combat.CueRegistry
export type DamageRequest = combat.DamageRequest
export type Formulas = combat.Formulas
export type Guess = combat.Guess
export type Healing = combat.Healing
export type Hit = combat.Hit
export type HitCueData = combat.HitCueData
export type Hook = combat.Hook
export type Outcome = combat.Outcome
export type Refusal = combat.Refusal
export type SavedUnit = combat.SavedUnit
export type ShownEffect = combat.ShownEffect
export type SkillUse = combat.SkillUse
export type Unit<Stat = string, PoolValue = number> = combat.Unit<Stat, PoolValue>
export type UnitOptions = combat.UnitOptions
export type UnitView<Stat = string, PoolValue = number> = combat.UnitView<Stat, PoolValue>

type Kit = {
	Attribute: {
		new: <T>(instance: Instance, name: string, default: T, options: AttributeOptions<any>?) -> Attribute<T>,
	},
	AttributeManager: { new: (instance: Instance, options: { Clock: any? }?) -> AttributeManager },
	AttributeMap: {
		new: (instance: Instance, name: string, options: AttributeOptions<any>?) -> AttributeMap,
		field: (options: AttributeOptions<any>?) -> any,
	},
	ManualClock: { new: () -> ManualClock },
	configure: (settings: { ServerAuthority: boolean? }) -> (),
	defineAttributes: (fields: { [string]: any }) -> Schema,
	field: (default: any, options: AttributeOptions<any>?) -> any,
	isSupportedType: (value: any) -> boolean,
	privateTo: (player: Player) -> Instance,
	readAttributeBlob: (blob: buffer) -> { BlobEntry },
	writeAttributeBlob: (entries: { BlobEntry }) -> buffer,

	Pool: { new: (instance: Instance, name: string, spec: PoolSpec) -> Pool<number> & Modifier },
	StatSheet: {
		new: <Stat>(
			instance: Instance,
			definition: StatDefinition<Stat>,
			options: stats.SheetOptions?
		) -> StatSheet<Stat>,
	},
	StatView: { new: <Stat>(instance: Instance, definition: StatDefinition<Stat>) -> StatView<Stat> },
	defineStats: (spec: stats.DefinitionSpec) -> StatDefinition,

	CombatLog: { new: (world: CombatWorld, options: { Limit: number? }?) -> CombatLog },
	CombatWorld: { new: (options: combat.WorldOptions?) -> CombatWorld },
	CueRegistry: { new: (cues: { Cue<any> }) -> CueRegistry },
	UnitView: {
		new: <Stat>(
			instance: Instance,
			definition: StatDefinition<Stat>,
			options: { Clock: any?, Timeout: number? }?
		) -> UnitView<Stat>,
	},
	defaultFormulas: Formulas,
	defineCue: <Data>(spec: definitions.CueSpec<Data>) -> Cue<Data>,
	defineEffect: (spec: EffectSpec) -> Effect,
	defineItem: (spec: ItemSpec) -> Item,
	defineSkill: (spec: SkillSpec) -> Skill,
	loadCombatData: (source: any, options: { Cues: { Cue<any> }?, Functions: any, Definitions: any }?) -> CombatData,
}

-- The compiled code has no types of its own, so the checker is kept from looking at it.
return (require :: any)(script.lib) :: Kit
