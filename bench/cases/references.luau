--!native
-- References at ten times the usual number against the usual number, for each one handled.
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local measure = require(script.Parent.Parent.measure)
local Headless = shared.Headless

local function modelOf(size: number, isNested: boolean): Instance
	local model = measure.folder()
	local parent = model
	for _ = 1, size do
		local holder = Instance.new("Folder", parent)
		Kit.AttributeManager.new(holder):SetAttribute("Target", Instance.new("Model", holder))
		parent = if isNested then holder else model
	end
	return model
end

local function readCopyOf(model: Instance): Instance
	local copy = model:Clone()
	copy.Parent = workspace
	for _, holder in copy:GetDescendants() do
		if holder:IsA("Folder") then
			assert(Kit.AttributeManager.new(holder):GetAttribute("Target").Parent == holder)
		end
	end
	return copy
end

-- Makes that many references in one model, copies the model, and reads them all from the copy.
local function copying(size: number): measure.Work
	return measure.repeating(function()
		local model = modelOf(size, false)
		readCopyOf(model):Destroy()
		model:Destroy()
		task.wait()
	end)
end

-- The copy is dropped and not destroyed, which by itself tells every level of every move above it.
local function copyingNested(size: number): measure.Work
	local model = modelOf(size, true)
	return measure.repeating(function()
		readCopyOf(model).Parent = nil
		task.wait()
	end)
end

local function listOf(size: number): (Kit.Attribute<{ Instance }>, { Instance })
	local holder, targets = measure.folder(), {}
	for index = 1, size do
		targets[index] = Instance.new("Folder", holder)
	end
	return Kit.Attribute.new(holder, "Targets", targets), targets
end

local function destroying(size: number): measure.Work
	return measure.repeating(function()
		local list, targets = listOf(size)
		local last = list.Value
		list.Changed:Connect(function(value)
			last = value
		end)
		for _, target in targets do
			target:Destroy()
		end
		task.wait(0.05)
		assert(next(last) == nil)
		list.Instance:Destroy()
	end)
end

-- Both sides take turns through 1,000 targets, or the smaller would stay in the processor's cache.
local function streaming(size: number, player: Player): measure.Work
	local ClientKit = require(Headless.GlobalsOf(player).game.ReplicatedStorage.AttributeKit)
	local lists, turn, last = {}, 0, nil
	for index = 1, 1000 // size do
		local list, targets = listOf(size)
		task.wait(0.2)
		lists[index] = targets
		ClientKit.Attribute
			.new(Headless.ReplicaOf(player, list.Instance), "Targets", {}).Changed
			:Connect(function(value)
				last = value
			end)
	end
	return measure.repeating(function()
		turn = turn % #lists + 1
		for _, stream in { Headless.StreamOut, Headless.StreamIn } do
			for _, target in lists[turn] do
				stream(player, target)
			end
			task.wait(0.2)
		end
		assert(#last == size)
	end)
end

return function(report: (row: any) -> ())
	report({ id = "references", figures = measure.growth(copying, 200) })
	report({ id = "nested", figures = measure.growth(copyingNested, 50) })
	report({ id = "destroying", figures = measure.growth(destroying, 100) })

	local player = Headless.Join()
	local function streamingTo(size: number): measure.Work
		return streaming(size, player)
	end
	report({ id = "streaming", figures = measure.growth(streamingTo, 100) })
	Headless.Leave(player)
	workspace:ClearAllChildren()
end
