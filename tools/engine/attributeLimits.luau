-- The limits on attributes in a place with `NextGenerationReplication`.
local layouts = require("./blobLayouts")
local nodes = require("./nodes")
local output = require("./output")
local state = require("./state")
local userdata = require("../lune/userdata")

type Node = state.Node

local MAX_STRING_LENGTH = 50
local MAX_NAME_LENGTH = 50
local MAX_COUNT = 64
local MAX_PAYLOAD = 1024

-- A blob starts with its count of entries. An entry has the length of its name, the name, a type and the value.
local BLOB_HEADER_SIZE = 4
local ENTRY_HEADER_SIZE = 5
local INSTANCE_HANDLE_SIZE = 4
local FIXED_SIZES: { [string]: number } = { number = 8, boolean = 1, table = INSTANCE_HANDLE_SIZE }

local attributeLimits = {}

local function valueSize(value: any): number
	if type(value) == "string" then
		return 4 + #value
	end
	return FIXED_SIZES[type(value)] or #layouts[userdata.typeof(value)].write(value)
end

-- Gives the count and the payload that the node's attributes would have after a write.
local function totalsAfter(node: Node, name: string, value: any): (number, number)
	local count, payload = 1, BLOB_HEADER_SIZE + ENTRY_HEADER_SIZE + #name + valueSize(value)
	for otherName, otherValue in node.attributes do
		if otherName ~= name then
			count += 1
			payload += ENTRY_HEADER_SIZE + #otherName + valueSize(otherValue)
		end
	end
	return count, payload
end

-- Gives the limit that a write would break, and whether Roblox is taken to throw for that limit.
local function brokenLimit(node: Node, name: string, value: any): (string?, boolean)
	local assumptions, previous = state.assumptions, node.attributes[name]
	if type(value) == "string" and #value > MAX_STRING_LENGTH then
		return `Attribute string value exceeds {MAX_STRING_LENGTH} character limit`, true
	elseif previous ~= nil and not (node.unreplicated and node.unreplicated[name]) then
		if valueSize(value) <= valueSize(previous) then
			return nil, false
		end
	end

	local count, payload = totalsAfter(node, name, value)
	if payload > MAX_PAYLOAD then
		return `Attribute total payload exceeds {MAX_PAYLOAD} bytes`, true
	elseif assumptions.LimitsRefuseDots and string.find(name, ".", 1, true) then
		return `Attribute name "{name}" contains an illegal character`, true
	elseif #name > MAX_NAME_LENGTH then
		return `Attribute name exceeds {MAX_NAME_LENGTH} character limit`, assumptions.NameAndCountLimitsThrow
	elseif count > MAX_COUNT then
		return `Attribute count exceeds {MAX_COUNT}`, assumptions.NameAndCountLimitsThrow
	end
	return nil, false
end

local function isEnforcedOn(node: Node): boolean
	if not node.machine.isServer and not state.assumptions.LimitsApplyToClients then
		return false
	elseif not node.isInGame then
		return state.assumptions.LimitsApplyOutsideGame
	end
	return node.entryOrder ~= false or state.assumptions.LimitsApplyInServerStorage
end

-- Throws for a write that Roblox refuses. A write that breaks a limit without throwing is marked as not replicating.
function attributeLimits.check(node: Node, name: string, value: any)
	-- The commonest write cannot break a limit. Leaving at once keeps this engine's own cost out of the benchmarks.
	if type(value) == "number" and type(node.attributes[name]) == "number" and not node.unreplicated then
		return
	end
	local problem: string?, throws = nil, false
	if value ~= nil then
		problem, throws = brokenLimit(node, name, value)
	end
	if throws and isEnforcedOn(node) then
		error(problem, 3)
	elseif problem or node.unreplicated then
		local unreplicated = node.unreplicated or {}
		unreplicated[name] = if problem then true else nil
		node.unreplicated = unreplicated
	end
end

-- Deletes the oversized strings that were saved in a file, as Roblox does when the game starts. Whatever else breaks a
-- limit stays on the server and does not replicate.
function attributeLimits.applyToLoaded(node: Node)
	local saved, names = node.attributes, {}
	for name in saved do
		table.insert(names, name)
	end
	table.sort(names)

	local unreplicated = {}
	node.attributes = {}
	for _, name in names do
		local value = saved[name]
		if type(value) == "string" and #value > MAX_STRING_LENGTH then
			output.write("Warning", `Removed invalid attribute "{name}" from {nodes.fullName(node)}`)
		else
			unreplicated[name] = if brokenLimit(node, name, value) then true else nil
			node.attributes[name] = value
		end
	end
	node.unreplicated = if next(unreplicated) then unreplicated else nil
end

return attributeLimits
