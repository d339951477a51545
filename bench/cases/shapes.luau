--!native
-- Each shape's size, and its round trip through an attribute against the baseline's.
local model = game:GetService("ReplicatedStorage").AttributeKit
local Kit = require(model)
local binary = require(script.Parent.Parent.binary)
local measure = require(script.Parent.Parent.measure)
local shapes = require(script.Parent.Parent.shapes)

local encode = require(model.lib.encoding.text.encode).encode
local decode = require(model.lib.encoding.stored).decodeMarked

-- What any codec pays on Lune, whose datatypes are userdata: taking each apart and making it again.
local FLOORS: { [string]: (value: any) -> any } = {
	Vector3 = function(vector)
		return Vector3.new(vector.X, vector.Y, vector.Z)
	end,
	CFrame = function(frame)
		return CFrame.new(frame:GetComponents())
	end,
}

return function(report: (row: any) -> ())
	local holder = measure.folder()
	local manager = Kit.AttributeManager.new(holder)
	for _, shape in shapes do
		local value = shape.value
		local text, baselineText = encode(value).text, binary.encode(value)
		assert(encode(binary.decode(baselineText)).text == text, `the baseline changed {shape.id}`)
		assert(encode(decode(text, 0, nil, false).value).text == text, `the library changed {shape.id}`)

		local baseline = measure.repeating(function()
			holder:SetAttribute("Theirs", binary.encode(value))
			binary.decode(holder:GetAttribute("Theirs"))
		end)
		local ours = measure.repeating(function()
			holder:SetAttribute("Ours", encode(value).text)
			decode(holder:GetAttribute("Ours"), 0, nil, false)
		end)
		local figures = { size = #text, baselineSize = #baselineText, ratio = measure.ratio(ours, baseline) }

		local remake = FLOORS[typeof(value[1])]
		if remake then
			local floor = measure.repeating(function()
				for _, item in value do
					remake(item)
				end
			end)
			figures.floor = measure.ratio(floor, ours)
		end
		report({ id = shape.id, figures = figures })

		if shape.id == "small" then
			local managed = measure.repeating(function()
				manager:SetAttribute("Ours", value)
				manager:GetAttribute("Ours")
			end)
			report({ id = "managed", figures = measure.compare(managed, baseline) })
		end
	end
	holder:Destroy()
end
