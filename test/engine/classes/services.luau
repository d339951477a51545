-- The DataModel and its small services.
local machines = require("../machines")
local nodes = require("../nodes")
local output = require("../output")
local reflection = require("../reflection")
local roblox = require("@lune/roblox")
local scheduler = require("../scheduler")
local state = require("../state")
local tree = require("../tree")

local of = nodes.of

local function always(answer: boolean): () -> boolean
	return function()
		return answer
	end
end

-- Methods that CollectionService repeats from Instance.
local function onInstance(method: string): (...any) -> ...any
	return function(_, instance: any, ...: any)
		return instance[method](instance, ...)
	end
end

local function fireEverywhere(className: string, event: string, ...: any)
	for _, machine in machines.all do
		local service = machine.services[className]
		if service then
			nodes.fire(service, event, ...)
		end
	end
end

reflection.define("DataModel", {
	events = { "Loaded" },
	methods = {
		IsLoaded = always(true),
		GetService = function(self: any, className: string): any
			return tree.service(of(self).machine, className).proxy
		end,
	},
	getters = {
		Workspace = function(node: state.Node): any
			return node.machine.services.Workspace.proxy
		end,
	},
})

reflection.define("Workspace", {
	methods = {
		GetServerTimeNow = function(): number
			return machines.epoch + scheduler.now()
		end,
	},
})

reflection.define("CollectionService", {
	methods = {
		AddTag = onInstance("AddTag"),
		RemoveTag = onInstance("RemoveTag"),
		HasTag = onInstance("HasTag"),
		GetTags = onInstance("GetTags"),
		GetTagged = function(self: any, tag: string): { any }
			local found = {}
			for node in of(self).machine.tagged[tag] or {} do
				table.insert(found, node.proxy)
			end
			return found
		end,
		GetInstanceAddedSignal = function(self: any, tag: string): any
			return nodes.event(of(self), `Added:{tag}`)
		end,
		GetInstanceRemovedSignal = function(self: any, tag: string): any
			return nodes.event(of(self), `Removed:{tag}`)
		end,
	},
})

reflection.define("RunService", {
	events = { "Heartbeat" },
	methods = {
		IsRunning = always(true),
		IsStudio = always(false),
		IsServer = function(self: any): boolean
			return of(self).machine.isServer
		end,
		IsClient = function(self: any): boolean
			return not of(self).machine.isServer
		end,
	},
})

table.insert(scheduler.systems, {
	needsFrames = function()
		for _, machine in machines.all do
			local heartbeat = machine.services.RunService and machine.services.RunService.signals.Heartbeat
			if heartbeat and #heartbeat.slots > 0 then
				return "ifWaiting"
			end
		end
		return nil
	end,
	afterScripts = function(deltaTime: number)
		fireEverywhere("RunService", "Heartbeat", deltaTime)
	end,
})

reflection.define("LogService", { events = { "MessageOut" } })

table.insert(output.listeners, function(text: string, kind: output.Kind)
	fireEverywhere("LogService", "MessageOut", text, (roblox.Enum.MessageType :: any)[`Message{kind}`])
end)

return nil
