local library = require("./library")
local outline = require("./outline")
local values = require("./values")

-- One line for each problem.
return function(file: outline.Outline, hasLimits: boolean): { string }
	local holderOf, problems = values.holders(file.items), {}
	local limits = library.limits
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
		for _, finding in item.overflowFindings do
			report(finding.name, finding.text)
		end
		for _, finding in library.findingsOn(holderOf(item)) do
			report(finding.name, finding.text, finding.key)
		end
		if not hasLimits then
			continue
		end

		local countBefore = #problems
		for index, entry in item.entries do
			local reason = limits.whyOversized(entry.Name, entry.Value)
			if index > limits.MAX_ATTRIBUTE_COUNT then
				reason = `it is attribute {index} of its instance, and the limit is {limits.MAX_ATTRIBUTE_COUNT}`
			end
			if reason then
				report(library.names.nameOf(entry.Name) or entry.Name, `would not replicate: {reason}; run convert`)
			end
		end
		local total = limits.totalBytes(item.attributes)
		if #problems == countBefore and total > limits.MAX_TOTAL_BYTES then
			local reason = `its attributes take {total} bytes, and the limit is {limits.MAX_TOTAL_BYTES}; run convert`
			table.insert(problems, library.printable(`{item.path}: {reason}`))
		end
	end
	return problems
end
