--!native
-- Ten times the usual size against the usual size, for each thing handled.
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local measure = require(script.Parent.Parent.measure)

local repeating = measure.repeating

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

-- Changes one entry of a map that is listened to.
local function entries(size: number): measure.Work
	local bag = Kit.AttributeMap.new(measure.folder(), "Bag")
	for index, item in measure.inventory(size) do
		bag:Set(`item-{index}`, item)
	end
	bag.Changed:Connect(function() end)
	local turn = 0
	return repeating(function()
		turn = turn % 100 + 1
		bag:Update(`item-{turn * size // 100}`, function(item)
			item.Count += 1
			return item
		end)
		task.wait()
	end)
end

return function(report: (row: any) -> ())
	report({ id = "tables", figures = measure.growth(tables, 100) })
	report({ id = "modifiers", figures = measure.growth(modifiers, 20) })

	report({ id = "entry", figures = measure.compareBytes(entries(10000), entries(100)) })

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
	report({ id = "refusal", figures = { ratio = measure.ratio(doubling(60), doubling(17)) } })
	workspace:ClearAllChildren()
end
