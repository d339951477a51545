-- Finds the instances of a binary file, with their attributes. binaryRewrite.luau changes the file's own bytes, as a
-- round trip through Lune's writer would not keep them. The layout is described in rbx-dom's docs/binary.md.
local columns = require("./columns")
local edits = require("./edits")
local limits = require("./limits")
local rewrite = require("./binaryRewrite")
local serde = require("@lune/serde")

type Chunk = { name: string, first: number, last: number, size: number, isCompressed: boolean }
type Class = rewrite.Class & { blobs: { string }? }

local FILE_HEADER_SIZE, COUNTS_OFFSET, CHUNK_HEADER_SIZE = 32, 16, 16
local PROPERTY, STRING_TYPE = "AttributesSerialize", 0x01
local ZSTD_MAGIC = "\x28\xb5\x2f\xfd"

-- Lune reads LZ4 frames only, and these are bare blocks.
local function inflateLz4(block: string, size: number): string
	local input, output = buffer.fromstring(block), buffer.create(size)
	local from, to = 0, 0
	local function readLength(length: number): number
		local more = if length == 15 then 255 else 0
		while more == 255 do
			more = buffer.readu8(input, from)
			from += 1
			length += more
		end
		return length
	end

	while from < #block do
		local token = buffer.readu8(input, from)
		from += 1
		local literals = readLength(token // 16)
		buffer.copy(output, to, input, from, literals)
		from += literals
		to += literals
		if from < #block then
			local distance = buffer.readu16(input, from)
			from += 2
			local start, finish = to - distance, to + readLength(token % 16) + 4
			assert(distance > 0)
			-- A match may run into its own output, and so repeat itself.
			while to < finish do
				local length = math.min(to - start, finish - to)
				buffer.copy(output, to, output, start, length)
				to += length
			end
		end
	end
	return buffer.readstring(output, 0, to)
end

local function chunksOf(content: string): { Chunk }
	local chunks, first, total = {}, FILE_HEADER_SIZE + 1, 0
	repeat
		if first + CHUNK_HEADER_SIZE - 1 > #content then
			limits.refuse("the file is cut short")
		end
		local name, compressed, size, reserved = string.unpack("<c4I4I4I4", content, first)
		total += size
		limits.checkSize(total)
		assert(reserved == 0)
		local last = first + CHUNK_HEADER_SIZE + (if compressed > 0 then compressed else size) - 1
		if last > #content then
			limits.refuse("the file is cut short")
		end
		table.insert(chunks, { name = name, first = first, last = last, size = size, isCompressed = compressed > 0 })
		first = last + 1
	until name == "END\0"
	return chunks
end

local function dataOf(content: string, chunk: Chunk): string
	local data = string.sub(content, chunk.first + CHUNK_HEADER_SIZE, chunk.last)
	if not chunk.isCompressed then
		return data
	end
	local isZstd = string.sub(data, 1, 4) == ZSTD_MAGIC
	local inflated = if isZstd then serde.decompress("zstd", data) else inflateLz4(data, chunk.size)
	return if #inflated == chunk.size
		then inflated
		else limits.refuse("it is damaged (a chunk is not of its stated size)")
end

local function readBlobs(class: Class, data: string, start: number)
	if string.byte(data, start) ~= STRING_TYPE then
		limits.refuse("its attributes are stored in a form that this tool does not know")
	end
	class.blobs = columns.splitStrings(string.sub(data, start + 1), #class.referents)
end

return function(content: string): edits.Scan
	local forLune: { edits.Edit } = {}
	local classes: { [number]: Class } = {}
	local children: { [number]: { number } } = {}
	local file: any = { content = content, classes = classes }

	for _, chunk in chunksOf(content) do
		local data = dataOf(content, chunk)
		local part = { first = chunk.first, last = chunk.last }
		function part.read(): string
			return dataOf(content, chunk)
		end
		if chunk.name == "SSTR" then
			file.sharedStrings = part
		elseif chunk.name == "INST" then
			local id, name, _, count, start = string.unpack("<I4s4BI4", data)
			local referents = columns.readReferents(data, start, count)
			classes[id] = { id = id, name = name, referents = referents, chunk = part, properties = {} }
			file.lastClass = part
		elseif chunk.name == "PROP" then
			local id, name, start = string.unpack("<I4s4", data)
			assert(classes[id]).properties[name] = part
			if name == PROPERTY then
				readBlobs(classes[id], data, start)
				table.insert(forLune, { first = chunk.first, last = chunk.last, text = "" })
			end
		elseif chunk.name == "PRNT" then
			file.tree = part
			local _, count, start = string.unpack("<BI4", data)
			local parents = columns.readReferents(data, start + 4 * count, count)
			for index, child in columns.readReferents(data, start, count) do
				children[parents[index]] = children[parents[index]] or {}
				table.insert(children[parents[index]], child)
			end
		end
	end

	local byReferent, classCount, instanceCount = {}, 0, 0
	for _, class in classes do
		classCount += 1
		instanceCount += #class.referents
		local blobs = class.blobs or table.create(#class.referents, "")
		for index, referent in class.referents do
			byReferent[referent] = { referent = referent, blob = blobs[index] }
		end
	end

	-- Lune sets aside memory for as many as the header says.
	local claimedClasses, claimedInstances = string.unpack("<I4I4", content, COUNTS_OFFSET + 1)
	if claimedClasses > classCount or claimedInstances > instanceCount then
		limits.refuse(
			`it claims {claimedInstances} instances of {claimedClasses} classes, but holds {instanceCount} of {classCount}`
		)
	end

	local slots = {}
	local function visit(parent: number, depth: number)
		for _, referent in children[parent] or {} do
			limits.checkDepth(depth)
			table.insert(slots, (assert(byReferent[referent])))
			byReferent[referent] = nil
			visit(referent, depth + 1)
		end
		children[parent] = nil
	end
	visit(-1, 1)
	if next(children) then
		limits.refuse("its tree of instances is damaged")
	end
	return {
		slots = slots,
		forLune = forLune,
		rewrite = function(changes)
			return rewrite(file, changes)
		end,
	}
end
