--!strict
-- Saving a whole unit, and loading that save into any unit.
local show = require(script.Parent.Parent.record.show)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local function save(fight: Fight, fighter: Fighter)
	local saved = fight.trace.call(fighter.unit, "Save")
	if saved then
		table.insert(fight.unitSaves, saved)
	end
end

-- Two of the fight's effects share an Id, and a load takes only one definition for each.
local function definitionsOf(fight: Fight): { any }
	local definitions, ids = {}, {}
	for _, list: { any } in { fight.effects, fight.skills, fight.equipment, fight.consumables } :: { { any } } do
		for _, definition in list do
			if not ids[definition.Id] then
				ids[definition.Id] = true
				table.insert(definitions, definition)
			end
		end
	end
	return show.name(definitions, "definitions")
end

-- Without the definitions, a unit carries what it does not know over to its next save.
local function load(fight: Fight, fighter: Fighter)
	if #fight.unitSaves == 0 then
		return save(fight, fighter)
	end
	local dice = fight.dice
	local options = { Definitions = dice.maybe(0.8, definitionsOf(fight)), Elapsed = dice.maybe(0.3, dice.time(6)) }
	fight.trace.call(fighter.unit, "Load", dice.pick(fight.unitSaves), options)
	fight.trace.call(fighter.unit, "Save")
end

return {
	{ weight = 5, play = save },
	{ weight = 5, play = load },
} :: { types.Move }
