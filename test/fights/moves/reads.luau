--!strict
-- Questions, whose answers go in the trace.
local roster = require(script.Parent.Parent.roster)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local function readStat(fight: Fight, fighter: Fighter)
	local sheet = fighter.unit.Stats
	local stat = fight.dice.pick({ "Strength", "Strength", "MaxHealth", "MaxHealth", "Defense", "Attack", "Luck" })
	if fight.trace.call(sheet, "Has", stat) then
		fight.trace.call(sheet, fight.dice.pick({ "Get", "GetBase" }), stat)
		fight.trace.call(sheet, "Explain", stat)
	end
end

local function readPool(fight: Fight, fighter: Fighter)
	local pool = fighter.unit.Stats.Pools[fight.dice.pick(fighter.kind.pools)]
	fight.trace.call(pool, "Get")
	fight.trace.call(pool, fight.dice.pick({ "GetMin", "GetMax", "GetFraction", "GetPercent", "IsEmpty", "IsFull" }))
end

local function readUnit(fight: Fight, fighter: Fighter)
	local dice = fight.dice
	local call: { any } = dice.pick({
		{ "GetEffects" },
		{ "GetEffects" },
		{ "GetStacks", dice.pick(fight.effects) },
		{ "HasTag", dice.pick({ "Magic", "Stunned", "Armed" }) },
		{ "GetCooldown", dice.pick(fight.skills) },
		{ "CheckSkill", dice.pick(fight.skills), roster.pick(fight).unit },
		{ "GetEquipped", "Hand" },
		{ "GetItemCount", dice.pick(fight.consumables) },
		{ dice.pick({ "GetTeam", "IsDead" }) },
	} :: { { any } })
	fight.trace.call(fighter.unit, table.unpack(call))
end

return {
	{ weight = 7, play = readStat },
	{ weight = 4, play = readPool },
	{ weight = 5, play = readUnit },
} :: { types.Move }
