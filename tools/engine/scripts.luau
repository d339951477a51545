-- Running Scripts and requiring ModuleScripts, each module once per virtual machine.
local load = require("../lune/load")
local nodes = require("./nodes")
local owners = require("./owners")
local parallel = require("./parallel")
local resolvePath = require("./modulePaths")
local scheduler = require("./scheduler")
local signal = require("./signal")
local state = require("./state")
local tree = require("./tree")

type Node = state.Node

local scripts = {}

-- The mark counts only among the comments that open a script.
local function isMarkedNative(source: string): boolean
	for line in string.gmatch(source, "%S[^\n]*") do
		if string.find(line, "^%-%-!native%s*$") then
			return true
		elseif string.sub(line, 1, 2) ~= "--" then
			break
		end
	end
	return false
end

local function pluginAbove(node: Node): Node?
	return nodes.findAncestor(node, "Plugin")
end

-- Roblox may put several Actors in one virtual machine. Here each has its own, so that they never share by luck.
local function virtualMachineOf(node: Node): owners.VirtualMachine?
	local actor = nodes.findAncestor(node, "Actor")
	if actor and not actor.own then
		actor.own = { _G = {}, shared = {} }
	end
	return actor and actor.own
end

local function newOwner(node: Node, vm: owners.VirtualMachine?): owners.Owner
	local owner = owners.new(nodes.fullName(node))
	owner.plugin, owner.vm = pluginAbove(node), vm
	node.machine.owners[owner] = true
	return owner
end

local function run(node: Node, vm: owners.VirtualMachine?): ...any
	local plugin = pluginAbove(node)
	local globals = table.clone(if plugin then plugin.own.globals else node.machine.globals)
	globals.plugin = if plugin and node.class.isA.BaseScript then plugin.proxy else nil
	globals.script = node.proxy
	globals.require = scripts.requireFor(node, vm)
	if vm then
		globals._G, globals.shared = vm._G, vm.shared
	end
	local source = nodes.get(node, "Source")
	local isNative = state.isNative and node.machine.isServer and isMarkedNative(source)
	return load(source, nodes.fullName(node), globals, isNative)()
end

-- A module loads on a thread of its own, so what it starts then does not end with the script that required it.
local function loadModule(node: Node, vm: owners.VirtualMachine?)
	local module = { owner = newOwner(node, vm), waiting = {} }
	node.runs[vm or node.machine] = module
	scheduler.resume(scheduler.threadOf(module.owner, function()
		local results = table.pack(pcall(run, node, vm))
		if not results[1] then
			module.problem = `Requested module experienced an error while loading: {results[2]}`
		elseif results.n ~= 2 then
			module.problem = "Module code did not return exactly one value"
		end
		module.value = results[2]
		for _, thread in module.waiting do
			scheduler.enqueue(scheduler.resume, thread)
		end
		module.waiting = nil
	end))
end

-- The `require` of one script, from which paths start.
function scripts.requireFor(caller: Node, vm: owners.VirtualMachine?): (target: any) -> any
	return function(target: any): any
		local node = if type(target) == "string" then resolvePath(caller, target) else nodes.byProxy[target]
		if not (node and node.class.isA.ModuleScript) then
			error("Attempted to call require with invalid argument(s).", 2)
		end
		parallel.forbid("require")
		node.runs = node.runs or {}
		if not node.runs[vm or node.machine] then
			loadModule(node, vm)
		end
		local module = node.runs[vm or node.machine]
		if module.waiting then
			table.insert(module.waiting, scheduler.yieldableThread())
			coroutine.yield()
		end
		if module.problem then
			error(module.problem, 2)
		end
		return module.value
	end
end

local function shouldRun(node: Node): boolean
	local machine, isLocal = node.machine, node.class.isA.LocalScript == true
	if pluginAbove(node) then
		return not isLocal and not node.properties.Disabled
	elseif machine.studio and machine.studio.isEdit then
		return false
	elseif not node.isInGame or node.properties.Disabled or isLocal == machine.isServer or machine.hasLeft then
		return false
	elseif not machine.isServer then
		local player = machine.player
		local character = player and nodes.byProxy[player.properties.Character]
		return player ~= nil
			and (
				tree.contains(player, node)
				or tree.contains(machine.services.ReplicatedFirst, node)
				or (character ~= nil and tree.contains(character, node))
			)
	end
	return tree.contains(tree.service(machine, "Workspace"), node)
		or node.proxy:FindFirstAncestorOfClass("Backpack") ~= nil
		or tree.contains(tree.service(machine, "ServerScriptService"), node)
end

local function finish(owner: owners.Owner)
	owner.hasEnded = true
	signal.disconnectAllOf(owner)
	scheduler.endThreadsOf(owner)
end

-- Ends the connections and threads of a script or a module.
function scripts.stop(node: Node)
	if type(node.own) == "table" then
		finish(node.own.owner)
	end
	for _, module in node.runs or {} do
		finish(module.owner)
	end
end

-- Ends everything that runs on a client, for good.
function scripts.stopAll(machine: state.Machine)
	machine.hasLeft = true
	for owner in machine.owners do
		finish(owner)
	end
end

-- Starts or stops a script to suit where it now is.
function scripts.update(node: Node)
	if node.own == "inert" then
		return
	end
	local wanted = shouldRun(node)
	if wanted and not node.own then
		node.own = { owner = newOwner(node, virtualMachineOf(node)) }
		local thread = scheduler.threadOf(node.own.owner, run)
		if node.machine.isLoaded then
			scheduler.enqueue(scheduler.resume, thread, node, node.own.owner.vm)
		else
			-- The rest of the place arrives before the next resumption point.
			scheduler.resume(thread, node, node.own.owner.vm)
		end
	elseif node.own and not wanted then
		scripts.stop(node)
		node.own = nil
	end
end

function scripts.updateAllIn(root: Node)
	for _, node in tree.subtree(root) do
		if node.class.isA.BaseScript then
			scripts.update(node)
		end
	end
end

-- Keeps a script from ever running, as for those in a file that is only being looked at.
function scripts.makeInert(node: Node)
	if node.class.isA.BaseScript then
		node.own = "inert"
	end
end

function scripts.add(parent: Node, className: string, name: string, source: string)
	local node = nodes.new(parent.machine, className)
	node.name = name
	node.properties.Source = source
	tree.setParent(node, parent)
end

return scripts
