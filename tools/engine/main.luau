-- Runs a place. Its one argument is the JSON that tools/lib/engine.mjs describes.
local fs = require("@lune/fs")
local process = require("@lune/process")
local serde = require("@lune/serde")

require("./classes/actor")
require("./classes/datastore")
require("./classes/datastoreService")
require("./classes/debris")
require("./classes/gui")
require("./classes/http")
require("./classes/humanoid")
require("./classes/instance")
require("./classes/messaging")
require("./classes/players")
require("./classes/reflectionService")
require("./classes/remotes")
require("./classes/run")
require("./classes/scripting")
require("./classes/services")
require("./classes/space")
require("./classes/values")

local control = require("./control")
local documents = require("../lune/documents")
local files = require("./files")
local machines = require("./machines")
local output = require("./output")
local readPlaceSettings = require("../lune/placeSettings")
local replication = require("./replication")
local scheduler = require("./scheduler")
local scripts = require("./scripts")
local shutdown = require("./shutdown")
local state = require("./state")
local stuck = require("./stuck")
local task = require("./task")
local tree = require("./tree")

local run = serde.decode("json", process.args[1])

local function scriptName(file: string): string
	return string.match(file, "([^/\\.]*)[^/\\]*$") :: string
end

-- The run's options add to the settings that are saved in the place.
local function applySettings(document: documents.Document)
	local saved = readPlaceSettings(document)
	local hasServerAuthority = saved.hasServerAuthority or run.authority == "server"
	state.place.HasServerAuthority = hasServerAuthority
	state.place.HasAttributeLimits = hasServerAuthority or saved.hasAttributeLimits or run.replication == "next"
	state.isDeferred = hasServerAuthority or run.signals ~= "immediate"
	state.assumptions.DepartedAreDestroyed = saved.destroysDeparted
end

local function openPlace(server: state.Machine, document: documents.Document)
	local roots = files.import(server, document, document.roots)
	files.applyLimits(roots)
	local isModel = #roots > 0
	for _, root in roots do
		isModel = isModel and not root.class.isService
	end
	if isModel then
		error("That is a model, not a place: it holds no service. To play with a model's file, use --load.", 0)
	end
	for _, loaded in roots do
		if not loaded.class.isService then
			tree.setParent(loaded, server.game)
			continue
		end
		local service = tree.service(server, loaded.class.name)
		service.origin, service.attributes, service.unreplicated = loaded.origin, loaded.attributes, loaded.unreplicated
		for _, tag in loaded.tags do
			service.proxy:AddTag(tag)
		end
		for _, child in table.clone(loaded.children) do
			tree.setParent(child, service)
		end
	end
end

local function play()
	local place = documents.read(run.place)
	applySettings(place)
	state.isNative = run.native == true
	local server = machines.new(true)
	server.globals.shared.Headless = if run.withoutControl then nil else control(server, run.args or {})
	local workspace = server.services.Workspace

	local loaded = {}
	for _, file in run.load or {} do
		table.insert(loaded, files.contentsOf(server, documents.read(file)))
	end
	openPlace(server, place)
	if run.emptyWorkspace then
		workspace.proxy:ClearAllChildren()
	end
	for _, roots in loaded do
		for _, root in roots do
			for _, node in tree.subtree(root) do
				scripts.makeInert(node)
			end
			tree.setParent(root, workspace)
		end
	end

	if run.script then
		scripts.add(server.services.ServerScriptService, "Script", scriptName(run.script), fs.readFile(run.script))
	end
	for _, file in run.clients or {} do
		local sources = { [scriptName(file)] = fs.readFile(file) }
		task.delay(run.joinAfter or 0, function()
			if not shutdown.hasBegun() then
				replication.join(server, sources)
			end
		end)
	end
	scheduler.run(shutdown.hasBegun, run.seconds)
	-- Before the players leave, which would excuse their scripts.
	stuck.report()
	shutdown.finish(server)

	if run.save and output.errorCount > 0 then
		output.write("Error", `{run.save} was not saved, because a script failed.`)
	elseif run.save then
		local isWritten, content = pcall(files.write, workspace.children, documents.extensionOf(run.save))
		if not isWritten then
			error(`Cannot write {run.save}: {documents.causeOf(content)}`, 0)
		end
		documents.writeAtomically(run.save, content)
	end
end

local isOk, problem = pcall(play)
if not isOk then
	output.write("Error", problem)
end
output.flush()
process.exit(if output.errorCount > 0 then 1 else 0)
