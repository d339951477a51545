local library = require("./library")
local outline = require("./outline")
local values = require("./values")

-- One line for each problem.
return function(file: outline.Outline, isServerAuthority: boolean): { string }
	local holderOf, problems = values.holders(file.items), {}
	local limits = library.serverAuthority
	for _, item in file.items do
		local function report(name: string, fault: string, key: string?)
			table.insert(
				problems,
				library.printable(`{item.path}: {library.luau.labelOf(values.show(name), key)}: {fault}`)
			)
		end

		if item.problem then
			table.insert(problems, library.printable(`{item.path}: some attributes cannot be read: {item.problem}`))
		end
		for _, finding in library.findingsOn(holderOf(item)) do
			report(finding.name, finding.text, finding.key)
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
