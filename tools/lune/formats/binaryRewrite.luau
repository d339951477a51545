-- Changes instances in a binary file. A chunk that no change touches keeps its bytes.
local columns = require("./columns")
local edits = require("./edits")
local limits = require("./limits")

type Span = { first: number, last: number }

-- A part of the file, with a function that gives its decompressed data.
export type Chunk = Span & { read: () -> string }

export type Class = { id: number, name: string, referents: { number }, chunk: Chunk?, properties: { [string]: Chunk } }

-- What a scan found. `tree` is the chunk that gives each instance its parent, and `lastClass` is the last INST chunk.
export type File =
	{ content: string, classes: { [number]: Class }, tree: Chunk, lastClass: Chunk, sharedStrings: Chunk? }

-- The instances that a class gains, and the string properties to set on its instances, by name and referent.
type ClassChange = { newReferents: { number }, strings: { [string]: { [number]: string } } }

local COUNTS_OFFSET = 16
local STRING_TYPE, SHARED_STRING_TYPE = 0x01, 0x1C
local INSTANCE_ATTRIBUTE_TYPE = 0x25
local NO_REFERENT = -1

-- The other types that a Folder or a StringValue has: Bool, Int32, Enum, Int64, UniqueId and SecurityCapabilities.
local INTERLEAVED_TYPE_SIZES = { [0x02] = 1, [0x03] = 4, [0x12] = 4, [0x1B] = 8, [0x1F] = 16, [0x21] = 8 }

-- A new instance has zero in every such property but this one, whose default is -1.
local NONZERO_DEFAULTS = { SourceAssetId = string.pack(">I8", 1) }

local function replaceChunk(chunk: Span, name: string, data: string): edits.Edit
	return { first = chunk.first, last = chunk.last, text = string.pack("<c4I4I4I4", name, 0, #data, 0) .. data }
end

local function emptyChunkAt(position: number): Span
	return { first = position, last = position - 1 }
end

local function sortedKeys(source: { [any]: any }): { any }
	local keys = {}
	for key in source do
		table.insert(keys, key)
	end
	table.sort(keys)
	return keys
end

local function withReferences(blob: string, references: { [string]: edits.Slot | false }): string
	local names = sortedKeys(references)
	local entries = string.sub(blob, 5)
	for _, name in names do
		local target = references[name]
		entries ..= string.pack(
			"<s4Bi4",
			name,
			INSTANCE_ATTRIBUTE_TYPE,
			if target then target.referent else NO_REFERENT
		)
	end
	local count = if blob == "" then 0 else string.unpack("<I4", blob)
	return string.pack("<I4", count + #names) .. entries
end

-- One rewrite of one file.
local Rewrite = {}
Rewrite.__index = Rewrite

type Rewrite = typeof(setmetatable(
	{} :: {
		file: File,
		classes: { [number]: Class },
		classByReferent: { [number]: Class },
		lastReferent: number,
		classChanges: { [number]: ClassChange },
		newChildren: { number },
		newParents: { number },
		newSharedStrings: { string },
	},
	Rewrite
))

function Rewrite.new(file: File): Rewrite
	local classByReferent, lastReferent = {}, NO_REFERENT
	for _, class in file.classes do
		for _, referent in class.referents do
			classByReferent[referent] = class
			lastReferent = math.max(lastReferent, referent)
		end
	end
	return setmetatable({
		file = file,
		classes = table.clone(file.classes),
		classByReferent = classByReferent,
		lastReferent = lastReferent,
		classChanges = {},
		newChildren = {},
		newParents = {},
		newSharedStrings = {},
	}, Rewrite)
end

function Rewrite.changeOf(self: Rewrite, class: Class): ClassChange
	self.classChanges[class.id] = self.classChanges[class.id] or { newReferents = {}, strings = {} }
	return self.classChanges[class.id]
end

function Rewrite.setString(self: Rewrite, referent: number, property: string, text: string?)
	if text then
		local strings = self:changeOf(self.classByReferent[referent]).strings
		strings[property] = strings[property] or {}
		strings[property][referent] = text
	end
end

function Rewrite.classNamed(self: Rewrite, name: string): Class
	local lastId = -1
	for id, class in self.classes do
		if class.name == name then
			return class
		end
		lastId = math.max(lastId, id)
	end
	self.classes[lastId + 1] = { id = lastId + 1, name = name, referents = {}, properties = {} }
	return self.classes[lastId + 1]
end

function Rewrite.addInstance(self: Rewrite, parent: number, instance: edits.NewInstance)
	self.lastReferent += 1
	local referent, class = self.lastReferent, self:classNamed(instance.className)
	self.classByReferent[referent] = class
	table.insert(self:changeOf(class).newReferents, referent)
	self:setString(referent, "Name", instance.name)
	self:setString(referent, "Value", instance.value)
	self:setString(referent, "Tags", instance.tag)
	table.insert(self.newChildren, referent)
	table.insert(self.newParents, parent)
	for _, child in instance.children or {} do
		self:addInstance(referent, child)
	end
end

-- Gives the column entry for a text that this rewrite adds to the file's shared strings.
function Rewrite.shareString(self: Rewrite, text: string): string
	local chunk = self.file.sharedStrings or limits.refuse("it is damaged (its shared strings are missing)")
	local _, oldCount = string.unpack("<I4I4", chunk.read())
	if not table.find(self.newSharedStrings, text) then
		table.insert(self.newSharedStrings, text)
	end
	return string.pack(">I4", oldCount + (table.find(self.newSharedStrings, text) :: number) - 1)
end

-- Gives a property's type and its new column.
function Rewrite.column(self: Rewrite, class: Class, property: string, referents: { number }): (number, string)
	local texts, oldCount = self:changeOf(class).strings[property] or {}, #class.referents
	local valueType, data = STRING_TYPE, columns.joinStrings(table.create(oldCount, ""))
	if class.properties[property] then
		local chunkData = class.properties[property].read()
		local _, _, savedType, start = string.unpack("<I4s4B", chunkData)
		valueType, data = savedType, string.sub(chunkData, start)
	end

	if valueType == STRING_TYPE then
		local values = columns.splitStrings(data, oldCount)
		for index, referent in referents do
			values[index] = texts[referent] or values[index] or ""
		end
		return valueType, columns.joinStrings(values)
	end

	local size = INTERLEAVED_TYPE_SIZES[valueType]
	if valueType ~= SHARED_STRING_TYPE and (not size or next(texts)) then
		limits.refuse(`it stores {class.name}.{property} in a form that this tool does not know`)
	end
	local values = columns.splitInterleaved(data, oldCount)
	for index, referent in referents do
		if size then
			values[index] = values[index] or NONZERO_DEFAULTS[property] or string.rep("\0", size)
		elseif texts[referent] or not values[index] then
			values[index] = self:shareString(texts[referent] or "")
		end
	end
	return valueType, columns.joinInterleaved(values)
end

function Rewrite.addClassEdits(self: Rewrite, class: Class, list: { edits.Edit })
	local change, file = self:changeOf(class), self.file
	local referents =
		table.move(change.newReferents, 1, #change.newReferents, #class.referents + 1, table.clone(class.referents))
	local properties: { [string]: any } = table.clone(change.strings)
	if #change.newReferents > 0 then
		local data = string.pack("<I4s4BI4", class.id, class.name, 0, #referents) .. columns.writeReferents(referents)
		table.insert(list, replaceChunk(class.chunk or emptyChunkAt(file.lastClass.last + 1), "INST", data))
		for property in class.properties do
			properties[property] = true
		end
	end
	for _, property in sortedKeys(properties) do
		local valueType, data = self:column(class, property, referents)
		local chunk = class.properties[property] or emptyChunkAt(file.tree.first)
		table.insert(list, replaceChunk(chunk, "PROP", string.pack("<I4s4B", class.id, property, valueType) .. data))
	end
end

-- The edits of the header's counts and of the tree, for the instances that have been added.
function Rewrite.addTreeEdits(self: Rewrite, list: { edits.Edit })
	local data = self.file.tree.read()
	local version, count, start = string.unpack("<BI4", data)
	local children, parents =
		columns.readReferents(data, start, count), columns.readReferents(data, start + 4 * count, count)
	table.move(self.newChildren, 1, #self.newChildren, count + 1, children)
	table.move(self.newParents, 1, #self.newParents, count + 1, parents)
	local tree = string.pack("<BI4", version, #children)
		.. columns.writeReferents(children)
		.. columns.writeReferents(parents)
	table.insert(list, replaceChunk(self.file.tree, "PRNT", tree))

	local counts = string.pack("<I4I4", #sortedKeys(self.classes), #sortedKeys(self.classByReferent))
	table.insert(list, { first = COUNTS_OFFSET + 1, last = COUNTS_OFFSET + #counts, text = counts })
end

function Rewrite.addSharedStringEdit(self: Rewrite, chunk: Chunk, list: { edits.Edit })
	local data = chunk.read()
	local version, count, start = string.unpack("<I4I4", data)
	local entries = string.sub(data, start)
	for _, text in self.newSharedStrings do
		-- Each entry starts with a hash, which Studio neither writes nor reads.
		entries ..= string.pack("<c16s4", "", text)
	end
	table.insert(
		list,
		replaceChunk(chunk, "SSTR", string.pack("<I4I4", version, count + #self.newSharedStrings) .. entries)
	)
end

return function(file: File, changes: { [edits.Slot]: edits.Change }): string
	local rewrite, byReferent = Rewrite.new(file), {}
	for slot, change in changes do
		byReferent[slot.referent] = change
	end
	for _, referent in sortedKeys(byReferent) do
		local change = byReferent[referent]
		local blob = if change.newReferences then withReferences(change.blob, change.newReferences) else change.blob
		rewrite:setString(referent, "AttributesSerialize", blob)
		rewrite:setString(referent, "Value", change.value)
		for _, child in change.newChildren or {} do
			rewrite:addInstance(referent, child)
		end
	end

	local list = {}
	for _, id in sortedKeys(rewrite.classChanges) do
		rewrite:addClassEdits(rewrite.classes[id], list)
	end
	if #rewrite.newChildren > 0 then
		rewrite:addTreeEdits(list)
	end
	if file.sharedStrings and #rewrite.newSharedStrings > 0 then
		rewrite:addSharedStringEdit(file.sharedStrings, list)
	end
	return edits.applyUnsorted(file.content, list)
end
