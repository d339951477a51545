--!native
-- The tables that the size and speed figures are about. They are seeded, so every run has the same ones.
local measure = require(script.Parent.measure)

export type Shape = { id: string, value: any }

local random = Random.new(11)

local function listOf(count: number, make: (index: number) -> any): { any }
	local list = table.create(count)
	for index = 1, count do
		list[index] = make(index)
	end
	return list
end

local function position(): Vector3
	return Vector3.new(random:NextNumber(-1000, 1000), random:NextNumber(-1000, 1000), random:NextNumber(-1000, 1000))
end

local function angle(): number
	return random:NextNumber(-math.pi, math.pi)
end

local function quarterTurned(): CFrame
	local function turn(): number
		return random:NextInteger(0, 3) * math.pi / 2
	end
	local parts = { CFrame.Angles(turn(), turn(), turn()):GetComponents() }
	for index, part in parts do
		parts[index] = math.round(part)
	end
	local at = position()
	return CFrame.new(at.X, at.Y, at.Z, table.unpack(parts, 4))
end

local function prose(words: { string }): string
	local parts, size = {}, 0
	while size < 20000 do
		local word = words[random:NextInteger(1, #words)] .. (if random:NextInteger(1, 10) == 1 then "\n" else " ")
		if size + #word > 20000 then
			word = string.rep(".", 20000 - size)
		end
		table.insert(parts, word)
		size += #word
	end
	return table.concat(parts)
end

local function guid(): string
	return (
		string.gsub("xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx", "x", function()
			return string.format("%X", random:NextInteger(0, 15))
		end)
	)
end

local function byName(count: number, name: (index: number) -> string, make: (index: number) -> any): { [string]: any }
	local entries = {}
	for index = 1, count do
		entries[name(index)] = make(index)
	end
	return entries
end

local function profile(): any
	return {
		Version = 3,
		Currencies = { Gold = 128450, Gems = 320, Tickets = 7 },
		Settings = { Music = 0.6, Effects = 1, Shadows = true, Language = "en-gb", Keys = { Dash = "Q", Block = "F" } },
		Stats = { Level = 47, Experience = 1830.5, Kills = 9120, Deaths = 388, PlayTime = 412877.2516, Karma = -12 },
		Inventory = measure.inventory(60),
		Pets = listOf(25, function(index)
			local traits = listOf(index % 4, function(trait)
				return `Trait{(index + trait) % 9}`
			end)
			return { Name = `Pet {index}`, Kind = `Kind{index % 6}`, Level = index * 3, Traits = traits }
		end),
		Quests = byName(50, function(index)
			return `quest_{index}`
		end, function(index)
			local progress = { [`Goal{index % 7}`] = index * 11 % 50 }
			return { Done = index % 3 == 0, StartedAt = 1700000000 + index * 86413, Progress = progress }
		end),
		Friends = listOf(40, function()
			return random:NextInteger(1e6, 4e9)
		end),
	}
end

local shapes: { Shape } = {
	{ id = "inventory", value = measure.inventory(100) },
	{
		id = "doubles",
		value = listOf(1000, function()
			return random:NextNumber(-1000, 1000)
		end),
	},
	{ id = "vectors", value = listOf(500, position) },
	{
		id = "frames",
		value = listOf(500, function()
			return CFrame.Angles(angle(), angle(), angle()) + position()
		end),
	},
	{ id = "alignedFrames", value = listOf(500, quarterTurned) },
	{ id = "text", value = { Text = prose({ "the", "keeper", "of", "northern", "gate", "waits", "until", "dawn" }) } },
	{
		id = "foreignText",
		value = { Text = prose({ "über", "größer", "門番", "夜明け", "север", "ворота", "día" }) },
	},
	{ id = "small", value = { Gold = 1250, Name = "Alice", Admin = false } },
	{ id = "profile", value = profile() },
	{
		id = "guids",
		value = byName(1000, guid, function(index)
			return index
		end),
	},
}

return shapes
