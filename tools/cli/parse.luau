-- The VALUE of `set`, by the library's rules for typed values. Its Luau is run by Luau itself.
local library = require("./library")
local luau = require("@lune/luau")
local outline = require("./outline")
local references = require("./references")
local values = require("./values")

local function evaluate(text: string, globals: any): (any, number)
	local options = { debugName = "=VALUE", environment = globals, injectGlobals = false }
	local results = table.pack(luau.load(`return {text}`, options)())
	return results[1], results.n
end

-- `current` is the value there now, which decides what plain text means.
return function(text: string, current: any, find: (path: string) -> outline.Item): any
	local isRead, result = pcall(library.typed.readTyped, text, current, {
		evaluate = evaluate,
		find = function(path: string): any
			return references.new(values.idOf(find(path)), path)
		end,
		missing = function(id: string): any
			return references.new(id, nil)
		end,
		spell = function(input: string): string
			return `'{input}'`
		end,
	})
	return if isRead then result else error(`VALUE is refused: {library.plainCause(result)}`, 0)
end
