-- Reads the Workspace settings that a place file holds and that scripts cannot read.
local documents = require("./documents")

export type Settings = { hasServerAuthority: boolean, hasAttributeLimits: boolean, destroysDeparted: boolean }

-- Gives the name of the enum item in one of the Workspace's properties. Lune throws for a property that it cannot find.
local function savedItem(document: documents.Document, property: string): string?
	local isSaved, name = pcall(function()
		return document.place:FindFirstChildOfClass("Workspace")[property].Name
	end)
	return if isSaved then name else nil
end

return function(document: documents.Document): Settings
	local hasServerAuthority = savedItem(document, "AuthorityMode") == "Server"
	return {
		hasServerAuthority = hasServerAuthority,
		hasAttributeLimits = hasServerAuthority or savedItem(document, "NextGenerationReplication") == "Enabled",
		destroysDeparted = savedItem(document, "PlayerCharacterDestroyBehavior") ~= "Disabled",
	}
end
