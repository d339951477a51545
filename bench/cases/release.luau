--!native
-- The same work on this code and on the first release.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local buffByHand = require(script.Parent.Parent.buffByHand)
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)
local Headless = shared.Headless

local POOLS, RECORDED_SECONDS = 500, 10

local function ignore() end

local function buffsByHand(Kit: any): measure.Work
	local arena, sheets = fighters.arena(Kit, fighters.FEW), {}
	for _, unit in arena.units do
		sheets[unit] = buffByHand.newSheet(measure.folder())
	end
	return fighters.each(arena, function(_, unit)
		buffByHand.add(sheets[unit], { Percent = 0.5 }):Destroy()
	end)
end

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
	return function(count)
		for _ = 1, count * 60 do
			clock:Step(1 / 60)
			task.wait()
		end
	end
end

-- A health bar and a row of buffs over every unit.
local function viewedFight(player: Player): fighters.Prepare
	return function(Kit)
		local name = if Kit == require(ReplicatedStorage.Release) then "Release" else "AttributeKit"
		local ClientKit = require(Headless.GlobalsOf(player).game.ReplicatedStorage[name])
		return fighters.fight(Kit, function(arena)
			task.wait(0.1)
			for _, unit in arena.units do
				local view = ClientKit.UnitView.new(Headless.ReplicaOf(player, unit.Instance), arena.Fighter)
				view.Stats.Pools.Health:Observe(ignore)
				view:ObserveEffects(ignore)
			end
		end)
	end
end

type Write = { instance: Instance, name: string, value: any }

-- What Roblox would send each client, frame by frame: an attribute once in a frame, with its latest value.
local function trafficOf(seconds: measure.Work, arena: fighters.Arena): { { Write } }
	local frames, sent, latest = {}, {}, nil
	local connections = {}
	for index, unit in arena.units do
		connections[index] = unit.Instance.AttributeChanged:Connect(function(name)
			if latest ~= time() then
				latest, sent = time(), {}
				table.insert(frames, {})
			end
			if not sent[`{index} {name}`] then
				sent[`{index} {name}`] = true
				table.insert(
					frames[#frames],
					{ instance = unit.Instance, name = name, value = unit.Instance:GetAttribute(name) }
				)
			end
		end)
	end
	seconds(RECORDED_SECONDS)
	for _, connection in connections do
		connection:Disconnect()
	end
	return frames
end

local function ratesOf(frames: { { Write } }): { writes: number, bytes: number }
	local writes, bytes = 0, 0
	for _, frame in frames do
		writes += #frame
		for _, write in frame do
			local value = write.value
			bytes += #write.name + (if type(value) == "string" then #value elseif type(value) == "number" then 8 else 1)
		end
	end
	return { writes = writes / RECORDED_SECONDS, bytes = bytes / RECORDED_SECONDS }
end

-- The same writes with no library on either side, heard on the client as a view hears them.
local function replaying(frames: { { Write } }, player: Player): measure.Work
	local copies, frame = {}, 0
	for _, writes in frames do
		for _, write in writes do
			copies[write.instance] = copies[write.instance] or measure.folder()
		end
	end
	task.wait(0.1)
	for _, copy in copies do
		local replica = Headless.ReplicaOf(player, copy)
		replica.AttributeChanged:Connect(ignore)
		replica:GetAttributeChangedSignal("Health"):Connect(ignore)
	end
	return function(count)
		for _ = 1, count * 60 do
			frame = frame % #frames + 1
			for _, write in frames[frame] do
				copies[write.instance]:SetAttribute(write.name, write.value)
			end
			task.wait()
		end
	end
end

return function(report: (row: any) -> ())
	local function race(id: string, size: number, pairCount: number, ours: fighters.Prepare, theirs: fighters.Prepare?)
		report({ id = id, figures = fighters.race("Release", size, pairCount, ours, theirs) })
	end
	local function listenForDeaths(arena: fighters.Arena)
		arena.world.Died:Connect(ignore)
	end
	local operations = fighters.operations
	for id, operation in operations do
		race(id, fighters.FEW, 3, fighters.repeated(operation))
	end
	race("watchedHit", fighters.FEW, 3, fighters.repeated(operations.realHit, listenForDeaths))
	race("buffFloor", fighters.FEW, 3, buffsByHand, fighters.repeated(operations.buff))
	race("spawn", 1, 1, spawning)
	race("ownPeriods", 60, 1, ownPeriods)
	race("frame", 60, 1, fighters.fight)

	local traffic = trafficOf(fighters.fight(require(ReplicatedStorage.AttributeKit)))
	report({ id = "traffic", figures = ratesOf(traffic) })
	workspace:ClearAllChildren()

	local player = Headless.Join()
	race("viewedFrame", 60, 1, viewedFight(player))
	race("viewedFloor", 60, 1, function()
		return replaying(traffic, player)
	end, viewedFight(player))
	Headless.Leave(player)
end
