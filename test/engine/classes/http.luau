-- HttpService, without the network.
local reflection = require("../reflection")
local serde = require("@lune/serde")

local function toJson(value: any, ancestors: { [any]: true }): string
	if type(value) == "number" then
		return tostring(value)
	elseif type(value) == "string" and not utf8.len(value) then
		error("Can't convert to JSON", 0)
	elseif type(value) == "string" or type(value) == "boolean" then
		return serde.encode("json", value)
	elseif type(value) ~= "table" then
		return "null"
	elseif ancestors[value] then
		error("tables cannot be cyclic", 0)
	end

	ancestors[value] = true
	local isArray = #value > 0 or next(value) == nil
	local parts = {}
	if isArray then
		for _, item in ipairs(value) do
			table.insert(parts, toJson(item, ancestors))
		end
	else
		for key, item in next, value do
			table.insert(parts, `{toJson(tostring(key), ancestors)}:{toJson(item, ancestors)}`)
		end
	end
	ancestors[value] = nil
	return string.format(if isArray then "[%s]" else "{%s}", table.concat(parts, ","))
end

reflection.define("HttpService", {
	methods = {
		JSONEncode = function(_, value: any): string
			return toJson(value, {})
		end,
		JSONDecode = function(_, text: string): any
			local isValid, value = pcall(serde.decode, "json", text)
			if not isValid then
				error("Can't parse JSON", 2)
			end
			return value
		end,
		GenerateGUID = function(_, hasBraces: boolean?): string
			local guid = string.gsub("xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx", "[xy]", function(slot)
				return string.format("%X", if slot == "x" then math.random(0, 15) else math.random(8, 11))
			end)
			return if hasBraces == false then guid else `\{{guid}}`
		end,
	},
})

return nil
