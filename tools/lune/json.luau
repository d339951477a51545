-- Reads JSON as Roblox does. Lune's reader misses the nearest double for many numbers.
local ESCAPES = { ['"'] = '"', ["\\"] = "\\", ["/"] = "/", b = "\b", f = "\f", n = "\n", r = "\r", t = "\t" }
local WORDS: { [string]: { boolean } } = { ["true"] = { true }, ["false"] = { false }, null = {} }

local function refuse(): never
	error("Can't parse JSON", 0)
end

local function isNumber(token: string): boolean
	local whole, rest = string.match(token, "^%-?(%d+)(.*)$")
	if not whole or string.find(whole, "^0.") then
		return false
	end
	local exponent = string.gsub(rest :: string, "^%.%d+", "")
	return exponent == "" or string.find(exponent, "^[eE][-+]?%d+$") ~= nil
end

local json = {}

function json.decode(text: string, deepest: number): any
	local position = 1

	-- Steps to the next token, and gives its first character.
	local function peek(): string
		position = string.find(text, "[^ \t\r\n]", position) or #text + 1
		return string.sub(text, position, position)
	end

	local function take(character: string): boolean
		local isThere = peek() == character
		position += if isThere then 1 else 0
		return isThere
	end

	local function readEscape(): string
		local short = ESCAPES[string.sub(text, position + 1, position + 1)]
		if short then
			position += 2
			return short
		end
		local high, low = string.match(text, "^\\u([dD][89abAB]%x%x)\\u([dD][c-fC-F]%x%x)", position)
		if high then
			position += 12
			return utf8.char(0x10000 + (tonumber(high, 16) - 0xD800) * 0x400 + tonumber(low, 16) - 0xDC00)
		end
		local code = tonumber(string.match(text, "^\\u(%x%x%x%x)", position) or "", 16)
		if not code or (code >= 0xD800 and code <= 0xDFFF) then
			refuse()
		end
		position += 6
		return utf8.char(code :: number)
	end

	local function readString(): string
		local parts = {}
		while true do
			local stop = string.find(text, '["\\%z\1-\31]', position) or #text + 1
			table.insert(parts, string.sub(text, position, stop - 1))
			position = stop
			local character = string.sub(text, stop, stop)
			if character == '"' then
				position += 1
				return table.concat(parts)
			end
			table.insert(parts, if character == "\\" then readEscape() else refuse())
		end
	end

	local function readScalar(): any
		local token = string.match(text, "^[%w_.+-]*", position) :: string
		local number = if isNumber(token) then tonumber(token) else nil
		if if number then math.abs(number) == math.huge else not WORDS[token] then
			refuse()
		end
		position += #token
		-- Roblox reads whole numbers as integers, which have one zero.
		return if token == "-0" then 0 else number or WORDS[token][1]
	end

	local function readKey(): string
		local key = if take('"') then readString() else refuse()
		return if take(":") then key else refuse()
	end

	local function readValue(depth: number): any
		local closing = if take("[") then "]" elseif take("{") then "}" else nil
		if not closing then
			return if take('"') then readString() else readScalar()
		elseif depth > deepest then
			refuse()
		end

		local result, count = {}, 0
		while not take(closing) do
			if count > 0 and not take(",") or peek() == closing then
				refuse()
			end
			count += 1
			local key = if closing == "}" then readKey() else count
			result[key] = readValue(depth + 1)
		end
		return result
	end

	if not utf8.len(text) then
		refuse()
	end
	local value = readValue(1)
	return if peek() == "" then value else refuse()
end

return json
