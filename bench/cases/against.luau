--!native
-- The same work on this code and on the commit that `--against` names.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)
local Headless = shared.Headless

local POOLS = 500

local function ignore() end

local function spawning(Kit: any): measure.Work
	local arena = fighters.arena(Kit, 0)
	return measure.repeating(function()
		local folder = measure.folder()
		local unit = arena.world:AddUnit(folder, arena.Fighter, { Team = "Red" })
		task.wait()
		unit:Destroy()
		folder:Destroy()
	end)
end

-- The timers' worst case: no two have the same delay. One operation is a second.
local function ownPeriods(Kit: any): measure.Work
	local clock, random, pools = Kit.ManualClock.new(), Random.new(1), {}
	for index = 1, POOLS do
		local Regen = { Rate = 1, Period = random:NextNumber(0.1, 2) }
		pools[index] = Kit.Pool.new(measure.folder(), "Fuel", { Max = 1e9, Start = 0, Regen = Regen, Clock = clock })
	end
	return function(count: number)
		for _ = 1, count * 60 do
			clock:Step(1 / 60)
			task.wait()
		end
	end
end

-- A health bar and a row of buffs over every unit.
local function viewedFight(player: Player): fighters.Prepare
	return function(Kit: any)
		local name = if Kit == require(ReplicatedStorage.Against) then "Against" else "AttributeKit"
		local ClientKit = require(Headless.GlobalsOf(player).game.ReplicatedStorage[name])
		return fighters.fight(Kit, function(arena: fighters.Arena)
			task.wait(0.1)
			for _, unit in arena.units do
				local view = ClientKit.UnitView.new(Headless.ReplicaOf(player, unit.Instance), arena.Fighter)
				view.Stats.Pools.Health:Observe(ignore)
				view:ObserveEffects(ignore)
			end
		end)
	end
end

local function listenForDeaths(arena: fighters.Arena)
	arena.world.Died:Connect(ignore)
end

return function(report: (row: any) -> ())
	local function race(id: string, size: number, pairCount: number, prepare: fighters.Prepare, other: string?)
		report({ id = id, figures = fighters.race(other or "Against", size, pairCount, prepare) })
	end
	local operations = fighters.operations
	for id, operation in operations do
		race(id, fighters.FEW, 3, fighters.repeated(operation))
	end
	race("watchedHit", fighters.FEW, 3, fighters.repeated(operations.realHit, listenForDeaths))
	race("spawn", 1, 1, spawning)
	race("ownPeriods", 60, 1, ownPeriods)
	race("frame", 60, 3, fighters.fight)

	local twin = ReplicatedStorage.AttributeKit:Clone()
	twin.Name = "Twin"
	twin.Parent = ReplicatedStorage
	race("twin", fighters.FEW, 3, fighters.repeated(operations.realHit), "Twin")

	local player = Headless.Join()
	race("viewedFrame", 60, 1, viewedFight(player))
	Headless.Leave(player)
end
