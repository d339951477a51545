-- Tags, and CollectionService's index of the tagged instances in the DataModel.
local nodes = require("./nodes")
local state = require("./state")

type Node = state.Node

local tags = {}

function tags.index(node: Node, tag: string, isListed: boolean)
	local tagged = node.machine.tagged
	tagged[tag] = tagged[tag] or {}
	tagged[tag][node] = if isListed then true else nil
end

function tags.announce(node: Node, tag: string, isListed: boolean)
	local service = node.machine.services.CollectionService
	if service then
		nodes.fire(service, `{if isListed then "Added" else "Removed"}:{tag}`, node.proxy)
	end
end

function tags.set(node: Node, tag: string, isPresent: boolean)
	if type(tag) ~= "string" then
		error("Argument 1 missing or nil", 3)
	end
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
