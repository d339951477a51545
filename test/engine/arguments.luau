-- How arguments cross a BindableEvent or a RemoteEvent: tables are copied, without metatables.

-- `convert` sees every value that is not a table.
local function copy(value: any, convert: (any) -> any, ancestors: { [any]: true }): any
	if type(value) ~= "table" then
		return convert(value)
	elseif ancestors[value] then
		error("tables cannot be cyclic", 0)
	end
	ancestors[value] = true
	local result = {}
	if rawlen(value) > 0 then
		for index, item in ipairs(value) do
			result[index] = copy(item, convert, ancestors)
		end
	else
		for key, item in next, value do
			result[tostring(key)] = copy(item, convert, ancestors)
		end
	end
	ancestors[value] = nil
	return result
end

return function(convert: (any) -> any, ...: any): ...any
	local values = table.pack(...)
	for index = 1, values.n do
		values[index] = copy(values[index], convert, {})
	end
	return table.unpack(values, 1, values.n)
end
