-- RunService, and the events of a frame.
local machines = require("../machines")
local nodes = require("../nodes")
local reflection = require("../reflection")
local scheduler = require("../scheduler")
local signal = require("../signal")

local EVENTS = { "PreAnimation", "PreSimulation", "PostSimulation", "Heartbeat" }

reflection.define("RunService", {
	events = EVENTS,
	methods = {
		IsRunning = function(): boolean
			return true
		end,
		IsStudio = function(): boolean
			return false
		end,
		IsServer = function(self: any): boolean
			return nodes.of(self).machine.isServer
		end,
		IsClient = function(self: any): boolean
			return not nodes.of(self).machine.isServer
		end,
	},
})

-- Each is a resumption point, whose own handlers come before anything that is queued.
local function reach(name: string, deltaTime: number)
	for _, event in machines.signalsOf("RunService", name) do
		signal.fireNow(event, deltaTime)
	end
	scheduler.drain()
end

table.insert(scheduler.systems, {
	needsFrames = function()
		for _, name in EVENTS do
			if #machines.signalsOf("RunService", name) > 0 then
				return "ifWaiting"
			end
		end
		return nil
	end,
	simulate = function(deltaTime: number)
		reach("PreAnimation", deltaTime)
		reach("PreSimulation", deltaTime)
		reach("PostSimulation", deltaTime)
	end,
	heartbeat = function(deltaTime: number)
		reach("Heartbeat", deltaTime)
	end,
})

return nil
