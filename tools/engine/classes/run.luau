-- RunService, and the events of a frame.
local machines = require("../machines")
local nodes = require("../nodes")
local owners = require("../owners")
local prediction = require("../prediction")
local reflection = require("../reflection")
local roblox = require("@lune/roblox")
local scheduler = require("../scheduler")
local signal = require("../signal")
local state = require("../state")

local EVENTS = { "PreAnimation", "PreSimulation", "PostSimulation", "Heartbeat" }

local function isEdit(service: any): boolean
	local studio = nodes.of(service).machine.studio
	return studio ~= nil and studio.isEdit
end

reflection.define("RunService", {
	events = EVENTS,
	methods = {
		GetPredictionStatus = function(_: any, instance: any): any
			local node, statuses = nodes.of(instance), roblox.Enum.PredictionStatus
			local isReported = node.class.isA.BasePart or state.assumptions.WholeCharactersReportPredicted
			if isReported and prediction.isPredicted(node) then
				return statuses.Predicted
			end
			return if node.machine.isServer then statuses.Authoritative else statuses.None
		end,
		IsEdit = function(self: any): boolean
			owners.requirePlugin("IsEdit")
			return isEdit(self)
		end,
		IsRunning = function(self: any): boolean
			return not isEdit(self)
		end,
		IsStudio = function(self: any): boolean
			return nodes.of(self).machine.studio ~= nil
		end,
		IsServer = function(self: any): boolean
			return nodes.of(self).machine.isServer
		end,
		IsClient = function(self: any): boolean
			return isEdit(self) or not nodes.of(self).machine.isServer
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
