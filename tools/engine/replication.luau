-- The network. What the server changes in a frame is sent at its end, and reaches a client some frames later, in
-- order, and spread over several.
local copyArguments = require("./arguments")
local machines = require("./machines")
local mirror = require("./mirror")
local nodes = require("./nodes")
local outbox = require("./outbox")
local receive = require("./inbox")
local scheduler = require("./scheduler")
local scripts = require("./scripts")
local state = require("./state")
local tree = require("./tree")

type Node = state.Node
type Packet = { frame: number, deliver: mirror.Delivery }

-- One client's connection, in frames. The last two keep each direction in order when the latency changes. `lags` holds
-- back one kind of change, so that the others overtake it.
type Link = { latency: number, spread: number, lags: { [string]: number }, lastToClient: number, lastToServer: number }

local clients: { outbox.Outbox } = {}
local links: { [outbox.Outbox]: Link } = setmetatable({}, { __mode = "k" }) :: any
local inFlight: { Packet } = {}
-- The events fired at a player whose client is yet to get the place, as by an immediate handler of PlayerAdded.
local early: { [Node]: { { remote: Node, arguments: { [any]: any } } } } = {}
local usedIds: { [number]: true } = {}
local frame, lastId = 0, 0

local replication = {}

local function noteChange(node: Node, kind: string, key: string?)
	for _, client in clients do
		outbox.note(client, node, kind, key)
	end
end

local function nextArrival(link: Link, direction: "lastToClient" | "lastToServer", extra: number): number
	link[direction] = math.max(link[direction], frame + link.latency + extra)
	return link[direction]
end

local function sendChanges()
	for _, client in clients do
		local changes, link = outbox.take(client), links[client]
		for index, change in changes do
			local arrival = nextArrival(link, "lastToClient", (index - 1) * link.spread // #changes)
			table.insert(inFlight, { frame = arrival + (link.lags[change.kind] or 0), deliver = change.deliver })
		end
	end
end

local function deliverPackets()
	frame += 1
	local packets = inFlight
	inFlight = {}
	local due = {}
	for _, packet in packets do
		table.insert(if packet.frame <= frame then due else inFlight, packet)
	end
	for _, packet in due do
		packet.deliver()
		scheduler.drain()
	end
end

local function sendAtOnce(client: outbox.Outbox, service: Node)
	outbox.addSubtree(client, service)
	for _, change in outbox.take(client) do
		change.deliver()
	end
end

-- The scripts in ReplicatedFirst start before the rest of the place has arrived.
local function loadPlace(client: outbox.Outbox, server: state.Machine)
	local machine = client.mirror.machine
	for _, className in state.REPLICATED_SERVICES do
		sendAtOnce(client, tree.service(server, className))
		if className == "Players" then
			machine.player = client.mirror.replicas[client.player]
			scripts.updateAllIn(machine.services.ReplicatedFirst)
		end
	end
	machine.isLoaded = true
	nodes.fire(machine.game, "Loaded")
end

-- Connects a client, which gets the place as it is now, and runs the sources given as LocalScripts.
function replication.join(server: state.Machine, sources: { [string]: string }, userId: number?): Node
	while not userId and (lastId == 0 or usedIds[lastId]) do
		lastId += 1
	end
	local player, id = nodes.new(server, "Player"), userId or lastId
	player.name, player.properties.UserId, usedIds[id] = `Player{id}`, id, true
	tree.attach(nodes.new(server, "StarterGear"), player)
	tree.attach(nodes.new(server, "PlayerGui"), player)
	tree.attach(nodes.new(server, "Backpack"), player)
	local events = {}
	early[player] = events
	tree.setParent(player, server.services.Players)
	early[player] = nil
	if not player.parent then
		return player
	end

	local machine = machines.new(false)
	local client = outbox.new(player, machine)
	table.insert(clients, client)
	links[client] = { latency = 3, spread = 2, lags = {}, lastToClient = 0, lastToServer = 0 }
	server.onChange = noteChange
	loadPlace(client, server)
	for _, event in events do
		outbox.addEvent(client, event.remote, event.arguments)
	end

	local playerScripts = nodes.new(machine, "PlayerScripts")
	tree.cloneChildren(nodes.findChild(machine.services.StarterPlayer, "StarterPlayerScripts"), playerScripts)
	for name, source in sources do
		scripts.add(playerScripts, "LocalScript", name, source)
	end
	tree.setParent(playerScripts, machine.player)
	return player
end

function replication.disconnect(player: Node)
	for index, client in clients do
		if client.player == player then
			table.remove(clients, index)
			table.remove(machines.all, table.find(machines.all, client.mirror.machine))
			scripts.stopAll(client.mirror.machine)
			break
		end
	end
	if #clients == 0 then
		player.machine.onChange = nil
	end
end

function replication.clientOf(player: Node): outbox.Outbox
	for _, client in clients do
		if client.player == player or client.mirror.machine.player == player then
			return client
		end
	end
	error(`{player.name} is not connected`, 3)
end

-- Each way. What is sent arrives in the next frame at the soonest.
function replication.setLatency(client: outbox.Outbox, seconds: number, spread: number?)
	links[client].latency = math.round(seconds * 60)
	links[client].spread = spread or links[client].spread
end

-- Makes each kind of change arrive that many frames late. Call it while nothing is on its way to the client.
function replication.setLags(client: outbox.Outbox, lags: { [string]: number })
	links[client].lags = table.clone(lags)
end

local function acrossNetwork(value: any): any
	return if type(value) == "function" or type(value) == "thread" then nil else value
end

-- Nothing happens for a player who has left.
function replication.fireClient(remote: Node, player: Node, ...: any)
	local arguments = table.pack(copyArguments(acrossNetwork, ...))
	if early[player] then
		table.insert(early[player], { remote = remote, arguments = arguments })
	end
	for _, client in clients do
		if client.player == player then
			outbox.addEvent(client, remote, arguments)
		end
	end
end

function replication.fireServer(remote: Node, ...: any)
	local client = replication.clientOf(remote.machine.player :: Node)
	local originals = client.mirror.originals
	local arguments = table.pack(copyArguments(function(value: any): any
		local node = nodes.byProxy[value]
		if node then
			return originals[node] and originals[node].proxy
		end
		return acrossNetwork(value)
	end, ...))
	local original = originals[remote]
	if original then
		local function deliver()
			receive(original, "OnServerEvent", client.player.proxy, table.unpack(arguments, 1, arguments.n))
		end
		table.insert(inFlight, { frame = nextArrival(links[client], "lastToServer", 0), deliver = deliver })
	end
end

table.insert(scheduler.systems, {
	needsFrames = function()
		for _, client in clients do
			if #client.entries > 0 then
				return "always"
			end
		end
		return if #inFlight > 0 then "always" else nil
	end,
	receive = deliverPackets,
	send = sendChanges,
})

return replication
