--!strict
-- Starting and ending the uses that take time, and delivering projectiles.
local roster = require(script.Parent.Parent.roster)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local function takesTime(skill: any): boolean
	return skill.CastTime ~= nil or skill.Channel ~= nil or skill.Hold ~= nil or skill.Id == "Combo"
end

local function startCast(fight: Fight, fighter: Fighter)
	local skills = {}
	for _, skill in fight.skills do
		if takesTime(skill) then
			table.insert(skills, skill)
		end
	end
	fight.trace.call(fighter.unit, "UseSkill", fight.dice.pick(skills), roster.pick(fight).unit)
end

local function endCast(fight: Fight)
	for _, fighter in roster.present(fight) do
		if fighter.unit:GetCast() then
			fight.trace.call(fighter.unit, "GetCast")
			fight.trace.call(fighter.unit, fight.dice.pick({ "Release", "Release", "Interrupt" }))
			return
		end
	end
end

local function deliver(fight: Fight, target: Fighter)
	local use = fight.deliveries[#fight.deliveries]
	if use then
		fight.trace.call(use, "Deliver", fight.dice.pick({ target.unit, target.instance } :: { any }))
	end
end

return {
	{ weight = 12, play = startCast },
	{ weight = 14, play = endCast },
	{ weight = 10, play = deliver },
} :: { types.Move }
