-- Turns writes of stored values into changes of a file.
local edits = require("../lune/formats/edits")
local library = require("./library")
local outline = require("./outline")

type Item = outline.Item

export type Changes = { [edits.Slot]: edits.Change }

-- A nil `stored` removes the key from both the attributes and overflow storage.
export type Write = { key: string, stored: any, isInOverflow: boolean? }

local overflow = library.overflow

local BLOB_HEADER_SIZE = string.packsize("<I4")

-- `bytes` are the attribute's old bytes, which are kept if they still mean the value.
local function packEntry(key: string, stored: any, bytes: string?): string
	local alone = library.blob.writeAttributeBlob({ { Name = key, Value = stored, Bytes = bytes } })
	return string.sub(buffer.tostring(alone), BLOB_HEADER_SIZE + 1)
end

-- Every attribute that is not written keeps its bytes and its position, even one that makes no value.
local function blobAfter(item: Item, writes: { Write }): string
	local isWritten, newValues = {}, {}
	for _, write in writes do
		isWritten[write.key], newValues[write.key] = true, if write.isInOverflow then nil else write.stored
	end

	local parts = {}
	for _, entry in item.entries do
		if not isWritten[entry.Name] then
			table.insert(parts, string.pack("<s4", entry.Name) .. entry.Bytes)
		elseif newValues[entry.Name] ~= nil then
			table.insert(parts, packEntry(entry.Name, newValues[entry.Name], entry.Bytes))
			newValues[entry.Name] = nil
		end
	end
	for _, write in writes do
		if newValues[write.key] ~= nil then
			table.insert(parts, packEntry(write.key, write.stored, nil))
		end
	end
	return if #parts == 0 then "" else string.pack("<I4", #parts) .. table.concat(parts)
end

local function overflowTextOf(item: Item, write: Write): string
	local problem = overflow.whyNotInOverflow(write.stored)
	local text = overflow.toOverflowText(write.stored)
	if not problem and (not utf8.len(text) or string.find(text, "%c")) then
		problem = "its text is damaged"
	end
	if problem then
		local name = library.names.nameOf(write.key) or write.key
		error(`{item.path}: {name} cannot go in overflow storage: {problem}`, 0)
	end
	return text
end

local function valueObjectsOf(item: Item): { [string]: Item }
	local objects = {}
	for _, child in if item.folder then item.folder.children else {} do
		if child.text and not objects[child.name] then
			objects[child.name] = child
		end
	end
	return objects
end

-- Adds the changes for an instance's writes. A StringValue that is no longer needed is emptied, and stays in the file.
return function(changes: Changes, item: Item, writes: { Write })
	local objects, newObjects, removedReferences = valueObjectsOf(item), {}, {}
	for _, write in writes do
		local text = if write.isInOverflow then overflowTextOf(item, write) else overflow.NO_VALUE
		if objects[write.key] then
			changes[objects[write.key].slot] = { value = text }
		elseif write.isInOverflow then
			table.insert(newObjects, { className = "StringValue", name = write.key, value = text })
		end
		if item.referents[write.key] then
			table.insert(removedReferences, write.key)
		end
	end

	changes[item.slot] = { blob = blobAfter(item, writes), removedReferences = removedReferences }
	if #newObjects > 0 and item.folder then
		changes[item.folder.slot] = { newChildren = newObjects }
	elseif #newObjects > 0 then
		local name = overflow.OVERFLOW_NAME
		changes[item.slot].newChildren = { { className = "Folder", name = name, tag = name, children = newObjects } }
	end
end
