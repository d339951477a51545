--!native
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local measure = require(script.Parent.Parent.measure)
local serde = shared.Headless.LuneSerde

-- The least that gives an attribute a `.Value`: no default, no type, no signal.
local BareWrapper = {
	__index = function(self: any, key: string): any
		if key == "Value" then
			return self.instance:GetAttribute(self.name)
		end
		return nil
	end,
	__newindex = function(self: any, key: string, value: any)
		if key == "Value" then
			self.instance:SetAttribute(self.name, value)
		end
	end,
}

local function reading(wrapper: any): measure.Work
	return function(count)
		for _ = 1, count do
			local _ = wrapper.Value
		end
	end
end

local function writing(wrapper: any): measure.Work
	return function(count)
		for index = 1, count do
			wrapper.Value = index
		end
	end
end

return function(report: (row: any) -> ())
	local holder = measure.folder()
	local ours = Kit.Attribute.new(holder, "Ours", 1)
	local bare = setmetatable({ instance = holder, name = "Bare" }, BareWrapper)
	bare.Value = 1
	report({ id = "read", figures = measure.compare(reading(ours), reading(bare)) })
	report({ id = "write", figures = measure.compare(writing(ours), writing(bare)) })

	local inventory = measure.inventory(100)
	local json = serde.encode("json", inventory)
	holder:SetAttribute("Json", json)
	local function decodeJson(count: number)
		for _ = 1, count do
			serde.decode("json", holder:GetAttribute("Json"))
		end
	end
	report({
		id = "reread",
		figures = measure.compare(reading(Kit.Attribute.new(holder, "Bag", inventory)), decodeJson),
	})

	local manager = Kit.AttributeManager.new(holder)
	local function roundTrip(count: number)
		for _ = 1, count do
			manager:SetAttribute("Bag", inventory)
			manager:GetAttribute("Bag")
		end
	end
	local function roundTripJson(count: number)
		for _ = 1, count do
			holder:SetAttribute("Json", serde.encode("json", inventory))
			serde.decode("json", holder:GetAttribute("Json"))
		end
	end
	report({ id = "roundTrip", figures = measure.compare(roundTrip, roundTripJson) })
	report({ id = "size", figures = { ratio = #holder:GetAttribute("Bag") / #json } })

	local function count(draft: any): any
		draft[1].Count += 1
		return draft
	end
	local bag = Kit.Attribute.new(holder, "Updated", inventory)
	local update = measure.repeating(function()
		bag:Update(count)
	end)
	report({ id = "update", figures = measure.compare(update, roundTrip) })

	local listened = Kit.AttributeManager.new(measure.folder())
	listened.AttributeChanged:Connect(function() end)
	listened:GetAttributeChangedSignal("Bag"):Connect(function() end)
	local changing = measure.inventory(100)
	local heard = measure.repeating(function()
		listened:SetAttribute("Bag", count(changing))
		task.wait()
	end)
	report({ id = "heard", figures = measure.compare(heard, roundTrip) })
	workspace:ClearAllChildren()
end
