-- Parenting, destroying and cloning, with the events that each fires.
local handles = require("./handles")
local nodes = require("./nodes")
local partIndex = require("./partIndex")
local reflection = require("./reflection")
local signal = require("./signal")
local state = require("./state")
local tags = require("./tags")

type Node = state.Node

-- In a longer list of children, the last takes the place of one that leaves.
local MOST_CHILDREN_KEPT_IN_ORDER = 20

local entries = 0

local tree = {}

-- The node and its descendants, parents first.
function tree.subtree(root: Node, into: { Node }?): { Node }
	local list = into or {}
	table.insert(list, root)
	for _, child in root.children do
		tree.subtree(child, list)
	end
	return list
end

function tree.contains(ancestor: Node, node: Node?): boolean
	while node and node ~= ancestor do
		node = node.parent
	end
	return node ~= nil
end

-- Links two instances, and tells nobody.
function tree.attach(child: Node, parent: Node)
	table.insert(parent.children, child)
	child.parent, child.position = parent, #parent.children
end

local function detach(child: Node, parent: Node)
	local children = parent.children
	if #children > MOST_CHILDREN_KEPT_IN_ORDER then
		local last = children[#children]
		children[child.position], last.position = last, child.position
		table.remove(children)
	else
		table.remove(children, child.position)
		for position = child.position, #children do
			children[position].position = position
		end
	end
	child.parent = nil
end

local function announce(ancestor: Node, event: string, node: Node)
	local announcer = ancestor.class.announcers[event] or nodes.fire
	announcer(ancestor, event, node.proxy)
end

-- Tells each ancestor from `from` upwards that is not also above `other`, of one instance after another.
local function announceToAncestors(event: string, from: Node?, other: Node?, moved: { Node })
	local listeners = {}
	while from do
		if from.signals[event] or from.class.announcers[event] then
			if tree.contains(from, other) then
				break
			end
			table.insert(listeners, from)
		end
		from = from.parent
	end
	for _, node in moved do
		for _, listener in listeners do
			announce(listener, event, node)
		end
	end
end

local function announceTags(moved: { Node }, isListed: boolean)
	for _, node in moved do
		for _, tag in table.clone(node.tags) do
			tags.announce(node, tag, isListed)
		end
	end
end

-- Descendants hear of it before their ancestors.
local function announceAncestry(node: Node, child: any, parent: any)
	for _, descendant in table.clone(node.children) do
		announceAncestry(descendant, child, parent)
	end
	nodes.fire(node, "AncestryChanged", child, parent)
end

local function isReplicatedUnder(node: Node, parent: Node): boolean
	return parent.entryOrder ~= false
		or (parent == node.machine.game and table.find(state.REPLICATED_SERVICES, node.class.name) ~= nil)
end

-- Brings what depends on an instance's place up to date, before any handler can look.
local function relink(node: Node, parent: Node?): { Node }
	if node.parent then
		detach(node, node.parent)
	end
	if parent then
		tree.attach(node, parent)
	end
	local moved = tree.subtree(node)
	local isInGame, isReplicated = parent ~= nil and parent.isInGame, parent ~= nil and isReplicatedUnder(node, parent)
	for _, member in moved do
		entries += 1
		member.entryOrder = isReplicated and (member.entryOrder or entries)
		nodes.setInGame(member, isInGame)
		partIndex.update(member)
	end
	nodes.noteChange(node, "place")
	return moved
end

local function checkMove(node: Node, parent: Node?)
	if node.isParentLocked then
		error(
			`The Parent property of {node.name} is locked, current parent: NULL, new parent {parent and parent.name}`,
			5
		)
	elseif parent == node then
		error(`Attempt to set {nodes.fullName(node)} as its own parent`, 5)
	elseif #node.children > 0 and tree.contains(node, parent) then
		local target = nodes.fullName(parent :: Node)
		error(`Attempt to set parent of {nodes.fullName(node)} to {target} would result in circular reference`, 5)
	end
end

function tree.setParent(node: Node, parent: Node?)
	local previous = node.parent
	if parent == previous then
		return
	end
	checkMove(node, parent)

	local wasInGame, isInGame = node.isInGame, parent ~= nil and parent.isInGame
	local leaving = tree.subtree(node)
	announceToAncestors("DescendantRemoving", previous, parent, leaving)
	if wasInGame and not isInGame then
		announceTags(leaving, false)
	end

	local moved = relink(node, parent)
	for _, member in moved do
		for _, tag in table.clone(member.tags) do
			tags.index(member, tag, member.isInGame)
		end
	end

	if previous then
		announce(previous, "ChildRemoved", node)
	end
	announceToAncestors("DescendantAdded", parent, previous, moved)
	if parent then
		announce(parent, "ChildAdded", node)
	end
	if isInGame and not wasInGame then
		announceTags(moved, true)
	end
	announceAncestry(node, node.proxy, parent and parent.proxy)
	for _, member in moved do
		if member.class.onMoved then
			member.class.onMoved(member)
		end
	end
	nodes.firePropertyChanged(node, "Parent", parent and parent.proxy)
end

local beingDestroyed: { [Node]: true } = {}

function tree.destroy(node: Node)
	if beingDestroyed[node] then
		return
	end
	beingDestroyed[node] = true
	if not node.isDestroyed then
		nodes.fire(node, "Destroying")
	end
	nodes.noteChange(node, "destruction")
	tree.setParent(node, nil)
	node.isDestroyed, node.isParentLocked = true, true
	for _, child in table.clone(node.children) do
		tree.destroy(child)
	end
	for _, event in node.signals do
		signal.disconnectAll(event)
	end
	if node.class.onDestroyed then
		node.class.onDestroyed(node)
	end
	beingDestroyed[node] = nil
end

-- References and handles to something in the original point to its copy.
function tree.clone(root: Node): Node?
	local copies: { [any]: Node } = {}
	for _, node in tree.subtree(root) do
		local parentCopy = node ~= root and copies[node.parent]
		if (node == root or parentCopy) and node.properties.Archivable ~= false then
			copies[node] = nodes.copy(node.machine, node)
			if parentCopy then
				tree.attach(copies[node], parentCopy)
			end
		end
	end
	for _, copy in copies do
		for name, value in copy.properties do
			local target = copies[nodes.byProxy[value]]
			copy.properties[name] = if target then target.proxy else value
		end
		for name, value in copy.attributes do
			local target = type(value) == "table" and copies[value.find()]
			copy.attributes[name] = if target then handles.link(target) else value
		end
	end
	return copies[root]
end

-- As the engine does with the contents of a Starter container, which need not exist.
function tree.cloneChildren(source: Node?, target: Node)
	for _, template in if source then source.children else {} do
		local copy = tree.clone(template)
		if copy then
			tree.setParent(copy, target)
		end
	end
end

function tree.service(machine: state.Machine, className: string): Node
	if not machine.services[className] then
		local class = reflection.find(className)
		if not (class and class.isService) then
			error(`'{className}' is not a valid Service name`, 3)
		end
		machine.services[className] = nodes.new(machine, className)
		tree.setParent(machine.services[className], machine.game)
		nodes.fire(machine.game, "ServiceAdded", machine.services[className].proxy)
	end
	return machine.services[className]
end

return tree
