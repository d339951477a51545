--!native
-- The same work on this code and on the first release.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)
local Headless = shared.Headless

local FEW, MANY = 100, 500

-- One operation on each of a few units in every frame, so that the handlers which its writes wake are part of its cost.
local function each(Kit: any, operation: (arena: fighters.Arena, unit: any, foe: any) -> ()): measure.Work
	local arena = fighters.arena(Kit, FEW)
	local work = measure.repeating(function()
		for index, unit in arena.units do
			operation(arena, unit, arena.units[FEW + 1 - index])
		end
		arena.clock:Step(0.002)
		task.wait()
	end)
	work(10)
	return work
end

local operations = {
	buff = function(_, unit)
		unit.Stats:AddModifier("Strength", { Percent = 0.5 }):Destroy()
	end,
	effect = function(arena, unit, foe)
		foe:ApplyEffect(arena.Rally, unit):Destroy()
	end,
	skill = function(_, unit, foe)
		assert(unit:UseSkill("Slash", foe).Succeeded)
	end,
	realHit = function(arena, unit, foe)
		arena.world:Damage({ Source = unit, Target = foe, Amount = 10 })
	end,
}

local function ignore() end

-- A health bar and a row of buffs over every unit.
local function showOnClient(player: Player, name: string, arena: fighters.Arena)
	local Kit = require(Headless.GlobalsOf(player).game.ReplicatedStorage[name])
	task.wait(0.1)
	for _, unit in arena.units do
		local view = Kit.UnitView.new(Headless.ReplicaOf(player, unit.Instance), arena.Fighter)
		view.Stats.Pools.Health:Observe(ignore)
		view:ObserveEffects(ignore)
	end
end

local function fight(name: string, player: Player?): (measure.Work, fighters.Arena)
	local arena = fighters.arena(require(ReplicatedStorage[name]), MANY)
	if player then
		showOnClient(player, name, arena)
	end
	local seconds = fighters.seconds(arena)
	seconds(10)
	return seconds, arena
end

-- What Roblox would send each client: an attribute once in a frame, as its name and its value.
local function trafficOf(fighting: measure.Work, arena: fighters.Arena): { writes: number, bytes: number }
	local seconds, writes, bytes = 10, 0, 0
	local sentAt = {}
	for index, unit in arena.units do
		unit.Instance.AttributeChanged:Connect(function(name)
			local value, key = unit.Instance:GetAttribute(name), `{index} {name}`
			if sentAt[key] ~= time() then
				sentAt[key] = time()
				writes += 1
				bytes += #name + (if type(value) == "string" then #value elseif type(value) == "number" then 8 else 1)
			end
		end)
	end
	fighting(seconds)
	return { writes = writes / seconds, bytes = bytes / seconds }
end

return function(report: (row: any) -> ())
	local Kit, Release = require(ReplicatedStorage.AttributeKit), require(ReplicatedStorage.Release)
	for id, operation in operations do
		report({ id = id, figures = measure.compareBytes(each(Kit, operation), each(Release, operation), FEW, FEW) })
		workspace:ClearAllChildren()
	end

	local seconds, arena = fight("AttributeKit")
	report({ id = "frame", figures = measure.compareBytes(seconds, fight("Release"), 60, 60) })
	report({ id = "traffic", figures = trafficOf(seconds, arena) })
	workspace:ClearAllChildren()

	local player = Headless.Join()
	local ours, theirs = fight("AttributeKit", player), fight("Release", player)
	report({ id = "viewedFrame", figures = measure.compareBytes(ours, theirs, 60, 60) })
	workspace:ClearAllChildren()
	Headless.Leave(player)
end
