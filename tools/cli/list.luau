local library = require("./library")
local outline = require("./outline")
local userdata = require("../lune/userdata")
local values = require("./values")

local function describeAsJson(item: outline.Item, attributes: { values.Attribute }): string
	local described = {}
	for index, attribute in attributes do
		described[index] = {
			Name = attribute.name,
			Key = attribute.key,
			Type = if attribute.problem then nil else userdata.typeof(attribute.value),
			Value = attribute.value,
			Luau = if attribute.problem then nil else values.show(attribute.value),
			Base = attribute.base,
			Problem = attribute.problem,
		}
	end
	local instance = { Path = item.path, ClassName = item.className, Attributes = described, Problem = item.problem }
	return library.toJson(instance, values.spell)
end

local function describeAsText(item: outline.Item, attributes: { values.Attribute }): string
	local lines = { library.printable(`{item.path} ({item.className})`) }
	for _, attribute in attributes do
		local shown = if attribute.problem then `<unreadable: {attribute.problem}>` else values.show(attribute.value)
		local base = if attribute.base and attribute.base ~= attribute.value then ` (own base {attribute.base})` else ""
		table.insert(
			lines,
			`  {library.printable(library.luau.labelOf(attribute.name, attribute.key))} = {shown}{base}`
		)
	end
	if item.problem then
		table.insert(lines, `  <the rest cannot be read: {library.printable(item.problem)}>`)
	end
	return table.concat(lines, "\n")
end

return function(file: outline.Outline, isJson: boolean): string
	local holderOf, blocks = values.holders(file.items), {}
	for _, item in file.items do
		local attributes = library.contents.readContents(holderOf(item))
		if (#attributes > 0 or item.problem) and not item.isOverflowFolder then
			table.insert(blocks, (if isJson then describeAsJson else describeAsText)(item, attributes))
		end
	end
	if isJson then
		return `[{table.concat(blocks, ",\n")}]`
	end
	return if #blocks > 0 then table.concat(blocks, "\n") else "No attributes."
end
