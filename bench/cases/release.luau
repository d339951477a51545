--!native
-- The same work on this code and on the first release.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)
local Headless = shared.Headless

local MANY, RECORDED_SECONDS = 500, 10

local function ignore() end

local listened: { [any]: Instance } = {}

-- The engine calls of `buff` with no library: each stat is read for an edit, written with its record, and heard.
local function buffByHand(_, unit: any)
	local instance = listened[unit]
	if not instance then
		instance = measure.folder()
		listened[unit] = instance
		for _, name in { "Strength", "Attack" } do
			instance:GetAttributeChangedSignal(name):Connect(function()
				instance:GetAttribute(name)
			end)
		end
	end
	for step = 1, 2 do
		instance:GetAttribute("Strength")
		instance:GetAttribute("Attack")
		instance:SetAttribute("StrengthRecord", if step == 1 then "10 15" else nil)
		instance:SetAttribute("Strength", step)
		instance:SetAttribute("AttackRecord", if step == 1 then "0 30" else "0 20")
		instance:SetAttribute("Attack", step)
	end
end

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
	local function race(id: string, ours: fighters.Operation, theirs: fighters.Operation, prepare: any)
		report({ id = id, figures = fighters.race(ours, "Release", theirs, prepare) })
	end
	local operations = fighters.operations
	for id, operation in operations do
		race(id, operation, operation)
	end
	race("watchedHit", operations.realHit, operations.realHit, function(arena)
		arena.world.Died:Connect(ignore)
	end)
	race("buffFloor", buffByHand, operations.buff)

	local seconds, arena = fight("AttributeKit")
	report({ id = "frame", figures = measure.compareBytes(seconds, fight("Release"), 60, 60) })
	local traffic = trafficOf(seconds, arena)
	report({ id = "traffic", figures = ratesOf(traffic) })
	workspace:ClearAllChildren()

	local player = Headless.Join()
	local ours, theirs = fight("AttributeKit", player), fight("Release", player)
	report({ id = "viewedFrame", figures = measure.compareBytes(ours, theirs, 60, 60) })
	report({ id = "viewedFloor", figures = measure.compareBytes(replaying(traffic, player), theirs, 60, 60) })
	workspace:ClearAllChildren()
	Headless.Leave(player)
end
