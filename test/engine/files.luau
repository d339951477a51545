-- Moves instances between this engine and Roblox's file formats, through Lune's instances.
local documents = require("../../tools/lune/documents")
local nodes = require("./nodes")
local output = require("./output")
local roblox = require("@lune/roblox")
local setExactly = require("./exact")
local state = require("./state")
local tree = require("./tree")
local writeBlob = require("./blob")

type Node = state.Node

-- Properties that Roblox saves under another name.
local SAVED_AS = { Health = "Health_XML", WorldPivot = "WorldPivotData" }

local files = {}

-- How many of these instances and their descendants have a blob. Only the XML form shows one that Lune cannot read.
local function countBlobs(roots: { any }): number
	local count = 0
	for start in string.gmatch(roblox.serializeModel(roots, true), 'name="AttributesSerialize">(..)') do
		count += if start == "</" then 0 else 1
	end
	return count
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
function files.import(machine: state.Machine, roots: { any }): { Node }
	local byOrigin: { [any]: Node } = {}
	local function convert(origin: any): Node
		local node = nodes.new(machine, origin.ClassName)
		node.origin, node.name = origin, origin.Name
		node.attributes, node.tags = origin:GetAttributes(), origin:GetTags()
		byOrigin[origin] = node
		if node.class.isA.BaseScript then
			node.properties.Disabled = origin.Disabled
		end
		for name, savedName in SAVED_AS do
			if node.class.properties[savedName] then
				local isSaved, value = pcall(function()
					return origin[savedName]
				end)
				node.properties[name] = if isSaved then value else nil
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
			local target = byOrigin[origin[name]]
			node.properties[name] = target and target.proxy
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
	return saved
end

-- A Lune instance with the properties that the node was loaded with, and none of the attributes that Lune can read.
local function withoutAttributes(node: Node): any
	if not node.origin then
		return roblox.Instance.new(node.class.name)
	end
	local copy = node.origin:Clone()
	copy:ClearAllChildren()
	for name in copy:GetAttributes() do
		pcall(copy.SetAttribute, copy, name, nil)
	end
	if not next(copy:GetAttributes()) then
		return copy
	end

	-- Lune refuses even to remove a name that starts with "rbx", so the properties move to a new instance.
	copy = roblox.Instance.new(node.class.name)
	for name, property in node.class.properties do
		if property.datatype ~= "Ref" then
			pcall(function()
				copy[name] = node.origin[name]
			end)
		end
	end
	return copy
end

local function exportOne(node: Node): any
	local copy = setExactly(withoutAttributes(node), savedProperties(node))
	copy.Name = node.name
	for _, tag in copy:GetTags() do
		copy:RemoveTag(tag)
	end
	for _, tag in node.tags do
		copy:AddTag(tag)
	end
	if next(node.attributes) then
		if node.origin and countBlobs({ copy }) > 0 then
			error(`Saving {nodes.fullName(node)} would erase attributes that Lune cannot read`, 0)
		end
		copy.AttributesSerialize = writeBlob(node.attributes, nodes.fullName(node))
	end
	return copy
end

-- Puts Lune copies of the engine's instances under `container`, leaving out what is not Archivable.
local function export(roots: { Node }, container: any)
	local copies: { [any]: any } = {}
	local function convert(list: { Node }, parent: any)
		for _, node in list do
			if node.properties.Archivable ~= false then
				copies[node.proxy] = exportOne(node)
				copies[node.proxy].Parent = parent
				convert(node.children, copies[node.proxy])
			end
		end
	end

	convert(roots, container)
	for proxy, copy in copies do
		local node = nodes.of(proxy)
		for _, name in referenceProperties(node.class) do
			local target = copies[node.properties[name]]
			if target or copy[name] then
				copy[name] = target
			end
		end
	end
end

-- A model's roots, or a place's Workspace children.
function files.contentsOf(machine: state.Machine, document: documents.Document): { Node }
	local roots = if document.place then document.place:GetService("Workspace"):GetChildren() else document.roots
	local imported = files.import(machine, roots)

	local unread = countBlobs(roots)
	for _, root in imported do
		for _, node in tree.subtree(root) do
			unread -= if next(node.attributes) then 1 else 0
		end
	end
	if unread > 0 then
		output.write(
			"Warning",
			`{unread} loaded instance(s) show no attributes: they hold a type that Lune cannot read.`
		)
	end
	return imported
end

function files.write(roots: { Node }, extension: string): string
	local place = roblox.Instance.new("DataModel")
	local container = place:GetService("Workspace")
	export(roots, container)
	return documents.serialize(
		{ place = if documents.isPlace(extension) then place else nil, roots = container:GetChildren() },
		extension
	)
end

return files
