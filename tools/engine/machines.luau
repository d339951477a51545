-- A server or a client: its DataModel, and the globals that its scripts see.
local clock = require("./clock")
local datatypes = require("../lune/datatypes")
local debugLibrary = require("./debug")
local handles = require("./handles")
local nodes = require("./nodes")
local output = require("./output")
local owners = require("./owners")
local parallel = require("./parallel")
local random = require("./random")
local reflection = require("./reflection")
local scheduler = require("./scheduler")
local state = require("./state")
local task = require("./task")
local tree = require("./tree")

local machines = { all = {} :: { state.Machine } }

local function globalsOf(machine: state.Machine): { [string]: any }
	local globals = table.clone(datatypes)
	globals._G = {}
	globals.shared = {}
	globals.game = machine.game.proxy
	globals.workspace = tree.service(machine, "Workspace").proxy
	globals.coroutine = owners.coroutine
	globals.task = task
	globals.time = scheduler.now
	globals.Random = random
	globals.tick, globals.os, globals.DateTime = clock.now, clock.os, clock.DateTime
	globals.debug = debugLibrary

	function globals.print(...: any)
		output.write("Output", ...)
	end
	function globals.warn(...: any)
		output.write("Warning", ...)
	end

	globals.Instance = table.freeze({
		new = function(className: string, parent: any?): any
			state.engineCalls += 1
			parallel.forbid("Instance.new")
			local class = reflection.find(className)
			if not class or not class.isCreatable then
				error(`Unable to create an Instance of type "{className}"`, 2)
			end
			local node = nodes.new(machine, className)
			if parent then
				tree.setParent(node, nodes.of(parent))
			end
			return node.proxy
		end,
	})
	globals.InstanceHandle = table.freeze({
		new = function(target: any?): any
			if target ~= nil and not nodes.byProxy[target] then
				error("InstanceHandle.new expects an Instance argument", 2)
			end
			return handles.new(handles.link(nodes.byProxy[target]))
		end,
	})
	return globals
end

function machines.new(isServer: boolean): state.Machine
	local machine: any = { isServer = isServer, isLoaded = isServer, services = {}, tagged = {} }
	machine.owners = setmetatable({}, { __mode = "k" })
	machine.game = nodes.new(machine, "DataModel")
	machine.game.name = "Game"
	nodes.setInGame(machine.game, true)
	machine.globals = globalsOf(machine)
	for _, className in { "Players", "Lighting", "ReplicatedStorage", "ServerScriptService", "ServerStorage" } do
		tree.service(machine, className)
	end
	table.insert(machines.all, machine)
	return machine
end

-- One event of a service, on every machine where something listens to it.
function machines.signalsOf(className: string, name: string): { any }
	local found = {}
	for _, machine in machines.all do
		local event = machine.services[className] and machine.services[className].signals[name]
		if event and #event.slots > 0 then
			table.insert(found, event)
		end
	end
	return found
end

return machines
