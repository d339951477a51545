-- Loads Roblox source on Lune. Its globals become locals on its first line of code, because an `environment`
-- would turn off Luau's fast paths and native code.
local luau = require("@lune/luau")

local bytecodeBySource: { [string]: string } = {}
local wordsBySource: { [string]: { [string]: true } } = {}

local function wordsIn(source: string): { [string]: true }
	if not wordsBySource[source] then
		local words = {}
		for word in string.gmatch(source, "[%w_]+") do
			words[word] = true
		end
		wordsBySource[source] = words
	end
	return wordsBySource[source]
end

local function withPrelude(source: string, globals: { [string]: any }): string
	local used, words = {}, wordsIn(source)
	for name in globals do
		if words[name] then
			table.insert(used, name)
		end
	end
	if #used == 0 then
		return source
	end
	table.sort(used)
	local prelude = `local {table.concat(used, ", ")} = (...).{table.concat(used, ", (...).")}; `

	-- `--!native` and its kin count only before the first token, so leading line comments stay in front.
	local start = 1
	while not string.find(source, "^%s*%-%-%[=*%[", start) do
		local _, lineEnd = string.find(source, "^%s*%-%-[^\n]*\n", start)
		if not lineEnd then
			break
		end
		start = lineEnd + 1
	end
	return string.sub(source, 1, start - 1) .. prelude .. string.sub(source, start)
end

local function compile(source: string): (string?, string?)
	if not bytecodeBySource[source] then
		local isValid, result = pcall(luau.compile, source, { optimizationLevel = 2 })
		if not isValid then
			return nil, string.match(tostring(result), "%d+: [^\n]*") or ` {result}`
		end
		bytecodeBySource[source] = result
	end
	return bytecodeBySource[source], nil
end

return function(source: string, name: string, globals: { [string]: any }, isNative: boolean): () -> ...any
	source = string.gsub(source, "^\u{FEFF}", "")
	local bytecode = compile(withPrelude(source, globals))
	if bytecode then
		local chunk = luau.load(bytecode, { debugName = `={name}`, codegenEnabled = isNative })
		return function()
			return chunk(globals)
		end
	end

	-- The source is wrong, or leaves too few of Luau's 200 locals for ours and must do with the slow way.
	local plain, cause = compile(source)
	if not plain then
		error(`{name}:{cause}`, 0)
	end
	return luau.load(plain, { debugName = `={name}`, environment = globals })
end
