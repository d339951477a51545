-- Ten times the usual size against the usual size, for each thing handled.
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local measure = require(script.Parent.Parent.measure)

local function repeating(operation: () -> ()): measure.Work
	return function(count)
		for _ = 1, count do
			operation()
		end
	end
end

local function tables(size: number): measure.Work
	local manager, inventory = Kit.AttributeManager.new(measure.folder()), measure.inventory(size)
	return repeating(function()
		manager:SetAttribute("Bag", inventory)
		manager:GetAttribute("Bag")
	end)
end

local function modifiers(size: number): measure.Work
	local sheet = Kit.StatSheet.new(measure.folder(), measure.definition(10))
	return repeating(function()
		sheet:Batch(function()
			for _ = 1, size do
				sheet:AddModifier("Strength", { Flat = 1, Source = "Gear" })
			end
		end)
		sheet:AddModifier("Strength", { Flat = 1 }):Destroy()
		sheet:RemoveModifiers("Gear")
		task.wait()
	end)
end

-- Makes that many references in one model, copies the model, and reads them all from the copy.
local function references(size: number): measure.Work
	return repeating(function()
		local model = measure.folder()
		for _ = 1, size do
			local holder = Instance.new("Folder", model)
			Kit.AttributeManager.new(holder):SetAttribute("Target", Instance.new("Folder", holder))
		end
		local copy = model:Clone()
		copy.Parent = workspace
		for _, holder in copy:GetChildren() do
			assert(Kit.AttributeManager.new(holder):GetAttribute("Target").Parent == holder)
		end
		model:Destroy()
		copy:Destroy()
		task.wait()
	end)
end

return function(report: (row: any) -> ())
	for _, case in { { "tables", tables, 100 }, { "modifiers", modifiers, 20 }, { "references", references, 200 } } do
		local id, prepare, usual = table.unpack(case)
		local large, small = prepare(usual * 10), prepare(usual)
		local figures = measure.compare(large, small, usual * 10, usual)
		figures.bytesRatio = figures.bytes / measure.compare(small, small, usual, usual).bytes
		report({ id = id, figures = figures })
	end

	-- A table that doubles at each of 60 levels, against the largest of its kind that fits.
	local function doubling(levels: number): measure.Work
		local value = {}
		for _ = 1, levels do
			value = { value, value }
		end
		return repeating(function()
			assert(Kit.isSupportedType(value) == (levels <= 17))
		end)
	end
	report({ id = "refusal", figures = { ratio = measure.compare(doubling(60), doubling(17)).ratio } })
	workspace:ClearAllChildren()
end
