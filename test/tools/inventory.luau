-- Prints what the engine has, as JSON: the members that it gives each class, and its globals.
local fs = require("@lune/fs")
local serde = require("@lune/serde")

for _, file in fs.readDir("tools/engine/classes") do
	require(`../../tools/engine/classes/{string.match(file, "^[^.]+")}`)
end
local machines = require("../../tools/engine/machines")
local reflection = require("../../tools/engine/reflection")

local function keysOf(map: { [string]: any }): { string }
	local keys = {}
	for key in map do
		table.insert(keys, key)
	end
	return keys
end

local classes = {}
for className, members in reflection.defined do
	local names = {}
	for _, group in { "methods", "getters", "setters", "events", "callbacks" } do
		for key, value in members[group] or {} do
			names[if type(key) == "string" then key else value] = true
		end
	end
	classes[className] = next(names) and keysOf(names)
end

local globals = machines.new(true).globals
-- Each script has these two for itself.
globals.script, globals.require = true, true
print(serde.encode("json", { classes = classes, globals = keysOf(globals), task = keysOf(globals.task) }))
