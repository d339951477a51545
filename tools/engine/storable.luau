-- What may leave the server as JSON, for a data store or a message.
local copyArguments = require("./arguments")
local userdata = require("../lune/userdata")
local writeJson = require("./jsonWriter")

local storable = {}

-- Roblox only advises against infinity and NaN, and may store nil for what JSON lacks. Refusing both shows the mistake.
local function onlyPlain(value: any): any
	local isPlain = value == nil
		or type(value) == "boolean"
		or (type(value) == "number" and value - value == 0)
		or (type(value) == "string" and utf8.len(value) ~= nil)
	if not isPlain then
		error(`104: Cannot store this {userdata.typeof(value)} in data store`, 0)
	end
	return value
end

-- The value as it comes back: an array loses its other keys, and a dictionary's keys become strings.
function storable.copy(value: any): any
	return (copyArguments(onlyPlain, value))
end

-- Also throws `complaint` if the JSON is longer than `longest`.
function storable.accept(value: any, longest: number, complaint: string): any
	local copy = storable.copy(value)
	return if #writeJson(copy, math.huge) > longest then error(complaint, 0) else copy
end

return storable
