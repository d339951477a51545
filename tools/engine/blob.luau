-- Reads and writes attributes as Roblox saves them. Lune's own way wraps large numbers, rounds vectors and knows no
-- TweenInfo, and the library's is not borrowed, so that a fault in it cannot hide behind the engine.
local layouts = require("./blobLayouts")
local userdata = require("../lune/userdata")

export type Reading = {
	values: { [string]: any },
	-- The referents of the targets of Instance attributes, by name.
	references: { [string]: number | string },
	-- The bytes, by name, that make no value here, such as an enum item newer than Lune's database.
	skipped: { [string]: string },
	-- The whole blob, if its end could not be found.
	unfinished: string?,
	faults: { string },
}

local INSTANCE_TYPE_ID = 0x25

local layoutsById: { [number]: layouts.Layout } = {}
for _, layout in layouts do
	layoutsById[layout.id] = layout
end

local blob = {}

function blob.read(bytes: string): Reading
	local reading: Reading = { values = {}, references = {}, skipped = {}, faults = {} }
	local position = 1
	local function take(format: string): ...any
		local parts = { string.unpack(`<{format}`, bytes, position) }
		position = table.remove(parts)
		return table.unpack(parts)
	end

	local isWhole = bytes == ""
		or pcall(function()
			for _ = 1, take("I4") do
				local name = take("s4")
				local start, id = position, take("B")
				if id == INSTANCE_TYPE_ID then
					reading.references[name] = take("i4")
					continue
				end
				local layout = layoutsById[id]
				local isBuilt, result = pcall(layout.build, layout.read(take))
				if isBuilt then
					reading.values[name] = result
				else
					reading.skipped[name] = string.sub(bytes, start, position - 1)
					table.insert(reading.faults, `"{name}": {result}`)
				end
			end
		end)
	if not isWhole then
		reading.unfinished = bytes
		table.insert(reading.faults, `an unknown type or damage at byte {position - 1}, and all that follows`)
	end
	return reading
end

-- Instance attributes are left out, because their targets have no referents until the file is written.
local function pack(values: { [string]: any }, skipped: { [string]: string }): string
	local packed = table.clone(skipped)
	for name, value in values do
		local layout = layouts[userdata.typeof(value)]
		packed[name] = layout and string.char(layout.id) .. layout.write(value)
	end
	local entries = {}
	for name, bytes in packed do
		table.insert(entries, string.pack("<s4", name) .. bytes)
	end
	table.sort(entries)
	return if #entries == 0 then "" else string.pack("<I4", #entries) .. table.concat(entries)
end

-- What could not be read of the blob that the instance was loaded with is kept.
function blob.write(values: { [string]: any }, owner: string, loaded: Reading?): string
	local bytes = pack(values, if loaded then loaded.skipped else {})
	if not loaded or not loaded.unfinished then
		return bytes
	elseif bytes ~= pack(loaded.values, loaded.skipped) or next(loaded.references) then
		error(`Saving {owner} would erase attributes that cannot be read`, 0)
	end
	return loaded.unfinished
end

return blob
