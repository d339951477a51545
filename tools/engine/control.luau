-- `shared.Headless`: what a server script cannot do in Roblox by itself, for specs and benchmarks.
local click = require("./click")
local documents = require("../lune/documents")
local files = require("./files")
local nodes = require("./nodes")
local outbox = require("./outbox")
local output = require("./output")
local replication = require("./replication")
local roblox = require("@lune/roblox")
local scheduler = require("./scheduler")
local serde = require("@lune/serde")
local shutdown = require("./shutdown")
local state = require("./state")
local studio = require("./studio/control")
local timers = require("./timers")
local tree = require("./tree")

-- Lune's file readers and writers yield to Lune, so they run outside the calling thread.
local function onLuneThread(work: () -> any): any
	local caller = scheduler.yieldableThread()
	scheduler.enqueue(function()
		scheduler.resume(caller, pcall(work))
	end)
	local isOk, result = coroutine.yield()
	return if isOk then result else error(tostring(result), 3)
end

local function clientOf(player: any): any
	return replication.clientOf(nodes.of(player))
end

local function problemWithJoin(server: state.Machine, source: any, options: any): string?
	if shutdown.hasBegun() then
		return "the server is shutting down"
	elseif source ~= nil and type(source) ~= "string" then
		return `the source must be a string or nil, not a {type(source)}`
	elseif type(options) ~= "table" then
		return `the options must be a table, not a {type(options)}`
	end
	for key, id in options do
		if key ~= "UserId" then
			return `there is no option {key}`
		elseif type(id) ~= "number" or id % 1 ~= 0 then
			return `UserId must be a whole number, not the {type(id)} {id}`
		end
		for _, player in server.services.Players.children do
			if player.properties.UserId == id then
				return `UserId {id} is in the game already`
			end
		end
	end
	return nil
end

return function(server: state.Machine, arguments: { string }): { [string]: any }
	local headless = { Arguments = arguments, Assumptions = state.assumptions, IsNative = state.isNative }
	headless.Place = state.place

	function headless.Join(source: string?, options: { UserId: number? }?): any
		local problem = problemWithJoin(server, source, if options == nil then {} else options)
		if problem then
			error(`Join: {problem}`, 2)
		end
		return replication.join(server, { Client = source }, options and options.UserId).proxy
	end
	function headless.Leave(player: any)
		tree.setParent(clientOf(player).player, nil)
	end
	function headless.SetLatency(player: any, seconds: number, spread: number?)
		replication.setLatency(clientOf(player), seconds, spread)
	end
	function headless.SetLags(player: any, lags: { [outbox.Kind]: number })
		replication.setLags(clientOf(player), lags)
	end
	function headless.StreamOut(player: any, instance: any)
		outbox.stream(clientOf(player), nodes.of(instance), false)
	end
	function headless.StreamIn(player: any, instance: any)
		outbox.stream(clientOf(player), nodes.of(instance), true)
	end
	function headless.ReplicaOf(player: any, instance: any): any
		local replica = clientOf(player).mirror.replicas[nodes.of(instance)]
		return replica and replica.proxy
	end
	function headless.GlobalsOf(player: any): { [string]: any }
		return clientOf(player).mirror.machine.globals
	end

	headless.Click = click
	headless.OpenStudio = studio
	headless.Shutdown = shutdown.begin

	function headless.Save(instances: { any }, extension: string): string
		return onLuneThread(function()
			local roots = {}
			for index, instance in instances do
				roots[index] = nodes.of(instance)
			end
			return files.write(roots, extension)
		end)
	end
	function headless.Load(content: string, extension: string): { any }
		return onLuneThread(function()
			local instances = {}
			for index, node in files.contentsOf(server, documents.parse(content, extension)) do
				instances[index] = node.proxy
			end
			return instances
		end)
	end

	-- The attribute blob, in base64, that Lune's own writer makes of these values.
	function headless.LuneBlob(values: { [string]: any }): string
		return onLuneThread(function()
			local folder = roblox.Instance.new("Folder")
			for name, value in values do
				folder:SetAttribute(name, value)
			end
			return string.match(roblox.serializeModel({ folder }, true), 'name="AttributesSerialize">([^<]*)<')
		end)
	end
	headless.LuneSerde = serde

	function headless.Mute(isMuted: boolean)
		output.isMuted = isMuted
	end
	function headless.Counts(): { [string]: number }
		return {
			EngineCalls = state.engineCalls,
			Connections = state.connections,
			InstancesCreated = state.instancesCreated,
			Timers = timers.count(),
			Errors = output.errorCount,
		}
	end
	-- Lune cannot force a collection, so this makes garbage until three cycles have passed.
	function headless.CollectGarbage()
		for _ = 1, 3 do
			local sentinel = setmetatable({ {} }, { __mode = "v" })
			while sentinel[1] do
				sentinel[true] = buffer.create(16384)
			end
		end
	end

	return headless
end
