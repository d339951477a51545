-- What HttpService:JSONEncode writes.
local base64 = require("../lune/base64")

local ESCAPES =
	{ ['"'] = '\\"', ["\\"] = "\\\\", ["\b"] = "\\b", ["\f"] = "\\f", ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }
local SMALLEST_NORMAL = 2 ^ -1022

local function escape(character: string): string
	return ESCAPES[character] or string.format("\\u%04X", string.byte(character))
end

local function writeString(text: string): string
	if not utf8.len(text) then
		error("Can't convert to JSON", 0)
	end
	return `"{string.gsub(text, '["\\%z\1-\31]', escape)}"`
end

-- The fewest digits that give a positive number back, and how many of them stand before the point.
local function digitsOf(value: number): (string, number)
	local whole, fraction, exponent = string.match(tostring(value), "^(%d+)%.?(%d*)e?(.*)$")
	local zeros, digits = string.match(whole .. fraction, "^(0*)(.-)0*$")
	local point = #whole - #zeros + (tonumber(exponent) or 0)

	-- Where several last digits would do, Roblox takes the highest and not the nearest.
	for last = if value < SMALLEST_NORMAL then 0 else 9, tonumber(string.sub(digits, -1)) + 1, -1 do
		local higher = string.sub(digits, 1, -2) .. last
		-- A little is added, so that a number halfway to the next double does not count.
		if tonumber(`0.{higher}000000001e{point}`) == value then
			return higher, point
		end
	end
	return digits, point
end

local function writeNumber(value: number): string
	if value - value ~= 0 then
		return `\{"m":null,"t":"numeric","v":"{if value ~= value then "nan" else value}"}`
	elseif value == 0 then
		return tostring(value)
	elseif value < 0 then
		return `-{writeNumber(-value)}`
	end

	local digits, point = digitsOf(value)
	if point > 21 or point < -5 then
		return `{string.gsub(digits, "^(.)(.+)", "%1.%2")}e{point - 1}`
	elseif point <= 0 then
		return `0.{string.rep("0", -point)}{digits}`
	elseif point < #digits then
		return `{string.sub(digits, 1, point)}.{string.sub(digits, point + 1)}`
	end
	return digits .. string.rep("0", point - #digits)
end

local function writeKey(key: any): string
	if type(key) == "number" then
		return string.format('"%d"', key)
	end
	return if type(key) == "string" then writeString(key) else error("Invalid table key type used", 0)
end

local function write(value: any, levelsLeft: number, ancestors: { [any]: true }): string
	if type(value) == "number" then
		return writeNumber(value)
	elseif type(value) == "string" then
		return writeString(value)
	elseif type(value) == "boolean" then
		return tostring(value)
	elseif type(value) == "buffer" then
		return `\{"m":null,"t":"buffer","base64":"{base64.encode(buffer.tostring(value))}"}`
	elseif type(value) ~= "table" then
		return "null"
	elseif ancestors[value] then
		error("tables cannot be cyclic", 0)
	elseif levelsLeft == 0 then
		error("Max lua stack size reached", 0)
	end

	ancestors[value] = true
	local isArray = rawlen(value) > 0 or next(value) == nil
	local parts = {}
	if isArray then
		for index = 1, rawlen(value) do
			parts[index] = write(rawget(value, index), levelsLeft - 1, ancestors)
		end
	else
		for key, item in next, value do
			table.insert(parts, `{writeKey(key)}:{write(item, levelsLeft - 1, ancestors)}`)
		end
	end
	ancestors[value] = nil
	return string.format(if isArray then "[%s]" else "{%s}", table.concat(parts, ","))
end

return function(value: any, deepest: number): string
	return write(value, deepest, {})
end
