--!native
-- What the library costs in a place with Roblox's attribute limits, against an ordinary place.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)

local Headless = shared.Headless

-- Makes the engine apply the limits while this work runs, so that both kinds of place can race in one run.
local function underLimits(work: measure.Work): measure.Work
	return function(count: number)
		Headless.Place.HasAttributeLimits = true
		work(count)
		Headless.Place.HasAttributeLimits = false
	end
end

-- A second copy of the library, which has been told that the place has limits.
local function loadLimitedKit(): any
	local copy = ReplicatedStorage.AttributeKit:Clone()
	copy.Name = "Limited"
	copy.Parent = ReplicatedStorage
	local Kit = require(copy)
	Kit.configure({ ServerAuthority = true })
	return Kit
end

local function reading(default: any): fighters.Prepare
	return function(Kit: any): measure.Work
		local attribute = Kit.Attribute.new(measure.folder(), "Value", default)
		return function(count: number)
			for _ = 1, count do
				local _ = attribute.Value
			end
		end
	end
end

local function writing(first: any, second: any): fighters.Prepare
	return function(Kit: any): measure.Work
		local attribute = Kit.Attribute.new(measure.folder(), "Value", first)
		return function(count: number)
			for index = 1, count do
				attribute.Value = if index % 2 == 0 then first else second
			end
		end
	end
end

-- Changes one entry of a map that has a listener, and adds and removes another.
local function editingMap(Kit: any, size: number): measure.Work
	local bag = Kit.AttributeMap.new(measure.folder(), "Bag")
	for index = 1, size do
		bag:Set(`item{index}`, { Count = index })
	end
	bag.Changed:Connect(function() end)
	task.wait()
	local round = 0
	return underLimits(measure.repeating(function()
		round += 1
		bag:Set(`item{size}`, { Count = round })
		bag:Set("extra", { Count = round })
		task.wait()
		bag:Set("extra", nil)
		task.wait()
	end))
end

-- Counts a client's engine calls in each frame, with and without a listener on its character.
local function countPolling(): { [string]: number }
	Headless.Place.HasAttributeLimits, Headless.Place.HasServerAuthority = true, true
	local player = Headless.Join()
	player:LoadCharacter()
	task.wait(1)
	local Kit = require(Headless.GlobalsOf(player).game.ReplicatedStorage.AttributeKit)
	local mana = Kit.Attribute.new(Headless.ReplicaOf(player, player.Character), "Mana", 0)
	local function callsPerFrame(): number
		task.wait(1)
		local before = Headless.Counts().EngineCalls
		task.wait(1)
		return (Headless.Counts().EngineCalls - before) / 60
	end

	local idle = callsPerFrame()
	local connection = mana.Changed:Connect(function() end)
	local heard = callsPerFrame()
	connection:Disconnect()
	return { heard = heard - idle, unheard = callsPerFrame() - idle }
end

return function(report: (row: any) -> ())
	local hit = fighters.repeated(fighters.operations.realHit)
	local Kit, LimitedKit = require(ReplicatedStorage.AttributeKit), loadLimitedKit()
	local function race(id: string, prepare: fighters.Prepare, size: number, pairCount: number)
		local function limited(): measure.Work
			return underLimits((prepare(LimitedKit)))
		end
		local function ordinary(): measure.Work
			return (prepare(Kit))
		end
		local figures = measure.compareInTurn(limited, ordinary, size, pairCount)
		-- A read allocates nothing on either side, which leaves no ratio of garbage.
		figures.bytesRatio = if figures.bytes > 0 then figures.bytesRatio else nil
		report({ id = id, figures = figures })
	end
	race("limitedRead", reading(1), 1, 1)
	race("limitedWrite", writing(1, 2), 1, 1)
	race("limitedTableRead", reading({ Gold = 1 }), 1, 1)
	race("limitedTableWrite", writing({ Gold = 1 }, { Gold = 2 }), 1, 1)
	race("limitedHit", hit, fighters.FEW, 3)
	race("limitedEffect", fighters.repeated(fighters.operations.effect), fighters.FEW, 1)
	race("limitedFrame", fighters.fight, 60, 1)

	report({
		id = "limitedEntry",
		figures = measure.compare(editingMap(LimitedKit, 10000), editingMap(LimitedKit, 100)),
	})
	workspace:ClearAllChildren()
	report({ id = "polling", figures = countPolling() })
end
