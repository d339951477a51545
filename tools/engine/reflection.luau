-- Classes: their properties from Lune's database, and the methods and events that this engine imitates.
local roblox = require("@lune/roblox")

export type Members = {
	methods: { [string]: (...any) -> ...any }?,
	events: { string }?,
	-- Members that a script assigns a function to.
	callbacks: { string }?,
	getters: { [string]: (node: any) -> any }?,
	setters: { [string]: (node: any, value: any) -> () }?,
	-- What a client does with a value from the server, where that is not what the setter does.
	receivers: { [string]: (node: any, value: any) -> () }?,
	defaultName: string?,
	-- Called after an instance of the class, or one of its ancestors, gets a new parent.
	onMoved: ((node: any) -> ())?,
	onDestroyed: ((node: any) -> ())?,
	-- These fire an event about a child or a descendant, in a class that does more before or after it.
	announcers: { [string]: (node: any, event: string, relative: any) -> () }?,
}

export type Property = { datatype: string, isReadable: boolean, isWritable: boolean }

local database = roblox.getReflectionDatabase()
local defined: { [string]: Members } = {}
local classes: { [string]: any } = {}

local reflection = { defined = defined }

function reflection.define(className: string, members: Members)
	assert(defined[className] == nil and next(classes) == nil, `{className} must be defined once, before any instance`)
	defined[className] = members
end

local function build(description: any): any
	local parent = description.Superclass and reflection.find(description.Superclass)
	local members: any = defined[description.Name] or {}
	local tags = description.Tags
	local class = {
		name = description.Name,
		isService = table.find(tags, "Service") ~= nil,
		isCreatable = table.find(tags, "NotCreatable") == nil,
		defaultName = members.defaultName or description.Name,
		onMoved = members.onMoved or (parent and parent.onMoved),
		onDestroyed = members.onDestroyed or (parent and parent.onDestroyed),
	}
	for _, group in
		{ "isA", "properties", "methods", "events", "callbacks", "getters", "setters", "receivers", "announcers" }
	do
		class[group] = if parent then table.clone(parent[group]) else {}
	end

	class.isA[class.name] = true
	for name, property in description.Properties do
		local access = property.Scriptability
		class.properties[name] = {
			datatype = property.Datatype,
			isReadable = access ~= "None" and access ~= "Write" and not table.find(property.Tags, "NotScriptable"),
			isWritable = access ~= "None" and access ~= "Read" and not table.find(property.Tags, "ReadOnly"),
		}
	end
	for _, group in { "methods", "getters", "setters", "receivers", "announcers" } do
		for name, member in members[group] or {} do
			class[group][name] = member
		end
	end
	for _, group in { "events", "callbacks" } do
		for _, name in members[group] or {} do
			class[group][name] = true
		end
	end
	return class
end

function reflection.find(className: string): any?
	if classes[className] == nil then
		local description = database:GetClass(className)
		classes[className] = description and build(description)
	end
	return classes[className]
end

-- A Lune instance of the class with every property at its default.
function reflection.blank(class: any): any
	class.blank = class.blank or roblox.Instance.new(class.name)
	return class.blank
end

return reflection
