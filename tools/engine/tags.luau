-- Tags, and CollectionService's index of the tagged instances in the DataModel.
local nodes = require("./nodes")
local output = require("./output")
local state = require("./state")
local userdata = require("../lune/userdata")

type Node = state.Node

local tags = {}

local function tellService(node: Node, event: string, subject: any)
	local service = node.machine.services.CollectionService
	if service then
		nodes.fire(service, event, subject)
	end
end

-- Roblox makes a tag of anything but nil.
function tags.toTag(value: any): string
	local kind = userdata.typeof(value)
	if value == nil then
		error("Argument 1 missing or nil", 3)
	elseif kind ~= "string" and kind ~= "number" then
		output.write("Warning", `argument #1 expects a string, but {kind} was passed`)
	end
	return if kind == "Instance" then kind else tostring(value)
end

function tags.index(node: Node, tag: string, isListed: boolean)
	local tagged = node.machine.tagged
	local entry = tagged[tag] or { members = {}, count = 0 }
	if isListed == (entry.members[node] ~= nil) then
		return
	end
	entry.members[node] = if isListed then true else nil
	entry.count += if isListed then 1 else -1
	tagged[tag] = if entry.count > 0 then entry else nil
	if entry.count == (if isListed then 1 else 0) then
		tellService(node, if isListed then "TagAdded" else "TagRemoved", tag)
	end
end

function tags.announce(node: Node, tag: string, isListed: boolean)
	tellService(node, `{if isListed then "Added" else "Removed"}:{tag}`, node.proxy)
end

function tags.set(node: Node, tag: string, isPresent: boolean)
	local position = table.find(node.tags, tag)
	if isPresent == (position ~= nil) then
		return
	elseif isPresent then
		table.insert(node.tags, tag)
	else
		table.remove(node.tags, position)
	end
	nodes.noteChange(node, "tags")
	if node.isInGame then
		tags.index(node, tag, isPresent)
		tags.announce(node, tag, isPresent)
	end
end

function tags.replace(node: Node, wanted: { string })
	for _, tag in table.clone(node.tags) do
		tags.set(node, tag, table.find(wanted, tag) ~= nil)
	end
	for _, tag in wanted do
		tags.set(node, tag, true)
	end
end

return tags
