-- The VALUE of `set`: JSON, or a Luau expression that can reach only the constructors of values.
local datatypes = require("../lune/datatypes")
local documents = require("../lune/documents")
local library = require("./library")
local luau = require("@lune/luau")
local outline = require("./outline")
local values = require("./values")

local function evaluate(text: string, find: (path: string) -> outline.Item): any
	local environment = table.clone(datatypes)
	environment.math = math
	environment.buffer = { fromstring = buffer.fromstring }
	environment.Missing = function(id: string): any
		return values.newReference(id, nil)
	end
	environment.Instance = function(path: string): any
		return values.newReference(values.idOf(find(path)), path)
	end
	setmetatable(environment, {
		__index = function(_, name: string)
			error(`{name} is not a value; a string needs quotes`, 0)
		end,
	})

	local options = { debugName = "=VALUE", environment = environment, injectGlobals = false }
	local results = table.pack(luau.load(`return {text}`, options)())
	if results.n ~= 1 then
		error(`it is {results.n} values, not one`, 0)
	end
	return results[1]
end

-- `current` is the value there now, which decides what plain text means.
return function(text: string, current: any, find: (path: string) -> outline.Item): any
	local json = library.json.looksLikeJson(text) and library.json.decodeJson(text).value
	if json then
		return json
	end

	-- "0.1, 2, 3" is enough for a Vector3 that is already one.
	local kind = datatypes.typeof(current)
	local isBareParts = datatypes[kind] ~= nil and string.find(text, "^[-+%d.eE%s,]+$") ~= nil
	local isValid, result = pcall(evaluate, if isBareParts then `{kind}.new({text})` else text, find)
	if isValid then
		return result
	elseif current == nil and string.find(text, "^[%a\128-\255][^(]*$") and not string.find(text, "^Enum%.") then
		return text
	end
	local cause = string.gsub(documents.causeOf(result), "^.*VALUE:%d+: ", "")
	error(`VALUE is neither JSON nor a Luau value: {cause}`, 0)
end
