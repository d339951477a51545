-- What the server owes one client at the end of the frame. Every move is sent. A value is sent once, in the place of
-- its first write, and as it is at the end.
local mirror = require("./mirror")
local state = require("./state")
local tree = require("./tree")

type Node = state.Node

-- Roblox keeps the order of changes only within one kind.
export type Kind = "attribute" | "property" | "other"
export type Change = { kind: Kind, deliver: mirror.Delivery }

export type Outbox = {
	player: Node,
	mirror: mirror.Mirror,
	-- The instances that the client will have in its game once everything has arrived.
	sent: { [Node]: true },
	streamedOut: { [Node]: true },
	-- Each reads the server's side of a change.
	entries: { () -> Change },
	-- The values that have an entry already, or `true` for an instance that is being sent whole.
	queued: { [Node]: { [string]: true } | true },
}

local outbox = {}

function outbox.new(player: Node, machine: state.Machine): Outbox
	return { player = player, mirror = mirror.new(machine), sent = {}, streamedOut = {}, entries = {}, queued = {} }
end

local function add(self: Outbox, read: (mirror.Mirror, ...any) -> mirror.Delivery, ...: any)
	local arguments = table.pack(...)
	local kind = if read == mirror.sendChange and arguments[2] ~= "tags" then arguments[2] else "other"
	table.insert(self.entries, function()
		return { kind = kind, deliver = read(self.mirror, table.unpack(arguments, 1, arguments.n)) }
	end)
end

-- A PlayerGui goes to its owner alone.
local function isWithheld(self: Outbox, node: Node): boolean
	return self.streamedOut[node] or (node.class.isA.PlayerGui == true and node.parent ~= self.player)
end

local function enteredFirst(a: any, b: any): boolean
	return a.entryOrder < b.entryOrder
end

-- Siblings go in the order in which they came to replicate, so a client that joins late may list them otherwise.
function outbox.addSubtree(self: Outbox, root: Node)
	local members, parents = {}, {}
	local function collect(node: Node)
		table.insert(members, node)
		parents[node], self.sent[node], self.queued[node] = node.parent, true, true
		local children = table.clone(node.children)
		table.sort(children, enteredFirst)
		for _, child in children do
			if not isWithheld(self, child) then
				collect(child)
			end
		end
	end
	collect(root)
	add(self, mirror.sendSubtree, members, parents)
end

local function addRemoval(self: Outbox, root: Node, read: (mirror.Mirror, { Node }) -> mirror.Delivery)
	local members = {}
	for _, node in tree.subtree(root) do
		if self.sent[node] then
			table.insert(members, node)
			self.sent[node] = nil
		end
	end
	add(self, read, members)
end

local function addPlace(self: Outbox, node: Node)
	local isVisible = node.parent and self.sent[node.parent] and not isWithheld(self, node)
	if isVisible and self.sent[node] then
		add(self, mirror.sendMove, node, node.parent)
	elseif isVisible then
		outbox.addSubtree(self, node)
	elseif self.sent[node] then
		addRemoval(self, node, if self.streamedOut[node] then mirror.sendStreamOut else mirror.sendRemoval)
	end
end

function outbox.note(self: Outbox, node: Node, kind: string, key: string?)
	if kind == "place" then
		addPlace(self, node)
	elseif not self.sent[node] then
		return
	elseif kind == "destruction" then
		addRemoval(self, node, mirror.sendDestruction)
	elseif self.queued[node] ~= true then
		local queued, slot = self.queued[node] or {}, `{kind}:{key}`
		if not queued[slot] then
			self.queued[node], queued[slot] = queued, true
			add(self, mirror.sendChange, node, kind, key)
		end
	end
end

-- A remote that the client does not have cannot reach it.
function outbox.addEvent(self: Outbox, remote: Node, arguments: { [any]: any })
	if self.sent[remote] then
		add(self, mirror.sendEvent, remote, arguments)
	end
end

function outbox.stream(self: Outbox, node: Node, isIn: boolean)
	self.streamedOut[node] = if isIn then nil else true
	addPlace(self, node)
end

function outbox.take(self: Outbox): { Change }
	local changes = {}
	for index, read in self.entries do
		changes[index] = read()
	end
	self.entries, self.queued = {}, {}
	return changes
end

return outbox
