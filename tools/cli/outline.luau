-- A file as a list of instances. Lune reads the tree; the attributes come from the file's own bytes, because Lune
-- hides all of an instance's attributes when it does not know the type of one.
local binary = require("./binary")
local documents = require("../lune/documents")
local library = require("./library")
local xml = require("./xml")

export type Item = {
	Parent: Item?,
	path: string,
	className: string,
	tags: { string },
	entries: { any },
	values: { [string]: any },
	-- Why the blob could not be read to its end.
	problem: string?,
	replaceBlob: (blob: string) -> string,
}

export type Outline = { items: { Item } }

local function formatOf(content: string): (any, number)
	if string.sub(content, 1, 8) == "<roblox!" then
		return binary, 1
	elseif
		string.find(content, "^\255\254")
		or string.find(content, "^\254\255")
		or string.find(content, "^%z?<%z")
	then
		error("it is UTF-16 text; save it as UTF-8", 0)
	end
	-- Lune wants the root element first, without a byte-order mark or a declaration.
	local start = string.match(content, "^[^<]*<%?xml[^>]*>%s*()<roblox")
		or string.match(content, "^[%s\239\187\191]*()<roblox")
	if not start then
		error(if content == "" then "it is empty" else "it is not a Roblox place or model", 0)
	end
	return xml, start :: any
end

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

return function(content: string, extension: string): Outline
	local format, start = formatOf(content)
	format.checkWhole(content)
	local isParsed, document = pcall(documents.parse, string.sub(content, start), extension)
	if not isParsed then
		error(`it is damaged ({documents.causeOf(document)})`, 0)
	end

	local slots, items = format.slots(content), {}
	local function visit(siblings: { any }, parent: any)
		for index, segment in segmentsOf(siblings) do
			local slot = slots[#items + 1] or error("its tree of instances is damaged", 0)
			local scan = library.blob.scanAttributeBlob(buffer.fromstring(slot.blob))
			local item = {
				Parent = parent,
				path = if parent.path then `{parent.path}.{segment}` else segment,
				className = siblings[index].ClassName,
				tags = siblings[index]:GetTags(),
				entries = scan.entries,
				values = {},
				problem = scan.problem,
				replaceBlob = slot.replace,
			}
			for _, entry in scan.entries do
				item.values[entry.Name] = entry.Value
			end
			table.insert(items, item)
			visit(siblings[index]:GetChildren(), item)
		end
	end
	visit(document.roots, {})
	if #items ~= #slots then
		error("its tree of instances is damaged", 0)
	end
	return { items = items }
end
