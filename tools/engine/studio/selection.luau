-- The Selection service.
local nodes = require("../nodes")
local owners = require("../owners")
local reflection = require("../reflection")
local state = require("../state")
local tree = require("../tree")

local selection = {}

-- What has left the place is no longer selected.
function selection.get(machine: state.Machine): { any }
	local instances = {}
	for _, node in tree.service(machine, "Selection").own or {} do
		if node.isInGame then
			table.insert(instances, node.proxy)
		end
	end
	return instances
end

function selection.set(machine: state.Machine, instances: { any })
	local service, chosen = tree.service(machine, "Selection"), {}
	local previous = service.own or {}
	local isSame = #previous == #instances
	for index, instance in instances do
		chosen[index] = nodes.of(instance)
		isSame = isSame and previous[index] == chosen[index]
	end
	service.own = chosen
	if not isSame then
		nodes.fire(service, "SelectionChanged")
	end
end

-- Call when an instance has moved.
function selection.dropDeparted(machine: state.Machine)
	selection.set(machine, selection.get(machine))
end

reflection.define("Selection", {
	events = { "SelectionChanged" },
	methods = {
		Get = function(self: any): { any }
			owners.requirePlugin("Get")
			return selection.get(nodes.of(self).machine)
		end,
		Set = function(self: any, instances: { any })
			owners.requirePlugin("Set")
			selection.set(nodes.of(self).machine, instances)
		end,
	},
})

return selection
