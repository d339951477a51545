-- Makes values that `type` calls userdata and `typeof` calls by their Roblox name.
local names: { [any]: string } = setmetatable({}, { __mode = "k" }) :: any

local userdata = {}

-- The metatable comes back too, since it is locked and cannot be fetched again.
function userdata.new(typeName: string, metamethods: { [string]: any }): (any, { [string]: any })
	local value = newproxy(true)
	local metatable = getmetatable(value)
	for key, method in metamethods do
		metatable[key] = method
	end
	metatable.__metatable = "The metatable is locked"
	names[value] = typeName
	return value, metatable
end

-- An immutable value with exactly these members.
function userdata.record(typeName: string, members: { [string]: any }, metamethods: { [string]: any }?): any
	local value, metatable = userdata.new(typeName, metamethods or {})
	function metatable.__index(_, key: any): any
		local member = members[key]
		if member == nil then
			error(`{key} is not a valid member of {typeName}`, 2)
		end
		return member
	end
	function metatable.__newindex(_, key: any)
		error(`{key} cannot be assigned to`, 2)
	end
	metatable.__tostring = metatable.__tostring or function(): string
		return typeName
	end
	return value
end

function userdata.typeof(value: any): string
	return names[value] or typeof(value)
end

return userdata
