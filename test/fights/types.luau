--!strict
-- These modules hold only types, so a fight loads no copy of the library but the one that it is given.
local Model = game:GetService("ReplicatedStorage").AttributeKit
local attributes = require(Model.types.attributes)
local combat = require(Model.types.combat)
local definitions = require(Model.types.definitions)
local stats = require(Model.types.stats)

local dice = require(script.Parent.dice)
local trace = require(script.Parent.record.trace)

export type Kit = typeof(require(Model))
export type Effect = definitions.Effect
export type Hit = combat.Hit
export type Item = definitions.Item
export type SavedSheet = stats.SavedSheet
export type Skill = definitions.Skill
export type Unit = combat.Unit

export type Options = {
	moves: number,
}

-- A unit definition, with the names that it holds.
export type Kind = {
	name: string,
	definition: stats.StatDefinition,
	stats: { string },
	pools: { string },
	hasLevels: boolean,
}

export type Fighter = {
	unit: Unit,
	instance: Instance,
	kind: Kind,
	humanoid: Humanoid?,
	-- Its stats and damage modifiers never change.
	isSteady: boolean,
}

export type Fight = {
	Kit: Kit,
	dice: dice.Dice,
	trace: trace.Trace,
	clock: attributes.ManualClock,
	world: combat.CombatWorld,
	kinds: { Kind },
	effects: { Effect },
	skills: { Skill },
	equipment: { Item },
	consumables: { Item },
	-- Everyone who has been in the world, in order.
	fighters: { Fighter },
	-- Whatever has a Destroy or a Disconnect that is yet to be called.
	handles: { any },
	saves: { SavedSheet },
	unitSaves: { any },
	-- The uses of skills with a Delivery, which a later move may deliver.
	deliveries: { any },
}

export type Move = { weight: number, play: (fight: Fight, fighter: Fighter) -> () }

return nil
