-- The history of one data store key, oldest first.
local clock = require("./clock")
local storable = require("./storable")

export type Version = {
	id: string,
	-- Nil in the version that marks a removal.
	value: any,
	userIds: { number },
	metadata: { [string]: any },
	-- Of the key, and of this version, in Unix milliseconds.
	createdAt: number,
	updatedAt: number,
}

local LONGEST_VALUE, LONGEST_METADATA = 4194304, 300
local HOUR = 3600 * 1000

local written = 0

local versions = {}

function versions.current(history: { Version }): Version?
	local last = history[#history]
	return if last and last.value ~= nil then last else nil
end

-- Copies what a script gives, or throws if Roblox would refuse it.
function versions.accept(value: any, userIds: any, metadata: any): (any, { number }, { [string]: any })
	for _, id in if type(userIds) == "table" then userIds else { userIds } do
		if type(id) ~= "number" or type(userIds) ~= "table" then
			error("513: Attribute userId format is invalid.", 0)
		end
	end
	if metadata ~= nil and type(metadata) ~= "table" then
		error("513: Attribute metadata format is invalid.", 0)
	end
	return storable.accept(value, LONGEST_VALUE, "105: Serialized value exceeds 4MB limit."),
		storable.copy(userIds or {}),
		storable.accept(metadata or {}, LONGEST_METADATA, "511: Metadata attribute size exceeds 300 limit.")
end

-- A value overwrites one from the same UTC hour for good. A removal leaves the value before it.
function versions.add(history: { Version }, value: any, userIds: { number }, metadata: { [string]: any }): Version
	local now, previous = math.round(clock.now() * 1000), versions.current(history)
	if previous and value ~= nil and previous.updatedAt // HOUR == now // HOUR then
		table.remove(history)
	end
	written += 1
	table.insert(history, {
		id = string.format("%016X", written),
		value = value,
		userIds = userIds,
		metadata = metadata,
		createdAt = if previous then previous.createdAt else now,
		updatedAt = now,
	})
	return history[#history]
end

return versions
