-- The values that stand in for Instances, which a file does not have.
local userdata = require("../lune/userdata")

-- `Path` is missing when the target is not in the file. Roblox's own Instance attributes have no `Id`.
export type Reference = { Id: string?, Path: string? }

local byStandIn: { [any]: Reference } = {}

local references = {}

function references.new(id: string?, path: string?): any
	local standIn = userdata.new("Instance", {})
	byStandIn[standIn] = { Id = id, Path = path }
	return standIn
end

function references.of(standIn: any): Reference
	return byStandIn[standIn]
end

return references
