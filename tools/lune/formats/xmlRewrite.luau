-- Changes instances in an XML file, and leaves every other byte as it is.
local base64 = require("../base64")
local edits = require("./edits")
local xmlText = require("./xmlText")

export type Span = { first: number, last: number }

-- Where the parts of one instance are in the file. `properties` is the opening tag of its Properties element.
export type Layout = { properties: Span, blob: Span?, value: Span?, references: { [string]: Span }, closingTag: number }

local REFERENCE_PREFIX = "__attrRef_"

local function stringElement(name: string, text: string): string
	return `<string name="{name}">{(xmlText.write(text))}</string>`
end

local function blobElement(blob: string, isWrapped: boolean): string
	local text = base64.encode(blob)
	return `<BinaryString name="AttributesSerialize">{if isWrapped then `<![CDATA[{text}]]>` else text}</BinaryString>`
end

local function newReferent(): string
	local referent = "RBX"
	for _ = 1, 8 do
		referent ..= string.format("%04X", math.random(0, 0xFFFF))
	end
	return referent
end

local function itemElement(instance: edits.NewInstance): string
	local parts = { `<Item class="{instance.className}" referent="{newReferent()}"><Properties>` }
	table.insert(parts, stringElement("Name", instance.name))
	if instance.tag then
		table.insert(parts, `<BinaryString name="Tags">{base64.encode(instance.tag)}</BinaryString>`)
	end
	if instance.value then
		table.insert(parts, stringElement("Value", instance.value))
	end
	table.insert(parts, "</Properties>")
	for _, child in instance.children or {} do
		table.insert(parts, itemElement(child))
	end
	return `{table.concat(parts)}</Item>`
end

local function referenceElements(references: { [string]: edits.Slot | false }): string
	local elements = {}
	for name, target in references do
		table.insert(
			elements,
			`<Ref name="{REFERENCE_PREFIX}{name}">{if target then target.referent else "null"}</Ref>`
		)
	end
	table.sort(elements)
	return table.concat(elements)
end

local function addEdits(content: string, layout: Layout, change: edits.Change, list: { edits.Edit })
	local newProperties = ""
	local function setProperty(span: Span?, element: string)
		if span then
			table.insert(list, { first = span.first, last = span.last, text = element })
		else
			newProperties ..= element
		end
	end

	if change.blob then
		local old = if layout.blob then string.sub(content, layout.blob.first, layout.blob.last) else ""
		local isWrapped = string.find(old, "<![CDATA[", 1, true) ~= nil
		setProperty(layout.blob, blobElement(change.blob, isWrapped) .. referenceElements(change.newReferences or {}))
	end
	if change.value then
		setProperty(layout.value, stringElement("Value", change.value))
	end
	for _, name in change.removedReferences or {} do
		setProperty(layout.references[name], "")
	end
	for _, child in change.newChildren or {} do
		table.insert(list, { first = layout.closingTag, last = layout.closingTag - 1, text = itemElement(child) })
	end

	if newProperties ~= "" then
		local first, last = layout.properties.first, layout.properties.last
		local tag = string.sub(content, first, last)
		local text = if string.sub(tag, -2) == "/>"
			then `<Properties>{newProperties}</Properties>`
			else tag .. newProperties
		table.insert(list, { first = first, last = last, text = text })
	end
end

local xmlRewrite = { REFERENCE_PREFIX = REFERENCE_PREFIX }

-- New references follow the blob, so a change that has them must have a blob too.
function xmlRewrite.apply(
	content: string,
	layouts: { [edits.Slot]: Layout },
	changes: { [edits.Slot]: edits.Change }
): string
	local list = {}
	for slot, change in changes do
		addEdits(content, layouts[slot], change, list)
	end
	return edits.applyUnsorted(content, list)
end

return xmlRewrite
