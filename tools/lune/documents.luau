-- Roblox's four file formats, through Lune's reader and writer. Lune never sees the attributes, which come from the
-- file's own bytes: it hides all of an instance's when it does not know the type of one.
local edits = require("./formats/edits")
local fs = require("@lune/fs")
local limits = require("./formats/limits")
local roblox = require("@lune/roblox")
local scanBinary = require("./formats/binary")
local scanXml = require("./formats/xml")

-- `place` is the DataModel of a place file.
export type Tree = { place: any?, roots: { any } }
export type Document = Tree & {
	slots: { [any]: edits.Slot },
	-- The instances by their referents, which Roblox's own Instance attributes name.
	byReferent: { [number | string]: any },
	rewrite: (changes: { [edits.Slot]: edits.Change }) -> string,
}

local documents = {}

-- What went wrong, without Lune's stack trace.
function documents.causeOf(problem: any): string
	if type(problem) == "table" then
		return (problem :: limits.Refusal).reason
	end
	local firstLine = string.match(tostring(problem), "[^\n]+") or ""
	return (string.gsub(firstLine, "^runtime error: ", ""))
end

function documents.extensionOf(file: string): string
	return string.lower(string.match(file, "%.(%w+)$") or "")
end

function documents.isPlace(extension: string): boolean
	return extension == "rbxl" or extension == "rbxlx"
end

local function scan(content: string): edits.Scan
	if string.sub(content, 1, 8) == "<roblox!" then
		return scanBinary(content)
	elseif
		string.find(content, "^[^<]*<%?xml[^>]*>%s*<roblox") or string.find(content, "^[%s\239\187\191]*<roblox")
	then
		return scanXml(content)
	elseif
		string.find(content, "^\255\254")
		or string.find(content, "^\254\255")
		or string.find(content, "^%z?<%z")
	then
		limits.refuse("it is UTF-16 text; save it as UTF-8")
	elseif string.find(content, "^version https://git%-lfs") then
		limits.refuse("it is a Git LFS pointer; run git lfs pull to get the file")
	end
	return limits.refuse(if content == "" then "it is empty" else "it is not a Roblox place or model")
end

local function deserialize(content: string, extension: string): Tree
	if not documents.isPlace(extension) then
		return { roots = roblox.deserializeModel(content) }
	end
	local place = roblox.deserializePlace(content)
	return { place = place, roots = place:GetChildren() }
end

function documents.parse(content: string, extension: string): Document
	local isScanned, scanned = pcall(scan, content)
	if not isScanned then
		error(if type(scanned) == "table" then documents.causeOf(scanned) else "it is damaged", 0)
	end
	local isParsed, tree = pcall(deserialize, edits.apply(content, scanned.forLune), extension)
	if not isParsed then
		error(`it is damaged ({documents.causeOf(tree)})`, 0)
	end

	local slots, count = {}, 0
	local function visit(siblings: { any })
		for _, instance in siblings do
			count += 1
			slots[instance] = scanned.slots[count]
			for property, text in slots[instance] and slots[instance].texts or {} do
				-- A property that Lune does not know cannot be assigned, and goes without its control characters.
				pcall(function()
					instance[property] = text
				end)
			end
			visit(instance:GetChildren())
		end
	end
	visit(tree.roots)
	if count ~= #scanned.slots then
		error("its tree of instances is damaged", 0)
	end
	local byReferent = {}
	for instance, slot in slots do
		byReferent[slot.referent] = instance
	end
	return { place = tree.place, roots = tree.roots, slots = slots, byReferent = byReferent, rewrite = scanned.rewrite }
end

function documents.bytesOf(file: string): string
	limits.checkSize(fs.metadata(file).size or 0)
	return fs.readFile(file)
end

function documents.read(file: string): Document
	local isOk, result = pcall(function()
		return documents.parse(documents.bytesOf(file), documents.extensionOf(file))
	end)
	return if isOk then result else error(`Cannot read {file}: {documents.causeOf(result)}`, 0)
end

function documents.serialize(tree: Tree, extension: string): string
	local isXml = string.sub(extension, -1) == "x"
	if tree.place then
		return roblox.serializePlace(tree.place, isXml)
	end
	return roblox.serializeModel(tree.roots, isXml)
end

-- The file is whole or as it was, whenever the process stops.
function documents.writeAtomically(file: string, content: string)
	local temporary = `{file}.{math.random(1e9)}.tmp`
	local isOk, problem = pcall(function()
		fs.writeFile(temporary, content)
		fs.move(temporary, file, true)
	end)
	if not isOk then
		pcall(fs.removeFile, temporary)
		error(`Cannot write {file}: {documents.causeOf(problem)}`, 0)
	end
end

return documents
