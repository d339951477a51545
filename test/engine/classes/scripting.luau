-- Scripts, and the events that scripts talk through.
local copyArguments = require("../arguments")
local nodes = require("../nodes")
local reflection = require("../reflection")
local replication = require("../replication")
local scripts = require("../scripts")
local state = require("../state")

local function unchanged(value: any): any
	return value
end

local function setDisabled(node: state.Node, isDisabled: boolean)
	nodes.set(node, "Disabled", isDisabled)
	scripts.update(node)
end

reflection.define("BaseScript", {
	onMoved = scripts.update,
	getters = {
		Enabled = function(node: state.Node): boolean
			return not nodes.get(node, "Disabled")
		end,
	},
	setters = {
		Disabled = setDisabled,
		Enabled = function(node: state.Node, isEnabled: boolean)
			setDisabled(node, not isEnabled)
		end,
	},
})

reflection.define("BindableEvent", {
	events = { "Event" },
	methods = {
		Fire = function(self: any, ...: any)
			nodes.fire(nodes.of(self), "Event", copyArguments(unchanged, ...))
		end,
	},
})

reflection.define("RemoteEvent", {
	events = { "OnServerEvent" },
	methods = {
		FireServer = function(self: any, ...: any)
			if nodes.of(self).machine.isServer then
				error("FireServer can only be called from the client", 2)
			end
			replication.fireServer(nodes.of(self), ...)
		end,
	},
})

return nil
