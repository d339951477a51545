-- Finds the instances of an XML file, with their attributes and the parts that xmlRewrite.luau can change.
local base64 = require("../base64")
local edits = require("./edits")
local limits = require("./limits")
local xmlRewrite = require("./xmlRewrite")
local xmlText = require("./xmlText")

-- Tags can hide in these.
local OPAQUE = { ["<![CDATA["] = "]]>", ["<!--"] = "-->" }
local HOLDS_TEXT = { string = true, ProtectedString = true, url = true, uri = true }

local function fromBase64(text: string): string
	return base64.decode(string.match(text, "<!%[CDATA%[(.-)%]%]>") or text)
		or limits.refuse("an instance's attributes are not valid base64")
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

local function xmlAttribute(tag: string, name: string): string?
	return string.match(tag, `%s{name}%s*=%s*["']([^"']*)`)
end

local function checkText(content: string)
	local _, invalidAt = utf8.len(content)
	if not string.find(content, "</roblox%s*>") then
		limits.refuse("the file is cut short")
	elseif invalidAt then
		local _, lineEnds = string.gsub(string.sub(content, 1, invalidAt), "\n", "")
		limits.refuse(`line {lineEnds + 1} is not UTF-8 text; save it as UTF-8`)
	end
end

return function(content: string): edits.Scan
	checkText(content)
	local slots, open, layouts = {}, {}, {}
	-- Lune wants the root element first, without a byte-order mark or a declaration.
	local start = string.find(content, "<roblox", 1, true) :: number
	local forLune: { edits.Edit } = { { first = 1, last = start - 1, text = "" } }

	local function mendText(slot: edits.Slot?, tag: string, first: number, last: number)
		local source = string.sub(content, first, last)
		if not xmlText.isMisreadByLune(source) then
			return
		end
		local text = xmlText.read(source)
		local allowed, isPartial = xmlText.write(text)
		table.insert(forLune, { first = first, last = last, text = allowed })
		local property = xmlAttribute(tag, "name")
		if slot and property and isPartial then
			slot.texts = slot.texts or {}
			slot.texts[property] = text
		end
	end

	local first, last, tag = nextTag(content, start)
	while first do
		local name, isEmpty, slot = string.match(tag, "^<(/?%w+)"), string.sub(tag, -2) == "/>", open[#open]
		local layout, property = layouts[slot], name and xmlAttribute(tag, "name")
		local referenceName = name == "Ref" and string.match(property or "", `^{xmlRewrite.REFERENCE_PREFIX}(.+)`)
		if string.find(tag, "^<<<<<<< ") then
			limits.refuse("it holds a Git merge conflict")
		elseif name == "Item" then
			table.insert(slots, { blob = "", referent = xmlAttribute(tag, "referent") or "" })
			layouts[slots[#slots]] = { references = {} }
			table.insert(open, slots[#slots])
			limits.checkDepth(#open)
		elseif name == "/Item" then
			layout.closingTag = first
			table.remove(open)
		elseif name == "Properties" then
			layout.properties = { first = first, last = last }
		elseif referenceName then
			local closing, closingEnd = last + 1, last
			if not isEmpty then
				closing, closingEnd = string.find(content, "</Ref%s*>", last)
			end
			slot.references = slot.references or {}
			slot.references[referenceName] = string.match(string.sub(content, last + 1, closing - 1), "%S+") or "null"
			last = closingEnd
			layout.references[referenceName] = { first = first, last = last }
			table.insert(forLune, { first = first, last = last, text = "" })
		elseif property == "AttributesSerialize" then
			if name ~= "BinaryString" then
				limits.refuse("its attributes are stored in a form that this tool does not know")
			elseif not isEmpty then
				local closing, closingEnd = string.find(content, "</BinaryString%s*>", last)
				slot.blob = fromBase64(string.sub(content, last + 1, closing - 1))
				last = closingEnd
			end
			layout.blob = { first = first, last = last }
			table.insert(forLune, { first = first, last = last, text = "" })
		elseif HOLDS_TEXT[name] and not isEmpty then
			local opening, textStart, textEnd = tag, last + 1, nil
			repeat
				textEnd, last, tag = nextTag(content, last + 1)
			until tag ~= "" or not textEnd
			mendText(slot, opening, textStart, textEnd - 1)
		end
		if name == "string" and property == "Value" and layout then
			layout.value = { first = first, last = last }
		end
		first, last, tag = nextTag(content, last + 1)
	end
	local function rewrite(changes: { [edits.Slot]: edits.Change }): string
		return xmlRewrite.apply(content, layouts, changes)
	end
	return { slots = slots, forLune = forLune, rewrite = rewrite }
end
