-- Debris, which destroys instances later, whatever becomes of the script that asked.
local nodes = require("../nodes")
local owners = require("../owners")
local reflection = require("../reflection")
local scheduler = require("../scheduler")
local task = require("../task")

local MOST_ITEMS, DEFAULT_SECONDS = 1000, 10

local owner = owners.new("Debris")

reflection.define("Debris", {
	methods = {
		AddItem = function(self: any, item: any, seconds: number?)
			local debris, node = nodes.of(self), nodes.of(item)
			if seconds ~= nil and not tonumber(seconds) then
				error(`AddItem expects a lifetime in seconds, got {type(seconds)}`, 2)
			end
			-- A thread for each item, the oldest first.
			local pending = debris.own or {}
			debris.own = pending
			local thread = scheduler.threadOf(owner, function()
				table.remove(pending, table.find(pending, coroutine.running()))
				node.proxy:Destroy()
			end)
			table.insert(pending, task.delay(tonumber(seconds) or DEFAULT_SECONDS, thread))
			if #pending > MOST_ITEMS then
				local oldest = pending[1]
				scheduler.resume(oldest)
				task.cancel(oldest)
			end
		end,
	},
})

return nil
