-- InstanceHandle: what GetAttribute returns for an attribute that was given an Instance.
local scheduler = require("./scheduler")
local state = require("./state")
local task = require("./task")
local userdata = require("../lune/userdata")

-- What the attribute stores. `find` looks for the target on the machine that reads it.
export type Link = { find: () -> state.Node? }

local links: { [any]: Link } = setmetatable({}, { __mode = "k" }) :: any

local handles = {}

function handles.link(target: state.Node?): Link
	local weak = setmetatable({ target }, { __mode = "v" })
	return {
		find = function()
			return weak[1]
		end,
	}
end

function handles.linkOf(handle: any): Link
	return links[handle]
end

local METHODS = {}

function METHODS.Get(handle: any): any
	if not links[handle] then
		error(`invalid argument #1 to 'Get' (InstanceHandle expected, got {userdata.typeof(handle)})`, 2)
	end
	local target = links[handle].find()
	return target and target.proxy
end

function METHODS.Wait(handle: any, timeout: number?): any
	local deadline = scheduler.now() + (timeout or math.huge)
	while handle:Get() == nil and scheduler.now() < deadline do
		task.wait()
	end
	return handle:Get()
end

local function refuse(_, key: any): any
	error(`{key} is not a valid member of InstanceHandle`, 0)
end

local METAMETHODS = {
	__index = function(handle: any, key: any): any
		return METHODS[key] or refuse(handle, key)
	end,
	__newindex = refuse,
	__eq = function(a: any, b: any): boolean
		return links[a].find() == links[b].find()
	end,
	__tostring = function(handle: any): string
		return tostring(handle:Get())
	end,
}

-- Each read makes a new handle.
function handles.new(link: Link): any
	local handle = userdata.new("InstanceHandle", METAMETHODS)
	links[handle] = link
	return handle
end

return handles
