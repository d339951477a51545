-- Moves instances between this engine and Roblox's file formats, through Lune's instances.
local attributeLimits = require("./attributeLimits")
local blob = require("./blob")
local documents = require("../lune/documents")
local exact = require("./exact")
local handles = require("./handles")
local limits = require("../lune/formats/limits")
local nodes = require("./nodes")
local output = require("./output")
local roblox = require("@lune/roblox")
local state = require("./state")
local tree = require("./tree")

type Node = state.Node

-- Properties that Roblox saves under another name.
local SAVED_AS = { Health = "Health_XML", WorldPivot = "WorldPivotData" }

local files = {}

-- What was read of each loaded blob, by the Lune instance that a node and its clones have as their origin.
local readings: { [any]: blob.Reading } = setmetatable({}, { __mode = "k" }) :: any

-- Lune throws for a property that the file lacks, unless its database has a default of a type that it knows.
local function savedValue(instance: any, name: string): any
	local isSaved, value = pcall(function()
		return instance[name]
	end)
	return if isSaved then value else nil
end

local function referenceProperties(class: any): { string }
	if not class.references then
		class.references = {}
		for name, property in class.properties do
			if property.datatype == "Ref" and name ~= "Parent" then
				table.insert(class.references, name)
			end
		end
	end
	return class.references
end

-- Makes unparented engine instances from Lune's.
function files.import(machine: state.Machine, document: documents.Document, roots: { any }): { Node }
	local byOrigin: { [any]: Node } = {}
	local function convert(origin: any): Node
		local node = nodes.new(machine, origin.ClassName)
		node.origin, node.name = origin, origin.Name
		readings[origin] = blob.read(document.slots[origin].blob)
		node.attributes, node.tags = table.clone(readings[origin].values), origin:GetTags()
		byOrigin[origin] = node
		if node.class.isA.BaseScript then
			node.properties.Disabled = origin.Disabled
		end
		for name, savedName in SAVED_AS do
			if node.class.properties[savedName] then
				node.properties[name] = savedValue(origin, savedName)
			end
		end
		for _, child in origin:GetChildren() do
			tree.attach(convert(child), node)
		end
		return node
	end

	local converted = {}
	for _, root in roots do
		table.insert(converted, convert(root))
	end
	for origin, node in byOrigin do
		for _, name in referenceProperties(node.class) do
			local target = byOrigin[savedValue(origin, name)]
			node.properties[name] = target and target.proxy
		end
		for name, referent in document.slots[origin].references or readings[origin].references do
			node.attributes[name] = handles.link(byOrigin[document.byReferent[referent]])
		end
	end
	return converted
end

local function savedProperties(node: Node): { [string]: any }
	local saved = {}
	for name, value in node.properties do
		if node.class.properties[name].datatype ~= "Ref" then
			saved[if node.class.properties[SAVED_AS[name]] then SAVED_AS[name] else name] = value
		end
	end
	-- Roblox saves a text's font only as its FontFace.
	if saved.Font and node.class.properties.FontFace then
		saved.Font, saved.FontFace = nil, saved.FontFace or roblox.Font.fromEnum(saved.Font)
	end
	return saved
end

-- A Lune instance with the properties that the node was loaded with.
local function asLoaded(node: Node): any
	if not node.origin then
		return roblox.Instance.new(node.class.name)
	end
	local copy = node.origin:Clone()
	copy:ClearAllChildren()
	return copy
end

local function exportOne(node: Node): any
	local copy = exact.withProperties(asLoaded(node), savedProperties(node))
	copy.Name = node.name
	for _, tag in copy:GetTags() do
		copy:RemoveTag(tag)
	end
	for _, tag in node.tags do
		copy:AddTag(tag)
	end
	local bytes = blob.write(node.attributes, nodes.fullName(node), readings[node.origin])
	return if bytes == "" then copy else exact.withBlob(copy, bytes)
end

-- Puts Lune copies of the engine's instances under `container`, leaving out what is not Archivable. Gives the copies
-- by the originals' proxies.
local function export(roots: { Node }, container: any, isPlace: boolean): { [any]: any }
	local copies: { [any]: any } = {}
	local function convert(list: { Node }, parent: any, depth: number)
		for _, node in list do
			limits.checkDepth(depth)
			if node.properties.Archivable ~= false then
				copies[node.proxy] = exportOne(node)
				copies[node.proxy].Parent = parent
				convert(node.children, copies[node.proxy], depth + 1)
			end
		end
	end

	convert(roots, container, if isPlace then 2 else 1)
	for proxy, copy in copies do
		local node = nodes.of(proxy)
		for _, name in referenceProperties(node.class) do
			local target = copies[node.properties[name]]
			if target or savedValue(copy, name) then
				copy[name] = target
			end
		end
	end
	return copies
end

-- Lune cannot write Instance attributes, so they are added to the file that it has written from `roots`.
local function withInstanceAttributes(
	content: string,
	extension: string,
	roots: { any },
	copies: { [any]: any }
): string
	local links = {}
	for proxy, copy in copies do
		for name, value in nodes.of(proxy).attributes do
			if type(value) == "table" then
				links[copy] = links[copy] or {}
				links[copy][name] = value.find() and copies[value.find().proxy] or false
			end
		end
	end
	if not next(links) then
		return content
	end

	local document, slots = documents.parse(content, extension), {}
	local function match(written: { any }, read: { any })
		for index, copy in written do
			slots[copy] = document.slots[read[index]]
			match(copy:GetChildren(), read[index]:GetChildren())
		end
	end
	match(roots, document.roots)

	local changes = {}
	for copy, targets in links do
		local references = {}
		for name, target in targets do
			references[name] = target and slots[target]
		end
		changes[slots[copy]] = { blob = slots[copy].blob, newReferences = references }
	end
	return document.rewrite(changes)
end

-- Does to loaded instances what the start of a game does in a place with attribute limits.
function files.applyLimits(roots: { Node })
	if not state.place.HasAttributeLimits then
		return
	end
	for _, root in roots do
		for _, node in tree.subtree(root) do
			attributeLimits.applyToLoaded(node)
		end
	end
end

-- A model's roots, or a place's Workspace children.
function files.contentsOf(machine: state.Machine, document: documents.Document): { Node }
	local roots = if document.place then document.place:GetService("Workspace"):GetChildren() else document.roots
	local imported = files.import(machine, document, roots)

	local problems = {}
	for _, root in imported do
		for _, node in tree.subtree(root) do
			local faults = readings[node.origin].faults
			if #faults > 0 then
				table.insert(problems, `\n  {nodes.fullName(node)}: {table.concat(faults, "; ")}`)
			end
		end
	end
	if #problems > 0 then
		output.write(
			"Warning",
			`{#problems} loaded instance(s) have attributes that scripts will not see:{table.concat(problems)}`
		)
	end
	files.applyLimits(imported)
	return imported
end

function files.write(roots: { Node }, extension: string): string
	local place = roblox.Instance.new("DataModel")
	local container = place:GetService("Workspace")
	local isPlace = documents.isPlace(extension)
	local copies = export(roots, container, isPlace)
	local written =
		{ place = if isPlace then place else nil, roots = (if isPlace then place else container):GetChildren() }
	return withInstanceAttributes(documents.serialize(written, extension), extension, written.roots, copies)
end

return files
