--!strict
-- Units that walk into and out of areas and auras, and skills that are aimed at a position.
local roster = require(script.Parent.Parent.roster)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local function pickPosition(fight: Fight): Vector3
	return Vector3.new(fight.dice.whole(0, 45), 0, fight.dice.whole(-8, 8))
end

local function walk(fight: Fight, fighter: Fighter)
	if fighter.instance:IsA("Part") then
		local position = pickPosition(fight)
		fight.trace.write(`{fighter.instance.Name} walks to {position}`)
		fighter.instance.Position = position
	end
end

local function aimAtPosition(fight: Fight, fighter: Fighter)
	fight.trace.call(fighter.unit, "UseSkill", fight.dice.pick({ "Meteor", "Rain", "Sweep" }), pickPosition(fight))
end

local function lookAround(fight: Fight, fighter: Fighter)
	fight.trace.call(fight.world, "GetUnitsNear", pickPosition(fight), fight.dice.whole(5, 40))
	fight.trace.call(fighter.unit, "GetAttackers", fight.dice.time(5))
	fight.trace.call(fight.world, "Preview", { Source = fighter.unit, Target = roster.pick(fight).unit, Amount = 10 })
end

return {
	{ weight = 8, play = walk },
	{ weight = 8, play = aimAtPosition },
	{ weight = 3, play = lookAround },
} :: { types.Move }
