-- How each type of attribute lies in a blob, by the name that `typeof` gives.
local datatypes = require("../lune/datatypes")

-- Unpacks the next values of the blob.
type Take = (format: string) -> ...any

-- `read` steps over a value whatever it holds, and `build` throws if that makes no value.
export type Layout = { id: number, read: (Take) -> ...any, build: (...any) -> any, write: (value: any) -> string }

local Color3, Vector3 = datatypes.Color3, datatypes.Vector3
local NORMALS = { Vector3.xAxis, Vector3.yAxis, Vector3.zAxis, -Vector3.xAxis, -Vector3.yAxis, -Vector3.zAxis }

local function same(value: any): any
	return value
end

local function struct(id: number, format: string, build: (...any) -> any, split: (value: any) -> ...any): Layout
	return {
		id = id,
		build = build,
		read = function(take)
			return take(format)
		end,
		write = function(value)
			return string.pack(`<{format}`, split(value))
		end,
	}
end

local function sequence(keypoint: Layout, new: (keypoints: { any }) -> any): Layout
	return {
		id = keypoint.id,
		read = function(take)
			local rows = {}
			for index = 1, take("I4") do
				rows[index] = { keypoint.read(take) }
			end
			return rows
		end,
		build = function(rows: { { number } })
			local keypoints = {}
			for index, row in rows do
				keypoints[index] = keypoint.build(table.unpack(row))
			end
			return new(keypoints)
		end,
		write = function(value)
			local bytes = string.pack("<I4", #value.Keypoints)
			for _, point in value.Keypoints do
				bytes ..= keypoint.write(point)
			end
			return bytes
		end,
	}
end

local function itemOf(enumName: string, value: number): any
	local _, item = pcall(function()
		return datatypes.Enum[enumName]:FromValue(value)
	end)
	return if typeof(item) == "EnumItem" then item else error(`Enum.{enumName} has no item {value}`, 0)
end

local cframe = struct(0x14, "fffxfffffffff", datatypes.CFrame.new, function(value)
	return value:GetComponents()
end)

-- An axis-aligned rotation is one byte, which counts through the directions of its first two columns.
function cframe.read(take: Take): ...any
	local x, y, z, rotation = take("fffB")
	if rotation == 0 then
		return x, y, z, take("fffffffff")
	end
	local right, up = NORMALS[(rotation - 1) // 6 + 1], NORMALS[(rotation - 1) % 6 + 1]
	local parts = { x, y, z }
	for _, row in { "X", "Y", "Z" } do
		for _, column in { right, up, right:Cross(up) } do
			table.insert(parts, if column[row] == 0 then 0 else column[row])
		end
	end
	return table.unpack(parts)
end

local numberKeypoint = struct(0x17, "fff", function(envelope, time, value)
	return datatypes.NumberSequenceKeypoint.new(time, value, envelope)
end, function(point)
	return point.Envelope, point.Time, point.Value
end)

local colorKeypoint = struct(0x19, "xxxxffff", function(time, r, g, b)
	return datatypes.ColorSequenceKeypoint.new(time, Color3.new(r, g, b))
end, function(point)
	return point.Time, point.Value.R, point.Value.G, point.Value.B
end)

local layouts: { [string]: Layout } = {
	string = struct(0x02, "s4", same, same),
	boolean = struct(0x03, "B", function(byte)
		return byte ~= 0
	end, function(value)
		return if value then 1 else 0
	end),
	Int32 = struct(0x04, "i4", same, same),
	Float32 = struct(0x05, "f", same, same),
	number = struct(0x06, "d", same, same),
	UDim = struct(0x09, "fi4", datatypes.UDim.new, function(value)
		return value.Scale, value.Offset
	end),
	UDim2 = struct(0x0A, "fi4fi4", datatypes.UDim2.new, function(value)
		return value.X.Scale, value.X.Offset, value.Y.Scale, value.Y.Offset
	end),
	BrickColor = struct(0x0E, "I4", datatypes.BrickColor.new, function(value)
		return value.Number
	end),
	Color3 = struct(0x0F, "fff", Color3.new, function(value)
		return value.R, value.G, value.B
	end),
	Vector2 = struct(0x10, "ff", datatypes.Vector2.new, function(value)
		return value.X, value.Y
	end),
	Vector3 = struct(0x11, "fff", Vector3.new, function(value)
		return value.X, value.Y, value.Z
	end),
	CFrame = cframe,
	EnumItem = struct(0x15, "s4I4", itemOf, function(item)
		return string.match(tostring(item), "^Enum%.([^.]+)"), item.Value
	end),
	NumberSequence = sequence(numberKeypoint, datatypes.NumberSequence.new),
	ColorSequence = sequence(colorKeypoint, datatypes.ColorSequence.new),
	NumberRange = struct(0x1B, "ff", datatypes.NumberRange.new, function(value)
		return value.Min, value.Max
	end),
	Rect = struct(0x1C, "ffff", datatypes.Rect.new, function(value)
		return value.Min.X, value.Min.Y, value.Max.X, value.Max.Y
	end),
	Font = struct(0x21, "I2Bs4s4", function(weight, style, family)
		return datatypes.Font.new(family, itemOf("FontWeight", weight), itemOf("FontStyle", style))
	end, function(font)
		return font.Weight.Value, font.Style.Value, font.Family, ""
	end),
	TweenInfo = struct(0x24, "ffi4I4I4B", function(time, delay, repeats, style, direction, reverses)
		local easing, way = itemOf("EasingStyle", style), itemOf("EasingDirection", direction)
		return datatypes.TweenInfo.new(time, easing, way, repeats, reverses ~= 0, delay)
	end, function(info)
		local reverses = if info.Reverses then 1 else 0
		return info.Time, info.DelayTime, info.RepeatCount, info.EasingStyle.Value, info.EasingDirection.Value, reverses
	end),
}

return layouts
