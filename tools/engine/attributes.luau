-- Native attributes: which names and types the engine takes, and the events that a change fires.
local attributeLimits = require("./attributeLimits")
local coercion = require("./coercion")
local handles = require("./handles")
local nodes = require("./nodes")
local prediction = require("./prediction")
local roblox = require("@lune/roblox")
local signal = require("./signal")
local state = require("./state")
local userdata = require("../lune/userdata")

type Node = state.Node

local NATIVE_TYPES: { [string]: true } = {}
for name in
	string.gmatch(
		"nil string boolean number UDim UDim2 BrickColor Color3 Vector2 Vector3 CFrame NumberSequence ColorSequence "
			.. "NumberRange Rect Font EnumItem",
		"%w+"
	)
do
	NATIVE_TYPES[name] = true
end

local byProxy = nodes.byProxy
-- Working these out once for a name keeps this engine's own cost out of the benchmarks.
local validNames: { [any]: true } = {}
local signalNames: { [string]: string } = {}

local attributes = {}

local function checkName(name: string)
	if #name > 100 then
		error("Attribute name exceeds 100 character limit", 3)
	elseif not string.find(name, "^[%w_./-]+$") then
		error(`Attribute name "{name}" is empty or contains an illegal character`, 3)
	elseif string.sub(name, 1, 3) == "RBX" then
		error(`Attribute name "{name}" starts with RBX, which is reserved for Roblox`, 3)
	end
	validNames[name] = true
end

-- NaN is never equal, so writing it again fires again.
local function isSame(previous: any, value: any): boolean
	if previous == value then
		return value ~= 0 or not state.assumptions.NegativeZeroIsAChange or 1 / value == 1 / previous
	end
	return type(value) == "table" and type(previous) == "table" and value.find() == previous.find()
end

-- Stores a value without checks.
function attributes.store(node: Node, name: string, value: any)
	local previous = node.attributes[name]
	node.attributes[name] = value
	if isSame(previous, value) then
		return
	end
	nodes.noteChange(node, "attribute", name)
	if state.place.HasServerAuthority and state.assumptions.PredictedSignalsAreSilent then
		if prediction.isPredicted(node) then
			return
		end
	end
	local signals = node.signals
	if signals.AttributeChanged then
		signal.fire(signals.AttributeChanged, name)
	end
	if signals[signalNames[name]] then
		signal.fire(signals[signalNames[name]])
	end
end

-- A Font can be changed in place, so a script and an attribute never share one.
local function copyFont(font: any): any
	return roblox.Font.new(font.Family, font.Weight, font.Style)
end

local function visible(stored: any): any
	if type(stored) == "table" then
		return handles.new(stored)
	end
	return if typeof(stored) == "Font" then copyFont(stored) else stored
end

attributes.methods = {
	GetAttribute = function(self: any, name: string): any
		if type(name) ~= "string" then
			name = coercion.toName(name)
		end
		return visible(byProxy[self].attributes[name])
	end,
	GetAttributes = function(self: any): { [string]: any }
		local all = {}
		for name, stored in byProxy[self].attributes do
			all[name] = visible(stored)
		end
		return all
	end,
	SetAttribute = function(self: any, name: string, value: any)
		if not validNames[name] then
			name = coercion.toName(name)
			checkName(name)
		end
		if type(value) ~= "number" then
			local valueType = userdata.typeof(value)
			if valueType == "Instance" then
				value = handles.link(byProxy[value])
			elseif valueType == "InstanceHandle" then
				value = handles.linkOf(value)
			elseif valueType == "vector" then
				value = coercion.fromVector(value)
			elseif valueType == "Font" then
				value = copyFont(value)
			elseif
				not (NATIVE_TYPES[valueType] or valueType == "TweenInfo" and state.assumptions.TweenInfoIsNative)
			then
				error(`{valueType} is not a supported attribute type`, 2)
			end
		end
		if state.place.HasAttributeLimits then
			attributeLimits.check(byProxy[self], name, value)
		end
		attributes.store(byProxy[self], name, value)
	end,
	GetAttributeChangedSignal = function(self: any, name: string): any
		name = coercion.toName(name)
		signalNames[name] = `Attribute:{name}`
		return nodes.event(byProxy[self], signalNames[name])
	end,
}

return attributes
