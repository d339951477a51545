local library = require("./library")
local outline = require("./outline")
local show = require("./show")
local values = require("./values")

local function faultsOf(attribute: values.Attribute): { string }
	local value = attribute.value
	if attribute.problem then
		return { `cannot be read: {attribute.problem}` }
	end
	-- A quote or a brace after the bracket tells a designer's JSON from text such as "[Admin] Bob".
	if
		type(value) == "string"
		and string.find(value, '^%s*[%[{]%s*["{]')
		and library.json.decodeJson(value).problem
	then
		return { "looks like JSON, but is not valid" }
	end
	return attribute.faults
end

-- One line for each problem.
return function(file: outline.Outline, isServerAuthority: boolean): { string }
	local read, problems = values.reader(file.items), {}
	local limits = library.serverAuthority
	for _, item in file.items do
		local function report(name: string, fault: string)
			table.insert(problems, show.safe(`{item.path}: {show.value(name)}: {fault}`))
		end

		if item.problem then
			table.insert(problems, show.safe(`{item.path}: some attributes cannot be read: {item.problem}`))
		end
		for _, attribute in read(item) do
			for _, fault in faultsOf(attribute) do
				report(attribute.name, fault)
			end
		end
		for index, entry in if isServerAuthority then item.entries else {} do
			local reason = limits.whyNotReplicated(entry.Name, entry.Value)
			if index > limits.MOST_ATTRIBUTES then
				reason = `it is attribute {index} of its instance, and the limit is {limits.MOST_ATTRIBUTES}`
			end
			if reason then
				report(library.names.nameOf(entry.Name) or entry.Name, `would not replicate: {reason}`)
			end
		end
	end
	return problems
end
