--!strict
-- Several moves in one Batch, which may throw, nest, or hold what a Batch refuses.
local blows = require(script.Parent.blows)
local grants = require(script.Parent.grants)
local reads = require(script.Parent.reads)
local sheets = require(script.Parent.sheets)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local function batch(fight: Fight, fighter: Fighter, depth: number?)
	local dice, level = fight.dice, depth or 1
	fight.trace.call(fighter.unit.Stats, "Batch", function()
		for _ = 1, dice.whole(1, 4) do
			if level < 3 and dice.chance(0.15) then
				batch(fight, fighter, level + 1)
			else
				local moves = if dice.chance(0.08) then blows else dice.pick({ sheets, sheets, grants, grants, reads })
				dice.weighted(moves).play(fight, fighter)
			end
		end
		if dice.chance(0.3) then
			error("thrown on purpose")
		end
	end)
end

return { { weight = 18, play = batch } } :: { types.Move }
