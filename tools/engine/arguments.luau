-- How arguments cross a bindable or a remote: tables and buffers are copied, and metatables dropped.
local coercion = require("./coercion")
local userdata = require("../lune/userdata")

-- The engine's own names for the types of keys, where they are not what `typeof` gives.
local KEY_TYPES = {
	buffer = "Buffer",
	CFrame = "CoordinateFrame",
	EnumItem = "token",
	["function"] = "Function",
	InstanceHandle = "InstanceRef",
	table = "Table",
}

local function keyText(key: any): string
	local kind = userdata.typeof(key)
	if kind == "string" then
		return key
	elseif kind == "number" then
		return string.format("%.0f", coercion.truncate(key, 64))
	elseif kind == "boolean" or kind == "thread" then
		error("Invalid table key type used", 0)
	end
	return `<{KEY_TYPES[kind] or kind}> ({key})`
end

-- `convert` sees every value that is not a table or a buffer.
local function copy(value: any, convert: (any) -> any, ancestors: { [any]: true }?): any
	if type(value) == "buffer" then
		return buffer.fromstring(buffer.tostring(value))
	elseif type(value) ~= "table" then
		return convert(value)
	end
	local open = ancestors or {}
	if open[value] then
		error("tables cannot be cyclic", 0)
	end
	open[value] = true
	local result = table.create(rawlen(value))
	if rawlen(value) > 0 then
		for index = 1, rawlen(value) do
			result[index] = copy(rawget(value, index), convert, open)
		end
	else
		for key, item in next, value do
			result[keyText(key)] = copy(item, convert, open)
		end
	end
	open[value] = nil
	return result
end

return function(convert: (any) -> any, ...: any): ...any
	local values = table.pack(...)
	for index = 1, values.n do
		values[index] = copy(values[index], convert)
	end
	return table.unpack(values, 1, values.n)
end
