--!strict
-- Units that die, come back, leave and arrive.
local roster = require(script.Parent.Parent.roster)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local MOST_UNITS = 5

local function kill(fight: Fight, fighter: Fighter)
	fight.trace.call(fighter.unit, "Kill", fight.dice.maybe(0.6, roster.pick(fight).unit))
end

local function destroy(fight: Fight, fighter: Fighter)
	local doomed = fight.dice.pick({ fighter.unit, fighter.unit, fighter.instance, fighter.unit.Stats } :: { any })
	fight.trace.call(doomed, "Destroy")
end

-- A dead Humanoid cannot be revived, so its unit makes way for another.
local function reviveAll(fight: Fight)
	for _, fighter in roster.present(fight) do
		if fighter.unit:IsDead() then
			if not fight.trace.call(fighter.unit, "Revive", fight.dice.maybe(0.5, fight.dice.whole(1, 10) / 10)) then
				destroy(fight, fighter)
			end
		end
	end
end

local function arrive(fight: Fight, fighter: Fighter)
	if #roster.present(fight) >= MOST_UNITS then
		destroy(fight, fighter)
	elseif fighter.instance.Parent and fight.dice.chance(0.6) then
		roster.add(fight, fighter.kind, fight.trace.call(fighter.instance, "Clone"))
	else
		roster.add(fight, fight.dice.pick(fight.kinds))
	end
end

return {
	{ weight = 2, play = kill },
	{ weight = 2, play = destroy },
	{ weight = 4, play = arrive },
	{ weight = 30, play = reviveAll },
} :: { types.Move }
