-- Instances: making them, and reading and writing their members.
local coercion = require("./coercion")
local owners = require("./owners")
local parallel = require("./parallel")
local reflection = require("./reflection")
local signal = require("./signal")
local state = require("./state")
local userdata = require("../lune/userdata")

type Node = state.Node

-- Weak both ways, as Luau has no ephemerons: a proxy keeps its node alive through its metatable.
local byProxy: { [any]: Node } = setmetatable({}, { __mode = "kv" }) :: any

local proxies: { [Node]: any } = setmetatable({}, { __mode = "kv" }) :: any
-- The engine holds handlers for as long as their instance lives, so one that captures its instance keeps it for good.
local heldSignals: { [Node]: any } = setmetatable({}, { __mode = "k" }) :: any

local nodes = { byProxy = byProxy }

function nodes.of(value: any): Node
	return byProxy[value] or error(`Expected an Instance, got {userdata.typeof(value)}`, 3)
end

function nodes.fullName(node: Node): string
	local parent = node.parent
	return if parent and parent ~= node.machine.game then `{nodes.fullName(parent)}.{node.name}` else node.name
end

function nodes.findChild(node: Node, name: string): Node?
	for _, child in node.children do
		if child.name == name then
			return child
		end
	end
	return nil
end

function nodes.findAncestor(node: Node, className: string): Node?
	local ancestor = node.parent
	while ancestor and not ancestor.class.isA[className] do
		ancestor = ancestor.parent
	end
	return ancestor
end

-- `name` is what scripts see, where that is not the key that it is fired by.
function nodes.event(node: Node, key: string, name: string?): any
	if not node.signals[key] then
		node.signals[key] = signal.new(node.class.name, name or key)
		heldSignals[node] = node.signals
	end
	return signal.proxyOf(node.signals[key])
end

function nodes.fire(node: Node, name: string, ...: any)
	signal.fire(node.signals[name], ...)
end

function nodes.noteChange(node: Node, kind: string, key: string?)
	local onChange = node.machine.onChange
	if onChange then
		onChange(node, kind, key)
	end
end

function nodes.firePropertyChanged(node: Node, name: string, value: any)
	local isValue = node.class.isA.ValueBase
	if not isValue then
		nodes.fire(node, "Changed", name)
	end
	nodes.fire(node, `Property:{name}`)
	if isValue and name == "Value" then
		nodes.fire(node, "Changed", value)
	end
	if node.isInGame then
		nodes.fire(node.machine.game, "ItemChanged", node.proxy, name)
	end
end

function nodes.get(node: Node, name: string): any
	local value = if name == "Name" then node.name else node.properties[name]
	if value ~= nil or node.class.properties[name].datatype == "Ref" then
		return value
	end
	local isKnown, stored = pcall(function()
		return (node.origin or reflection.blank(node.class))[name]
	end)
	if not isKnown then
		error(`The headless engine has no value for {node.class.name}.{name}`, 3)
	end
	return stored
end

-- Stores a property without checks or class rules.
function nodes.set(node: Node, name: string, value: any)
	local isKnown, previous = pcall(nodes.get, node, name)
	if isKnown and previous == value then
		return
	elseif name == "Name" then
		node.name = value
	else
		node.properties[name] = value
	end
	nodes.noteChange(node, "property", name)
	nodes.firePropertyChanged(node, name, value)
end

local function notAMember(node: Node, key: any): string
	return `{key} is not a valid member of {node.class.name} "{nodes.fullName(node)}"`
end

local function index(proxy: any, key: any): any
	state.engineCalls += 1
	local node = byProxy[proxy]
	local class = node.class
	local method = class.methods[key]
	if method then
		return if state.isParallel then parallel.guard(key, method) else method
	elseif class.getters[key] then
		return class.getters[key](node)
	elseif class.events[key] then
		return nodes.event(node, key)
	elseif class.properties[key] and class.properties[key].isReadable then
		return nodes.get(node, key)
	end
	return (nodes.findChild(node, key) or error(notAMember(node, key), 2)).proxy
end

local function newIndex(proxy: any, key: any, value: any)
	state.engineCalls += 1
	local node = byProxy[proxy]
	local property, setter = node.class.properties[key], node.class.setters[key]
	if state.isParallel then
		error(`Property {node.class.name}.{key} is not safe to write in parallel`, 2)
	elseif node.class.callbacks[key] then
		node.callbacks = node.callbacks or {}
		node.callbacks[key] = { work = value, owner = owners.current() }
		return
	elseif not property or not (property.isReadable or property.isWritable) then
		error(notAMember(node, key), 2)
	elseif not property.isWritable and not setter then
		error(`Unable to assign property {key}. Property is read only`, 2)
	end
	value = coercion.toProperty(key, property.datatype, value)
	if setter then
		setter(node, value)
	else
		nodes.set(node, key, value)
	end
end

local METAMETHODS = {
	__index = index,
	__newindex = newIndex,
	__tostring = function(proxy: any): string
		return byProxy[proxy].name
	end,
}

local function newProxy(node: Node): any
	local proxy, metatable = userdata.new("Instance", METAMETHODS)
	metatable.node = node
	byProxy[proxy], proxies[node] = node, proxy
	return proxy
end

local WEAK_PROXY = {
	__index = function(node: Node, key: string): any
		return if key == "proxy" then proxies[node] or newProxy(node) else nil
	end,
}

-- Outside the game, the collector takes a proxy that no script holds, though its instance may live on in a tree.
function nodes.setInGame(node: Node, isInGame: boolean)
	node.isInGame = isInGame
	node.proxy = if isInGame then node.proxy else nil
end

function nodes.new(machine: state.Machine, className: string): Node
	-- A file may hold a class that is newer than Lune's database.
	local class = reflection.find(className) or reflection.find("Instance")
	local node = {
		machine = machine,
		class = class,
		name = class.defaultName,
		children = {},
		position = 0,
		attributes = {},
		properties = {},
		tags = {},
		signals = {},
		isInGame = false,
		entryOrder = false,
		isParentLocked = false,
		isDestroyed = false,
	}
	state.instancesCreated += 1
	return setmetatable(node, WEAK_PROXY) :: any
end

-- A new instance with the same class, name, properties, attributes and tags, but no parent or children.
function nodes.copy(machine: state.Machine, source: Node): Node
	local copy = nodes.new(machine, source.class.name)
	copy.name = source.name
	copy.origin = source.origin
	copy.properties = table.clone(source.properties)
	copy.attributes = table.clone(source.attributes)
	copy.unreplicated = source.unreplicated and table.clone(source.unreplicated)
	copy.tags = table.clone(source.tags)
	return copy
end

return nodes
