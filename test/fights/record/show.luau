--!strict
-- Values as exact text. Of the library's objects it reads only public fields.
local show = {}

local names: { [any]: string } = setmetatable({}, { __mode = "k" }) :: any

local function words(text: string): { string }
	return string.split(text, " ")
end

local EFFECT = words("Id Target Source Stacks EndsAt IsActive")
local HEALING = words("Source Target Pool Amount Healed")
local USE = words("Succeeded Reason Source Target Position Held Hits")
local HIT = words(
	"Outcome Source Target Cause Tags Requested HitChance Critical AfterDamage AfterModifiers Amounts "
		.. "Absorbed Dealt Killed Stolen Reflected"
)

-- A field is left out when it reads like this, or like nil if it is not listed.
local USUAL = {
	Absorbed = "0",
	Critical = "false",
	HitChance = "1",
	Killed = "false",
	Reflected = "0",
	Stolen = "0",
	Tags = "{}",
}

local function fields(title: string, object: any, keys: { string }): string
	local parts = {}
	for _, key in keys do
		local text = show.value(object[key])
		if text ~= (USUAL[key] or "nil") then
			table.insert(parts, `{key}={text}`)
		end
	end
	return `{title}({table.concat(parts, " ")})`
end

local function plain(value: { [any]: any }): string
	local parts = {}
	for key, item in value do
		table.insert(parts, if #value > 0 then show.value(item) else `{key}={show.value(item)}`)
	end
	if #value == 0 then
		table.sort(parts)
	end
	return "{" .. table.concat(parts, " ") .. "}"
end

local function object(value: any): string
	if value.Instance then
		return value.Instance.Name
	elseif value.IsActive ~= nil and value.Id then
		return fields("effect", value, EFFECT)
	elseif value.Outcome and value.Target then
		return fields("hit", value, HIT)
	elseif value.Healed and value.Target then
		return fields("healing", value, HEALING)
	elseif value.Succeeded ~= nil then
		return fields("use", value, USE)
	elseif value.Kind and value.Id then
		return value.Id
	elseif value.GetFraction then
		return `pool({value.Name})`
	elseif value.Destroy or value.Disconnect then
		return if value.Pool then `shield({value.Pool.Name})` else "handle"
	end
	return plain(value)
end

-- From now on the value is shown by this name.
function show.name<T>(value: T, name: string): T
	names[value] = name
	return value
end

function show.value(value: any): string
	local kind = typeof(value)
	if kind == "number" then
		return if value == value then string.format("%.17g", value) else "nan"
	elseif kind == "string" then
		return `"{string.gsub(value, "\n", "\\n")}"`
	elseif kind == "table" then
		return names[value] or object(value)
	elseif kind == "function" then
		return names[value] or "function"
	end
	return tostring(value)
end

function show.list(...: any): string
	local parts = {}
	for index = 1, select("#", ...) do
		parts[index] = show.value((select(index, ...)))
	end
	return table.concat(parts, ", ")
end

-- An error or a warning without its files and lines.
function show.problem(problem: any): string
	return (string.gsub(string.gsub(tostring(problem), "%S+:%d+: ", ""), "\n", "\\n"))
end

return show
