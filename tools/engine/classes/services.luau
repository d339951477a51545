-- The DataModel and its small services.
local clock = require("../clock")
local guid = require("../guid")
local machines = require("../machines")
local nodes = require("../nodes")
local output = require("../output")
local reflection = require("../reflection")
local roblox = require("@lune/roblox")
local shutdown = require("../shutdown")
local signal = require("../signal")
local state = require("../state")
local tree = require("../tree")

local JOB_ID = string.lower(guid())

local of = nodes.of

-- The ids of a place that has not been published.
local function unpublished(): number
	return 0
end

-- Methods that CollectionService repeats from Instance. Without an instance to work on, they are the service's own.
local function onInstance(name: string, count: number): (...any) -> ...any
	return function(self: any, ...: any)
		local method = reflection.find("Instance").methods[name]
		if select("#", ...) >= count and nodes.byProxy[(...)] then
			return method(...)
		end
		return method(self, ...)
	end
end

reflection.define("DataModel", {
	events = { "ItemChanged", "Loaded", "ServiceAdded", "ServiceRemoving" },
	methods = {
		BindToClose = function(self: any, work: any)
			if not of(self).machine.isServer then
				error("BindToClose can only be called on the server", 2)
			elseif type(work) ~= "function" then
				error(`BindToClose expects a function, got {type(work)}`, 2)
			end
			shutdown.bind(work)
		end,
		IsLoaded = function(self: any): boolean
			return of(self).machine.isLoaded
		end,
		GetService = function(self: any, className: string): any
			return tree.service(of(self).machine, className).proxy
		end,
	},
	getters = {
		GameId = unpublished,
		PlaceId = unpublished,
		JobId = function(): string
			return JOB_ID
		end,
		Workspace = function(node: state.Node): any
			return node.machine.services.Workspace.proxy
		end,
	},
})

reflection.define("Workspace", {
	methods = {
		GetServerTimeNow = clock.now,
	},
	getters = {
		AuthorityMode = function(): any
			if not state.assumptions.AuthorityModeIsReadable then
				error('AuthorityMode is not a valid member of Workspace "Workspace"', 3)
			end
			local modes = roblox.Enum.AuthorityMode
			return if state.place.HasServerAuthority then modes.Server else modes.Automatic
		end,
	},
})

reflection.define("CollectionService", {
	events = { "TagAdded", "TagRemoved" },
	methods = {
		AddTag = onInstance("AddTag", 2),
		RemoveTag = onInstance("RemoveTag", 2),
		HasTag = onInstance("HasTag", 2),
		GetTags = onInstance("GetTags", 1),
		GetTagged = function(self: any, tag: string): { any }
			local found, entry = {}, of(self).machine.tagged[tag]
			for node in if entry then entry.members else {} do
				table.insert(found, node.proxy)
			end
			return found
		end,
		GetAllTags = function(self: any): { string }
			local found = {}
			for tag in of(self).machine.tagged do
				table.insert(found, tag)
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

reflection.define("LogService", { events = { "MessageOut" } })

table.insert(output.listeners, function(text: string, kind: output.Kind)
	for _, event in machines.signalsOf("LogService", "MessageOut") do
		signal.fire(event, text, (roblox.Enum.MessageType :: any)[`Message{kind}`])
	end
end)

return nil
