-- Moves the attributes that are over Roblox's limits to overflow storage.
local addChanges = require("./writes")
local library = require("./library")
local outline = require("./outline")
local values = require("./values")

-- Scripts may read a native value under the user's own name with a raw GetAttribute, so the user must hear of each.
local function isReadByOtherScripts(key: string, stored: any): boolean
	return not library.names.isLibraryKey(key) and not library.stored.isMarked(stored)
end

-- Gives the file's new content, and the lines that say what changed.
return function(file: outline.Outline): (string, string)
	local changes, lines, valueCount, instanceCount = {}, {}, 0, 0
	for _, item in file.items do
		local writes = {}
		for _, key in if item.problem then {} else library.limits.keysOverLimits(item.attributes) do
			local stored = item.attributes[key]
			table.insert(writes, { key = key, stored = stored, isInOverflow = true })
			if isReadByOtherScripts(key, stored) then
				table.insert(
					lines,
					library.printable(`{item.path}: {values.show(key)}: a raw GetAttribute no longer sees it`)
				)
			end
		end
		if #writes > 0 then
			addChanges(changes, item, writes)
			valueCount += #writes
			instanceCount += 1
		end
	end
	table.insert(lines, `Moved {valueCount} value(s) of {instanceCount} instance(s) to overflow storage.`)
	return file.rewrite(changes), table.concat(lines, "\n")
end
