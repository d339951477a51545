-- Writes attributes as Roblox saves them. Lune's own SetAttribute would wrap large numbers and round vectors,
-- and the library's writer is not borrowed, so that a fault in it cannot hide behind the engine.
local userdata = require("../../tools/lune/userdata")

local function keypoints(sequence: any, pack: (keypoint: any) -> string): string
	local parts = {}
	for _, keypoint in sequence.Keypoints do
		table.insert(parts, pack(keypoint))
	end
	return string.pack("<I4", #parts) .. table.concat(parts)
end

local function packValue(value: any): string?
	local kind = userdata.typeof(value)
	if kind == "string" then
		return string.pack("<Bs4", 0x02, value)
	elseif kind == "boolean" then
		return string.pack("<BB", 0x03, if value then 1 else 0)
	elseif kind == "number" then
		return string.pack("<Bd", 0x06, value)
	elseif kind == "UDim" then
		return string.pack("<Bfi4", 0x09, value.Scale, value.Offset)
	elseif kind == "UDim2" then
		return string.pack("<Bfi4fi4", 0x0A, value.X.Scale, value.X.Offset, value.Y.Scale, value.Y.Offset)
	elseif kind == "BrickColor" then
		return string.pack("<BI4", 0x0E, value.Number)
	elseif kind == "Color3" then
		return string.pack("<Bfff", 0x0F, value.R, value.G, value.B)
	elseif kind == "Vector2" then
		return string.pack("<Bff", 0x10, value.X, value.Y)
	elseif kind == "Vector3" then
		return string.pack("<Bfff", 0x11, value.X, value.Y, value.Z)
	elseif kind == "CFrame" then
		return string.pack("<Bfffxfffffffff", 0x14, value:GetComponents())
	elseif kind == "EnumItem" then
		return string.pack("<Bs4I4", 0x15, string.match(tostring(value), "^Enum%.([^.]+)"), value.Value)
	elseif kind == "NumberSequence" then
		return "\x17"
			.. keypoints(value, function(point)
				return string.pack("<fff", point.Envelope, point.Time, point.Value)
			end)
	elseif kind == "ColorSequence" then
		return "\x19"
			.. keypoints(value, function(point)
				return string.pack("<fffff", 0, point.Time, point.Value.R, point.Value.G, point.Value.B)
			end)
	elseif kind == "NumberRange" then
		return string.pack("<Bff", 0x1B, value.Min, value.Max)
	elseif kind == "Rect" then
		return string.pack("<Bffff", 0x1C, value.Min.X, value.Min.Y, value.Max.X, value.Max.Y)
	elseif kind == "Font" then
		return string.pack("<BI2Bs4s4", 0x21, value.Weight.Value, value.Style.Value, value.Family, "")
	end
	return nil
end

return function(values: { [string]: any }, owner: string): string
	local entries = {}
	for name, value in values do
		local packed = packValue(value)
		if not packed then
			error(`{owner} holds an InstanceHandle in "{name}", and how Roblox saves one is not documented`, 0)
		end
		table.insert(entries, string.pack("<s4", name) .. packed)
	end
	table.sort(entries)
	return string.pack("<I4", #entries) .. table.concat(entries)
end
