-- A file's instances and references, in the form that the library's rules read.
local library = require("./library")
local outline = require("./outline")
local references = require("./references")

type Item = outline.Item

-- `Content` in src/editing/contents.ts.
export type Attribute = { name: string, key: string?, storedIn: string, value: any, base: number?, problem: string? }

local values = {}

-- As `set` takes it back.
function values.spell(standIn: any): string
	local reference = references.of(standIn)
	local call, argument = if reference.Path then "Instance" else "Missing", reference.Path or reference.Id
	return `{call}({values.show(argument)})`
end

function values.show(value: any): string
	return library.luau.toLuau(value, values.spell)
end

function values.idOf(item: Item): string?
	local id = item.values[library.marks.ID_KEY]
	return if type(id) == "string" and table.find(item.tags, library.marks.REFERENCE_TAG) then id else nil
end

-- Gives a function that finds the nearest of the items that `keysOf` files under a key.
local function indexBy(items: { Item }, keysOf: (Item) -> { string }): (string, Item) -> any
	local groups, finders = {}, {}
	for _, item in items do
		for _, key in keysOf(item) do
			groups[key] = groups[key] or {}
			table.insert(groups[key], item)
		end
	end
	return function(key, holder)
		finders[key] = finders[key] or library.nearestOf(groups[key] or {})
		return finders[key](holder)
	end
end

-- Gives a function that makes a `Holder` of an item.
function values.holders(items: { Item }): (Item) -> any
	local byId = indexBy(items, function(item)
		return { values.idOf(item) :: string }
	end)
	local byTag = indexBy(items, function(item)
		return item.tags
	end)

	return function(item)
		return {
			keys = item.keys,
			values = item.values,
			invalid = item.invalid,
			nearestWithId = function(id: string): any
				return byId(id, item)
			end,
			nearestWithTag = function(tag: string): any
				return byTag(tag, item)
			end,
			pathOf = function(other: Item): string
				return other.path
			end,
			referenceTo = function(id: string?, nearest: any): any
				return references.new(id, nearest and nearest.node.path)
			end,
		}
	end
end

return values
