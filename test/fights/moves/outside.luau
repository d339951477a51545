--!strict
-- What other scripts do to a unit's instance. The wait that ends every move lets the signals arrive.
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local function pickValue(fight: Fight, most: number): any
	return if fight.dice.chance(0.85) then fight.dice.amount(most) - 5 else fight.dice.maybe(0.7, "junk")
end

local function writeStats(fight: Fight, fighter: Fighter)
	for _ = 1, if #fighter.kind.stats > 0 then fight.dice.whole(1, 2) else 0 do
		local stat = fight.dice.pick(fighter.kind.stats)
		local value = pickValue(fight, if stat == "MaxHealth" then 250 else 12)
		fight.trace.call(fighter.instance, "SetAttribute", stat, value)
	end
end

local function writePool(fight: Fight, fighter: Fighter)
	local name = fight.dice.pick(fighter.kind.pools)
	fight.trace.call(fighter.instance, "SetAttribute", name, pickValue(fight, 150))
	if fight.dice.chance(0.5) then
		task.wait()
	end
	if fight.dice.chance(0.5) then
		fight.trace.call(fighter.unit.Stats.Pools[name], "Get")
	end
end

local function touchHumanoid(fight: Fight, fighter: Fighter)
	local dice, humanoid = fight.dice, fighter.humanoid
	if not humanoid or not humanoid.Parent then
		return
	end
	local what =
		dice.pick({ "Health", "Health", "MaxHealth", "TakeDamage", "TakeDamage", "ForceField", "BindHumanoid" })
	local field = fighter.instance:FindFirstChildOfClass("ForceField")
	if field then
		fight.trace.write(`{fighter.instance.Name} loses its ForceField`)
		field:Destroy()
	elseif what == "ForceField" then
		fight.trace.write(`{fighter.instance.Name} gets a ForceField`)
		Instance.new("ForceField").Parent = fighter.instance
	elseif what == "BindHumanoid" then
		fight.trace.call(fighter.unit, what, humanoid)
	elseif what == "TakeDamage" then
		local amount = dice.amount(40)
		fight.trace.write(`{fighter.instance.Name}.Humanoid:TakeDamage({amount})`)
		humanoid:TakeDamage(amount)
	else
		local value = dice.whole(0, 15) * 10
		fight.trace.write(`{fighter.instance.Name}.Humanoid.{what} = {value}`);
		(humanoid :: any)[what] = value
	end
end

return {
	{ weight = 5, play = writeStats },
	{ weight = 5, play = writePool },
	{ weight = 12, play = touchHumanoid },
} :: { types.Move }
