-- One client's copy of the server's instances. The server's side of each change is read when it is sent;
-- the function returned applies it on the client when it arrives.
local attributes = require("./attributes")
local copyArguments = require("./arguments")
local nodes = require("./nodes")
local receive = require("./inbox")
local roblox = require("@lune/roblox")
local state = require("./state")
local tags = require("./tags")
local tree = require("./tree")

type Node = state.Node
export type Delivery = () -> ()

export type Mirror = {
	machine: state.Machine,
	-- A replica is kept while its original lives, so what leaves the game comes back as the same instance.
	replicas: { [Node]: Node },
	originals: { [Node]: Node },
	-- Reference properties whose target has not arrived, by holder and name.
	unresolved: { [Node]: { [string]: Node } },
	-- The changes that arrived before their instance.
	early: { [Node]: { Delivery } },
}

local mirror = {}

function mirror.new(machine: state.Machine): Mirror
	return {
		machine = machine,
		replicas = setmetatable({}, { __mode = "k" }) :: any,
		originals = setmetatable({}, { __mode = "kv" }) :: any,
		unresolved = setmetatable({}, { __mode = "k" }) :: any,
		early = {},
	}
end

-- An axis-aligned rotation travels as its first two axes, so a mirrored one arrives unmirrored.
local function localCFrame(cframe: any): any
	local x, y, z, xx, yx, zx, xy, yy, zy, xz, yz, zz = cframe:GetComponents()
	for _, part in { xx, yx, zx, xy, yy, zy, xz, yz, zz } do
		if part ~= 0 and math.abs(part) ~= 1 then
			return cframe
		end
	end
	local right, up = vector.create(xx, xy, xz), vector.create(yx, yy, yz)
	local back = vector.cross(right, up)
	if vector.dot(right, right) * vector.dot(up, up) ~= 1 or back + vector.create(zx, zy, zz) ~= vector.zero then
		return cframe
	end
	return roblox.CFrame.new(x, y, z, xx, yx, back.x + 0, xy, yy, back.y + 0, xz, yz, back.z + 0)
end

local function localAttribute(self: Mirror, value: any): any
	if type(value) == "string" and not state.assumptions.BinaryStringsReplicate and not utf8.len(value) then
		return nil
	elseif typeof(value) == "CFrame" then
		return localCFrame(value)
	elseif type(value) ~= "table" then
		return value
	end
	return {
		find = function(): Node?
			local replica = self.replicas[value.find()]
			return if replica and replica.isInGame then replica else nil
		end,
	}
end

local function applyProperty(self: Mirror, node: Node, name: string, value: any)
	local replica, target = self.replicas[node], nodes.byProxy[value]
	if self.unresolved[node] then
		self.unresolved[node][name] = nil
	end
	if target then
		value = self.replicas[target] and self.replicas[target].proxy
		if not value then
			self.unresolved[node] = self.unresolved[node] or {}
			self.unresolved[node][name] = target
		end
	end
	-- A setter fires the events that go with its property, such as Died and CharacterAdded.
	local setter = replica.class.receivers[name] or replica.class.setters[name]
	if setter and replica.isInGame then
		setter(replica, value)
	else
		nodes.set(replica, name, value)
	end
end

-- Reads everything about one instance but its place in the tree.
local function sendContent(self: Mirror, node: Node): Delivery
	local name, tagList = node.name, table.clone(node.tags)
	local values, properties = table.clone(node.attributes), table.clone(node.properties)
	for key in node.unreplicated or {} do
		values[key] = nil
	end
	return function()
		local replica = self.replicas[node]
		replica.origin = node.origin
		nodes.set(replica, "Name", name)
		for key, value in properties do
			applyProperty(self, node, key, value)
		end
		for key in table.clone(replica.attributes) do
			attributes.store(replica, key, if values[key] == nil then nil else replica.attributes[key])
		end
		for key, value in values do
			attributes.store(replica, key, localAttribute(self, value))
		end
		tags.replace(replica, tagList)
	end
end

-- A client may have destroyed its replica, which the server does not know.
local function move(replica: Node, parent: Node?)
	if not replica.isParentLocked then
		tree.setParent(replica, parent)
	end
end

local function makeReplica(self: Mirror, node: Node)
	local replica = (if node.class.isService then tree.service else nodes.new)(self.machine, node.class.name)
	replica.isReplica = true
	self.replicas[node], self.originals[replica] = replica, node
end

-- Instances arrive parents first. One that comes back sheds the children that it left with, which follow it again.
function mirror.sendSubtree(self: Mirror, members: { Node }, parents: { [Node]: Node }): Delivery
	local contents = {}
	for index, node in members do
		contents[index] = sendContent(self, node)
	end
	return function()
		for _, node in members do
			if not self.replicas[node] or self.replicas[node].isParentLocked then
				makeReplica(self, node)
			end
		end
		for index, node in members do
			local replica = self.replicas[node]
			for _, child in table.clone(replica.children) do
				if child.isReplica then
					tree.setParent(child, nil)
				end
			end
			contents[index]()
			for _, deliver in self.early[node] or {} do
				deliver()
			end
			self.early[node] = nil
			if not node.class.isService then
				move(replica, self.replicas[parents[node]])
			end
		end
		for holder, targets in self.unresolved do
			for name, target in table.clone(targets) do
				if self.replicas[target] then
					applyProperty(self, holder, name, target.proxy)
				end
			end
		end
	end
end

function mirror.sendMove(self: Mirror, node: Node, parent: Node): Delivery
	return function()
		move(self.replicas[node], self.replicas[parent])
	end
end

-- The descendants stay with it.
function mirror.sendRemoval(self: Mirror, members: { Node }): Delivery
	return function()
		tree.setParent(self.replicas[members[1]], nil)
	end
end

function mirror.sendStreamOut(self: Mirror, members: { Node }): Delivery
	return function()
		for _, node in members do
			tree.setParent(self.replicas[node], nil)
		end
	end
end

function mirror.sendDestruction(self: Mirror, members: { Node }): Delivery
	return function()
		tree.destroy(self.replicas[members[1]])
		for _, node in members do
			self.replicas[node], self.unresolved[node] = nil, nil
		end
	end
end

local function readChange(self: Mirror, node: Node, kind: string, key: string): Delivery
	if kind == "attribute" and node.unreplicated and node.unreplicated[key] then
		return function() end
	elseif kind == "attribute" then
		local value = localAttribute(self, node.attributes[key])
		return function()
			attributes.store(self.replicas[node], key, value)
		end
	elseif kind == "property" then
		local value = nodes.get(node, key)
		return function()
			applyProperty(self, node, key, value)
		end
	end
	-- All of an instance's tags travel together, which wipes those that the client added.
	local tagList = table.clone(node.tags)
	return function()
		tags.replace(self.replicas[node], tagList)
	end
end

-- A change that has overtaken its instance waits for that instance. One that its instance has outlived is dropped.
function mirror.sendChange(self: Mirror, node: Node, kind: string, key: string): Delivery
	local deliver = readChange(self, node, kind, key)
	return function()
		if self.replicas[node] then
			deliver()
		elseif not node.isDestroyed then
			self.early[node] = self.early[node] or {}
			table.insert(self.early[node], deliver)
		end
	end
end

-- An instance among the arguments that the client does not have arrives as nil.
function mirror.sendEvent(self: Mirror, remote: Node, arguments: { [any]: any }): Delivery
	local function toReplica(value: any): any
		local node = nodes.byProxy[value]
		if not node then
			return value
		end
		local replica = self.replicas[node]
		return if replica and replica.isInGame then replica.proxy else nil
	end
	return function()
		if not self.machine.hasLeft then
			local replica = self.replicas[remote]
			receive(replica, "OnClientEvent", copyArguments(toReplica, table.unpack(arguments, 1, arguments.n)))
		end
	end
end

return mirror
