-- HttpService, without the network.
local json = require("../../lune/json")
local newGuid = require("../guid")
local reflection = require("../reflection")
local writeJson = require("../jsonWriter")

-- Roblox's own limit is not known, only that it is below 600.
local DEEPEST = 512

reflection.define("HttpService", {
	methods = {
		JSONEncode = function(_, value: any): string
			return writeJson(value, DEEPEST)
		end,
		JSONDecode = function(_, text: string): any
			local isValid, value = pcall(json.decode, tostring(text), DEEPEST)
			if not isValid then
				error("Can't parse JSON", 2)
			end
			return value
		end,
		GenerateGUID = function(_, hasBraces: boolean?): string
			local guid = newGuid()
			return if hasBraces == false then guid else `\{{guid}}`
		end,
	},
})

return nil
