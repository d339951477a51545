-- What Roblox makes of a value that is not quite of the type that a property or an argument takes.
local roblox = require("@lune/roblox")
local userdata = require("../lune/userdata")

local SMALLEST_FLOAT32 = 2 ^ -126
-- The `typeof` that a property of each datatype takes, where the two names differ.
local TYPE_OF_DATATYPE = { Color3uint8 = "Color3", ContentId = "string", Ref = "Instance", String = "string" }

local scratch = buffer.create(4)

local coercion = {}

-- Roblox's processor mode turns a subnormal result into zero.
function coercion.toFloat32(value: number): number
	buffer.writef32(scratch, 0, value)
	local rounded = buffer.readf32(scratch, 0)
	return if math.abs(rounded) < SMALLEST_FLOAT32 then rounded * 0 else rounded
end

-- As the processor does it: what does not fit becomes the lowest integer.
function coercion.truncate(value: number, bits: number): number
	local limit = 2 ^ (bits - 1)
	return if math.abs(value) < limit then math.modf(value) + 0 else -limit
end

-- In Roblox a `vector` and a Vector3 are one type.
function coercion.fromVector(value: any): any
	return if type(value) == "vector" then roblox.Vector3.new(value.x, value.y, value.z) else value
end

-- The first argument of a method that takes a name.
function coercion.toName(value: any): string
	if type(value) ~= "string" and type(value) ~= "number" then
		error(if value == nil then "Argument 1 missing or nil" else "Unable to cast value to string", 3)
	end
	return tostring(value)
end

-- These take any value at all.
local CONVERTERS: { [string]: (value: any) -> any } = {
	Bool = function(value)
		return not not value
	end,
	Float32 = function(value)
		return coercion.toFloat32(tonumber(value) or 0)
	end,
	Float64 = function(value)
		return tonumber(value) or 0
	end,
	Int32 = function(value)
		return coercion.truncate(tonumber(value) or 0, 32)
	end,
	Int64 = function(value)
		local whole = math.round(tonumber(value) or 0)
		return if math.abs(whole) < 2 ^ 63 then whole + 0 else 0
	end,
}

local function findEnumItem(enumName: string, wanted: any): any?
	for _, item in (roblox.Enum :: any)[enumName]:GetEnumItems() do
		if item == wanted or item.Name == wanted or item.Value == tonumber(wanted) then
			return item
		end
	end
	return nil
end

function coercion.toProperty(name: string, datatype: string, given: any): any
	if CONVERTERS[datatype] then
		return CONVERTERS[datatype](given)
	end
	local value = coercion.fromVector(given)
	local expected, actual = TYPE_OF_DATATYPE[datatype] or datatype, userdata.typeof(value)
	if actual == expected or (value == nil and datatype == "Ref") then
		return value
	elseif expected == "string" and actual == "number" then
		return tostring(value)
	end
	local enumName = string.match(datatype, "^Enum%.(.+)")
	return enumName and findEnumItem(enumName, value)
		or error(`Unable to assign property {name}. {expected} expected, got {actual}`, 3)
end

return coercion
