-- A file as a list of instances, parents first.
local documents = require("../lune/documents")
local edits = require("../lune/formats/edits")
local library = require("./library")
local readPlaceSettings = require("../lune/placeSettings")
local references = require("./references")

export type Item = {
	Parent: Item?,
	path: string,
	name: string,
	className: string,
	-- The value of a StringValue.
	text: string?,
	tags: { string },
	children: { Item },
	slot: edits.Slot,
	-- The entries of its attribute blob, and the attributes that can be read.
	entries: { any },
	attributes: { [string]: any },
	-- The targets of Roblox's own Instance attributes, by name.
	referents: { [string]: number | string },
	-- Its overflow folder, and what is wrong with that.
	folder: Item?,
	overflowFindings: { any },
	isOverflowFolder: boolean?,
	-- The stored values, from attributes and overflow storage alike. `keys` also has those that cannot be read.
	values: { [string]: any },
	keys: { string },
	-- Why each attribute that is not among the values cannot be read.
	invalid: { [string]: string },
	-- Why the blob could not be read to its end.
	problem: string?,
}

-- `hasLimits` is whether the file is a place that has turned on Roblox's attribute limits.
export type Outline = {
	items: { Item },
	hasLimits: boolean,
	rewrite: (changes: { [edits.Slot]: edits.Change }) -> string,
}

-- Siblings that share a name are numbered, so that every instance has a path of its own.
local function segmentsOf(siblings: { any }): { string }
	local totals, seen, segments = {}, {}, {}
	for index, sibling in siblings do
		segments[index] = sibling.Name
		totals[segments[index]] = (totals[segments[index]] or 0) + 1
	end
	for index, name in segments do
		seen[name] = (seen[name] or 0) + 1
		segments[index] = if totals[name] > 1 then `{name}[{seen[name]}]` else name
	end
	return segments
end

-- Reads the blob's attributes. Instance attributes wait in `referents` until every instance has a path.
local function readItem(instance: any, slot: edits.Slot, path: string, parent: any): Item
	local scan = library.blob.scanAttributeBlob(buffer.fromstring(slot.blob))
	local item = {
		Parent = parent,
		path = path,
		name = instance.Name,
		className = instance.ClassName,
		text = if instance.ClassName == "StringValue" then instance.Value else nil,
		tags = instance:GetTags(),
		children = {},
		slot = slot,
		entries = scan.entries,
		attributes = {},
		referents = table.clone(slot.references or {}),
		invalid = {},
		problem = scan.problem,
	}
	for _, entry in scan.entries do
		if entry.referent then
			item.referents[entry.Name] = entry.referent
		else
			item.attributes[entry.Name], item.invalid[entry.Name] = entry.Value, entry.problem
		end
	end
	return item :: any
end

-- The keys in the blob's order, and then the others in byte order.
local function keysOf(item: Item): { string }
	local keys, others, unlisted = {}, {}, table.clone(item.values)
	for _, entry in item.entries do
		if item.values[entry.Name] ~= nil or item.invalid[entry.Name] then
			table.insert(keys, entry.Name)
			unlisted[entry.Name] = nil
		end
	end
	for key in unlisted do
		table.insert(others, key)
	end
	table.sort(others)
	return table.move(others, 1, #others, #keys + 1, keys)
end

local function joinOverflow(item: Item)
	local folders = {}
	for _, folder in item.children do
		local isNamed = folder.name == library.overflow.OVERFLOW_NAME
		local isTagged = table.find(folder.tags, library.overflow.OVERFLOW_NAME) ~= nil
		if isNamed or isTagged then
			item.folder = item.folder or (if isNamed then folder else nil)
			folder.isOverflowFolder = true
			table.insert(folders, { name = folder.name, isTagged = isTagged, children = folder.children })
		end
	end
	local stored = library.joinStored(item.attributes, folders)
	item.values, item.overflowFindings = stored.values, stored.findings
	item.keys = keysOf(item)
end

return function(content: string, extension: string): Outline
	local document, items, byReferent = documents.parse(content, extension), {}, {}
	local function visit(siblings: { any }, parent: any)
		for index, segment in segmentsOf(siblings) do
			local instance = siblings[index]
			local path = if parent.path then `{parent.path}.{segment}` else segment
			local item = readItem(instance, document.slots[instance], path, parent)
			byReferent[item.slot.referent] = item
			table.insert(items, item)
			table.insert(parent.children, item)
			visit(instance:GetChildren(), item)
		end
	end
	visit(document.roots, { children = {} })

	for _, item in items do
		for name, referent in item.referents do
			item.attributes[name] = references.new(nil, byReferent[referent] and byReferent[referent].path)
		end
		joinOverflow(item)
	end
	return { items = items, hasLimits = readPlaceSettings(document).hasAttributeLimits, rewrite = document.rewrite }
end
