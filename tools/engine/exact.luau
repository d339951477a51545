-- Sets properties on a Lune instance. Lune rounds vectors and CFrames that are assigned to 1/65536, but not those
-- that it reads, so these go in through the instance's XML.
local base64 = require("../lune/base64")
local documents = require("../lune/documents")
local roblox = require("@lune/roblox")

local COMPONENT_NAMES = { "X", "Y", "Z", "R00", "R01", "R02", "R10", "R11", "R12", "R20", "R21", "R22" }

local function components(...: number): string
	local elements = {}
	for index, value in { ... } do
		elements[index] = `<{COMPONENT_NAMES[index]}>{value}</{COMPONENT_NAMES[index]}>`
	end
	return table.concat(elements)
end

local function toXml(name: string, value: any): string?
	if typeof(value) == "Vector2" then
		return `<Vector2 name="{name}">{components(value.X, value.Y)}</Vector2>`
	elseif typeof(value) == "Vector3" then
		return `<Vector3 name="{name}">{components(value.X, value.Y, value.Z)}</Vector3>`
	elseif typeof(value) ~= "CFrame" then
		return nil
	elseif name == "WorldPivotData" then
		return `<OptionalCoordinateFrame name="{name}"><CFrame>{components(value:GetComponents())}</CFrame></OptionalCoordinateFrame>`
	end
	return `<CoordinateFrame name="{name}">{components(value:GetComponents())}</CoordinateFrame>`
end

local function xmlWith(instance: any, elements: string): string
	local before, after = string.match(roblox.serializeModel({ instance }, true), "^(.*)(</Properties>.*)$")
	return before .. elements .. after
end

-- In both, the instance must have no children, and the result may be another instance.
local exact = {}

function exact.withProperties(instance: any, properties: { [string]: any }): any
	local elements = {}
	for name, value in properties do
		local element = toXml(name, value)
		if element then
			table.insert(elements, element)
		else
			instance[name] = value
		end
	end
	if #elements == 0 then
		return instance
	end
	return documents.parse(xmlWith(instance, table.concat(elements)), "rbxmx").roots[1]
end

function exact.withBlob(instance: any, blob: string): any
	if roblox.getReflectionDatabase():GetClass(instance.ClassName) then
		instance.AttributesSerialize = blob
		return instance
	end
	-- Nothing can be assigned on a class that Lune does not know.
	local element = `<BinaryString name="AttributesSerialize">{base64.encode(blob)}</BinaryString>`
	return roblox.deserializeModel(xmlWith(instance, element))[1]
end

return exact
