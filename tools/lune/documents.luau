-- Roblox's four file formats, through Lune's reader and writer.
local fs = require("@lune/fs")
local roblox = require("@lune/roblox")

-- `place` is the DataModel of a place file.
export type Document = { place: any?, roots: { any } }

local documents = {}

-- What went wrong in one of Lune's functions, without its stack trace.
function documents.causeOf(problem: any): string
	local firstLine = string.match(tostring(problem), "[^\n]+") or ""
	return (string.gsub(firstLine, "^runtime error: ", ""))
end

function documents.extensionOf(file: string): string
	return string.lower(string.match(file, "%.(%w+)$") or "")
end

function documents.isPlace(extension: string): boolean
	return extension == "rbxl" or extension == "rbxlx"
end

function documents.parse(content: string, extension: string): Document
	if not documents.isPlace(extension) then
		return { roots = roblox.deserializeModel(content) }
	end
	local place = roblox.deserializePlace(content)
	return { place = place, roots = place:GetChildren() }
end

function documents.read(file: string): Document
	local isOk, result = pcall(function()
		return documents.parse(fs.readFile(file), documents.extensionOf(file))
	end)
	return if isOk then result else error(`Cannot read {file}: {documents.causeOf(result)}`, 0)
end

function documents.serialize(document: Document, extension: string): string
	local isXml = string.sub(extension, -1) == "x"
	if document.place then
		return roblox.serializePlace(document.place, isXml)
	end
	return roblox.serializeModel(document.roots, isXml)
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
