-- DataStoreService, in memory and for one run.
local copyArguments = require("../arguments")
local nodes = require("../nodes")
local reflection = require("../reflection")
local task = require("../task")
local userdata = require("../../lune/userdata")

local stores: { [string]: any } = {}

local function onlyPlain(value: any): any
	local isPlain = value == nil
		or type(value) == "boolean"
		or (type(value) == "number" and value - value == 0)
		or (type(value) == "string" and utf8.len(value) ~= nil)
	if not isPlain then
		error(`Cannot store this {userdata.typeof(value)} in data store`, 0)
	end
	return value
end

reflection.define("DataStoreService", {
	methods = {
		GetDataStore = function(self: any, name: string): any
			if not stores[name] then
				stores[name] = nodes.new(nodes.of(self).machine, "DataStore")
				stores[name].own = {}
			end
			return stores[name].proxy
		end,
	},
})

reflection.define("GlobalDataStore", {
	methods = {
		GetAsync = function(self: any, key: string): any
			task.wait()
			return copyArguments(onlyPlain, nodes.of(self).own[tostring(key)])
		end,
		SetAsync = function(self: any, key: string, value: any)
			nodes.of(self).own[tostring(key)] = copyArguments(onlyPlain, value)
			task.wait()
		end,
	},
})

return nil
