-- Finds and replaces attribute blobs in an XML file, leaving every other byte as it is.
local base64 = require("./library").base64

-- Tags can hide in these.
local OPAQUE = { ["<![CDATA["] = "]]>", ["<!--"] = "-->" }

local function fromBase64(text: string): string
	local digits = string.gsub(string.match(text, "<!%[CDATA%[(.-)%]%]>") or text, "[%s=]", "")
	local bytes = base64.readBase64(buffer.fromstring(digits), 0, #digits * 3 // 4)
	return if bytes then buffer.tostring(bytes) else error("an instance's attributes are not valid base64", 0)
end

local function toElement(blob: string, isWrapped: boolean): string
	local digits = buffer.create(base64.base64Size(#blob))
	base64.writeBase64(digits, 0, buffer.fromstring(blob))
	local padding = string.rep("=", -buffer.len(digits) % 4)
	local text = buffer.tostring(digits) .. padding
	return `<BinaryString name="AttributesSerialize">{if isWrapped then `<![CDATA[{text}]]>` else text}</BinaryString>`
end

-- Steps to the next tag, and gives where it starts and ends, and its text.
local function nextTag(content: string, position: number): (number?, number, string)
	local first = string.find(content, "<", position, true)
	if not first then
		return nil, #content, ""
	end
	for opening, closing in OPAQUE do
		if string.sub(content, first, first + #opening - 1) == opening then
			local _, last = string.find(content, closing, first, true)
			return first, last or #content, ""
		end
	end
	local last = string.find(content, ">", first, true) or #content
	return first, last, string.sub(content, first, last)
end

local xml = {}

function xml.checkWhole(content: string)
	if not string.find(content, "</roblox%s*>") then
		error("the file is cut short", 0)
	end
end

-- Each instance's blob, parents first, with a function that gives the file with that blob replaced.
function xml.slots(content: string): { { blob: string, replace: (blob: string) -> string } }
	local slots, open = {}, {}
	local function replacer(first: number, last: number, template: string): (string) -> string
		return function(blob)
			local isWrapped = string.find(string.sub(content, first, last), "<![CDATA[", 1, true) ~= nil
			return string.sub(content, 1, first - 1)
				.. string.format(template, toElement(blob, isWrapped))
				.. string.sub(content, last + 1)
		end
	end

	local first, last, tag = nextTag(content, 1)
	while first do
		local name, isEmpty, slot = string.match(tag, "^<(/?%w+)"), string.sub(tag, -2) == "/>", open[#open]
		if name == "Item" then
			table.insert(slots, { blob = "" })
			table.insert(open, slots[#slots])
		elseif name == "/Item" then
			table.remove(open)
		elseif name == "Properties" and isEmpty then
			slot.replace = replacer(first, last, "<Properties>%s</Properties>")
		elseif name == "Properties" then
			slot.replace = replacer(last + 1, last, "%s")
		elseif name and string.find(tag, "name%s*=%s*[\"']AttributesSerialize[\"']") then
			if name ~= "BinaryString" then
				error("its attributes are stored in a form that this tool does not know", 0)
			elseif not isEmpty then
				local closing, closingEnd = string.find(content, "</BinaryString%s*>", last)
				slot.blob = fromBase64(string.sub(content, last + 1, closing - 1))
				last = closingEnd
			end
			slot.replace = replacer(first, last, "%s")
		end
		first, last, tag = nextTag(content, last + 1)
	end
	return slots
end

return xml
